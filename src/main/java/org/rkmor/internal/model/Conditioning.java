package org.rkmor.internal.model;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.RandomMatrices;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.runtime.Scope;

/** Tells a matrix that is singular but for the errors of its entries, in any units. */
public final class Conditioning {
  /** The relative error that assembling and transforming a model may leave in its entries. */
  public static final double NOISE = 1000 * Norms.EPS;

  private static final int PROBES = 2;

  /** A matrix that magnifies less than this at first is far from singular. */
  private static final double HARMLESS = 1e4;

  private Conditioning() {}

  /**
   * Solves with right-hand sides of the size |M| |x| of the errors in M x. If x then grows by the
   * inverse of the noise, those errors can change it entirely. Each row counts by itself, since
   * another block of M may be in far larger units.
   */
  public static boolean isSingular(LinearMap M, Factorization factors, double noise) {
    try (Scope scope = Scope.open()) {
      LinearMap sizes = M.abs();
      DenseMatrix random = RandomMatrices.gaussian(new Random(1), M.rows(), 3 * PROBES);
      double[] terms =
          Rows.largestParts(sizes.times(factors.solve(random.columnRange(0, PROBES)).abs()));
      double growth = HARMLESS;
      for (int step = 1; step < 3 && growth >= HARMLESS; step++) {
        double largest = Arrays.stream(terms).max().orElse(1);
        double[] before = Arrays.stream(terms).map(size -> size / largest).toArray();
        DenseMatrix errors = random.columnRange(step * PROBES, PROBES);
        Matrices.scaleRows(errors, before);
        double[] after = Rows.largestParts(sizes.times(factors.solve(errors).abs()));
        growth =
            IntStream.range(0, after.length)
                .filter(i -> before[i] != 0)
                .mapToDouble(i -> after[i] / before[i])
                .max()
                .orElse(0);
        terms = after;
      }
      return M.rows() > 0 && !(growth * noise < 1);
    }
  }
}
