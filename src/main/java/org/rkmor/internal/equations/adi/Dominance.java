package org.rkmor.internal.equations.adi;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.sparse.Components;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * Bounds on the numerical range of M or -M, from the diagonal and the mean of row and column sums.
 */
final class Dominance {
  /**
   * Whether the Hermitian part is positive definite by Taussky's theorem: the diagonal dominates in
   * every row, and strictly in one row of each connected component.
   */
  final boolean provesDefinite;

  /** A lower bound on the real parts. */
  final double gap;

  /** An upper bound on the moduli of the imaginary parts. */
  final double height;

  /** If the diagonal dominates, the range lies in the disc of this radius and centre. */
  final double discRadius;

  /** The matrix is M times the sign. */
  Dominance(SparseMatrix M, int sign) {
    int n = M.rows();
    double[] diagonal = new double[n];
    double[] others = new double[n];
    double imaginary = 0;
    Components components = new Components(n);
    for (int j = 0; j < n; j++) {
      for (int k = M.start[j]; k < M.start[j + 1]; k++) {
        int i = M.row[k];
        double size = Norms.modulus(M.re[k], M.imaginary(k));
        if (i == j) {
          diagonal[j] = sign * M.re[k];
          imaginary = Math.max(imaginary, Math.abs(M.imaginary(k)));
        } else if (size > 0) {
          others[i] += size / 2;
          others[j] += size / 2;
          components.join(i, j);
        }
      }
    }
    provesDefinite = dominates(diagonal, others, components);
    gap = IntStream.range(0, n).mapToDouble(i -> diagonal[i] - others[i]).min().orElse(0);
    height = imaginary + Arrays.stream(others).max().orElse(0);
    discRadius = imaginary > 0 ? Double.POSITIVE_INFINITY : Arrays.stream(diagonal).max().orElse(0);
  }

  private static boolean dominates(double[] diagonal, double[] others, Components components) {
    int n = diagonal.length;
    boolean[] strict = new boolean[n];
    for (int i = 0; i < n; i++) {
      if (others[i] > diagonal[i] * (1 + 8 * Norms.EPS)) {
        return false;
      }
      strict[components.of(i)] |= others[i] < diagonal[i] * (1 - 1e-6);
    }
    return IntStream.range(0, n).allMatch(i -> strict[components.of(i)]);
  }
}
