package org.rkmor.internal.reduction.interpolation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.internal.reduction.interpolation.TheoremTest.passed;
import static org.rkmor.internal.reduction.interpolation.TheoremTest.warns;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Checks.assertFails;
import static org.rkmor.testing.Fixtures.matrix;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.run;
import static org.rkmor.testing.Fixtures.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rkmor.RkmorException.Kind;
import org.rkmor.Warning;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.value.CellValue;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.testing.Fixtures;

class OpmeerTest {
  private static final Complex PROBE = new Complex(0.3, 1.1);
  private final Random random = new Random(5);

  private static StateSpace heat(int inputs) {
    return new StateSpace(
        matrix("1 -1 0 0; -1 2 -1 0; 0 -1 2 -1; 0 0 -1 2").times(-4),
        matrix("-1 0; 0 0; 0 -1; 0 0").columnRange(0, inputs),
        matrix("-1 0 0 0"),
        null,
        matrix("2 1 0 0; 1 4 1 0; 0 1 4 1; 0 0 1 4").times(1.0 / 24),
        0);
  }

  /**
   * Holds the coefficients from the Faddeev-LeVerrier recursion against printed ones, to 7 digits.
   */
  private static void assertTransfer(Reply reply, String numerators, String denominator) {
    StateSpace model = outputSystem(reply, "rsys");
    int n = model.states();
    assertFalse(model.isComplex());
    assertEquals(matrix(denominator).columns(), n);
    DenseMatrix N = Matrices.identity(n);
    for (int k = 1; k <= n; k++) {
      for (int input = 0; input < model.inputs(); input++) {
        assertDigits(
            matrix(numerators).re(input, k - 1),
            model.C.times(N).times(model.B.toDense()).re(0, input));
      }
      DenseMatrix AN = model.A.times(N);
      double coefficient = -IntStream.range(0, n).mapToDouble(i -> AN.re(i, i)).sum() / k;
      assertDigits(matrix(denominator).re(0, k - 1), coefficient);
      N = AN.plus(Matrices.identity(n).times(coefficient));
    }
  }

  private static void assertDigits(double printed, double computed) {
    assertEquals(
        printed,
        computed,
        5e-7 * Math.pow(10, Math.max(0, Math.floor(Math.log10(Math.abs(printed))))));
  }

  @ParameterizedTest
  @CsvSource({
    "euler, 2, true, 13.85567 1292.303548, 189.198239 4379.45801, 4",
    "backward-euler, 1, false, 9.228365 101.410398, 43.029553 101.410951, 4",
    "backward-euler, 1, true, 13.85567 335.715313, 120.158761 338.37078, 4",
    "trapezoid, 2, true, 13.85567 335.715313, 120.158761 338.37078, 4",
    "trapezoid, 2, false, 13.844921 430.525422, 124.866906 510.81416, 0",
    "gauss-2, 2, false, 12.973328 902.156353, 162.827956 3128.075727, 0",
    "gauss-2, 2, true, 13.85567 407.567905, 125.344551 452.097412, 2"
  })
  void reproducesTheSingleInputModels(
      String tableau,
      double h,
      boolean initial,
      String numerator,
      String denominator,
      int conditions) {
    Reply reply =
        run(
            "bpod",
            heat(1),
            "Tableau",
            tableau,
            "Steps",
            initial ? new double[] {h} : new double[] {h, h},
            "IncludeInitial",
            initial);
    assertTransfer(reply, numerator, denominator);
    assertEquals(conditions, outputMatrix(reply, "info.Verification.Point").rows());
    assertEquals(conditions > 0, passed(reply));
    assertEquals(conditions == 0, warns(reply, Warning.Kind.NOT_INTERPOLATING));
  }

