package org.rkmor.internal.descriptor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.run;
import static org.rkmor.testing.Fixtures.runFor;
import static org.rkmor.testing.Fixtures.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.descriptor.KnownForm.Disguise;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.testing.Variants;

/** Hides pencils of known form, and finds the form again. -Dweierstrass.cases sets how many. */
class WeierstrassTest {
  @Test
  void balredRecoversIndexPolesPolynomialAndValues() {
    List<String> failures = new ArrayList<>();
    for (int seed = 0; seed < Integer.getInteger("weierstrass.cases", 48); seed++) {
      try (Scope scope = Scope.open()) {
        check(seed);
      } catch (AssertionError | RkmorException e) {
        failures.add(seed + ": " + e.getMessage());
      }
    }
    assertEquals(Collections.emptyList(), failures);
  }

  private static void check(int seed) {
    KnownForm form =
        new KnownForm(
            new Random(seed), 1 + seed % 4, seed % 5 % 3, seed / 12 % 2 == 1, seed / 24 % 2 == 1);
    StateSpace hidden = form.behind(Arrays.asList(Disguise.values()).get(seed / 4 % 3));
    int finite = form.poles.size();
    Reply reply = run("balred", hidden, new double[] {finite}, "StateProjection", "Truncate");
    assertEquals(Collections.emptyList(), reply.warnings());
    assertEquals(form.index, outputMatrix(reply, "info.Index").re(0, 0), "index");

    DenseMatrix values = outputMatrix(reply, "info.HSV");
    double[] expected = form.hankelValues();
    assertEquals(finite, values.rows());
    for (int k = 0; k < finite; k++) {
      assertEquals(
          k < form.unstable ? Double.POSITIVE_INFINITY : expected[k - form.unstable],
          values.re(k, 0),
          1e-7 * expected[0],
          "value");
    }

    StateSpace whole = outputSystem(reply, "rsys");
    List<Complex> found = Eigenvalues.of(whole.A.toDense().block(0, 0, finite, finite));
    for (Complex pole : form.poles) {
      assertTrue(found.stream().anyMatch(p -> p.subtract(pole).abs() < 1e-7), "pole " + pole);
    }
    assertClose(form.coefficient(0), whole.D, 1e-7);
    assertEquals(form.index == 1, whole.E == null, "E");
    for (double size : new double[] {0.3, 3, 30, 1e9}) {
      Complex s = new Complex(size, size);
      assertClose(transfer(form.plain, s), transfer(whole, s), 1e-7);
    }

    StateSpace small = outputSystem(runFor(1, "balred", hidden, finite - 2), "rsys");
    double bound = 2 * (expected[expected.length - 1] + expected[expected.length - 2]);
    for (double w : new double[] {0, 0.1, 1, 3, 10}) {
      Complex s = Variants.at(hidden, w);
      assertTrue(
          Norms.two(transfer(form.plain, s).minus(transfer(small, s))) <= bound * (1 + 1e-6) + 1e-7,
          "bound");
    }
  }
}
