function varargout = modalred(varargin)
%MODALRED Keep the lowest modes of a model, or those of a band.
%   rsys = rkmor.modalred(sys,order) keeps that many poles of the lowest natural
%   frequency, and adds the static gain of the others to D. A mode of a structure
%   has two poles. The model may be large and sparse, undamped, or have a singular E.
%
%   rsys = rkmor.modalred(sys,'Frequency',[from to]) keeps the poles whose natural
%   frequency lies in the band, in rad per unit of time.
%
%   [rsys,info] = rkmor.modalred(...) also returns
%     Poles, Frequency, Damping   the poles of rsys, with their natural
%                   frequencies and damping ratios
%     Complete      true if it is proved that no pole of the range is missing
%     V, W          the bases of the projection, as in rkmor.balred
%     Order, Index, Warnings
%
%   Options:
%     StateProjection  'MatchDC' (default), or 'Truncate' to leave D as it is
%     Structure        'second-order' returns M, Damping, K, B, Cp, Cv and D. The
%                      order then counts degrees of freedom.
%     DampingRatio, Rayleigh   the damping of a structure that has none
%     Bases            false leaves V and W out of info
%
%   There is no error bound: a mode that is left out may matter. rkmor.balred
%   chooses by what the inputs and outputs see, and bounds its error.
%
%   Example:
%     K = 1e4 * [2 -1 0; -1 2 -1; 0 -1 1];
%     sys = struct('M', eye(3), 'K', K, 'B', [0; 0; 1], 'Cp', [0 0 1]);
%     [rsys, info] = rkmor.modalred(sys, 'Frequency', [0 150]);
%     info.Frequency
%
%   See also rkmor.balred, rkmor.compare.
  varargout = rkmor.internal.call('modalred', nargout, varargin);
end
