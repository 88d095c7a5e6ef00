package org.rkmor.internal.structure;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;

/**
 * A damping matrix as alpha M + beta K and a rest, such as a few dashpots. The factors are those
 * that fit the most columns to rounding.
 */
final class DampingFit {
  private static final int SAMPLES = 24;

  /** Against the diagonal, which bounds the terms that were assembled into an entry. */
  private static final double ROUNDING = 16 * Norms.EPS;

  final double alpha;
  final double beta;

  /** Null stands for zero. */
  final @Nullable SparseMatrix rest;

  private final SparseMatrix M;
  private final SparseMatrix K;
  private final SparseMatrix D;
  private final double[] units;

  /** One column of M, K and D, and the rows in which it has entries. */
  private final double[][] column;

  private final int[] rows;
  private final int[] seen;
  private int count;
  private int visit;

  DampingFit(SparseMatrix M, SparseMatrix D, SparseMatrix K) {
    this.M = M;
    this.K = K;
    this.D = D;
    int n = M.rows();
    units = Lists.doubles(n, i -> Math.sqrt(Math.abs(D.get(i, i).getReal())));
    column = new double[3][n];
    rows = new int[n];
    seen = new int[n];
    int[] sampled = new Random(1).ints(SAMPLES, 0, n).toArray();
    double[] best = {0, 0};
    long most = 0;
    for (int j : sampled) {
      for (double[] factors : candidates(j)) {
        long votes =
            most == sampled.length || !(factors[0] >= 0 && factors[1] >= 0)
                ? 0
                : Arrays.stream(sampled).filter(other -> fits(other, factors, null)).count();
        best = votes > most ? factors : best;
        most = Math.max(most, votes);
      }
    }
    alpha = best[0];
    beta = best[1];
    Triplets left = new Triplets(n, n);
    for (int j = 0; j < n; j++) {
      fits(j, best, left);
    }
    SparseMatrix built = left.build();
    rest = built.re.length == 0 ? null : built;
  }

  private void read(int j) {
    count = 0;
    visit++;
    SparseMatrix[] matrices = {M, K, D};
    for (int m = 0; m < 3; m++) {
      SparseMatrix X = matrices[m];
      for (int k = X.start[j]; k < X.start[j + 1]; k++) {
        int i = X.row[k];
        if (seen[i] != visit) {
          seen[i] = visit;
          rows[count++] = i;
          column[0][i] = column[1][i] = column[2][i] = 0;
        }
        column[m][i] = X.re[k];
      }
    }
  }

  /**
   * Returns least-squares fits of a column, the simplest first, so that a factor which is only
   * rounding stays 0.
   */
  private List<double[]> candidates(int j) {
    read(j);
    double[][] scaled = new double[3][];
    Arrays.setAll(
        scaled,
        which ->
            Lists.doubles(
                count, i -> units[rows[i]] > 0 ? column[which][rows[i]] / units[rows[i]] : 0));
    double[] m = scaled[0];
    double[] k = scaled[1];
    double[] d = scaled[2];
    double alpha = share(without(d, k), without(m, k));
    double beta = share(Lists.doubles(count, i -> d[i] - alpha * m[i]), k);
    return Arrays.asList(
        new double[] {0, 0},
        new double[] {share(d, m), 0},
        new double[] {0, share(d, k)},
        new double[] {alpha, beta});
  }

  private static double share(double[] x, double[] along) {
    return x.length == 0
        ? Double.NaN
        : MathArrays.linearCombination(x, along) / MathArrays.linearCombination(along, along);
  }

  private static double[] without(double[] x, double[] along) {
    double share = share(x, along);
    return Lists.doubles(x.length, i -> x[i] - share * along[i]);
  }

  /**
   * Says whether the factors leave only rounding of a column. What else they leave goes to the
   * rest.
   */
  private boolean fits(int j, double[] factors, @Nullable Triplets left) {
    read(j);
    boolean fits = true;
    for (int k = 0; k < count; k++) {
      int i = rows[k];
      double gap = column[2][i] - factors[0] * column[0][i] - factors[1] * column[1][i];
      if (!(Math.abs(gap) <= ROUNDING * (units[i] * units[j]))) {
        fits = false;
        if (left != null) {
          left.add(i, j, gap, 0);
        }
      }
    }
    return fits;
  }
}
