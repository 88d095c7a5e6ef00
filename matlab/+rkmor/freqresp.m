function varargout = freqresp(varargin)
%FREQRESP Frequency response of a model.
%   H = rkmor.freqresp(sys,w) evaluates G(s) = C*inv(s*E - A)*B + D at the
%   frequencies w, in radians per unit of time: at s = i*w, or for a discrete
%   model at z = exp(i*w*Ts). H(:,:,k) belongs to w(k). At a pole it is Inf.
%
%   H = rkmor.freqresp(sys,s) with complex s evaluates G at those points. If all
%   are real, they count as frequencies.
%
%   [H,wout] = rkmor.freqresp(sys) chooses frequencies that show all resonances.
%
%   A dense model is reduced to Hessenberg form once, and a sparse one is
%   factored at each point. E may be singular.
%
%   Example:
%     sys = struct('A', [-1 2; 0 -3], 'B', [0; 1], 'C', [1 0]);
%     H = squeeze(rkmor.freqresp(sys, [0 1 10]))
%
%   See also rkmor.norm, rkmor.compare.
  varargout = rkmor.internal.call('freqresp', nargout, varargin);
end
