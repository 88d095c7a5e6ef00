package org.rkmor.internal.krylov;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * The solution of (sE - A) X = B, or of E X = B at infinity, refined with residuals in doubled
 * precision. That repairs what the factors have rounded away, and measures it.
 */
public final class RefinedSolve implements Resource {
  /** Each step gains at least one bit, and as a rule many digits. */
  private static final int MOST_STEPS = 30;

  public final DenseMatrix X;

  /** X less the plain solution: the error that one solve in working precision makes. */
  public final DenseMatrix repair;

  /**
   * The error that may be left, relative to the norm of a column. It is under eps unless the steps
   * stalled.
   */
  public final double doubt;

  private RefinedSolve(DenseMatrix X, DenseMatrix repair, double doubt) {
    this.X = X;
    this.repair = repair;
    this.doubt = doubt;
  }

  /** Takes a solution as it is. */
  public static RefinedSolve plain(DenseMatrix X) {
    return new RefinedSolve(X, DenseMatrix.zeros(X.rows(), 0, false), 1);
  }

  /** {@code solver} is the plain solve. */
  public static RefinedSolve of(
      StateSpace system, Complex s, UnaryOperator<DenseMatrix> solver, DenseMatrix B) {
    try (Scope scope = Scope.open()) {
      DenseMatrix plain = solver.apply(B);
      DenseMatrix X = plain.copy();
      double previous = 1;
      double doubt = s.isInfinite() && system.E == null ? 0 : 1;
      for (int step = 0; step < MOST_STEPS && doubt > Norms.EPS; step++) {
        try (Scope inner = Scope.open()) {
          DenseMatrix residual = residual(system, s, X, B);
          if (!residual.isFinite()) {
            break;
          }
          DenseMatrix correction = solver.apply(residual);
          double change = largestShare(correction, X);
          if (!(change < previous / 2)) {
            doubt = change;
            break;
          }
          X.add(1, correction);
          doubt = change * (change / previous);
          previous = change;
        }
      }
      return scope.keep(new RefinedSolve(X, X.minus(plain), doubt));
    }
  }

  private static double largestShare(DenseMatrix part, DenseMatrix whole) {
    double share = 0;
    for (int j = 0; j < part.columns(); j++) {
      double size = Norms.frobenius(part.columnRange(j, 1));
      share = Math.max(share, size == 0 ? 0 : size / Norms.frobenius(whole.columnRange(j, 1)));
    }
    return share;
  }

  /** Works on one column at a time, since the sums are on the Java heap. */
  private static DenseMatrix residual(StateSpace system, Complex s, DenseMatrix X, DenseMatrix B) {
    int n = X.rows();
    LinearMap I = SparseMatrix.identity(n);
    DenseMatrix residual = DenseMatrix.uninitialized(n, X.columns(), X.isComplex());
    for (int j = 0; j < X.columns(); j++) {
      DenseMatrix x = X.columnRange(j, 1);
      DoubledSum Ex = new DoubledSum(n, 1, X.isComplex()).add(system.E == null ? I : system.E, x);
      DoubledSum sum = new DoubledSum(n, 1, X.isComplex()).add(I, B.columnRange(j, 1));
      if (!s.isInfinite()) {
        sum.add(system.A, x);
      }
      DenseMatrix column = sum.add(s.isInfinite() ? new Complex(-1) : s.negate(), Ex).rounded();
      residual.columnRange(j, 1).assign(column);
      column.free();
    }
    return residual;
  }

  @Override
  public List<DenseMatrix> parts() {
    return Arrays.asList(X, repair);
  }
}
