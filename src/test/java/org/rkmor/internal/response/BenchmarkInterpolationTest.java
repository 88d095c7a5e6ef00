package org.rkmor.internal.response;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.run;

import java.nio.file.Path;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rkmor.RkmorException;
import org.rkmor.Warning;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.testing.Checks;
import org.rkmor.testing.Fixtures;
import org.rkmor.testing.ReferenceData;

/** Verification on public models: it passes right models, however hard, and fails wrong ones. */
class BenchmarkInterpolationTest {
  private static final double[] PAPER_STEPS = {0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1};

  private static StateSpace model(String name) {
    Path file = ReferenceData.path("benchmarks/" + name + ".mat");
    return outputSystem(
        name.contains("MNA") ? run("load", file, "C", "B'") : run("load", file), "sys");
  }

  private static StateSpace firstChannel(String name) {
    StateSpace all = model(name);
    return new StateSpace(
        all.A, all.B.toDense().columnRange(0, 1), all.C.toDense().rowRange(0, 1), null, all.E, 0);
  }

  private static Reply paperSetUp(StateSpace system) {
    return run(
        "rkbalred", system, "Tableau", "gauss-2", "DualTableau", "radauIA-2", "Steps", PAPER_STEPS);
  }

  @Test
  void stepsOfVeryDifferentSizesKeepAllTheirPoints() {
    StateSpace system = firstChannel("slicot/MNA_1");
    Reply reply =
        run(
            "rkbalred",
            system,
            "Tableau",
            "backward-euler",
            "Steps",
            new double[] {1e-8, 1e-10, 1e-12});
    assertEquals(3, outputMatrix(reply, "info.Order").re(0, 0));
    for (double s : new double[] {1e8, 1e10, 1e12}) {
      Checks.assertClose(
          Fixtures.transfer(system, new Complex(s)),
          Fixtures.transfer(outputSystem(reply, "rsys"), new Complex(s)),
          1e-9);
    }
    assertTrue(reply.passed());
  }

  @Test
  void aMomentBelowRoundingIsReportedAsSuchAndIsNoFailure() {
    Reply reply =
        run(
            "rkbalred",
            firstChannel("slicot/heat-cont"),
            "Tableau",
            "backward-euler",
            "Steps",
            new double[] {1e-3, 0.1, 10});
    assertTrue(reply.passed(), reply.summary());
    DenseMatrix tolerance = outputMatrix(reply, "info.Verification.Tolerance");
    assertEquals(1, tolerance.re(0, 0));
    assertTrue(tolerance.re(4, 0) < 1e-8);
    assertTrue(reply.summary().contains("below rounding"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"slicot/random", "slicot/CDplayer"})
  void aLowNumericalRankIsReportedWithWhatWasMeasured(String name) {
    Reply reply = paperSetUp(firstChannel(name));
    assertTrue(outputSystem(reply, "rsys").states() < 16);
    assertEquals(Warning.Kind.ORDER_CHANGED, reply.warnings().get(0).kind());
    assertEquals(32, outputMatrix(reply, "info.Verification.Error").rows());
    assertTrue(reply.passed(), reply.summary());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "slicot/MNA_1",
        "slicot/MNA_5",
        "slicot/peec",
        "large/inlet",
        "large/bips98_606",
        "large/msd_ind3_g600"
      })
  void descriptorModelsPassWithGivenSteps(String name) {
    StateSpace system = model(name);
    Reply reply =
        run("rkbalred", system, "Tableau", "radauIIA-2", "Steps", new double[] {0.5, 1, 2});
    assertEquals(1, outputMatrix(reply, "info.Verification.Passed").re(0, 0), reply.summary());
    for (double step : new double[] {0.5, 1, 2}) {
      // The poles of this tableau are 2 +- i sqrt 2. The residual vouches for the full model's
      // states.
      Complex s = new Complex(2, Math.sqrt(2)).divide(step);
      DenseMatrix B = system.B.toDense();
      DenseMatrix X = system.pencil().factor(s).solve(B);
      DenseMatrix EX = system.pencil().applyE(X).times(s);
      assertTrue(
          Norms.frobenius(EX.minus(system.A.times(X)).minus(B))
              < 1e-13 * (Norms.frobenius(EX) + Norms.frobenius(system.A.abs().times(X.abs()))));
      Checks.assertClose(
          system.C.times(X).plus(system.D),
          Fixtures.transfer(outputSystem(reply, "rsys"), s),
          1e-7);
    }
  }

  @Test
  void aWrongFeedthroughAWeakChannelAndAPoleAtThePointAllFail() {
    StateSpace system = Fixtures.system("-1 0; 0 -2", "1 0; 0 1e-20", "1 1");
    assertTrue(
        run("verify", system, system, new double[] {1, Double.POSITIVE_INFINITY}, 3).passed());
    assertFalse(
        run(
                "verify",
                system,
                new StateSpace(system.A, system.B, system.C, Fixtures.matrix("1e-6 0"), null, 0),
                Double.POSITIVE_INFINITY)
            .passed());
    assertFalse(run("verify", system, Fixtures.system("-1", "1 0", "1"), 1).passed());
    assertFalse(run("verify", system, Fixtures.system("3", "1 0", "1"), 3).passed());
    StateSpace rounded = Fixtures.system("-1.00001 0; 0 -2", "1 0; 0 1e-20", "1 1");
    assertFalse(run("verify", system, rounded, 1).passed());
    assertTrue(run("verify", system, rounded, 1, "Tol", 1e-4).passed());
    Checks.assertFails(
        RkmorException.Kind.BAD_INPUT,
        "no points",
        () -> run("verify", system, system, NumericValue.empty()));
  }

  @Test
  void momentsBeyondTheRangeOfDoublesAreStillCompared() {
    StateSpace system = Fixtures.system("-1e9 0; 0 -2e9", "1; 1", "1 1");
    assertTrue(
        run("verify", system, system, new double[] {0, Double.POSITIVE_INFINITY}, 100).passed());
    DenseMatrix matched =
        outputMatrix(
            run("verify", system, Fixtures.system("-1e9", "1", "1"), 0, 100), "report.Matched");
    // The second pole's share of moment k is 2^-(k+1).
    assertEquals(0, matched.re(30, 0));
    assertEquals(1, matched.re(99, 0));
  }
}
