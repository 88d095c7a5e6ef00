function varargout = bpod(varargin)
%BPOD Reduce by balanced proper orthogonal decomposition.
%   RSYS = rkmor.bpod(SYS,'Steps',W) simulates the impulse responses of the
%   model and its adjoint by backward Euler with the step sizes W, and projects
%   onto the snapshots after each step. RSYS then interpolates at 1./W. Step
%   sizes may be complex; the adjoint run gives the conjugate points.
%
%   RSYS = rkmor.bpod(SYS,'Steps',{W1,W2,...}) makes several runs, each from
%   t = 0. Tableau may then be a cell array too.
%
%   RSYS = rkmor.bpod(SYS,'Snapshots',X,'DualSnapshots',Z) takes your own states,
%   one to a column, and balances by the SVD of Z'*E*X.
%
%   [RSYS,INFO] = rkmor.bpod(...) also returns V, W, HSV, ErrorBound, Points,
%   Multiplicities, Verification, Stable, Order, Factorizations, Recomputed and
%   Warnings as rkmor.rkbalred does.
%
%   Points are predicted for backward Euler, for other
%   one-stage methods with the initial snapshot, and at Inf for that snapshot.
%   Where theory gives none, the warning rkmor:notInterpolating says so.
%
%   Options:
%     Tableau          any tableau ('backward-euler')
%     IncludeInitial   take the snapshot at t = 0, E\B, as well (false)
%     Weights          one for all snapshots or one for each, in order. The default
%                      is abs(step size), and 1 for your own snapshots.
%     RightDirections  excite B*R instead of B. With as many columns as runs,
%                      each run takes its own; otherwise each takes all.
%     LeftDirections   the same for C'*L
%     DualTableau, DualSteps, DualWeights   for the adjoint (the primal ones)
%     Order, MaxError, Verify, Bases        as for rkmor.rkbalred
%     Tol              warn with rkmor:notConverged if the snapshots leave a larger
%                      relative Lyapunov residual. MaxSteps is accepted and unused.
%
%   With a singular E the snapshots are those of the finite poles, and the rest of
%   the response is kept.
%
%   Example:
%     n = 50;
%     sys = struct('A', -diag(1:n), 'B', ones(n, 1), 'C', ones(1, n));
%     [rsys, info] = rkmor.bpod(sys, 'Steps', [0.1 0.1 1]);
%     rkmor.verify(sys, rsys, info)
%
%   See also rkmor.rkbalred, rkmor.ratinterp, rkmor.tableau.
  varargout = rkmor.internal.call('bpod', nargout, varargin);
end
