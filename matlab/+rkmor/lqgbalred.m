function varargout = lqgbalred(varargin)
%LQGBALRED LQG balanced truncation, and a reduced controller.
%   rsys = rkmor.lqgbalred(sys,order) balances the solutions of the filter and
%   regulator Riccati equations of a continuous-time model, and truncates. The
%   model may be unstable, and have D and a singular E. The order may be a
%   vector, or [] with the option MaxError.
%
%   [rsys,info] = rkmor.lqgbalred(...) also returns the fields below, and
%   [~,info] = rkmor.lqgbalred(sys) only analyses the model.
%     CharacteristicValues  in descending order
%     ErrorBound    ErrorBound(r+1) bounds the H-infinity error of the normalized
%                   coprime factors at order r, not that of the response
%     Controller    the LQG controller K of rsys, for u = K*y: close the loop with
%                   positive feedback, feedback(sys,K,+1)
%     Stabilizes    whether K stabilizes sys
%     Residuals     of the filter and the regulator equation, relative
%     V, W          the bases of the projection, as in rkmor.balred
%     Rr, Ro        factors of their solutions, P = Rr'*Rr and Q = Ro'*Ro
%     Order, Solver, Converged, ErrorBoundIsEstimate, Warnings
%
%   Options:
%     MaxError  take the lowest order whose ErrorBound is at most this
%     Solver    'schur' is dense. 'rk' is low-rank. 'auto'
%               (default) tries 'rk' on sparse models of over 500 states.
%     Tol       the residual at which 'rk' stops (1e-10)
%     MaxSteps  the most ADI steps in each Newton step of 'rk'
%     Bases, Factors   false leaves V and W, or Rr and Ro, out of info
%
%   The error rkmor:singular says that an unstable mode cannot be controlled or
%   observed. The warning rkmor:unstableResult says that K does not stabilize sys.
%
%   Example:
%     sys = struct('A', diag([1 -2 -30]), 'B', [1; 1; 1], 'C', [1 1 1]);
%     [rsys, info] = rkmor.lqgbalred(sys, 2);
%     K = info.Controller;
%     poles = eig([sys.A, sys.B*K.C; K.B*sys.C, K.A])
%
%   See also rkmor.care, rkmor.balred.
  varargout = rkmor.internal.call('lqgbalred', nargout, varargin);
end
