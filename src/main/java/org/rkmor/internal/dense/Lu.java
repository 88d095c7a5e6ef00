package org.rkmor.internal.dense;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.rkmor.internal.lapack.Blas;
import org.rkmor.internal.lapack.Lapack;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Scope;

/** LU with partial pivoting of diag(r) M diag(c), where powers of two r and c equilibrate M. */
public final class Lu implements Factorization {
  private final DenseMatrix factors;
  private final int[] pivots;
  private final double[] rowScale;
  private final double[] columnScale;
  private final double reciprocalCondition;
  private final boolean singular;

  /** Factors a copy of M. Ask {@link #isSingular} before solving. */
  public static Lu of(DenseMatrix M) {
    return new Lu(M.copy());
  }

  /** Factors M in its own memory. */
  public static Lu overwriting(DenseMatrix M) {
    return new Lu(M);
  }

  private Lu(DenseMatrix M) {
    int n = M.rows();
    Errors.check(M.columns() == n, "LU of a matrix that is not square");
    factors = M;
    pivots = new int[Math.max(1, n)];
    DenseEquilibration scaling = new DenseEquilibration(M);
    rowScale = scaling.rows;
    columnScale = scaling.columns;
    double norm = M.normOne();
    Lapack.check(Double.isFinite(norm) ? 0 : -1, "an LU factorization");
    int zeroPivot =
        M.isComplex()
            ? Lapack.LAPACKE_zgetrf_work(Blas.COLUMN_MAJOR, n, n, M.address(), M.stride(), pivots)
            : Lapack.LAPACKE_dgetrf_work(Blas.COLUMN_MAJOR, n, n, M.address(), M.stride(), pivots);
    double[] rcond = {0};
    if (zeroPivot == 0) {
      Lapack.check(
          M.isComplex()
              ? Lapack.LAPACKE_zgecon(
                  Blas.COLUMN_MAJOR, (byte) '1', n, M.address(), M.stride(), norm, rcond)
              : Lapack.LAPACKE_dgecon(
                  Blas.COLUMN_MAJOR, (byte) '1', n, M.address(), M.stride(), norm, rcond),
          "a condition estimate");
    }
    reciprocalCondition = rcond[0];
    singular = zeroPivot != 0 || (!(rcond[0] > Norms.EPS / 2) && isAllRounding());
  }

  /**
   * A condition number in norms is also large for a long cascade, or in units that drift. For a
   * random b, x = U^-1 L^-1 b and y = (L U)^-H x lean towards the null vectors, if there are any.
   * This says whether rounding errors of the size |L| |U| can change x' x = y' b entirely, which no
   * unit alters.
   */
  private boolean isAllRounding() {
    int n = factors.rows();
    try (Scope scope = Scope.open()) {
      DenseMatrix x = RandomMatrices.gaussian(new Random(1), n, 1).copyAs(factors.isComplex());
      substitute(x, 'N');
      double size = Norms.frobenius(x);
      x.scale(1 / size);
      DenseMatrix y = x.copy();
      substitute(y, 'C');
      double[] right = Rows.largestParts(x);
      double[] left = Rows.largestParts(y);
      double[] viaU = new double[n];
      double[] viaL = inPivotOrder(left);
      double[] pivoted = viaL.clone();
      factors.forEachNonzero(
          (i, j, re, im) -> {
            if (i <= j) {
              viaU[i] += Norms.modulus(re, im) * right[j];
            } else {
              viaL[j] += Norms.modulus(re, im) * pivoted[i];
            }
          });
      return !(Norms.EPS * IntStream.range(0, n).mapToDouble(i -> viaL[i] * viaU[i]).sum() < size);
    }
  }

  private double[] inPivotOrder(double[] rows) {
    for (int i = 0; i < rows.length; i++) {
      double entry = rows[i];
      rows[i] = rows[pivots[i] - 1];
      rows[pivots[i] - 1] = entry;
    }
    return rows;
  }

  /** Returns an estimate of 1 / cond in the 1-norm, after equilibration. */
  public double reciprocalCondition() {
    return reciprocalCondition;
  }

  /** Says whether M is singular to working precision. */
  public boolean isSingular() {
    return singular;
  }

  @Override
  public DenseMatrix solve(DenseMatrix B) {
    return solve(B, 'N', rowScale, columnScale);
  }

  @Override
  public DenseMatrix solveAdjoint(DenseMatrix B) {
    return solve(B, 'C', columnScale, rowScale);
  }

  private DenseMatrix solve(DenseMatrix B, char op, double[] before, double[] after) {
    int n = factors.rows();
    Errors.check(B.rows() == n, "right-hand side does not fit");
    if (B.isComplex() && !factors.isComplex()) {
      return Matrices.applyReal(X -> solve(X, op, before, after), B);
    }
    DenseMatrix X = B.copyAs(factors.isComplex());
    if (X.isEmpty()) {
      return X;
    }
    Matrices.scaleRows(X, before);
    substitute(X, op);
    Matrices.scaleRows(X, after);
    return X;
  }

  /** Solves with the equilibrated matrix, in place. */
  private void substitute(DenseMatrix X, char op) {
    int n = factors.rows();
    Lapack.check(
        X.isComplex()
            ? Lapack.LAPACKE_zgetrs_work(
                Blas.COLUMN_MAJOR,
                (byte) op,
                n,
                X.columns(),
                factors.address(),
                factors.stride(),
                pivots,
                X.address(),
                X.stride())
            : Lapack.LAPACKE_dgetrs_work(
                Blas.COLUMN_MAJOR,
                (byte) op,
                n,
                X.columns(),
                factors.address(),
                factors.stride(),
                pivots,
                X.address(),
                X.stride()),
        "a linear solve");
  }

  @Override
  public long bytes() {
    return (factors.isComplex() ? 16L : 8L) * factors.rows() * factors.rows();
  }

  @Override
  public List<DenseMatrix> parts() {
    return Collections.singletonList(factors);
  }
}
