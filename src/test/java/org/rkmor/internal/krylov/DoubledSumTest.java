package org.rkmor.internal.krylov;

import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Fixtures.gaussian;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.sparse.SparseMatrix;

class DoubledSumTest {
  @Test
  void aProductKeepsItsDigitsWhereTheTermsCancel() {
    Random random = new Random(1);
    DenseMatrix row = gaussian(random, 1, 20, false);
    DenseMatrix x = gaussian(random, 20, 1, false);
    x.set(0, 0, x.re(0, 0) - row.times(x).re(0, 0) / row.re(0, 0));
    double exact =
        IntStream.range(0, 20)
            .mapToObj(k -> new BigDecimal(row.re(0, k)).multiply(new BigDecimal(x.re(k, 0))))
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .doubleValue();
    for (LinearMap stored : Arrays.asList(row, SparseMatrix.of(row))) {
      assertClose(Matrices.column(exact), DoubledSum.product(stored, x), 1e-12);
      assertClose(
          Matrices.column(exact).times(Complex.I),
          DoubledSum.product(stored, x.times(Complex.I)),
          1e-12);
    }
  }
}
