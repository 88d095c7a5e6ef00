package org.rkmor.internal.structure;

import java.util.Arrays;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.HermitianEigen;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/** The modes of a structure whose shifted stiffness is the identity, from the lowest on. */
final class Modes {
  /** A mass below this share of the largest is rounding. */
  private static final double MASSLESS = 1e4 * Norms.EPS * Norms.EPS;

  /** Orthonormal. */
  final DenseMatrix vectors;

  /** The modal masses, 1 / (frequency^2 + shift). */
  final double[] mass;

  /** Whether the matrix was positive semidefinite but for rounding. */
  final boolean semidefinite;

  /**
   * The masses span the square of the range of frequencies, so they come as singular values of a
   * factor. That is taken with a unit diagonal, where each entry has the same error.
   */
  Modes(DenseMatrix M) {
    int n = M.rows();
    try (Scope scope = Scope.open()) {
      double[] sizes = Lists.doubles(n, i -> Math.sqrt(Math.abs(M.re(i, i))));
      double[] inverse = Arrays.stream(sizes).map(size -> size > 0 ? 1 / size : 0).toArray();
      DenseMatrix scaled = M.copy();
      new Scaling(inverse, inverse).apply(scaled);
      HermitianEigen eigen = new HermitianEigen(scaled);
      semidefinite = Arrays.stream(eigen.values).allMatch(value -> value > -Math.sqrt(Norms.EPS));
      Matrices.scaleRows(eigen.U, sizes);
      Matrices.scaleColumns(
          eigen.U,
          Arrays.stream(eigen.values)
              .map(value -> value > n * Norms.EPS ? Math.sqrt(value) : 0)
              .toArray());
      Svd svd = Svd.of(eigen.U);
      vectors = scope.keep(svd.U);
      mass =
          Arrays.stream(svd.values)
              .map(root -> root * root > MASSLESS * svd.values[0] * svd.values[0] ? root * root : 0)
              .toArray();
    }
  }
}
