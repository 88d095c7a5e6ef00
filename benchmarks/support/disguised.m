function hidden = disguised(sys)
%DISGUISED The same model with its states and equations in random order, and in units over six decades.
  rand('state', 1);
  n = size(sys.A, 1);
  shuffle = @() sparse(1:n, randperm(n), 10 .^ (6 * rand(1, n) - 3));
  left = shuffle();
  right = shuffle();
  hidden = struct('A', left * sys.A * right, 'B', left * sys.B, 'C', sys.C * right, 'E', left * sys.E * right);
end
