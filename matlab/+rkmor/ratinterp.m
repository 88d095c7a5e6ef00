function varargout = ratinterp(varargin)
%RATINTERP Reduce by rational interpolation (two-sided rational Krylov).
%   RSYS = rkmor.ratinterp(SYS,POINTS) matches the value and the derivative of
%   the transfer function at each point. Points may be complex or Inf, and a
%   point given k times matches 2k moments. Points that come in conjugate pairs
%   give a real model. Terms in s from a singular E are kept. With unequal
%   numbers of inputs and outputs, only the narrower side's conditions hold.
%
%   RSYS = rkmor.ratinterp(SYS,POINTS,'DualPoints',T) builds the left basis at
%   the points T, and matches once at each point of either list.
%
%   RSYS = rkmor.ratinterp(SYS,POINTS,'RightDirections',R,'LeftDirections',L)
%   interpolates tangentially, with one state for each point: G*R(:,k) matches at
%   POINTS(k), L(:,k)'*G at dual point k, and where the two points coincide so
%   does the derivative of L(:,k)'*G*R(:,k).
%
%   [RSYS,INFO] = rkmor.ratinterp(...) also returns V, W, Points, Multiplicities,
%   Verification, Stable, Order, Factorizations and Warnings as rkmor.rkbalred
%   does. A tangential INFO has RightDirections and LeftDirections too, in which
%   a zero column stands for all ports. 'Verify',false skips the verification,
%   and 'Bases',false leaves V and W out.
%
%   Warnings: rkmor:notInterpolating, rkmor:unstableResult, rkmor:orderChanged.
%   Errors: rkmor:singular (a point is a pole), rkmor:unsupported, rkmor:badInput.
%
%   Example:
%     n = 50;
%     sys = struct('A', -diag(1:n), 'B', ones(n, 1), 'C', ones(1, n));
%     [rsys, info] = rkmor.ratinterp(sys, [0, 10i, -10i, Inf]);
%     rkmor.verify(sys, rsys, info)
%
%   See also rkmor.rkbalred, rkmor.bpod, rkmor.verify.
  varargout = rkmor.internal.call('ratinterp', nargout, varargin);
end
