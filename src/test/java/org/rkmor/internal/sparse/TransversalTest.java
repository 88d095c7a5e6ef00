package org.rkmor.internal.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;

class TransversalTest {
  /** Tries every choice of rows for the columns from j on. */
  private static double best(DenseMatrix M, int j, int used) {
    return j == M.columns()
        ? 1
        : IntStream.range(0, M.rows())
            .filter(i -> (used >> i & 1) == 0)
            .mapToDouble(i -> Math.abs(M.re(i, j)) * best(M, j + 1, used | 1 << i))
            .max()
            .orElse(0);
  }

  @Test
  void noChoiceOfRowsHasALargerProduct() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      DenseMatrix M =
          Matrices.build(
              6,
              6,
              (i, j) ->
                  new Complex(
                      random.nextBoolean()
                          ? 0
                          : random.nextGaussian() * Math.exp(20 * random.nextDouble())));
      int[] rows = Transversal.of(M);
      assertTrue(rows == null || Arrays.stream(rows).distinct().count() == 6);
      double product =
          rows == null
              ? 0
              : IntStream.range(0, 6)
                  .mapToDouble(j -> Math.abs(M.re(rows[j], j)))
                  .reduce(1, (a, b) -> a * b);
      assertEquals(best(M, 0, 0), product, 1e-12 * product);
    }
  }
}
