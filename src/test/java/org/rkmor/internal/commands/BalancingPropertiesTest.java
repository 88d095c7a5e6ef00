package org.rkmor.internal.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.internal.commands.BalancingCasesTest.numbers;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Checks.assertFails;
import static org.rkmor.testing.Fixtures.matrix;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.run;
import static org.rkmor.testing.Fixtures.system;
import static org.rkmor.testing.Fixtures.transfer;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException.Kind;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.equations.Lyapunov;
import org.rkmor.internal.equations.LyapunovResidual;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.reduction.BalancedTruncation;
import org.rkmor.internal.reduction.Elimination;
import org.rkmor.internal.reduction.Orders;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructArray;
import org.rkmor.internal.value.StructValue;
import org.rkmor.testing.Fixtures;
import org.rkmor.testing.Variants;

/** What theory says of balancing, on seeded systems of every kind. */
class BalancingPropertiesTest {
  private static void assertSameResponse(
      StateSpace expected, StateSpace actual, double frequency, double tolerance) {
    Complex s = Variants.at(expected, frequency);
    assertClose(transfer(expected, s), transfer(actual, s), tolerance);
  }

  private static DenseMatrix diagonal(double[] entries) {
    return Matrices.build(
        entries.length, entries.length, (i, j) -> new Complex(i == j ? entries[i] : 0));
  }

  @Test
  void balancedRealizationsHaveEqualDiagonalGramians() {
    Random random = new Random(1);
    for (int kind = 0; kind < 8; kind++) {
      StateSpace system = Variants.stable(random, kind, 7);
      Reply reply = run("balreal", system);
      StateSpace balanced = outputSystem(reply, "sysb");
      DenseMatrix g = diagonal(numbers(reply, "g"));
      DenseMatrix A = balanced.A.toDense();
      DenseMatrix B = balanced.B.toDense();
      DenseMatrix C = balanced.C.toDense();
      assertClose(g, Lyapunov.solve(A, null, B.timesAdjoint(B), system.isDiscrete()), 1e-12);
      assertClose(
          g, Lyapunov.solve(A.adjoint(), null, C.adjointTimes(C), system.isDiscrete()), 1e-12);
      assertSameResponse(system, balanced, 0.7, 1e-12);
    }
  }

  @Test
  void unstablePartsAreSplitOffExactly() {
    Random random = new Random(2);
    for (int trial = 0; trial < 18; trial++) {
      int n = trial < 16 ? 9 : 203;
      StateSpace system =
          Variants.shifted(
              Variants.stable(random, trial < 16 ? trial % 8 : 2 + 4 * (trial % 2), n), 0.7);
      long unstable =
          Eigenvalues.of(system.A.toDense(), Variants.mass(system)).stream()
              .filter(pole -> system.isDiscrete() ? pole.abs() > 1 : pole.getReal() > 0)
              .count();
      Reply reply = run("balreal", system);
      assertEquals(unstable, Arrays.stream(numbers(reply, "g")).filter(Double::isInfinite).count());
      StateSpace balanced = outputSystem(reply, "sysb");
      assertSameResponse(system, balanced, 0.7, 1e-9);
      if (n == 9) {
        DenseMatrix TL = outputMatrix(reply, "TL");
        DenseMatrix TR = outputMatrix(reply, "TR");
        assertClose(balanced.A.toDense(), TL.times(system.A.times(TR)), 1e-11);
        assertClose(Matrices.identity(n), TL.times(Variants.mass(system).times(TR)), 1e-11);
        assertSameResponse(
            system,
            outputSystem(run("balred", system, Math.min(n, unstable + 1)), "rsys"),
            0,
            1e-11);
      }
    }
  }

