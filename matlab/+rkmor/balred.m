function varargout = balred(varargin)
%BALRED Reduce a model by balanced truncation.
%   rsys = rkmor.balred(sys,order) gives a model with that many states, or one for
%   each entry of a vector. sys is a model object, a struct with fields A, B, C
%   and optionally D, E, Ts, or a file name; dense or sparse, in continuous or
%   discrete time. Unstable poles are kept and count toward the order. E may be
%   singular. Terms of the response that grow with frequency are then kept
%   exactly, in further states and an E. A structure is a struct with fields M, K,
%   B, Cp or Cv, and Damping, Rayleigh or DampingRatio.
%
%   rsys = rkmor.balred(sys,[],'MaxError',e) takes the lowest order whose bound
%   on the H-infinity error is at most e.
%
%   [rsys,info] = rkmor.balred(...) also gives
%     HSV           the Hankel singular values, Inf first for each unstable pole
%     ErrorBound    ErrorBound(r+1) belongs to order r
%     ErrorBoundIsEstimate   true for low-rank gramians and for intervals
%     V, W          n-by-r bases in the states of sys: x is about V*xr, and x gives
%                   xr = W'*E*x. For 'Truncate', Ar = W'*A*V and W'*E*V = I. Of
%                   several orders, each has the leading columns. With very many
%                   ports, that side's basis is near the balancing one only.
%     Rr, Ro        factors of the gramians, P = Rr'*Rr and Q = Ro'*Ro. Empty for
%                   the side with very many ports, and beyond 1.9 GB together.
%     Order         the orders of rsys, which count its poles
%     Index         0 for an invertible E, else the index of the equations
%     Solver, Converged, Factorizations, Warnings
%     QuadratureError   the estimate of the solver 'frequency', otherwise NaN
%     ProjectionError   what the solver 'structure' adds to every ErrorBound
%     Reuse         what a later call needs; its contents may change
%
%   [~,info] = rkmor.balred(sys) only analyses the model, and
%   rsys = rkmor.balred(sys,order,info) reuses that work and its options,
%   except StateProjection.
%
%   rkmor.balred(...) without an output plots the values and the responses.
%
%   Options, as name-value pairs, a struct or a balredOptions object:
%     StateProjection   'MatchDC' (default) keeps the DC gain, 'Truncate' keeps D.
%                       StateElimMethod is its older name.
%     Offset            a pole is stable if Re s < -Offset*max(1,|Im s|), or if
%                       |z| < 1-Offset (default 1e-8; for a model whose ordinary
%                       poles are that slow, only the damping ratio counts)
%     TimeIntervals     one row [from to] for each span of time that counts
%     FreqIntervals     one row [from to] for each band, in rad per unit of time.
%                       Intervals without the steady state imply 'Truncate'.
%     Solver            'auto' (default), 'schur', 'sign', 'rk', 'frequency' or
%                       'structure'
%     Structure         'second-order' returns M, Damping, K, B, Cp, Cv and D. The
%                       order counts degrees of freedom, and info.Error is measured.
%     DampingRatio, Rayleigh   the damping of a structure that has none
%     Tol               relative residual of the low-rank solvers (default 1e-10)
%     MaxSteps          the most steps that they take for one gramian
%     Bases, Factors    false leaves V and W, or Rr and Ro, out of info
%   ErrorBound, Regularization, SepTol, AbsTol and RelTol pass at MATLAB's
%   defaults only.
%
%   Errors: rkmor:singular if s*E - A is singular for every s; rkmor:unstable if
%   nearly all poles of a large model are, or a structure has no damping;
%   rkmor:badInput if info belongs to
%   another model.
%   Warnings: rkmor:orderChanged if the order is below the number of unstable
%   poles or above the minimal order; rkmor:slowDecay if only FreqIntervals can
%   give a small model that fits; rkmor:unstableResult; rkmor:notConverged.
%
%   Example:
%     sys = struct('A', -diag(1:20), 'B', ones(20, 1), 'C', ones(1, 20));
%     [rsys, info] = rkmor.balred(sys, 4);
%     bound = info.ErrorBound(5)
%
%   See also rkmor.hsvd, rkmor.balreal, rkmor.compare, rkmor.rkbalred.
  if nargout == 0
    varargout = rkmor.internal.plotbalred(varargin);
  else
    varargout = rkmor.internal.call('balred', nargout, varargin);
  end
end
