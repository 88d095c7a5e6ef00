package org.rkmor.internal.gramian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Checks.assertFails;
import static org.rkmor.testing.Checks.assertRelative;
import static org.rkmor.testing.Fixtures.matrix;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.run;
import static org.rkmor.testing.Fixtures.system;
import static org.rkmor.testing.Fixtures.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException;
import org.rkmor.Warning;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.sparse.Triplets;
import org.rkmor.testing.PhysicalModels;
import org.rkmor.testing.Variants;

/**
 * The low-rank solvers on models with poles to keep, and over bands. The models are diagonal in
 * disguise.
 */
class LargeUnstableTest {
  private static final int N = 300;

  /** Heat flow in an insulated rod, with the poles shift - 4 N^2 sin^2(k pi / 2N) for k from 0. */
  private static StateSpace rod(double shift) {
    Triplets A = new Triplets(N, N);
    for (int i = 0; i < N; i++) {
      A.add(i, i, shift - (i == 0 || i == N - 1 ? 1 : 2) * N * N, 0);
      if (i > 0) {
        A.add(i, i - 1, N * N, 0);
        A.add(i - 1, i, N * N, 0);
      }
    }
    return new StateSpace(
        A.build(),
        PhysicalModels.unit(N, 10).times(N),
        PhysicalModels.unit(N, 200).adjoint(),
        null,
        null,
        0);
  }

  private static void assertKeeps(int count, StateSpace system, Object... options) {
    List<Object> arguments = new ArrayList<>(Arrays.asList(system, count + 5));
    arguments.addAll(Arrays.asList(options));
    Reply dense =
        run("balred", Stream.concat(arguments.stream(), Stream.of("Solver", "schur")).toArray());
    Reply sparse =
        run("balred", Stream.concat(arguments.stream(), Stream.of("Solver", "rk")).toArray());
    assertEquals(Collections.emptyList(), sparse.warnings());
    DenseMatrix values = outputMatrix(sparse, "info.HSV");
    assertEquals(
        count,
        IntStream.range(0, values.rows()).filter(k -> Double.isInfinite(values.re(k, 0))).count());
    assertClose(
        outputMatrix(dense, "info.HSV").rowRange(count, 4), values.rowRange(count, 4), 1e-6);
    double bound = outputMatrix(dense, "info.ErrorBound").re(count + 5, 0);
    for (double w : new double[] {0.01, 1, 3, 1e3}) {
      Complex s = Variants.at(system, w);
      assertTrue(
          Norms.two(transfer(system, s).minus(transfer(outputSystem(sparse, "rsys"), s)))
              <= 1.01 * bound + 1e-7);
    }
  }

  @Test
  void unstablePolesAndIntegratorsAreKept() {
    assertKeeps(1, rod(0));
    assertKeeps(3, rod(50));
    assertKeeps(2, rod(-1), "Offset", 20);
    StateSpace kept = outputSystem(run("balred", rod(50), 3, "Solver", "rk"), "rsys");
    double[] poles =
        Eigenvalues.of(kept.A.toDense()).stream().mapToDouble(Complex::getReal).sorted().toArray();
    for (int k = 0; k < 3; k++) {
      assertRelative(50 - Math.pow(2 * N * Math.sin(k * Math.PI / (2 * N)), 2), poles[2 - k], 1e-9);
    }
  }

  @Test
  void soTheyAreInDiscreteTimeAndWithComplexData() {
    StateSpace rod = rod(20);
    DenseMatrix I = Matrices.identity(N);
    DenseMatrix half = rod.A.toDense().times(0.001);
    assertKeeps(
        2, Variants.sparse(new StateSpace(I.plus(half), rod.B, rod.C, null, I.minus(half), 1)));
    assertKeeps(
        2,
        Variants.sparse(
            rod.realize(
                rod.A.toDense().plus(new Complex(0, 7), I), rod.B.toDense(), rod.C.toDense())));
  }

  @Test
  void aFloatingChainKeepsItsRigidBody() {
    DenseMatrix K = rod(0).A.toDense().times(-1);
    DenseMatrix b = PhysicalModels.unit(N, 10);
    assertKeeps(
        2,
        Variants.sparse(
            PhysicalModels.Form.MASS.of(Matrices.identity(N), K.times(0.2), K, b, b.adjoint())));
  }

  @Test
  void aReversedSignIsNamed() {
    StateSpace rod = rod(-1);
    StateSpace reversed =
        Variants.sparse(rod.realize(rod.A.toDense().times(-1), rod.B.toDense(), rod.C.toDense()));
    assertFails(
        RkmorException.Kind.UNSTABLE, "pass -A", () -> run("balred", reversed, 5, "Solver", "rk"));
    assertTrue(run("balred", reversed, 5).warnings().get(0).message().contains("pass -A"));
  }

  /** Resonances at 1, 2, 3 and so on, all of the same height. */
  private static StateSpace comb(int count, int ports, double damping) {
    Triplets A = new Triplets(2 * count, 2 * count);
    for (int k = 0; k < count; k++) {
      A.add(2 * k, 2 * k + 1, k + 1, 0);
      A.add(2 * k + 1, 2 * k, -k - 1, 0);
      A.add(2 * k + 1, 2 * k + 1, -damping, 0);
    }
    DenseMatrix B =
        Matrices.build(2 * count, ports, (i, j) -> new Complex(i % 2 * Math.cos(j * i)));
    return new StateSpace(A.build(), B, B.adjoint(), null, null, 0);
  }

