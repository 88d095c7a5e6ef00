package org.rkmor.internal.equations;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Fixtures.*;
import static org.rkmor.testing.Fixtures.gaussian;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.run;

import java.util.Collections;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.testing.PhysicalModels;
import org.rkmor.testing.Variants;

/** A Schur form is nearly all the cost of a dense hsvd. */
class SchurCountTest {
  private static long forms(StateSpace system, DenseMatrix expected) {
    long before = SchurPencil.COMPUTED.get();
    Reply reply = run("hsvd", system);
    long count = SchurPencil.COMPUTED.get() - before;
    assertEquals(Collections.emptyList(), reply.warnings());
    assertClose(finite(expected), finite(outputMatrix(reply, "hsv")), 1e-8);
    return count;
  }

  private static DenseMatrix finite(DenseMatrix hsv) {
    return Matrices.column(
        Matrices.entries(hsv).stream()
            .filter(value -> !value.isInfinite())
            .collect(Collectors.toList()));
  }

  @Test
  void anOrdinaryModelTakesOne() {
    Random random = new Random(1);
    for (int kind = 0; kind < 16; kind++) {
      StateSpace system =
          Variants.shifted(Variants.stable(random, kind % 8, 20), kind < 8 ? 0 : 0.4);
      DenseMatrix expected = outputMatrix(run("hsvd", Variants.skewed(system)), "hsv");
      assertEquals(1, forms(system, expected), "kind " + kind);
      assertEquals(
          1, forms(Variants.scattered(random, system, 12), expected), "scattered, kind " + kind);
    }
  }

  @Test
  void noUnitsMakeItTakeMoreThanThree() {
    Random random = new Random(2);
    int n = 40;
    long most = 0;
    for (int trial = 0; trial < 60; trial++) {
      // Chains with convection, some with a pole at 0 or beyond, in units that drift.
      double flow = 0.9 * random.nextDouble();
      double first = trial % 3 == 0 ? -2 : trial % 3 == 1 ? 1 : -1;
      DenseMatrix A =
          Matrices.build(
              n,
              n,
              (i, j) ->
                  new Complex(
                      i == j
                          ? (i == 0 ? first : -2)
                          : i == j + 1 ? 1 + flow : j == i + 1 ? 1 - flow : 0));
      DenseMatrix B =
          trial % 2 == 0 ? gaussian(random, n, 1, false) : Matrices.identity(n).columnRange(0, 1);
      StateSpace system =
          new StateSpace(
              A,
              B,
              gaussian(random, 1, n, false),
              null,
              trial % 4 < 2 ? null : Matrices.identity(n).plus(A.times(0.01)),
              0);
      double drift = Math.pow(10, 2 * random.nextDouble() - 1);
      StateSpace drifting =
          Variants.inUnits(
              system, IntStream.range(0, n).mapToDouble(i -> Math.pow(drift, i)).toArray());
      most = Math.max(most, forms(drifting, outputMatrix(run("hsvd", system), "hsv")));
    }
    StateSpace stiff = PhysicalModels.gradedChain(n, 10, 1e3);
    most = Math.max(most, forms(stiff.explicit(), outputMatrix(run("hsvd", stiff), "hsv")));
    assertTrue(most > 1, "no model of the sample needs a second form");
    assertTrue(most <= 3, most + " forms");
  }
}
