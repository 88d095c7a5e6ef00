package org.rkmor.internal.reduction.interpolation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.run;
import static org.rkmor.testing.Fixtures.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rkmor.RkmorException;
import org.rkmor.Warning;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.equations.rk.ButcherTableau;
import org.rkmor.internal.equations.rk.NamedTableaux;
import org.rkmor.internal.gramian.BalancedModel;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;
import org.rkmor.testing.Checks;
import org.rkmor.testing.Fixtures;
import org.rkmor.testing.RandomTableaux;

class TheoremTest {
  private static final Complex PROBE = new Complex(0.3, 1.1);
  private final Random random = new Random(3);

  static boolean passed(Reply reply) {
    Value recomputed = ((StructValue) Fixtures.output(reply, "info")).get("Recomputed");
    // A model from rational Arnoldi would interpolate whatever the theorem said.
    return outputMatrix(reply, "info.Verification.Passed").re(0, 0) == 1
        && (recomputed == null || outputMatrix(reply, "info.Recomputed").re(0, 0) == 0);
  }

  static boolean warns(Reply reply, Warning.Kind kind) {
    return reply.warnings().stream().anyMatch(warning -> warning.kind() == kind);
  }

  @Test
  void randomSystemsTableauxAndStepsInterpolateAtThePredictedPoints() {
    for (int trial = 0; trial < 300; trial++) {
      StateSpace system =
          Fixtures.stableSystem(
              random,
              24,
              1 + random.nextInt(2),
              1 + random.nextInt(2),
              random.nextInt(4) == 0,
              random.nextBoolean());
      Value primal = RandomTableaux.toValue(RandomTableaux.next(random));
      double[] steps = random.doubles(1 + random.nextInt(2), 0.2, 1.5).toArray();
      Reply reply =
          run(
              "rkbalred",
              system,
              "Tableau",
              primal,
              "Steps",
              steps,
              "DualTableau",
              random.nextBoolean() ? primal : RandomTableaux.toValue(RandomTableaux.next(random)),
              "DualSteps",
              random.nextBoolean() ? steps : random.doubles(steps.length, 0.2, 1.5).toArray());
      assertTrue(passed(reply), "trial " + trial + "\n" + reply.summary());
      List<Complex> points = Matrices.entries(outputMatrix(reply, "info.Points"));
      for (int k = 0; k < points.size(); k++) {
        int count = (int) outputMatrix(reply, "info.Multiplicities").re(k, 0);
        assertClose(
            moments(system, points.get(k), count),
            moments(outputSystem(reply, "rsys"), points.get(k), count),
            1e-8);
      }
    }
  }

