package org.rkmor.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Checks.assertFails;
import static org.rkmor.testing.Checks.assertRelative;
import static org.rkmor.testing.Fixtures.*;
import static org.rkmor.testing.Fixtures.gaussian;
import static org.rkmor.testing.Fixtures.matrix;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.run;
import static org.rkmor.testing.Fixtures.stableSystem;
import static org.rkmor.testing.Fixtures.system;
import static org.rkmor.testing.Fixtures.transfer;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException;
import org.rkmor.Warning;
import org.rkmor.internal.analysis.PeakGain;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.model.Polynomial;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.response.FrequencyResponse;
import org.rkmor.internal.results.ModelReplies;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.sparse.Triplets;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.testing.PhysicalModels;

class NormTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private static double norm(StateSpace system, double type) {
    return outputMatrix(run("norm", system, type), "v").re(0, 0);
  }

  private static double peakFrequency(StateSpace system) {
    return outputMatrix(run("norm", system, INF), "wpeak").re(0, 0);
  }

  private static StateSpace scalar(double a, double d, double Ts) {
    return new StateSpace(
        Matrices.column(a), matrix("1"), matrix("1"), Matrices.column(d), null, Ts);
  }

  @Test
  void oscillatorHasItsClosedForm() {
    for (double zeta : new double[] {0.5, 1e-2, 1e-7}) {
      for (double size : new double[] {1, 1e150, 1e-150}) {
        StateSpace system =
            new StateSpace(
                Matrices.ofRows(new double[] {0, 1}, new double[] {-1, -2 * zeta}),
                Matrices.column(0, size),
                Matrices.column(size, 0).adjoint(),
                null,
                null,
                0);
        assertEquals(
            1, norm(system, INF) / size / size * 2 * zeta * Math.sqrt(1 - zeta * zeta), 1e-10);
        assertEquals(Math.sqrt(1 - 2 * zeta * zeta), peakFrequency(system), 1e-6);
        assertEquals(1, norm(system, 2) / size / size * Math.sqrt(4 * zeta), 1e-8);
      }
    }
  }

  @Test
  void unstableAndMarginalModels() {
    assertEquals(0.5, norm(scalar(2, 0, 0), INF), 1e-15);
    assertEquals(INF, norm(scalar(2, 0, 0), 2));
    assertEquals(INF, norm(scalar(-2, 1, 0), 2));
    assertEquals(INF, norm(scalar(0, 0, 0), INF));
    assertEquals(INF, norm(scalar(-1, 0, 0.1), INF));
    assertEquals(INF, norm(system("1 3; -1 -1", "1; 0", "1 0"), INF));
    assertEquals(INF, norm(system("0.3 0.9; -0.1 -0.3", "1; 0", "1 0"), INF));
    assertEquals(1e9, norm(system("-1e-9 0; 0 -1e8", "1; 1", "1 1"), INF), 1e-6);
    assertEquals(0, norm(system("-1", "0", "1"), INF));
  }

  @Test
  void peakAtTheEndsOfTheAxis() {
    assertEquals(1, norm(scalar(-1, -1, 0), INF));
    assertEquals(INF, peakFrequency(scalar(-1, -1, 0)));
    assertEquals(0, peakFrequency(scalar(-1, 1, 0)));
    assertEquals(2, norm(scalar(-0.5, 0, 0.1), INF), 1e-14);
    assertEquals(10 * Math.PI, peakFrequency(scalar(-0.5, 0, 0.1)), 1e-9);
    assertEquals(Math.sqrt(4 + 4.0 / 3), norm(scalar(-0.5, 2, 0.1), 2), 1e-14);
  }

  @Test
  void noFrequencyBeatsThePeak() {
    Random random = new Random(3);
    for (int trial = 0; trial < 48; trial++) {
      boolean complex = trial % 2 == 1;
      int n = 2 + random.nextInt(10);
      StateSpace drawn =
          stableSystem(
              random, n, 1 + random.nextInt(3), 1 + random.nextInt(3), complex, trial % 4 > 1);
      StateSpace system =
          new StateSpace(
              trial % 3 == 0 ? gaussian(random, n, n, complex) : drawn.A,
              drawn.B,
              drawn.C,
              drawn.D,
              drawn.E,
              trial % 8 > 3 ? 1 : 0);
      PeakGain peak = PeakGain.of(system, Settings.NONE);
      double sampled =
          Arrays.stream(FrequencyResponse.of(system).gains(random.doubles(400, -4, 4).toArray()))
              .max()
              .getAsDouble();
      assertTrue(sampled <= peak.value * (1 + 1e-10), "trial " + trial);
      DenseMatrix G =
          Double.isInfinite(peak.frequency)
              ? system.D
              : transfer(system, FrequencyResponse.point(peak.frequency, system.sampleTime));
      assertEquals(Norms.two(G), peak.value, 1e-10 * peak.value);
      assertFalse(peak.lowerBound);
    }
  }

  @Test
  void sweepFindsANarrowResonanceOfALargeSparseModel() {
    int n = 2000;
    Triplets entries = new Triplets(n, n);
    for (int i = 0; i < n; i++) {
      entries.add(i, i, i < 2 ? -1e-4 : -i, 0);
    }
    entries.add(0, 1, 77, 0);
    entries.add(1, 0, -77, 0);
    DenseMatrix b = Matrices.build(n, 1, (i, j) -> new Complex(i < 2 ? 0.1 : 1));
    StateSpace system = new StateSpace(entries.build(), b, b.adjoint(), null, null, 0);
    DoubleUnaryOperator exact =
        w ->
            IntStream.range(2, n)
                .mapToObj(i -> new Complex(i, w).reciprocal())
                .reduce(
                    new Complex(1e-4, w - 77)
                        .reciprocal()
                        .add(new Complex(1e-4, w + 77).reciprocal())
                        .multiply(0.01),
                    Complex::add)
                .abs();
    Reply reply = run("norm", system, INF);
    double expected =
        IntStream.range(-100, 100).mapToDouble(k -> 77 + k * 1e-7).map(exact).max().getAsDouble();
    assertEquals(expected, outputMatrix(reply, "v").re(0, 0), 1e-6 * expected);
    assertClose(matrix("1"), outputMatrix(reply, "info.LowerBound"), 0);
    Command command = CommandTable.named("norm");
    Reply bare =
        command.run(
            command.bind(Arrays.asList(ModelReplies.value(system), NumericValue.of(INF)), 1));
    assertEquals(Warning.Kind.NOT_CONVERGED, bare.warnings().get(0).kind());
    double squared =
        IntStream.range(2, n)
            .mapToDouble(i -> IntStream.range(2, n).mapToDouble(j -> 1.0 / (i + j)).sum())
            .sum();
    StateSpace realPoles =
        new StateSpace(
            system.A,
            Matrices.build(n, 1, (i, j) -> new Complex(i < 2 ? 0 : 1)),
            system.C,
            null,
            null,
            0);
    assertEquals(Math.sqrt(squared), norm(realPoles, 2), 1e-7);
  }

  @Test
  void singularMassMatrixGivesExactNorms() {
    StateSpace system =
        new StateSpace(
            matrix("-1 0; 0 -1"), matrix("1; 1"), matrix("1 1"), null, matrix("1 0; 0 0"), 0);
    Reply reply = run("norm", system, INF);
    assertClose(matrix("2"), outputMatrix(reply, "v"), 1e-14);
    assertEquals(0, outputMatrix(reply, "info.LowerBound").re(0, 0));
    assertEquals(INF, norm(system, 2));
    assertEquals(Math.sqrt(0.5), norm(system.withD(matrix("-1")), 2), 1e-14);
    assertFails(RkmorException.Kind.BAD_INPUT, "2 or Inf", () -> run("norm", system, 1));
  }

  @Test
  void aDiscreteModelThatLooksAheadHasAnExactPeak() {
    DenseMatrix none = matrix("0");
    StateSpace system =
        new Polynomial(3, Arrays.asList(matrix("-2"), matrix("0.7")))
            .addTo(
                new StateSpace(
                    matrix("-0.99 0.02; -0.02 -0.99"),
                    matrix("0.1; 0"),
                    matrix("1 1"),
                    none,
                    null,
                    1));
    Reply reply = run("norm", system, INF);
    assertEquals(0, outputMatrix(reply, "info.LowerBound").re(0, 0));
    assertRelative(
        IntStream.range(0, 4000)
            .mapToDouble(
                k -> Norms.two(transfer(system, FrequencyResponse.point(Math.PI - k * 1e-5, 1))))
            .max()
            .getAsDouble(),
        outputMatrix(reply, "v").re(0, 0),
        1e-6);
  }

  @Test
  void twoRigidMotionsOfAFreeBeamAreNeverFinite() {
    for (int elements = 24; elements <= 40; elements += 2) {
      int n = 2 * elements + 2;
      double h = 3.0 / elements;
      DenseMatrix K = DenseMatrix.zeros(n, n, false);
      DenseMatrix M = K.copy();
      DenseMatrix k = matrix("12 6 -12 6; 6 4 -6 2; -12 -6 12 -6; 6 2 -6 4");
      DenseMatrix m = matrix("156 22 54 -13; 22 4 13 -3; 54 13 156 -22; -13 -3 -22 4");
      double[] units = {1, h, 1, h};
      Stream.of(k, m).forEach(new Scaling(units, units)::apply);
      for (int e = 0; e < elements; e++) {
        K.block(2 * e, 2 * e, 4, 4).add(1e5 / (h * h * h), k);
        M.block(2 * e, 2 * e, 4, 4).add(8 * h / 420, m);
      }
      DenseMatrix b = PhysicalModels.unit(n, 0);
      StateSpace beam = PhysicalModels.Form.MASS.of(M, K.times(1e-5), K, b, b.adjoint());
      UnaryOperator<LinearMap> reversed = X -> Selection.reversedRows(X.toDense());
      assertEquals(
          INF,
          norm(
              new StateSpace(
                  reversed.apply(beam.A),
                  reversed.apply(beam.B),
                  beam.C,
                  null,
                  reversed.apply(beam.E),
                  0),
              INF));
    }
  }
}
