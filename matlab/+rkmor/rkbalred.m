function varargout = rkbalred(varargin)
%RKBALRED Reduce with Runge-Kutta gramians, and verify the interpolation.
%   RSYS = rkmor.rkbalred(SYS,'Tableau',T,'Steps',W) projects a continuous-time
%   model onto the factors of its two gramians, integrated with the tableau T and
%   the step sizes W. RSYS matches SYS at the points that rkmor.rkpoints
%   predicts. Each condition is then measured by independent solves. If the two
%   factors differ in width, the points of the narrower one hold.
%
%   RSYS = rkmor.rkbalred(SYS,'Order',R) chooses the steps until the gramians
%   meet Tol, and truncates to order R. A truncated model promises no points;
%   rkmor.interppoints finds those that it has. A few unstable poles are kept,
%   as by rkmor.balred.
%
%   [RSYS,INFO] = rkmor.rkbalred(...) also returns
%     Points, Multiplicities  the predicted conditions
%     Verification            the report of rkmor.verify; Passed is false if
%                             a condition fails or none was checked
%     V, W                    the bases of the projection, as in rkmor.balred
%     Order, Stable           of RSYS; interpolation does not keep stability
%     HSV, ErrorBound         from the approximate gramians, so estimates
%     Steps, Residual, History, and DualSteps, DualResidual, DualHistory,
%     Factorizations, Converged   as from rkmor.rkgram
%     Recomputed              true if rounding in the stages lost a condition and
%                             the same spaces were rebuilt by rational Arnoldi
%     Warnings                the text of each warning
%
%   Options:
%     Tableau, Steps, Tol, MaxSteps   as for rkmor.rkgram
%     DualTableau, DualSteps   for the observability gramian (the primal ones)
%     Order      truncate to this order, or to each of several
%     MaxError   truncate to the lowest order with this estimated error bound
%     Verify     false skips the verification
%     Bases      false leaves V and W out of INFO
%
%   Warnings: rkmor:notInterpolating (a condition fails, or betaTilde has a
%   zero), rkmor:unstableResult, rkmor:orderChanged (the numerical rank is lower
%   than the number of stages), rkmor:notConverged (only if steps are chosen, or
%   Tol or MaxError is given). Errors are those of rkmor.rkgram.
%
%   Example:
%     n = 50;
%     sys = struct('A', -diag(1:n), 'B', ones(n, 1), 'C', ones(1, n));
%     [rsys, info] = rkmor.rkbalred(sys, 'Tableau', 'gauss-2', 'Steps', [0.1 1]);
%     rkmor.verify(sys, rsys, info)
%
%   See also rkmor.rkpoints, rkmor.verify, rkmor.rkgram, rkmor.balred.
  varargout = rkmor.internal.call('rkbalred', nargout, varargin);
end
