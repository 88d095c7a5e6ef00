% rkmor: model order reduction with Runge-Kutta gramians
% Version ${project.version} 20-Dec-2026
%
% Reduction
%   rkmor.balred       - Balanced truncation and singular perturbation.
%   rkmor.rkbalred     - Approximate balancing with Runge-Kutta gramians.
%   rkmor.bpod         - Balanced proper orthogonal decomposition.
%   rkmor.ratinterp    - Rational interpolation at given points.
%   rkmor.modalred     - Keep the lowest modes, or those of a band.
%   rkmor.lqgbalred    - LQG balanced truncation.
%   rkmor.balreal      - Balanced realization.
%   rkmor.modred       - Elimination of given states.
%
% Gramians and matrix equations
%   rkmor.gram         - Gramians and their factors.
%   rkmor.rkgram       - Low-rank gramians by Runge-Kutta quadrature.
%   rkmor.hsvd         - Hankel singular values.
%   rkmor.lyap         - Lyapunov and Sylvester equations.
%   rkmor.dlyap        - Their discrete-time forms.
%   rkmor.lyapchol     - Factor of the solution of a Lyapunov equation.
%   rkmor.dlyapchol    - Its discrete-time form.
%   rkmor.care         - Algebraic Riccati equation.
%
% Interpolation
%   rkmor.tableau      - Butcher tableaux.
%   rkmor.rkpoints     - Points at which a tableau and steps interpolate.
%   rkmor.verify       - Measured check of interpolation conditions.
%   rkmor.moments      - Taylor coefficients and Markov parameters.
%   rkmor.interppoints - Points at which a reduced model does interpolate.
%
% Analysis
%   rkmor.compare      - Responses of a model and its reduction, and the error.
%   rkmor.freqresp     - Frequency response.
%   rkmor.norm         - H2 and H-infinity norms.
%   rkmor.ctrb         - Controllability matrix.
%   rkmor.obsv         - Observability matrix.
%   rkmor.energy       - Energy to reach a state, and energy seen from it.
%
% Files and installation
%   rkmor.load         - Read a model from a file.
%   rkmor.save         - Write a model to a file.
%   rkmor.validate     - Compare with the results stored in benchmark files.
%   rkmor.version      - Java, bridge route and BLAS in use.