  @Test
  void aMultiplePoleOnTheBoundaryStaysWhole() {
    Random random = new Random(3);
    for (int trial = 0; trial < 10; trial++) {
      DenseMatrix V = Fixtures.gaussian(random, 5, 5, false);
      DenseMatrix A =
          Lu.of(V)
              .solve(matrix("0 9 0 0 0; 0 0 9 0 0; 0 0 0 0 0; 0 0 0 -10 0; 0 0 0 0 -30").times(V));
      StateSpace system =
          new StateSpace(
              A,
              Fixtures.gaussian(random, 5, 1, false),
              Fixtures.gaussian(random, 1, 5, false),
              null,
              null,
              0);
      Reply reply = run("balreal", system);
      assertEquals(3, Arrays.stream(numbers(reply, "g")).filter(Double::isInfinite).count());
      assertSameResponse(system, outputSystem(reply, "sysb"), 3, 1e-9);
    }
  }

  @Test
  void unitsDoNotMatter() {
    Random random = new Random(4);
    int n = 40;
    DenseMatrix chain =
        Matrices.build(n, n, (i, j) -> new Complex(i == j ? -2 : Math.abs(i - j) == 1 ? 1 : 0));
    DenseMatrix cascade =
        Matrices.build(
            n,
            n,
            (i, j) ->
                new Complex(i == j ? (i == 9 ? 1 : -1 - i) : i < j ? random.nextGaussian() : 0));
    for (DenseMatrix A : Arrays.asList(chain, cascade)) {
      for (DenseMatrix E :
          Arrays.asList(Matrices.identity(n), Matrices.identity(n).plus(A.times(0.01)))) {
        StateSpace system =
            new StateSpace(
                A,
                Fixtures.gaussian(random, n, 1, false),
                Fixtures.gaussian(random, 1, n, false),
                null,
                E,
                0);
        double[] expected = numbers(run("hsvd", system), "hsv");
        double[] drifting = IntStream.range(0, n).mapToDouble(i -> Math.pow(7, i)).toArray();
        double[] scattered = random.doubles(n, -8, 8).map(x -> Math.pow(10, x)).toArray();
        for (double[] units : Arrays.asList(drifting, scattered)) {
          assertArrayEquals(
              expected,
              numbers(run("hsvd", Variants.inUnits(system, units)), "hsv"),
              1e-10 * expected[1]);
        }
      }
    }
  }

  @Test
  void oneOutputGivesTheSameModelAsInfoDoes() {
    Random random = new Random(11);
    for (int kind = 0; kind < 8; kind++) {
      StateSpace plain = Variants.stable(random, kind, 12);
      StateSpace awkward = Variants.scattered(random, Variants.skewed(plain), 8);
      for (String solver : new String[] {"schur", "sign", "rk"}) {
        for (String projection : new String[] {"Truncate", "MatchDC"}) {
          StateSpace expected =
              outputSystem(run("balred", plain, 5, "StateProjection", projection), "rsys");
          Reply reply =
              Fixtures.runFor(
                  1, "balred", awkward, 5, "StateProjection", projection, "Solver", solver);
          assertEquals(Collections.singleton("rsys"), reply.outputs().keySet());
          assertTrue(reply.passed());
          assertSameResponse(
              expected, outputSystem(reply, "rsys"), 0.7, solver.equals("rk") ? 1e-7 : 1e-10);
        }
      }
    }
  }

  @Test
  void aTruncationThatNeedsOnlyTheLeadingValuesIsTheSame() {
    Random random = new Random(12);
    int n = 420;
    DenseMatrix A =
        Matrices.build(
            n,
            n,
            (i, j) ->
                new Complex(
                    i == j ? -1 - i / 2 : (i ^ 1) == j ? (i - j) * 300.0 * (1 + i / 2) : 0));
    DenseMatrix B = Fixtures.gaussian(random, n, 1, false);
    Matrices.scaleRows(B, IntStream.range(0, n).mapToDouble(i -> Math.pow(1 + i, -1.5)).toArray());
    StateSpace system = new StateSpace(A, B, B.adjoint(), null, null, 0);
    Settings settings =
        Settings.NONE
            .with(Orders.ORDER, new int[] {6})
            .with(Elimination.OPTION, Elimination.TRUNCATE);
    BalancedTruncation leading = BalancedTruncation.of(system, settings, false);
    BalancedTruncation all = BalancedTruncation.of(system, settings, true);
    assertEquals(7, leading.ranking.minimalOrder());
    assertTrue(all.ranking.minimalOrder() > 400);
    assertSameResponse(all.proper.get(0), leading.proper.get(0), 300, 1e-11);
  }

