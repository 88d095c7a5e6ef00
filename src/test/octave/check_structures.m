function check_structures
%CHECK_STRUCTURES balred on finite-element models and public structures, against direct solves.
  for name = {'cantilever', 'damper', 'free'}
    check(field_model(name{1}, 2), 20);
  end
  for kind = {'steel', 'girder', 'mems', 'nano'}
    [~, beam] = beam_model(300, kind{1}, 'mass');
    check(beam, 10);
  end
  stored = load(data_file('benchmarks/large/LF10.mat'));
  lf10 = struct('M', stored.M, 'Damping', stored.D, 'K', stored.K, 'B', stored.B, 'Cp', stored.C);
  check(lf10, 6);
  check(lf10, 6, 'Solver', 'structure');

  chain = @(name) data_file(['exports/triple_chain/' name '_301.mtx']);
  n = 301;
  sys = rkmor.load(chain('K'), 'Mass', chain('M'), 'Damping', chain('D'), 'Stiffness', chain('K'), ...
                   'B', ones(n, 1), 'C', ones(1, n));
  v = n + 1:2 * n;
  sys = struct('M', sys.E(v, v), 'Damping', -sys.A(v, v), 'K', -sys.A(v, 1:n), 'B', ones(n, 1), 'Cp', ones(1, n));
  check(sys, 10);
  check(sys, 10, 'Solver', 'structure');

  sys = field_model('damper', 2);
  rsys = rkmor.balred(sys, 16, 'Structure', 'second-order');
  for s = 1i * linspace(0, sqrt(rsys.K(1)), 12)
    assert(norm(response(sys, s) - response(rsys, s) - rsys.D) < 0.01 * norm(response(sys, s)));
  end

  ansys = @(name) data_file(['exports/ansys_beam/' name 'Matrix.matrix']);
  file = [tempname '.mat'];
  status = system(sprintf(['java -jar target/rkmor.jar modalred "%s" --mass "%s" --damping-ratio 0.02 ' ...
                           '--inputs 50 --outputs 50 --order 6 -o "%s" > /dev/null'], ansys('K'), ansys('M'), file));
  assert(status, 0);
  poles = eig(load(file).A);
  delete(file);
  assert(sort(abs(poles(imag(poles) > 0))), [0.4379642; 1.752384; 3.9448423], -1e-6);
  assert(-real(poles) ./ abs(poles), 0.02 * ones(6, 1), 1e-12);
end

function check(sys, order, varargin)
  [rsys, info] = rkmor.balred(sys, order, varargin{:});
  assert(isempty(info.Warnings));
  resonances = unique(abs(eig(rsys.A)))';
  resonances = resonances(resonances > 1e-2 * median(resonances));
  between = sqrt(resonances(2:end) .* resonances(1:end - 1));
  for s = 1i * [resonances, between, resonances(end) * logspace(0.1, 2, 12)]
    reduced = rsys.C * ((s * eye(order) - rsys.A) \ rsys.B) + rsys.D;
    assert(norm(response(sys, s) - reduced) <= info.ErrorBound(order + 1) * (1 + 1e-6));
  end
end

function G = response(sys, s)
  G = sys.Cp * ((s^2 * sys.M + s * sys.Damping + sys.K) \ full(sys.B));
end
