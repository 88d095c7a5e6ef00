function varargout = norm(varargin)
%NORM H2 norm or peak gain of a model.
%   v = rkmor.norm(sys) or rkmor.norm(sys,2) is the H2 norm. It is Inf for an
%   unstable model, and for a continuous one whose D is not zero.
%
%   [v,wpeak] = rkmor.norm(sys,Inf) is the largest singular value of the response
%   over all frequencies, and a frequency at which it is reached: the H-infinity
%   norm of a stable model, and the L-infinity norm of an unstable one. It is Inf
%   if a pole lies on the imaginary axis, or in discrete time on the unit circle,
%   even one that no port reaches.
%   Both norms are Inf if the response grows with frequency.
%
%   [v,wpeak] = rkmor.norm(sys,Inf,tol) sets the relative accuracy (1e-10).
%
%   [v,wpeak,info] = rkmor.norm(...) also tells how v was found, in info.Method,
%   and in info.LowerBound whether the norm may be larger.
%
%   Option, for the peak gain:
%     Method  'levelset' is exact, and works on dense matrices. 'sweep' samples
%             the resonances and climbs the highest, and gives a lower bound.
%             'auto' (default) sweeps if the model is sparse with over 1500
%             states. It then warns with rkmor:notConverged,
%             unless info is asked for.
%
%   Example:
%     sys = struct('A', [0 1; -4 -0.2], 'B', [0; 1], 'C', [1 0]);
%     h2 = rkmor.norm(sys)
%     [hinf, wpeak] = rkmor.norm(sys, Inf)
%
%   See also rkmor.freqresp, rkmor.compare, rkmor.hsvd.
  varargout = rkmor.internal.call('norm', nargout, varargin);
end