  @Test
  void gainsOfAnySizeScaleTheValues() {
    StateSpace system = Variants.stable(new Random(5), 2, 6);
    DenseMatrix expected = outputMatrix(run("hsvd", system), "hsv");
    for (double s : new double[] {1e-150, 1e150}) {
      StateSpace scaled =
          new StateSpace(
              system.A,
              system.B.toDense().times(s),
              system.C.toDense().times(s),
              null,
              system.E,
              0);
      Reply reply = run("balred", scaled, 3);
      assertClose(expected, outputMatrix(reply, "info.HSV").times(1 / s).times(1 / s), 1e-12);
      assertTrue(reply.warnings().isEmpty());
    }
  }

  @Test
  void aModelMinusItselfHasNoStates() {
    Reply reply =
        run(
            "balred",
            system("-1 2 0 0; -3 -1 0 0; 0 0 -1 2; 0 0 -3 -1", "1; 0.3; 1; 0.3", "0.7 1 -0.7 -1"),
            2);
    assertArrayEquals(new double[] {0}, numbers(reply, "info.Order"));
  }

  @Test
  void lowRankShortcutAgreesWithTheFullSvd() {
    Random random = new Random(6);
    DenseMatrix left = Fixtures.gaussian(random, 410, 60, true);
    Matrices.scaleColumns(left, IntStream.range(0, 60).mapToDouble(i -> Math.pow(2, -i)).toArray());
    DenseMatrix X = left.times(Fixtures.gaussian(random, 60, 400, false));
    Svd svd = Svd.aboveRounding(X, Integer.MAX_VALUE);
    double[] all = Svd.values(X);
    assertTrue(svd.values.length < 100);
    assertArrayEquals(all, Arrays.copyOf(svd.values, 400), 1e-14 * all[0]);
    assertClose(X, svd.U.times(diagonal(svd.values)).timesAdjoint(svd.V), 1e-14);
    assertEquals(
        400, Svd.aboveRounding(Fixtures.gaussian(random, 400, 400, false), 400).values.length);
  }

  @Test
  void maxErrorTakesTheLowestOrderThatMeetsIt() {
    StateSpace system = Variants.stable(new Random(7), 0, 12);
    double[] bounds = numbers(run("balred", system), "info.ErrorBound");
    assertArrayEquals(
        new double[] {5},
        numbers(run("balred", system, NumericValue.empty(), "MaxError", bounds[5]), "info.Order"));
    assertArrayEquals(
        new double[] {6},
        numbers(run("balred", system, "MaxError", 0.99 * bounds[5]), "info.Order"));
    assertArrayEquals(
        new double[] {0}, numbers(run("balred", system, "MaxError", 2 * bounds[0]), "info.Order"));
  }

  @Test
  void equalValuesGiveAModelOrAWarning() {
    // s / (s^2 + s + 1) has the value 1/2 twice; both realizations are balanced.
    for (StateSpace system :
        Arrays.asList(system("-1 -1; 1 0", "1; 0", "1 0"), system("0 1; -1 -1", "0; 1", "0 1"))) {
      for (String projection : new String[] {"MatchDC", "Truncate"}) {
        Reply reply = run("balred", system, 1, "StateProjection", projection);
        StateSpace reduced = outputSystem(reply, "rsys");
        boolean sound = reduced.states() == 1 && reduced.A.toDense().re(0, 0) < -1e-9;
        assertEquals(sound, reply.warnings().isEmpty());
        assertTrue(
            Norms.two(transfer(system, Complex.I).minus(transfer(reduced, Complex.I))) <= 1 + 1e-9);
      }
    }
  }