  /** The moments from the definition, with explicit inverses. */
  private static DenseMatrix moments(StateSpace system, Complex s, int count) {
    DenseMatrix E = system.E == null ? Matrices.identity(system.states()) : system.E.toDense();
    DenseMatrix inverse =
        Lu.of(s.isInfinite() ? E : E.times(s).minus(system.A.toDense()))
            .solve(Matrices.identity(system.states()));
    DenseMatrix X = inverse.times(system.B.toDense());
    List<DenseMatrix> moments = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      moments.add(system.C.times(X));
      X = inverse.times(s.isInfinite() ? system.A.times(X) : E.times(X).times(-1));
    }
    DenseMatrix all = Matrices.beside(system.outputs(), moments);
    DenseMatrix ours =
        outputMatrix(run("moments", system, NumericValue.of(Arrays.asList(s)), count), "M");
    ours.columnRange(0, system.inputs()).add(s.isInfinite() ? 0 : -1, system.D);
    assertClose(all, ours, 1e-8);
    return all;
  }

  @Test
  void theTransferFunctionIsThatOfAlgorithmTwoForEqualAndUnequalWidths() {
    for (int trial = 0; trial < 12; trial++) {
      StateSpace system =
          Fixtures.stableSystem(random, 20, 1 + trial % 2, 1 + trial % 3, trial >= 6, true);
      double[] steps = {0.5, 2};
      Bases factors =
          new Bases(
              outputMatrix(run("rkgram", system, "o", "Steps", steps), "Z"),
              outputMatrix(run("rkgram", system, "c", "Steps", steps), "Z"));
      BalancedModel plain = BalancedModel.of(system, factors, Integer.MAX_VALUE);
      Reply reply = run("rkbalred", system, "Steps", steps);
      assertClose(
          transfer(plain.realization(plain.rank), PROBE),
          transfer(outputSystem(reply, "rsys"), PROBE),
          1e-9);
      assertEquals(system.isComplex(), outputSystem(reply, "rsys").isComplex());
      assertEquals(
          system.isComplex() ? 8 : 2,
          outputMatrix(reply, "info.Factorizations").re(0, 0),
          system.isComplex() ? 4 : 0);
    }
  }

  @Test
  void twoTrapezoidStepsGiveOrderThreeWithFourConditionsAtFourAndTwoAtInfinity() {
    Reply reply =
        run(
            "rkbalred",
            Fixtures.stableSystem(random, 10, 1, 1, false, false),
            "Tableau",
            "trapezoid",
            "Steps",
            new double[] {0.5, 0.5});
    assertEquals(3, outputSystem(reply, "rsys").states());
    List<Complex> conditions = Matrices.entries(outputMatrix(reply, "info.Verification.Point"));
    assertEquals(4, conditions.stream().filter(s -> s.getReal() == 4).count());
    assertEquals(2, conditions.stream().filter(Complex::isInfinite).count());
    assertTrue(passed(reply));
    assertFalse(warns(reply, Warning.Kind.ORDER_CHANGED));
  }

  @Test
  void aZeroWeightVoidsTheTheoremAndTruncationPromisesNothing() {
    StateSpace system = Fixtures.stableSystem(random, 10, 1, 1, false, false);
    ButcherTableau gauss = NamedTableaux.of("gauss-2");
    Reply voided =
        run(
            "rkbalred",
            system,
            "Tableau",
            RandomTableaux.toValue(gauss).put("betaTilde", 0, 1),
            "Steps",
            new double[] {0.5, 1});
    Reply truncated = run("rkbalred", system, "Steps", new double[] {0.5, 1}, "Order", 2);
    assertTrue(warns(voided, Warning.Kind.NOT_INTERPOLATING));
    for (Reply reply : Arrays.asList(voided, truncated)) {
      assertEquals(2, outputSystem(reply, "rsys").states());
      assertEquals(0, outputMatrix(reply, "info.Points").rows());
      assertFalse(passed(reply));
    }
  }

  @Test
  void chosenStepsGiveBalancedTruncation() {
    StateSpace system = Fixtures.stableSystem(random, 30, 2, 2, false, true);
    assertClose(
        transfer(
            outputSystem(run("balred", system, 4, "StateProjection", "Truncate"), "rsys"), PROBE),
        transfer(outputSystem(run("rkbalred", system, "Order", 4), "rsys"), PROBE),
        1e-8);
    assertTrue(passed(run("rkbalred", system)));
  }

  @Test
  void theUnitsOfTheStatesChangeNeitherTheModelNorTheVerdict() {
    for (int trial = 0; trial < 6; trial++) {
      StateSpace drawn = Fixtures.stableSystem(random, 12, 1, 1, false, trial % 3 == 1);
      StateSpace system =
          trial % 3 < 2
              ? drawn
              : new StateSpace(
                  Matrices.build(12, 12, (i, j) -> new Complex(i == j ? -1 - i : 0)),
                  drawn.B,
                  drawn.C,
                  null,
                  null,
                  0);
      DenseMatrix T =
          Matrices.build(12, 12, (i, j) -> new Complex(i == j ? Math.pow(1e8, i % 3 - 1) : 0));
      DenseMatrix inverse = Lu.of(T).solve(Matrices.identity(12));
      StateSpace scaled =
          new StateSpace(
              inverse.times(system.A.times(T)),
              inverse.times(system.B.toDense()),
              system.C.times(T),
              system.D,
              system.E == null ? null : inverse.times(system.E.times(T)),
              0);
      Reply reply = run("rkbalred", scaled, "Steps", new double[] {0.5, 2});
      assertTrue(passed(reply));
      assertClose(
          transfer(
              outputSystem(run("rkbalred", system, "Steps", new double[] {0.5, 2}), "rsys"), PROBE),
          transfer(outputSystem(reply, "rsys"), PROBE),
          1e-10);
      assertFalse(run("verify", scaled, outputSystem(reply, "rsys"), 0.01).passed());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "gauss-2"})
  void chosenStepsFindPolesThatTheResidualHides(String tableau) {
    Value choice = tableau.isEmpty() ? NumericValue.empty() : new TextValue(tableau);
    StateSpace slow = Fixtures.system("-1e-7 0 0; 0 -1 0; 0 0 -2", "1e-6; 1; 1", "1 1 1");
    Reply reply = run("rkbalred", slow, "Tableau", choice, "Order", 2);
    // The slow pole alone has the value b c / (2 |a|).
    assertEquals(5, outputMatrix(reply, "info.HSV").re(0, 0), 1e-4);
    assertTrue(reply.passed());
    StateSpace unstable = Fixtures.system("1 0; 0 -2", "1e-6; 1", "1e-6 1");
    Checks.assertFails(
        RkmorException.Kind.UNSTABLE,
        "not stable",
        () -> run("rkgram", unstable, "c", "Tableau", choice));
    assertEquals(
        1,
        outputMatrix(run("rkbalred", unstable, "Tableau", choice, "Order", 1), "rsys.A").re(0, 0),
        1e-12);
  }

  @Test
  void stagesThatHardlyDifferAreRecomputedAndThatIsReported() {
    StateSpace system = Fixtures.stableSystem(random, 20, 1, 1, false, false);
    Reply reply = run("rkbalred", system, "Tableau", "rk4", "Steps", new double[] {1e-4, 1e-4});
    assertEquals(1, outputMatrix(reply, "info.Recomputed").re(0, 0));
    assertClose(
        moments(system, Complex.INF, 16),
        moments(outputSystem(reply, "rsys"), Complex.INF, 16),
        1e-10);
  }

  @Test
  void modelsWithNothingToReduceGiveTheStaticGain() {
    StateSpace dead =
        new StateSpace(
            Fixtures.matrix("-1 0; 0 -2"),
            Fixtures.matrix("0; 0"),
            Fixtures.matrix("1 1"),
            Fixtures.matrix("3"),
            null,
            0);
    StateSpace none =
        new StateSpace(
            DenseMatrix.zeros(0, 0, false),
            DenseMatrix.zeros(0, 1, false),
            DenseMatrix.zeros(1, 0, false),
            dead.D,
            null,
            0);
    for (StateSpace system : Arrays.asList(dead, none)) {
      for (Reply reply :
          Arrays.asList(
              run("rkbalred", system, "Steps", 1),
              run("rkbalred", system),
              run("rkbalred", system, "Tableau", "gauss-2"),
              run("bpod", system, "Steps", 1),
              run("ratinterp", system, 1))) {
        assertEquals(0, outputSystem(reply, "rsys").states());
        assertClose(dead.D, outputSystem(reply, "rsys").D, 0);
        assertTrue(reply.passed());
      }
    }
  }
}
