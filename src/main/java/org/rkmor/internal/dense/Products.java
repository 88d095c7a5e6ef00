package org.rkmor.internal.dense;

import org.rkmor.internal.lapack.Blas;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Scope;

/** Matrix products and triangular solves on BLAS. */
public final class Products {
  private Products() {}

  static DenseMatrix product(DenseMatrix A, boolean adjointA, DenseMatrix B, boolean adjointB) {
    if (!A.isComplex() && B.isComplex() && !adjointB) {
      return Matrices.applyReal(X -> product(A, adjointA, X, false), B);
    }
    DenseMatrix C =
        DenseMatrix.uninitialized(
            adjointA ? A.columns() : A.rows(),
            adjointB ? B.rows() : B.columns(),
            A.isComplex() || B.isComplex());
    multiply(1, A, adjointA, B, adjointB, 0, C);
    return C;
  }

  /** C = alpha op(A) op(B) + beta C, where op is the adjoint if asked. C overlaps neither. */
  public static void multiply(
      double alpha,
      DenseMatrix A,
      boolean adjointA,
      DenseMatrix B,
      boolean adjointB,
      double beta,
      DenseMatrix C) {
    int m = C.rows();
    int n = C.columns();
    int k = adjointA ? A.rows() : A.columns();
    Errors.check(
        m == (adjointA ? A.columns() : A.rows())
            && k == (adjointB ? B.columns() : B.rows())
            && n == (adjointB ? B.rows() : B.columns()),
        "sizes of a product do not fit");
    Errors.check(
        C.isComplex() || !(A.isComplex() || B.isComplex()), "complex product into a real matrix");
    if (C.isEmpty()) {
      return;
    }
    if (!C.isComplex()) {
      Blas.cblas_dgemm(
          Blas.COLUMN_MAJOR,
          op(adjointA),
          op(adjointB),
          m,
          n,
          k,
          alpha,
          A.address(),
          A.stride(),
          B.address(),
          B.stride(),
          beta,
          C.address(),
          C.stride());
      return;
    }
    try (Scope scope = Scope.open()) {
      DenseMatrix left = A.isComplex() ? A : A.copyAs(true);
      DenseMatrix right = B.isComplex() ? B : B.copyAs(true);
      Blas.cblas_zgemm(
          Blas.COLUMN_MAJOR,
          op(adjointA),
          op(adjointB),
          m,
          n,
          k,
          new double[] {alpha, 0},
          left.address(),
          left.stride(),
          right.address(),
          right.stride(),
          new double[] {beta, 0},
          C.address(),
          C.stride());
    }
  }

  /** X = op(R)^-1 X for an upper triangular R. */
  public static void divideLeft(DenseMatrix R, boolean adjoint, DenseMatrix X) {
    divide(Blas.LEFT, R, adjoint, X);
  }

  /** X = X op(R)^-1 for an upper triangular R. */
  public static void divideRight(DenseMatrix X, DenseMatrix R, boolean adjoint) {
    divide(Blas.RIGHT, R, adjoint, X);
  }

  private static void divide(int side, DenseMatrix R, boolean adjoint, DenseMatrix X) {
    Errors.check(
        R.rows() == R.columns()
            && R.rows() == (side == Blas.LEFT ? X.rows() : X.columns())
            && (X.isComplex() || !R.isComplex()),
        "operands of a triangular solve do not fit");
    if (X.isEmpty()) {
      return;
    }
    if (!X.isComplex()) {
      Blas.cblas_dtrsm(
          Blas.COLUMN_MAJOR,
          side,
          Blas.UPPER,
          op(adjoint),
          Blas.NON_UNIT,
          X.rows(),
          X.columns(),
          1,
          R.address(),
          R.stride(),
          X.address(),
          X.stride());
      return;
    }
    try (Scope scope = Scope.open()) {
      DenseMatrix T = R.isComplex() ? R : R.copyAs(true);
      Blas.cblas_ztrsm(
          Blas.COLUMN_MAJOR,
          side,
          Blas.UPPER,
          op(adjoint),
          Blas.NON_UNIT,
          X.rows(),
          X.columns(),
          new double[] {1, 0},
          T.address(),
          T.stride(),
          X.address(),
          X.stride());
    }
  }

  private static int op(boolean adjoint) {
    return adjoint ? Blas.ADJOINT : Blas.PLAIN;
  }

  /** Returns M x or M' x for a real M. */
  public static double[] of(LinearMap M, boolean adjoint, double[] x) {
    try (Scope scope = Scope.open()) {
      DenseMatrix y = adjoint ? M.adjointTimes(Matrices.column(x)) : M.times(Matrices.column(x));
      double[] entries = y.newColumn();
      y.readColumn(0, entries);
      return entries;
    }
  }
}