  @Test
  void infoIsReusedForItsOwnModelOnly() {
    Random random = new Random(8);
    StateSpace system = Variants.shifted(Variants.stable(random, 2, 9), 0.3);
    Reply analysis = run("balred", system, "Offset", 0.1);
    StructValue info = (StructValue) Fixtures.output(analysis, "info");
    StateSpace fresh = outputSystem(run("balred", system, 7, "Offset", 0.1), "rsys");
    assertSameResponse(fresh, outputSystem(run("balred", system, 7, info), "rsys"), 1, 1e-13);
    StateSpace other =
        outputSystem(
            run("balred", system, 7, "FreqIntervals", matrix("1 2"), "Offset", 0.1), "rsys");
    assertSameResponse(
        other,
        outputSystem(run("balred", system, 7, info, "FreqIntervals", matrix("1 2")), "rsys"),
        1,
        1e-13);
    assertFails(
        Kind.BAD_INPUT,
        "another model",
        () -> run("balred", Variants.shifted(system, 1e-15), 7, info));

    // Only a result that comes from the saved realization can show a change made to it.
    StructValue reuse = (StructValue) Fixtures.output(analysis, "info.Reuse");
    outputMatrix(analysis, "info.Reuse.Stable.C").scale(2);
    Complex s = Complex.I;
    assertTrue(
        Norms.two(
                transfer(fresh, s)
                    .minus(
                        transfer(
                            outputSystem(Fixtures.runFor(1, "balred", system, 7, info), "rsys"),
                            s)))
            > 1e-3);
    reuse.put("Values", 1);
    assertFails(Kind.BAD_INPUT, "do not fit", () -> run("balred", system, 7, info));
    info.put("Reuse", NumericValue.empty());
    assertSameResponse(
        fresh, outputSystem(run("balred", system, 7, info, "Offset", 0.1), "rsys"), 1, 1e-13);
  }

  @Test
  void infoHoldsTheGramianFactors() {
    StateSpace system = Variants.stable(new Random(9), 3, 6);
    Reply reply = run("balred", system, new double[] {2, 4});
    assertEquals(2, ((StructArray) Fixtures.output(reply, "rsys")).elements.size());
    assertTrue(LyapunovResidual.of(system, outputMatrix(reply, "info.Rr").adjoint()) < 1e-13);
    assertTrue(
        LyapunovResidual.of(system.dual(), outputMatrix(reply, "info.Ro").adjoint()) < 1e-13);
  }

  @Test
  void matlabOptionsPassAtTheirDefaults() {
    StateSpace system = system("-1 0; 0 -2", "1; 1", "1 1");
    StructValue options =
        new StructValue()
            .put("StateProjection", "truncate")
            .put("ErrorBound", "absolute")
            .put("Regularization", "auto")
            .put("SepTol", 10)
            .put("AbsTol", 0)
            .put("RelTol", 1e-8)
            .put("FreqIntervals", NumericValue.empty());
    assertClose(matrix("0"), outputSystem(run("balred", system, 1, options), "rsys").D, 0);
    assertEquals(2, numbers(run("hsvd", system, options), "hsv").length);
    assertFails(
        Kind.UNSUPPORTED,
        "ErrorBound is relative",
        () -> run("balred", system, 1, "ErrorBound", "relative"));
  }

  @Test
  void modredHoldsStatesAtRestOrCutsThemOff() {
    Random random = new Random(10);
    for (int kind = 0; kind < 8; kind++) {
      StateSpace system = Variants.stable(random, kind, 5);
      StateSpace matched = outputSystem(run("modred", system, new double[] {4, 1}), "rsys");
      assertEquals(3, matched.states());
      assertSameResponse(system, matched, 0, 1e-12);
      assertSameResponse(
          matched,
          outputSystem(
              run("modred", system, NumericValue.logical(true, false, false, true, false), "mdc"),
              "rsys"),
          1,
          0);
    }
    StateSpace system = system("-1 2 3; 4 0 6; 7 8 -9", "1; 2; 3", "4 5 6");
    assertClose(
        matrix("-1 3; 7 -9"),
        outputSystem(run("modred", system, 2, "Truncate"), "rsys").A.toDense(),
        0);
    assertEquals(3, outputSystem(run("modred", system, NumericValue.empty()), "rsys").states());
    assertFails(Kind.SINGULAR, "Truncate", () -> run("modred", system, 2));
    assertFails(Kind.BAD_INPUT, "numbered 1 to 3", () -> run("modred", system, 4));
    assertFails(Kind.BAD_INPUT, "logical values", () -> run("modred", system, true));
  }
}
