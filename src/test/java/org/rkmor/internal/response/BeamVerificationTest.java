package org.rkmor.internal.response;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertRelative;
import static org.rkmor.testing.Fixtures.matrix;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.run;
import static org.rkmor.testing.Fixtures.system;
import static org.rkmor.testing.Fixtures.transfer;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.testing.PhysicalModels.Beam;
import org.rkmor.testing.PhysicalModels.Form;
import org.rkmor.testing.Variants;

/** Fine meshes are so ill conditioned that rounding alone could excuse almost any reduced model. */
class BeamVerificationTest {
  private static StateSpace lag(double gain) {
    return new StateSpace(matrix("-1"), matrix("1"), Matrices.column(gain), null, null, 0);
  }

  private static boolean isSet(Reply reply, String path) {
    DenseMatrix flags = outputMatrix(reply, path);
    return flags.all((i, j) -> flags.re(i, j) == 1);
  }

  @Test
  void wrongGainsDoNotMatch() {
    for (int elements : new int[] {700, 1500}) {
      StateSpace beam = Beam.STEEL.sparse(elements);
      for (double factor : new double[] {0, -1, 1.5, 0.9}) {
        Reply reply = run("verify", beam, lag(factor / 525), 0);
        assertFalse(
            isSet(reply, "report.Matched") || isSet(reply, "report.Passed"),
            elements + " " + factor);
      }
    }
  }

  @Test
  void interpolantsPassInEveryFormAndWrongOnesDoNot() {
    for (Beam beam : Beam.values()) {
      DenseMatrix points =
          Matrices.column(
              Arrays.asList(
                  Complex.ZERO,
                  new Complex(0, 3 * beam.frequency()),
                  new Complex(0, -3 * beam.frequency())));
      for (Form form : Form.values()) {
        for (int elements : new int[] {4, 200}) {
          try (Scope scope = Scope.open()) {
            StateSpace given = beam.model(elements, form);
            StateSpace system = form == Form.STANDARD ? given : Variants.sparse(given);
            String name = beam + " " + form + " " + elements;
            Reply reply = run("ratinterp", system, points);
            assertTrue(
                isSet(reply, "info.Verification.Passed")
                    && isSet(reply, "info.Verification.Decided"),
                name);
            StateSpace reduced = outputSystem(reply, "rsys");
            assertRelative(beam.gain(), transfer(reduced, Complex.ZERO).re(0, 0), 1e-6);
            assertFalse(
                isSet(
                    run("verify", system, reduced.withD(Matrices.column(1e-4 * beam.gain())), 0),
                    "report.Passed"),
                name);
          }
        }
      }
    }
  }

  @Test
  void aWeakChannelIsCheckedAtItsOwnScale() {
    StateSpace full = system("-1 0; 0 -2", "1 0; 0 1e-20", "1 0; 0 1");
    assertTrue(isSet(run("verify", full, full, 1), "report.Passed"));
    assertFalse(
        isSet(
            run("verify", full, system("-1 0; 0 -2", "1 0; 0 1.0001e-20", "1 0; 0 1"), 1),
            "report.Passed"));
  }

  @Test
  void aStrongChannelDoesNotDecideForOneBelowRounding() {
    String A = "-1 0 0; 1e-9 -1 0; 0 1e-9 -1";
    StateSpace full = system(A, "1; 0; 0", "1 0 0; 0 0 1");
    assertTrue(isSet(run("verify", full, full, 1), "report.Passed"));
    assertFalse(
        isSet(run("verify", full, system(A, "1; 0; 0", "1 0 0; 0 0 1.5"), 1), "report.Passed"));
    StateSpace lags = system(A, "1; 0; 0", "0 1e9 0");
    assertFalse(
        isSet(
            run("verify", lags, lags.withD(Matrices.column(1e-23)), new double[] {1, 1e10}),
            "report.Passed"));
  }
}
