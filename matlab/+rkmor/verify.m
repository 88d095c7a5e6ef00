function varargout = verify(varargin)
%VERIFY Check that a reduced model interpolates the full one.
%   REPORT = rkmor.verify(SYS,RSYS,POINTS) compares the two transfer functions
%   at the points, which may be complex or Inf. RSYS may come from any tool.
%   Without an output, a table is printed.
%
%   REPORT = rkmor.verify(SYS,RSYS,POINTS,MULT) compares the first MULT(k)
%   moments at POINTS(k). At Inf these are Markov parameters, and D must agree,
%   as must any terms in s.
%
%   REPORT = rkmor.verify(SYS,RSYS,INFO) takes the conditions from the INFO of
%   rkmor.rkbalred, rkmor.bpod, rkmor.ratinterp or rkmor.interppoints.
%
%   REPORT has one row for each condition in the columns Point, Derivative,
%   Error, Tolerance, Matched and Decided, and the scalar Passed. Error is
%   relative to the moment, in the channel where it is worst; with a Tolerance
%   of 1, it is relative to the size that counts as negligible. Tolerance is the
%   measured rounding level of that moment, and at most 1e-5 unless the moment
%   is negligible beside the rest of the response. Decided is false where
%   rounding leaves the condition open. Passed is true if all conditions match
%   and at least one is decided, unless the data show that a negligible moment
%   differs.
%
%   Options:
%     RightDirections  one column r for each point: compare G*r
%     LeftDirections   one column l for each point: compare l'*G. With both, the
%                      first half of the moments (rounded up) is compared on each
%                      side and the rest as l'*G*r; the column Directions says which.
%     Tol              a relative error to accept beyond rounding, for a model
%                      that was stored with fewer digits
%
%   Errors: rkmor:singular (a point is a pole of SYS), rkmor:badInput.
%
%   Example:
%     sys = struct('A', -diag([1 2]), 'B', [1; 1], 'C', [1 1]);
%     rsys = struct('A', -1, 'B', 1, 'C', 1.5);
%     rkmor.verify(sys, rsys, [0 1])   % matches at 0, not at 1
%
%   See also rkmor.moments, rkmor.interppoints, rkmor.compare.
  varargout = rkmor.internal.call('verify', nargout, varargin, 'print');
end
