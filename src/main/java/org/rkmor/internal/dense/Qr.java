package org.rkmor.internal.dense;

import java.util.Arrays;
import java.util.List;
import org.rkmor.internal.lapack.Blas;
import org.rkmor.internal.lapack.Lapack;
import org.rkmor.internal.runtime.Resource;

/** The economy-size Householder factorization X P = Q R, with or without column pivoting. */
public final class Qr implements Resource {
  private final DenseMatrix reflectors;
  private final DenseMatrix tau;
  private final int[] pivots;

  public static Qr of(DenseMatrix X) {
    return new Qr(X.copy(), false);
  }

  /** Factors X in its own memory. */
  public static Qr overwriting(DenseMatrix X) {
    return new Qr(X, false);
  }

  public static Qr pivoted(DenseMatrix X) {
    return new Qr(X.copy(), true);
  }

  /** Returns a factor of Z Z' with no more columns than rows: Z itself, or R' from Z' = Q R. */
  public static DenseMatrix narrowFactor(DenseMatrix Z) {
    return Z.columns() > Z.rows() ? overwriting(Z.adjoint()).r().adjoint() : Z;
  }

  private Qr(DenseMatrix X, boolean pivot) {
    int m = X.rows();
    int n = X.columns();
    reflectors = X;
    tau = DenseMatrix.zeros(Math.min(m, n), 1, X.isComplex());
    pivots = new int[n];
    if (pivot && !X.isEmpty()) {
      Lapack.check(
          X.isComplex()
              ? Lapack.LAPACKE_zgeqp3(
                  Blas.COLUMN_MAJOR, m, n, X.address(), X.stride(), pivots, tau.address())
              : Lapack.LAPACKE_dgeqp3(
                  Blas.COLUMN_MAJOR, m, n, X.address(), X.stride(), pivots, tau.address()),
          "a QR factorization");
      return;
    }
    Arrays.setAll(pivots, j -> j + 1);
    if (!X.isEmpty()) {
      Lapack.check(
          X.isComplex()
              ? Lapack.LAPACKE_zgeqrf(
                  Blas.COLUMN_MAJOR, m, n, X.address(), X.stride(), tau.address())
              : Lapack.LAPACKE_dgeqrf(
                  Blas.COLUMN_MAJOR, m, n, X.address(), X.stride(), tau.address()),
          "a QR factorization");
    }
  }

  /** Returns the orthonormal Q, with min(rows, columns) columns. */
  public DenseMatrix q() {
    int k = tau.rows();
    DenseMatrix Q = reflectors.columnRange(0, k).copy();
    if (k > 0) {
      Lapack.check(
          Q.isComplex()
              ? Lapack.LAPACKE_zungqr(
                  Blas.COLUMN_MAJOR, Q.rows(), k, k, Q.address(), Q.stride(), tau.address())
              : Lapack.LAPACKE_dorgqr(
                  Blas.COLUMN_MAJOR, Q.rows(), k, k, Q.address(), Q.stride(), tau.address()),
          "a QR factorization");
    }
    return Q;
  }

  /** Returns R P', so that X = q() r(). It is upper triangular unless pivoted. */
  public DenseMatrix r() {
    DenseMatrix R = DenseMatrix.zeros(tau.rows(), pivots.length, reflectors.isComplex());
    for (int j = 0; j < pivots.length; j++) {
      int height = Math.min(j + 1, R.rows());
      R.block(0, pivots[j] - 1, height, 1).assign(reflectors.block(0, j, height, 1));
    }
    return R;
  }

  /** Returns how many pivots of a pivoted factorization exceed the tolerance times the first. */
  public int rank(double tolerance) {
    int rank = 0;
    while (rank < tau.rows()
        && reflectors.get(rank, rank).abs() > tolerance * reflectors.get(0, 0).abs()) {
      rank++;
    }
    return rank;
  }

  @Override
  public List<DenseMatrix> parts() {
    return Arrays.asList(reflectors, tau);
  }

  /** Returns the columns that a pivoted factorization took first, one for each column of Q. */
  public int[] leadingPivots() {
    return Arrays.stream(pivots, 0, tau.rows()).map(j -> j - 1).toArray();
  }
}
