function bench_accuracy
%BENCH_ACCURACY The checks of balred that take too long for the tests, each at 50 frequencies by direct solves.
  warning('off', 'rkmor:unstableResult');
  file = data_file('benchmarks/slicot/MNA_5.mat');
  if ~isempty(file)
    cellfun(@check_any_model, {'bips98_606', 'nse_re300'});
    fprintf('bips98_606 and nse_re300 have their known poles and values, and obey the bound.\n');
    sys = load(file);
    sys.C = sys.B';
    % Over all frequencies this circuit has too many resonances for the gramians to converge.
    warning('off', 'rkmor:notConverged');
    warning('off', 'rkmor:slowDecay');
    check('MNA_5', sys, sys, 40, logspace(-3, 3, 50));
    warning('error', 'rkmor:notConverged');
    check('MNA_5 on [0 0.5]', sys, sys, 60, linspace(0, 0.5, 50), 'FreqIntervals', [0 0.5]);
    sys = rkmor.load(data_file('benchmarks/large/inlet.mat'));
    sys.A = -sys.A;
    check('inlet on [0 20]', sys, sys, 20, linspace(0, 20, 50), 'FreqIntervals', [0 20]);
  end
  for model = {'stokes', 183, 6; 'rlcgrid', 316, 15; 'reaction', 316, 6; 'insulated', 316, 6}'
    [name, mesh, top] = model{:};
    sys = field_model(name, mesh);
    frequencies = logspace(top - 8, top, 50);
    [rsys, info] = check([name ', disguised'], sys, disguised(sys), 10, frequencies);
    [~, plain] = rkmor.balred(rmfield(sys, setdiff(fieldnames(sys), {'A', 'B', 'C', 'E'})), 10, 'Factors', false);
    assert(info.HSV(1:8), plain.HSV(1:8), 1e-6 * max(plain.HSV(isfinite(plain.HSV))));
    if isfield(sys, 'unstable')
      poles = sort(real(eig(rsys.A)), 'descend');
      assert(poles(poles > 0), sys.unstable, -1e-6);
    end
  end
end

function [rsys, info] = check(label, varargin)
  [rsys, info] = check_reduction(varargin{:});
  fprintf('%-24s index %d, %d poles kept: passed\n', label, info.Index, nnz(isinf(info.HSV)));
end
