function [rsys, info] = check_reduction(sys, given, order, frequencies, varargin)
%CHECK_REDUCTION Reduce GIVEN, which is SYS or its file, and hold the error to the bound by direct solves.
%   With FreqIntervals among the options, the error must be 1% of the gain at each frequency.
  [rsys, info] = rkmor.balred(given, order, 'Factors', false, 'Bases', false, varargin{:});
  banded = any(strcmp(varargin, 'FreqIntervals'));
  for w = frequencies
    G = response(sys, w);
    if banded
      allowed = 0.01 * norm(G);
    else
      allowed = 1.001 * info.ErrorBound(info.Order + 1) + 1e-7 * norm(G);
    end
    miss = norm(G - response(rsys, w));
    assert(miss <= allowed, 'The error at %g rad/s is %g, above %g.', w, miss, allowed);
  end
end

function G = response(sys, w)
  state = [warning('off', 'Octave:nearly-singular-matrix'), warning('off', 'Octave:singular-matrix')];
  restore = onCleanup(@() warning(state));
  if ~isfield(sys, 'E') || isempty(sys.E)
    sys.E = speye(size(sys.A));
  end
  G = full(sys.C * ((1i * w * sys.E - sys.A) \ full(sys.B)));
  if isfield(sys, 'D')
    G = G + sys.D;
  end
end
