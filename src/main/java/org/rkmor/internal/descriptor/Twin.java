package org.rkmor.internal.descriptor;

import java.util.Objects;
import java.util.SplittableRandom;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;

/**
 * A copy of a model whose data are rounded otherwise. What is zero but for rounding in a result
 * shows by differing in the twin's.
 */
final class Twin {
  /** Its entries differ by up to this. */
  private static final double DISTURBANCE = 16 * Norms.EPS;

  final StateSpace system;
  final Laurent series;

  Twin(StateSpace given, int poles) {
    LinearMap E = disturbed(Objects.requireNonNull(given.E));
    system =
        new StateSpace(
            disturbed(given.A),
            disturbed(given.B),
            disturbed(given.C),
            disturbed(given.D).toDense(),
            E,
            given.sampleTime);
    series = Laurent.of(system.A, E);
    if (series.poles != poles) {
      throw Errors.unsupported(
          "E is so nearly singular that rounding decides whether the model has %s or %s finite poles. Set the entries of E that stand for no mass or capacity to exact zeros.",
          poles, series.poles);
    }
  }

  /** Keeps a symmetry, which makes the factorization quicker. */
  private static LinearMap disturbed(LinearMap X) {
    Triplets twin = new Triplets(X.rows(), X.columns());
    X.forEachNonzero(
        (i, j, re, im) -> {
          long seed = ((long) Math.min(i, j) << 32) + Math.max(i, j) + Double.hashCode(re);
          double factor = 1 + new SplittableRandom(seed).nextDouble(-DISTURBANCE, DISTURBANCE);
          twin.add(i, j, factor * re, factor * im);
        });
    return twin.build(X instanceof SparseMatrix);
  }

  /** Sets each entry of M to zero from which the twin's differs by more than that share. */
  static void dropNoise(DenseMatrix M, DenseMatrix twin, double share) {
    double[] own = M.newColumn();
    double[] other = M.newColumn();
    int width = M.isComplex() ? 2 : 1;
    try (Scope scope = Scope.open()) {
      DenseMatrix gap = M.minus(twin);
      for (int j = 0; j < M.columns(); j++) {
        M.readColumn(j, own);
        gap.readColumn(j, other);
        for (int k = 0; k < width * M.rows(); k++) {
          own[k] = Math.abs(other[k]) <= share * Math.abs(own[k]) ? own[k] : 0;
        }
        M.writeColumn(j, own);
      }
    }
  }
}