  @Test
  void reproducesTheComplexAndTwoInputModels() {
    Complex s = new Complex(3, Math.sqrt(3));
    Reply[] complex = {
      run("ratinterp", heat(1), NumericValue.of(Arrays.asList(Complex.INF, s, s.conjugate()))),
      run(
          "bpod",
          heat(1),
          "Steps",
          NumericValue.of(Arrays.asList(s.reciprocal(), s.conjugate().reciprocal())),
          "IncludeInitial",
          true)
    };
    for (Reply reply : complex) {
      assertTransfer(
          reply, "13.85567 1137.945296 10524.695407", "178.0578 4644.704774 10526.00414");
      assertTrue(passed(reply));
    }
    Reply block = run("bpod", heat(2), "Steps", new double[] {1, 1}, "Weights", 1);
    assertTransfer(block, "8.115064 81.644237; -1.045833 40.821817", "35.357561 81.635785");
    assertTrue(passed(block));
    Reply[] tangential = {
      run(
          "ratinterp",
          heat(2),
          new double[] {1, 1},
          "RightDirections",
          Matrices.identity(2),
          "DualPoints",
          new double[] {1, 10}),
      run(
          "bpod",
          heat(2),
          "Steps",
          runs(1, 1),
          "RightDirections",
          Matrices.identity(2),
          "DualSteps",
          runs(1, 0.1))
    };
    for (Reply reply : tangential) {
      assertTransfer(reply, "8.52565 83.375152; -0.974634 41.699604", "36.534074 83.27439");
      assertTrue(passed(reply));
    }
  }

  private static CellValue runs(double... steps) {
    return CellValue.column(
        Arrays.stream(steps).mapToObj(w -> NumericValue.of(w)).collect(Collectors.toList()));
  }

  @Test
  void theThreeMethodsAgreeWhereTheorySaysSo() {
    for (int trial = 0; trial < 40; trial++) {
      int ports = 1 + random.nextInt(2);
      StateSpace system =
          Fixtures.stableSystem(random, 20, ports, ports, trial % 4 == 0, random.nextBoolean());
      double[] steps = {0.2 + random.nextDouble(), 2, random.nextBoolean() ? 2 : 0.1};
      double[] points = Arrays.stream(steps).map(w -> 1 / w).toArray();
      assertAgree(
          run("ratinterp", system, points),
          run("rkbalred", system, "Tableau", "backward-euler", "Steps", steps),
          run("bpod", system, "Steps", steps));
      assertAgree(
          run("ratinterp", system, new double[] {Double.POSITIVE_INFINITY, 2 * points[0], 1}),
          run("rkbalred", system, "Tableau", "trapezoid", "Steps", new double[] {steps[0], 2}),
          run(
              "bpod",
              system,
              "Tableau",
              "midpoint",
              "Steps",
              new double[] {steps[0], 2},
              "IncludeInitial",
              true));
      List<Complex> gauss =
          Matrices.entries(outputMatrix(run("rkpoints", "gauss-2", steps[0]), "points"));
      assertAgree(
          run("ratinterp", system, NumericValue.of(gauss)),
          run("rkbalred", system, "Steps", steps[0]),
          run(
              "bpod",
              system,
              "Steps",
              CellValue.column(
                  gauss.stream()
                      .map(s -> NumericValue.of(Arrays.asList(s.reciprocal())))
                      .collect(Collectors.toList()))));
    }
  }

  private static void assertAgree(Reply... replies) {
    StateSpace first = outputSystem(replies[0], "rsys");
    for (Reply reply : replies) {
      assertTrue(passed(reply), reply.summary());
      assertEquals(first.isComplex(), outputSystem(reply, "rsys").isComplex());
      assertClose(transfer(first, PROBE), transfer(outputSystem(reply, "rsys"), PROBE), 1e-8);
    }
  }

  @Test
  void tangentialConditionsHoldAlongTheirDirectionsOnly() {
    StateSpace system = Fixtures.stableSystem(random, 20, 3, 2, false, true);
    Complex s = new Complex(1, 2);
    NumericValue points = NumericValue.of(Arrays.asList(s, s.conjugate(), new Complex(4)));
    DenseMatrix R = conjugatePairAndReal(3);
    DenseMatrix L = conjugatePairAndReal(2);
    Reply reply = run("ratinterp", system, points, "RightDirections", R, "LeftDirections", L);
    StateSpace model = outputSystem(reply, "rsys");
    assertEquals(3, model.states());
    assertFalse(model.isComplex());
    assertClose(
        transfer(system, s).times(R.columnRange(0, 1)),
        transfer(model, s).times(R.columnRange(0, 1)),
        1e-12);
    assertClose(
        L.columnRange(0, 1).adjointTimes(transfer(system, s)),
        L.columnRange(0, 1).adjointTimes(transfer(model, s)),
        1e-12);
    assertEquals(9, outputMatrix(reply, "info.Verification.Point").rows());
    assertTrue(run("verify", system, model, Fixtures.output(reply, "info")).passed());
    assertTrue(
        run("verify", system, model, points, 2, "RightDirections", R, "LeftDirections", L)
            .passed());
    assertFalse(run("verify", system, model, points, 2, "RightDirections", R).passed());
    assertFalse(run("verify", system, model, points, "RightDirections", R.conjugate()).passed());
    assertFalse(run("verify", system, model, points).passed());
  }

