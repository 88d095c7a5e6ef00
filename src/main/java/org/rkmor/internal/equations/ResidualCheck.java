package org.rkmor.internal.equations;

import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;

/**
 * Checks a dense solution, and refines it where balancing did harm. The residual is applied to a
 * few probe vectors, which takes O(n^2) work, and compared with the norms of the terms of the
 * equation.
 */
final class ResidualCheck {

  private static final int PROBES = 3;
  private static final int MOST_STEPS = 4;
  private static final int STIFF_STEPS = 2;

  /** Above this the solution is refined. */
  private static final double SUSPECT = 1e-13;

  /** Above this the user is warned. */
  private static final double INACCURATE = 1e-10;

  /** Maps X and V to the terms in X, times V. */
  private final BinaryOperator<DenseMatrix> terms;

  /** A bound on the norm of those terms for an X of norm 1. */
  private final double size;

  private final DenseMatrix constant;

  private ResidualCheck(BinaryOperator<DenseMatrix> terms, double size, DenseMatrix constant) {
    this.terms = terms;
    this.size = size;
    this.constant = constant;
  }

  /** For A X E' + E X A' + Q = 0, or in discrete time A X A' - E X E' + Q = 0. */
  static ResidualCheck ofLyapunov(
      LinearMap A, @Nullable LinearMap E, DenseMatrix Q, boolean discrete) {
    double a = A.normOne();
    double e = E == null ? 1 : E.normOne();
    return new ResidualCheck(
        (X, V) -> {
          DenseMatrix withA = X.times(A.adjointTimes(V));
          DenseMatrix withE = X.times(E == null ? V : E.adjointTimes(V));
          DenseMatrix second = discrete ? withE.times(-1) : withA;
          return A.times(discrete ? withA : withE).plus(E == null ? second : E.times(second));
        },
        discrete ? a * a + e * e : 2 * a * e,
        Q);
  }

  /** For A X + X B + C = 0, or in discrete time A X B - X + C = 0. */
  static ResidualCheck ofSylvester(LinearMap A, LinearMap B, DenseMatrix C, boolean discrete) {
    return new ResidualCheck(
        (X, V) ->
            discrete
                ? A.times(X.times(B.times(V))).minus(X.times(V))
                : A.times(X.times(V)).plus(X.times(B.times(V))),
        discrete ? A.normOne() * B.normOne() + 1 : A.normOne() + B.normOne(),
        C);
  }

  /**
   * {@code solver} returns the solution for any constant term.
   *
   * @param stiff null, or for an equation that magnifies errors so much that a residual which is
   *     small in norm may hide wrong entries, what gives the residual of an X. Refinement then
   *     makes it smaller entry by entry.
   */
  DenseMatrix solve(UnaryOperator<DenseMatrix> solver, @Nullable UnaryOperator<DenseMatrix> stiff) {
    DenseMatrix X = solver.apply(constant);
    for (int step = 0; stiff != null && step < STIFF_STEPS; step++) {
      try (Scope scope = Scope.open()) {
        X.add(1, solver.apply(stiff.apply(X)));
      }
    }
    double error = error(X);
    for (int step = 0; step < MOST_STEPS && error > SUSPECT; step++) {
      try (Scope scope = Scope.open()) {
        DenseMatrix next = X.plus(solver.apply(residual(X)));
        double nextError = error(next);
        if (!(nextError < error / 2)) {
          break;
        }
        X.assign(next);
        error = nextError;
      }
    }
    if (error > INACCURATE) {
      Warnings.notConverged(
          "The solution leaves a relative residual of %s. The equation is close to having no unique solution: remove or shift the modes next to the stability boundary.",
          Format.error(error));
    }
    return X;
  }

  DenseMatrix residual(DenseMatrix X) {
    return terms.apply(X, Matrices.identity(X.columns())).plus(constant);
  }

  private double error(DenseMatrix X) {
    if (X.isEmpty()) {
      return 0;
    }
    try (Scope scope = Scope.open()) {
      Random random = new Random(1);
      DenseMatrix V =
          Matrices.build(X.columns(), PROBES, (i, j) -> new Complex(random.nextGaussian()));
      double residual = Norms.frobenius(terms.apply(X, V).plus(constant.times(V)));
      return residual / Math.sqrt(PROBES) / (size * Norms.frobenius(X) + Norms.frobenius(constant));
    }
  }
}
