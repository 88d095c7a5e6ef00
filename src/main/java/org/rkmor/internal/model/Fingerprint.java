package org.rkmor.internal.model;

import java.util.Arrays;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.sparse.SparseMatrix;

/** A 64-bit hash of every number of a model, the same for dense and sparse storage. */
public final class Fingerprint {
  private Fingerprint() {}

  /** A model of second order has that of its first-order matrices, which are not formed for it. */
  public static String of(Model model) {
    int n = model.states();
    SecondOrderModel second = model instanceof SecondOrderModel ? (SecondOrderModel) model : null;
    long hash = mix(Double.doubleToLongBits(model.sampleTime() + 0.0));
    hash = next(hash, n, n, second == null ? sum(model.matrices().A, 0, 0, 1) : sumOfA(second));
    for (LinearMap matrix : Arrays.asList(model.B(), model.C(), model.D())) {
      hash = next(hash, matrix.rows(), matrix.columns(), sum(matrix, 0, 0, 1));
    }
    LinearMap mass = second == null ? model.matrices().E : second.M.isIdentity() ? null : second.M;
    if (mass != null) {
      int from = n - mass.rows();
      hash = next(hash, n, n, sum(SparseMatrix.identity(from), 0, 0, 1) + sum(mass, from, from, 1));
    }
    return Long.toHexString(hash);
  }

  private static long next(long hash, int rows, int columns, long sum) {
    return mix(hash + rows) + mix(columns) + sum;
  }

  private static long sumOfA(SecondOrderModel model) {
    int n = model.K.rows();
    LinearMap viscous = model.damping.viscous;
    return sum(SparseMatrix.identity(n), 0, n, 1)
        + sum(model.K, n, 0, -1)
        + (viscous == null ? 0 : sum(viscous, n, n, -1))
        + entry(-1, 0, model.damping.ratio, 0);
  }

  /** Sums over the entries of a block at that place. */
  private static long sum(LinearMap block, int row, int column, int sign) {
    long[] sum = {0};
    block.forEachNonzero(
        (i, j, re, im) -> sum[0] += entry(row + i, column + j, sign * re, sign * im));
    return sum[0];
  }

  /** Adding 0.0 turns a negative zero into a positive one. */
  private static long entry(long i, int j, double re, double im) {
    return re == 0 && im == 0
        ? 0
        : mix(
            mix(mix((i << 32) + j + 1) + Double.doubleToLongBits(re + 0.0))
                + Double.doubleToLongBits(im + 0.0));
  }

  /** A bijection that spreads each bit over all: multiplications by 2^64 / phi, and foldings. */
  private static long mix(long x) {
    long y = (x ^ (x >>> 32)) * 0x9e3779b97f4a7c15L;
    y = (y ^ (y >>> 29)) * 0x9e3779b97f4a7c15L;
    return y ^ (y >>> 32);
  }
}
