function varargout = hsvd(varargin)
%HSVD Hankel singular values.
%   hsv = rkmor.hsvd(sys) gives them as a descending column, with Inf first for
%   each unstable pole. A small value marks a state that matters little. sys is
%   a model object, a struct with fields A, B, C and optionally D, E, Ts, or a
%   file name. A large sparse model gets only the leading values.
%
%   rkmor.hsvd(sys) plots them.
%
%   [hsv,info] = rkmor.hsvd(sys) also gives the info of rkmor.balred, so that
%   rkmor.balred(sys,order,info) need not compute the gramians again.
%
%   Options: Offset, TimeIntervals, FreqIntervals, Solver, Tol, MaxSteps and
%   Factors, as in rkmor.balred.
%
%   With a singular E there is one value for each finite pole.
%
%   Example:
%     sys = struct('A', diag([1 -1 -2]), 'B', [1; 1; 1], 'C', [1 1 1]);
%     hsv = rkmor.hsvd(sys)
%
%   See also rkmor.balred, rkmor.balreal, rkmor.gram.
  if nargout == 0
    rkmor.internal.plothsv(varargin);
  else
    varargout = rkmor.internal.call('hsvd', nargout, varargin);
  end
end