  private DenseMatrix conjugatePairAndReal(int ports) {
    DenseMatrix direction = Fixtures.gaussian(random, ports, 1, true);
    return Matrices.beside(
        direction, direction.conjugate(), Fixtures.gaussian(random, ports, 1, false));
  }

  @Test
  void ownSnapshotsAndWeightsEqualTheSimulatedOnes() {
    StateSpace system = Fixtures.stableSystem(random, 10, 1, 1, false, false);
    Lu step = Lu.of(Matrices.identity(10).minus(system.A.toDense()));
    DenseMatrix x = step.solve(system.B.toDense());
    DenseMatrix z = step.solveAdjoint(system.C.adjoint().toDense());
    double[] weights = {1, 7};
    Reply own =
        run(
            "bpod",
            system,
            "Snapshots",
            Matrices.beside(x, step.solve(x)),
            "DualSnapshots",
            Matrices.beside(z, step.solveAdjoint(z)),
            "Weights",
            weights,
            "Order",
            1);
    Reply simulated =
        run("bpod", system, "Steps", new double[] {1, 1}, "Weights", weights, "Order", 1);
    assertClose(
        transfer(outputSystem(simulated, "rsys"), PROBE),
        transfer(outputSystem(own, "rsys"), PROBE),
        1e-12);
    assertFails(
        Kind.BAD_INPUT, "10 rows", () -> run("bpod", system, "Snapshots", 1, "DualSnapshots", 1));
    assertFails(
        Kind.BAD_INPUT,
        "2 snapshots",
        () -> run("bpod", system, "Steps", weights, "Weights", new double[] {1, 2, 3}));
    assertFails(Kind.BAD_INPUT, "needs Steps", () -> run("bpod", system));
  }

  @Test
  void manySmallStepsGiveTheHankelSingularValuesAndRepeatedRunsCountOnce() {
    StateSpace system = Fixtures.system("-1 0; 0 -2", "1; 1", "1 1");
    double[] steps = DoubleStream.generate(() -> 0.004).limit(3000).toArray();
    Reply many = run("bpod", system, "Tableau", "gauss-2", "Steps", steps, "Order", 1, "Tol", 0.02);
    assertClose(Matrices.column(0.7310002, 0.0189998), outputMatrix(many, "info.HSV"), 0.01);
    assertTrue(many.passed());
    assertFalse(run("bpod", system, "Steps", 1, "Tol", 0.02).passed());
    Reply twice = run("bpod", heat(1), "Tableau", "trapezoid", "Steps", runs(2, 2));
    assertEquals(0, outputMatrix(twice, "info.Points").rows());
    assertFalse(warns(twice, Warning.Kind.ORDER_CHANGED));
  }

  @Test
  void aSingularMassMatrixWorksAtAllPoints() {
    StateSpace drawn = Fixtures.stableSystem(random, 12, 1, 1, false, false);
    StateSpace system =
        new StateSpace(
            drawn.A,
            drawn.B,
            drawn.C,
            null,
            Matrices.build(12, 12, (i, j) -> new Complex(i == j && i < 8 ? 1 : 0)),
            0);
    assertAgree(
        run("ratinterp", system, new double[] {1, 1, 4}),
        run("rkbalred", system, "Tableau", "backward-euler", "Steps", new double[] {1, 1, 0.25}),
        run("bpod", system, "Steps", new double[] {1, 1, 0.25}));
    Complex far = new Complex(1e6);
    assertClose(
        Fixtures.transfer(system, far),
        Fixtures.transfer(
            Fixtures.outputSystem(run("ratinterp", system, Double.POSITIVE_INFINITY), "rsys"), far),
        1e-10);
    assertFails(
        Kind.SINGULAR,
        "s = -1",
        () -> run("ratinterp", Fixtures.system("-1 0; 0 -2", "1; 1", "1 1"), -1));
  }
}
