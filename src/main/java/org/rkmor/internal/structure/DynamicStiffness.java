package org.rkmor.internal.structure;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.runtime.Lists;

/**
 * Solves with s^2 M + s D + K of a {@link ModalModel}. That is diagonal but for the rest of the
 * damping, which has a low rank if it is a few dashpots.
 */
final class DynamicStiffness {
  private static final double NEGLIGIBLE = 1e-14;

  /**
   * The update of a low rank needs a regular diagonal, which an undamped mode at its own frequency
   * is given by this share.
   */
  private static final double LEAST_PIVOT = 1e-9;

  private final ModalModel modal;

  /** The rest is left right'. Both are null if its rank is not low. */
  private final @Nullable Bases factors;

  DynamicStiffness(ModalModel modal) {
    this.modal = modal;
    Svd svd = modal.rest == null ? null : Svd.of(modal.rest);
    int rank = svd == null ? 0 : svd.rank(NEGLIGIBLE);
    if (svd == null || rank > modal.size() / 4) {
      factors = null;
    } else {
      Matrices.scaleColumns(svd.U, svd.values);
      factors =
          new Bases(
              svd.U.columnRange(0, rank).copyAs(true), svd.V.columnRange(0, rank).copyAs(true));
    }
  }

  /**
   * Returns the solver at s, for the plain transpose if asked. {@code damping} is that of each mode
   * without the rest.
   */
  UnaryOperator<DenseMatrix> at(Complex s, IntToDoubleFunction damping, boolean transposed) {
    int r = modal.size();
    List<Complex> diagonal =
        Lists.generate(
            r,
            i ->
                s.multiply(modal.mass[i])
                    .add(damping.applyAsDouble(i))
                    .multiply(s)
                    .add(modal.stiffness[i]));
    DenseMatrix rest = modal.rest;
    if (rest == null) {
      return X -> divided(X, diagonal);
    }
    if (factors == null) {
      DenseMatrix Z = (transposed ? rest.adjoint() : rest).times(s).copyAs(true);
      IntStream.range(0, r).forEach(i -> Z.set(i, i, Z.get(i, i).add(diagonal.get(i))));
      return Lu.overwriting(Z)::solve;
    }
    List<Complex> regular =
        Lists.generate(
            r,
            i ->
                diagonal.get(i).abs() < LEAST_PIVOT * modal.stiffness[i]
                    ? new Complex(LEAST_PIVOT * modal.stiffness[i])
                    : diagonal.get(i));
    DenseMatrix right = transposed ? factors.W : factors.V;
    DenseMatrix left = divided((transposed ? factors.V : factors.W).times(s), regular);
    Lu core = Lu.overwriting(right.adjointTimes(left).plus(Matrices.identity(right.columns())));
    return X -> {
      DenseMatrix Y = divided(X, regular);
      Y.subtractTimes(left, core.solve(right.adjointTimes(Y)));
      return Y;
    };
  }

  private static DenseMatrix divided(DenseMatrix X, List<Complex> diagonal) {
    DenseMatrix Y = X.copyAs(true);
    double[] y = Y.newColumn();
    for (int j = 0; j < Y.columns(); j++) {
      Y.readColumn(j, y);
      for (int i = 0; i < Y.rows(); i++) {
        Complex quotient = new Complex(y[2 * i], y[2 * i + 1]).divide(diagonal.get(i));
        y[2 * i] = quotient.getReal();
        y[2 * i + 1] = quotient.getImaginary();
      }
      Y.writeColumn(j, y);
    }
    return Y;
  }
}
