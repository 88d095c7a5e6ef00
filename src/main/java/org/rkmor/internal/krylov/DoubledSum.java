package org.rkmor.internal.krylov;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Scope;

/**
 * A matrix that sums products as if in twice the working precision (Ogita, Rump and Oishi,
 * Algorithm 5.3), so that a sum whose terms cancel keeps its digits.
 */
public final class DoubledSum {
  /** Veltkamp's constant, which splits a double into two halves whose products are exact. */
  private static final double SPLITTER = 0x1p27 + 1;

  /** The order up to which products of two dense matrices take no noticeable time. */
  public static final int AFFORDABLE = 200;

  private final int rows;

  /** By part (real, imaginary), column and row. The sum is high + low. */
  private final double[][][] high;

  private final double[][][] low;

  public DoubledSum(int rows, int columns, boolean complex) {
    this.rows = rows;
    high = new double[complex ? 2 : 1][columns][rows];
    low = new double[complex ? 2 : 1][columns][rows];
  }

  /** Returns M X with one rounding in each entry. */
  public static DenseMatrix product(LinearMap M, DenseMatrix X) {
    DenseMatrix product =
        DenseMatrix.uninitialized(M.rows(), X.columns(), M.isComplex() || X.isComplex());
    for (int j = 0; j < X.columns(); j++) {
      try (Scope scope = Scope.open()) {
        product
            .columnRange(j, 1)
            .assign(
                new DoubledSum(M.rows(), 1, product.isComplex())
                    .add(M, X.columnRange(j, 1))
                    .rounded());
      }
    }
    return product;
  }

  /** Adds M X. */
  public DoubledSum add(LinearMap M, DenseMatrix X) {
    for (int c = 0; c < X.columns(); c++) {
      Job.checkpoint();
      double[] x = X.newColumn();
      X.readColumn(c, x);
      int column = c;
      boolean complex = X.isComplex();
      M.forEachNonzero(
          (i, j, re, im) ->
              add(i, column, re, im, x[complex ? 2 * j : j], complex ? x[2 * j + 1] : 0));
    }
    return this;
  }

  /** Adds M times another sum. */
  public DoubledSum add(LinearMap M, DoubledSum other) {
    return add(M, other.matrix((part, c, i) -> other.high[part][c][i]))
        .add(M, other.matrix((part, c, i) -> other.low[part][c][i]));
  }

  public DoubledSum adjoint() {
    DoubledSum adjoint = new DoubledSum(high[0].length, rows, high.length == 2);
    for (int part = 0; part < high.length; part++) {
      for (int c = 0; c < high[0].length; c++) {
        for (int i = 0; i < rows; i++) {
          adjoint.high[part][i][c] = (1 - 2 * part) * high[part][c][i];
          adjoint.low[part][i][c] = (1 - 2 * part) * low[part][c][i];
        }
      }
    }
    return adjoint;
  }

  /** Adds a multiple of another sum. */
  public DoubledSum add(Complex factor, DoubledSum other) {
    boolean complex = other.high.length == 2;
    for (double[][][] half : Arrays.asList(other.high, other.low)) {
      for (int c = 0; c < half[0].length; c++) {
        for (int i = 0; i < rows; i++) {
          add(
              i,
              c,
              factor.getReal(),
              factor.getImaginary(),
              half[0][c][i],
              complex ? half[1][c][i] : 0);
        }
      }
    }
    return this;
  }

  /** Adds (a + i b)(x + i y) to an entry. */
  private void add(int i, int column, double a, double b, double x, double y) {
    add(0, column, i, a, x);
    if (y != 0) {
      add(1, column, i, a, y);
    }
    if (b != 0) {
      add(0, column, i, -b, y);
      add(1, column, i, b, x);
    }
  }

  /** Dekker's exact product, then Knuth's exact sum. */
  private void add(int part, int column, int i, double a, double x) {
    double product = a * x;
    double a1 = upperHalf(a);
    double x1 = upperHalf(x);
    double lost = ((a1 * x1 - product) + a1 * (x - x1) + (a - a1) * x1) + (a - a1) * (x - x1);
    double before = high[part][column][i];
    double sum = before + product;
    double taken = sum - before;
    high[part][column][i] = sum;
    low[part][column][i] += (before - (sum - taken)) + (product - taken) + lost;
  }

  private static double upperHalf(double x) {
    double spread = SPLITTER * x;
    return spread - (spread - x);
  }

  public DenseMatrix rounded() {
    return matrix((part, c, i) -> high[part][c][i] + low[part][c][i]);
  }

  private interface Entries {
    double get(int part, int column, int row);
  }

  private DenseMatrix matrix(Entries entries) {
    int parts = high.length;
    DenseMatrix X = DenseMatrix.uninitialized(rows, high[0].length, parts == 2);
    double[] x = X.newColumn();
    for (int c = 0; c < X.columns(); c++) {
      for (int k = 0; k < x.length; k++) {
        x[k] = entries.get(k % parts, c, k / parts);
      }
      X.writeColumn(c, x);
    }
    return X;
  }
}