  private static void assertFitsTheFirstResonances(int count, double damping) {
    Reply reply = run("balred", comb(count, 1, damping), 28, "FreqIntervals", matrix("0 4.5"));
    for (double w = 0.05; w < 4.5; w += 0.1) {
      Complex s = new Complex(0, w);
      Complex exact =
          IntStream.rangeClosed(1, count)
              .mapToObj(k -> s.divide(s.multiply(s.add(damping)).add((double) k * k)))
              .reduce(Complex.ZERO, Complex::add);
      assertTrue(
          transfer(outputSystem(reply, "rsys"), s).get(0, 0).subtract(exact).abs()
              < 1e-3 * Math.max(1, exact.abs()),
          "at " + w);
    }
  }

  @Test
  void valuesThatDoNotDecayPointToBandsWhichFit() {
    Warning hint = run("balred", comb(60, 1, 1e-3), 20).warnings().get(0);
    assertEquals(Warning.Kind.SLOW_DECAY, hint.kind());
    assertTrue(hint.message().contains("FreqIntervals"));
    assertFitsTheFirstResonances(60, 1e-3);
    assertFitsTheFirstResonances(4000, 1e-3);
  }

  @Test
  void tooManyUndampedPolesPointToBandsWhichFit() {
    assertFails(
        RkmorException.Kind.NOT_CONVERGED,
        "FreqIntervals",
        () -> run("balred", comb(150, 1, 0), 20, "Solver", "rk"));
    assertFitsTheFirstResonances(4000, 0);
    DenseMatrix inBand =
        outputMatrix(run("hsvd", comb(4000, 1, 0), "FreqIntervals", matrix("70.5 73.5")), "hsv");
    assertEquals(
        6,
        IntStream.range(0, inBand.rows()).filter(k -> Double.isInfinite(inBand.re(k, 0))).count());
    assertTrue(
        run("ratinterp", comb(150, 1, 0), 1.0).warnings().stream()
            .noneMatch(warning -> warning.kind() == Warning.Kind.NOT_INTERPOLATING));
  }

  @Test
  void everyIslandOfALineCutByCapacitorsIsAnIntegrator() {
    int n = 600;
    int cuts = 28;
    Random random = new Random(2);
    Triplets A = new Triplets(n, n);
    Triplets E = new Triplets(n, n);
    A.add(0, 0, -0.02, 0);
    for (int i = 0; i < n; i++) {
      E.add(i, i, 1e-12 * (1 + random.nextDouble()), 0);
      boolean cut = i % 20 == 0 && i <= 20 * cuts;
      double value = cut ? 1e-10 : -0.02 / (1 + random.nextDouble());
      for (int k = 0; k < 4 && i > 0; k++) {
        (cut ? E : A).add(i - k / 2, i - k % 2, k % 3 == 0 ? value : -value, 0);
      }
    }
    DenseMatrix b = PhysicalModels.unit(n, 0);
    DenseMatrix values =
        outputMatrix(
            run(
                "hsvd",
                new StateSpace(A.build(), b, b.adjoint(), null, E.build(), 0),
                "Solver",
                "schur"),
            "hsv");
    assertEquals(
        cuts,
        IntStream.range(0, values.rows()).filter(k -> Double.isInfinite(values.re(k, 0))).count());
  }

  @Test
  void anIntegratorOnAnInsulatedRodIsADoublePole() {
    int n = 3000;
    Triplets A = new Triplets(n + 1, n + 1);
    for (int i = 1; i < n; i++) {
      for (int k = 0; k < 4; k++) {
        A.add(i - k / 2, i - k % 2, (k % 3 == 0 ? -5e-4 : 5e-4) * n * n, 0);
      }
    }
    A.add(n, n - 1, 1, 0);
    StateSpace rod =
        new StateSpace(
            A.build(),
            PhysicalModels.unit(n + 1, 0),
            PhysicalModels.unit(n + 1, n).adjoint(),
            null,
            null,
            0);
    StateSpace reduced = outputSystem(run("balred", rod, 10, "Solver", "rk"), "rsys");
    for (double w : new double[] {1e-3, 1e-2}) {
      assertClose(transfer(rod, new Complex(0, w)), transfer(reduced, new Complex(0, w)), 1e-5);
    }
  }

  @Test
  void theIntegratorOfAMotorKeepsItsGain() {
    StateSpace motor =
        new StateSpace(
            matrix(
                "-1.2 0 0 -.05 0; 0 0 0 1 0; 0 0 0 0 1; .05 -300 300 -.00201 .002; 0 300 -300 .002 -.0021"),
            matrix("1; 0; 0; 0; 0"),
            matrix("0 0 1 0 0"),
            null,
            matrix("1e-3 0 0 0 0; 0 1 0 0 0; 0 0 1 0 0; 0 0 0 2e-5 0; 0 0 0 0 3e-4"),
            0);
    Complex s = new Complex(0, 0.1);
    assertClose(
        transfer(motor, s),
        transfer(outputSystem(run("balred", motor, 3, "Solver", "rk"), "rsys"), s),
        1e-7);
  }

  @Test
  void theModeOfAFreeBodyIsStableInAnyUnitOfTime() {
    DenseMatrix L = matrix("1 -1; -1 1");
    DenseMatrix b = matrix("1; 0");
    DoubleFunction<DenseMatrix> values =
        a ->
            outputMatrix(
                    run(
                        "hsvd",
                        PhysicalModels.Form.MASS.of(
                            matrix("900 0; 0 3").times(1 / a / a),
                            L.times(0.02 / a),
                            L.times(7.3),
                            b,
                            b.adjoint())),
                    "hsv")
                .rowRange(2, 2);
    assertClose(values.apply(1), values.apply(1e-9), 1e-6);
  }
}
