package org.rkmor.internal.sparse.direct;

import java.util.Arrays;
import org.rkmor.internal.dense.Cholesky;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.HermitianEigen;
import org.rkmor.internal.runtime.Scope;

/**
 * One step of block elimination. For a front [F11 F12; F21 F22] with X = F11^-1, it keeps
 *
 * <pre>
 *   lower = -F21 X,    upper = [X, -X F12].'
 * </pre>
 *
 * so that each sweep of a solve takes one product. In a symmetric matrix, lower is part of upper.
 */
final class Block {
  final int pivots;
  final Panel lower;
  final Panel upper;

  /** The rows and columns of the block are these from {@code offset} on, pivots first. */
  int[] rows;

  int[] columns;
  final int offset;

  Block(Front front, int pivots, Panel lower, Panel upper) {
    this.pivots = pivots;
    this.lower = lower;
    this.upper = upper;
    rows = front.rows;
    columns = front.columns;
    offset = front.done;
  }

  /** Returns the rows of lower. */
  int border() {
    return rows.length - offset - pivots;
  }

  /** Counts those of a real symmetric pivot block. They add up to those of the matrix. */
  int negativeEigenvalues() {
    try (Scope scope = Scope.open()) {
      DenseMatrix inverse = DenseMatrix.uninitialized(pivots, pivots, false);
      double[] column = inverse.newColumn();
      for (int j = 0; j < pivots; j++) {
        upper.read(upper.index(0, j), column, 0, pivots);
        inverse.writeColumn(j, column);
      }
      return Cholesky.of(inverse) != null
          ? 0
          : (int)
              Arrays.stream(new HermitianEigen(inverse).values).filter(value -> value < 0).count();
    }
  }
}
