function bench_structure(meshes)
%BENCH_STRUCTURE balred to order 20 on a steel bar, against its lowest 40 modes and a balanced truncation of those.
  if nargin < 1
    meshes = [6 10];
  end
  pkg load control
  [~] = rkmor.balred(field_model('damper', 4), 20);
  for k = meshes
    for name = {'cantilever', 'damper'}
      sys = field_model(name{1}, k);
      repeats = 1 + 2 * (k < 8);
      [base, ~, expected] = measure(@() baseline_structure(sys, 20, 40), repeats);
      [own, ~] = measure(@() rkmor.balred(sys, 20), 3);
      [both, ~, info] = measure(@() rkmor.balred(sys, 20), repeats);
      gap = max(abs(info.HSV(1:10) ./ expected(1:10) - 1));
      assert(gap < 1e-4);
      fprintf('%-10s %6d degrees of freedom: %5.2f s, with info %5.2f s, baseline %5.2f s: %.1f times faster. Values within %.0e\n', ...
              name{1}, rows(sys.K), own.seconds, both.seconds, base.seconds, base.seconds / own.seconds, gap);
    end
  end
end
