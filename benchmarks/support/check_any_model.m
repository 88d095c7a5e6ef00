function check_any_model(name)
%CHECK_ANY_MODEL balred on a public file with a singular E, or on the small field models.
%   The poles and Hankel singular values of the files are those known for them.
  state = warning();
  restore = onCleanup(@() warning(state));
  warning('off', 'rkmor:unstableResult');
  warning('error', 'rkmor:notConverged');
  large = @(name) data_file(['benchmarks/large/' name '.mat']);
  switch name
    case 'bips98_606'
      [rsys, info] = check_reduction(rkmor.load(large(name)), large(name), 40, logspace(-3, 3, 50));
      check_known(rsys, info, 1, 606, 0.002944659, [108.78323 104.03691 89.674028]);
    case 'nse_re300'
      [rsys, info] = check_reduction(rkmor.load(large(name)), large(name), 20, logspace(-2, 3, 50));
      check_known(rsys, info, 2, 2689, 0.1445686 + [-1 1] * 4.389687i, [79.077325 72.487703 28.408036]);
    case 'msd_ind3_g600'
      [~, info] = check_reduction(rmfield(load(large(name)), 'D'), large(name), 10, logspace(-3, 2, 50));
      assert(info.Index, 3);
    case 'MNA_1'
      sys = load(data_file('benchmarks/slicot/MNA_1.mat'));
      sys.C = sys.B';
      warning('off', 'rkmor:slowDecay');
      [~, info] = check_reduction(sys, sys, 40, logspace(8, 15, 50));
      assert(numel(info.HSV), 256);
      check_reduction(sys, sys, 60, linspace(1e11, 8e11, 50), 'FreqIntervals', [1e11 8e11]);
    case 'fields'
      for model = {'stokes', 36, 2, 0; 'rlcgrid', 50, 2, 0; 'reaction', 50, 0, 3; 'insulated', 50, 0, 1}'
        sys = field_model(model{1:2});
        [~, info] = check_reduction(sys, disguised(sys), 8, logspace(-1, 15, 9));
        assert([info.Index, nnz(isinf(info.HSV))], [model{3:4}]);
      end
  end
end

function check_known(rsys, info, index, count, unstable, values)
  poles = eig(rsys.A);
  assert(info.Index == index && numel(info.HSV) <= count);
  assert(sort(poles(real(poles) > 0)).', unstable, -1e-6);
  assert(info.HSV(numel(unstable) + (1:3))', values, -1e-6);
end
