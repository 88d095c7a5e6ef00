function varargout = load(varargin)
%LOAD Read a model from a file.
%   sys = rkmor.load(file) returns a struct with the fields A, B, C, D, E and
%   Ts. E is [] for the identity, and Ts is 0 in continuous time. The file may
%   be a MAT file of any version or an Octave text file, with the model at the
%   top level, in a struct or in an ss, tf or zpk object. It may also be one of
%   a set of files with a matrix each, such as rail.A and rail.B or K.txt and
%   M.txt: Matrix Market, Harwell-Boeing, Abaqus, triplets, plain text or CSV.
%   Any of these may be in a zip or tar.gz archive. A model of second order,
%   with M, D and K, is turned into first order.
%
%   [sys, info] = rkmor.load(file) also returns info.Read, which says what each
%   matrix came from, and info.Unused, the variables and files that were left.
%
%   sys = rkmor.load(file, Name, Value, ...) says what the file leaves open:
%     Variable       The struct or object, such as 'plant' or 'models{2}'; in
%                    an archive, the file.
%     A, B, C, D, E  A matrix, or the name of a variable or a file. A name may
%                    have a minus before it and a quote after it: 'C', 'B'''
%                    takes C = B'. The name 'eye' is the identity.
%     Ts             The sample time, or the name of its variable.
%     Mass, Damping, Stiffness
%                    The matrices of a second-order model, likewise.
%     Rayleigh       [alpha beta] for the damping alpha*M + beta*K.
%     DampingRatio   The same ratio in every mode. Beyond 1,500 degrees of freedom
%                    sys then stays in second order.
%     Inputs, Outputs
%                    Degrees of freedom or states by index, in place of B and C.
%     Triangle       'mirror' if the file has one triangle of a symmetric
%                    matrix, or 'keep' if the matrix is triangular.
%
%   A missing, damaged or ambiguous file raises rkmor:badFile, and so does one
%   with an unused matrix or scalar that may belong to the model. Matrices that
%   do not fit each other raise rkmor:badInput. The message lists what the file
%   holds and names the option that settles it.
%
%   Example:
%     file = [tempname, '.mat'];
%     A = [-1 2; 0 -3]; B = [0; 1];
%     save(file, 'A', 'B');
%     sys = rkmor.load(file, 'C', 'B''')
%     delete(file);
%
%   See also rkmor.save.
  varargout = rkmor.internal.call('load', nargout, varargin);
end
