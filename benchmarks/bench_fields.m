function bench_fields
%BENCH_FIELDS balred on models with a singular E or unstable poles, in backslash solves with their pencil.
%   Each has about 10,000 and 100,000 states. The solve is one for B at a point of the imaginary axis.
  models = {'stokes', [58 183], 10; 'rlcgrid', [100 316], 1e9; 'reaction', [100 316], 10; 'insulated', [100 316], 10};
  [~] = rkmor.balred(disguised(field_model('stokes', 58)), 10);
  % The small ones go first, since a process keeps some of the memory that it has used.
  smalls = cellfun(@(name, meshes) reduce(field_model(name, meshes(1))), models(:, 1), models(:, 2));
  for k = 1:numel(smalls)
    [name, meshes, rate] = models{k, :};
    small = smalls(k);
    sys = field_model(name, meshes(2));
    large = reduce(sys);
    solve = measure(@() (1i * rate * sys.E - sys.A) \ sys.B, 3);
    fprintf('%-10s %5.1f s, %4.1f solves. Ten times the states: %4.1f times the time, %4.1f times the peak of %4.0f MB\n', ...
            name, large.seconds, large.seconds / solve.seconds, large.seconds / small.seconds, ...
            large.peak / small.peak, small.peak / 1e6);
  end
end

function cost = reduce(sys)
  sys = struct('A', sys.A, 'B', sys.B, 'C', sys.C, 'E', sys.E);
  [cost, ~] = measure(@() rkmor.balred(sys, 10), 3);
end
