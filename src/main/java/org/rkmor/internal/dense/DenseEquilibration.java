package org.rkmor.internal.dense;

import java.util.Arrays;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * Scales the rows and columns of a square matrix by powers of two, so that pivots are not chosen by
 * their units. Making the largest entry of each row and then of each column 1 will do if the
 * columns need little. Otherwise many scalings achieve that, and the one is sought that also evens
 * the sums (Sinkhorn and Knopp).
 */
public final class DenseEquilibration {
  /** Columns this far apart after the rows are scaled have cost the pivots three digits. */
  private static final double UNEVEN = 1024;

  /** A sweep moves a factor by about 2 where rows compete, so these span 90 decades. */
  private static final int MOST_SWEEPS = 300;

  public final double[] rows;
  final double[] columns;

  /** Scales M in place. */
  public DenseEquilibration(DenseMatrix M) {
    rows = Arrays.stream(Rows.largestParts(M)).map(DenseEquilibration::inverse).toArray();
    Matrices.scaleRows(M, rows);
    columns = Lists.doubles(M.columns(), j -> inverse(Norms.largestPart(M.columnRange(j, 1))));
    Matrices.scaleColumns(M, columns);
    if (Arrays.stream(columns).anyMatch(factor -> factor > UNEVEN) && M.isFinite()) {
      evenSums(M);
    }
  }

  private static double inverse(double size) {
    return size == 0 ? 1 : 1 / Norms.powerOfTwo(size);
  }

  private void evenSums(DenseMatrix M) {
    double[] left = Lists.doubles(rows.length, i -> 1);
    double[] right = left.clone();
    try (Scope scope = Scope.open()) {
      DenseMatrix sizes = M.abs();
      boolean even = false;
      for (int sweep = 0; sweep < MOST_SWEEPS && !even; sweep++) {
        Job.checkpoint();
        even = divide(left, Products.of(sizes, false, right));
        divide(right, Products.of(sizes, true, left));
      }
    }
    Arrays.setAll(left, i -> Norms.powerOfTwo(left[i]));
    Arrays.setAll(right, i -> Norms.powerOfTwo(right[i]));
    Matrices.scaleRows(M, left);
    Matrices.scaleColumns(M, right);
    Arrays.setAll(rows, i -> rows[i] * left[i]);
    Arrays.setAll(columns, i -> columns[i] * right[i]);
  }

  /** Makes each scaled sum 1, and says whether all were within a tenth of that. */
  private static boolean divide(double[] factors, double[] sums) {
    boolean even = true;
    for (int i = 0; i < factors.length; i++) {
      // The factors of a structurally singular matrix drift without end.
      if (sums[i] > 1e-120 && sums[i] < 1e120) {
        even &= Math.abs(factors[i] * sums[i] - 1) < 0.1;
        factors[i] = 1 / sums[i];
      }
    }
    return even;
  }
}
