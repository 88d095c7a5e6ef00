package org.rkmor.internal.structure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.sparse.CommonPattern;
import org.rkmor.internal.sparse.SparseMatrix;

/** Finds the units of the equations in which the matrices of a structure are symmetric. */
final class Symmetrizer {
  /**
   * Against the diagonal. A skew part this small moves no frequency, since that is of second order.
   */
  private static final double ASYMMETRY = 1e-11;

  private Symmetrizer() {}

  /** Returns the symmetric part, or null if the rest is more than rounding. */
  static @Nullable SparseMatrix mean(SparseMatrix X) {
    if (X.isSymmetric()) {
      return X;
    }
    CommonPattern both = new CommonPattern(X, X.transpose());
    SparseMatrix first = both.first;
    double[] units = units(X);
    double[] mean = new double[first.re.length];
    for (int j = 0; j < units.length; j++) {
      for (int k = first.start[j]; k < first.start[j + 1]; k++) {
        if (Math.abs(first.re[k] - both.second.re[k])
            > ASYMMETRY * Math.max(Math.abs(first.re[k]), units[first.row[k]] * units[j])) {
          return null;
        }
        mean[k] = (first.re[k] + both.second.re[k]) / 2;
      }
    }
    return new SparseMatrix(X.rows(), first.start, first.row, mean, null);
  }

  private static double[] units(SparseMatrix X) {
    return Lists.doubles(X.rows(), i -> Math.sqrt(X.get(i, i).abs()));
  }

  /**
   * Returns factors for the rows that make M and K symmetric if any do, with a positive mass. They
   * spread from node to node along the strongest couplings, since a weak one may be all rounding.
   */
  static double[] rowFactors(SparseMatrix M, SparseMatrix K) {
    int n = K.rows();
    List<SparseMatrix> matrices = Arrays.asList(K, M);
    List<double[]> units = Lists.map(matrices, Symmetrizer::units);
    IntToDoubleFunction sign =
        i -> (M.get(i, i).abs() > 0 ? M : K).get(i, i).getReal() < 0 ? -1 : 1;
    if (K.isSymmetric()
        && M.isSymmetric()
        && IntStream.range(0, n).allMatch(i -> sign.applyAsDouble(i) > 0)) {
      return Scaling.identity(n).left;
    }
    double[] factors = new double[n];
    double[] strength = new double[n];
    boolean[] settled = new boolean[n];
    PriorityQueue<double[]> queue =
        new PriorityQueue<>(Comparator.comparingDouble(entry -> -entry[0]));

    for (int root = 0; root < n; root++) {
      if (!settled[root]) {
        factors[root] = sign.applyAsDouble(root);
        queue.add(new double[] {0, root});
      }
      while (!queue.isEmpty()) {
        int j = (int) queue.remove()[1];
        for (int m = 0; m < 2 && !settled[j]; m++) {
          SparseMatrix X = matrices.get(m);
          for (int k = X.start[j]; k < X.start[j + 1]; k++) {
            int i = X.row[k];
            double mirror = settled[i] || i == j ? 0 : X.get(j, i).getReal();
            double own =
                Math.sqrt(Math.abs(mirror))
                    * Math.sqrt(Math.abs(X.re[k]))
                    / (units.get(m)[i] * units.get(m)[j]);
            if (own > strength[i]) {
              strength[i] = own;
              factors[i] = factors[j] * (mirror / X.re[k]);
              queue.add(new double[] {own, i});
            }
          }
        }
        settled[j] = true;
      }
    }
    return factors;
  }
}
