package org.rkmor.internal.equations;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.krylov.DoubledSum;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * Residuals of matrix equations in doubled precision. Refinement with them repairs the entries and
 * the slow modes that are small because large terms cancel.
 */
final class PreciseResiduals {
  private PreciseResiduals() {}

  static boolean areAffordable(LinearMap A) {
    return A.rows() <= DoubledSum.AFFORDABLE;
  }

  /** Returns A X E' + E X A' + Q. */
  static DenseMatrix lyapunov(LinearMap A, @Nullable LinearMap E, DenseMatrix Q, DenseMatrix X) {
    LinearMap I = SparseMatrix.identity(X.rows());
    LinearMap mass = E == null ? I : E;
    DenseMatrix adjoint = X.adjoint();
    return zero(X)
        .add(A, zero(X).add(mass, adjoint).adjoint())
        .add(mass, zero(X).add(A, adjoint).adjoint())
        .add(I, Q)
        .rounded();
  }

  /**
   * Returns (A - B K)' X + X (A - B K) + K' R K + Q for a Hermitian X. The rounding of the gain K
   * changes that only in second order.
   */
  static DenseMatrix riccati(
      DenseMatrix A, DenseMatrix B, DenseMatrix Q, DenseMatrix R, DenseMatrix K, DenseMatrix X) {
    DoubledSum half =
        zero(X)
            .add(A.adjoint(), X)
            .add(K.adjoint(), zero(K).add(R.times(0.5), K).add(B.adjoint().times(-1), X));
    return half.add(Complex.ONE, half.adjoint()).add(SparseMatrix.identity(X.rows()), Q).rounded();
  }

  private static DoubledSum zero(DenseMatrix like) {
    return new DoubledSum(like.rows(), like.columns(), like.isComplex());
  }
}
