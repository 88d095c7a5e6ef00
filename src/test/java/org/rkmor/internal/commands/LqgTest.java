package org.rkmor.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Checks.assertFails;
import static org.rkmor.testing.Fixtures.*;
import static org.rkmor.testing.Fixtures.gaussian;
import static org.rkmor.testing.Fixtures.matrix;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.run;
import static org.rkmor.testing.Fixtures.stableSystem;
import static org.rkmor.testing.Fixtures.system;
import static org.rkmor.testing.Fixtures.transfer;

import java.util.Collections;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException;
import org.rkmor.Warning;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.value.TextValue;
import org.rkmor.testing.ReferenceData;

class LqgTest {
  private static StateSpace benchmark(String name) {
    return Systems.read(
            "sys", new TextValue(ReferenceData.path("benchmarks/" + name + ".mat").toString()))
        .matrices();
  }

  private static DenseMatrix values(Reply reply, int count) {
    return outputMatrix(reply, "info.CharacteristicValues").rowRange(0, count);
  }

  private static DenseMatrix mass(StateSpace system) {
    return system.E == null ? Matrices.identity(system.states()) : system.E.toDense();
  }

  /** The loop u = K y, as a pencil. */
  private static boolean loopIsStable(StateSpace plant, StateSpace K) {
    DenseMatrix A =
        Matrices.above(
            Matrices.beside(plant.A.toDense(), plant.B.times(K.C.toDense())),
            Matrices.beside(
                K.B.times(plant.C.toDense()),
                K.A.toDense().plus(K.B.times(plant.D.times(K.C.toDense())))));
    DenseMatrix E = Matrices.identity(A.rows()).copyAs(plant.isComplex());
    E.block(0, 0, plant.states(), plant.states()).assign(mass(plant));
    return Eigenvalues.of(A, E).stream().allMatch(pole -> pole.getReal() < 0);
  }

  /** The orthogonal projector on the graph of G(s). Two of them differ by the chordal distance. */
  private static DenseMatrix graph(StateSpace system, Complex s) {
    DenseMatrix Q =
        Qr.of(Matrices.above(transfer(system, s), Matrices.identity(system.inputs()))).q();
    return Q.timesAdjoint(Q);
  }

  @Test
  void fengsExample() {
    Reply reply = run("lqgbalred", system("1 3; -1 -2", "1; 0", "0 1"), 1);
    assertClose(matrix("0.69246189; 0.21622821"), values(reply, 2), 1e-8);
    assertEquals(
        2 * 0.21622821 / Math.hypot(1, 0.21622821),
        outputMatrix(reply, "info.ErrorBound").re(1, 0),
        1e-7);
  }

  @Test
  void truncationIsBalancedAndWithinItsBound() {
    Random random = new Random(6);
    for (int trial = 0; trial < 16; trial++) {
      StateSpace stable = stableSystem(random, 7, 2, 3, trial % 2 == 1, trial % 4 > 1);
      StateSpace system =
          new StateSpace(
              stable.A.toDense().plus(mass(stable).times(0.5)),
              stable.B,
              stable.C,
              trial % 8 > 3 ? stable.D : null,
              stable.E,
              0);
      Reply reply = run("lqgbalred", system, 5);
      StateSpace reduced = outputSystem(reply, "rsys");
      assertClose(values(reply, 5), values(run("lqgbalred", reduced, 5), 5), 1e-10);
      assertTrue(Norms.largestPart(outputMatrix(reply, "info.Residuals")) < 1e-11);
      for (double w = -5; w < 5; w += 0.25) {
        Complex s = new Complex(0, w);
        assertTrue(
            Norms.two(graph(system, s).minus(graph(reduced, s)))
                <= outputMatrix(reply, "info.ErrorBound").re(5, 0));
      }
      StateSpace controller = outputSystem(reply, "info.Controller");
      assertTrue(loopIsStable(reduced, controller));
      assertEquals(
          loopIsStable(system, controller) ? 1 : 0,
          outputMatrix(reply, "info.Stabilizes").re(0, 0));
    }
  }

  @Test
  void controllerStabilizesAnUnstableModelOrSaysThatItDoesNot() {
    StateSpace system = system("1 0 0 0; 0 3 0 0; 0 0 -20 0; 0 0 0 -50", "1; 1; 1; 1", "1 1 1 1");
    Reply enough = run("lqgbalred", system, 3);
    assertTrue(loopIsStable(system, outputSystem(enough, "info.Controller")));
    assertEquals(Collections.emptyList(), enough.warnings());
    assertEquals(
        Warning.Kind.UNSTABLE_RESULT, run("lqgbalred", system, 0).warnings().get(0).kind());
    Reply lowRank = run("lqgbalred", system, 3, "Solver", "rk");
    assertTrue(loopIsStable(system, outputSystem(lowRank, "info.Controller")));
    assertEquals(1, outputMatrix(lowRank, "info.Stabilizes").re(0, 0));
  }

  @Test
  void lowRankSolverAgreesWithTheDenseOne() {
    Random random = new Random(7);
    for (int trial = 0; trial < 8; trial++) {
      StateSpace drawn = stableSystem(random, 20, 2, 1, trial % 2 == 1, trial % 4 > 1);
      StateSpace system =
          new StateSpace(drawn.A, drawn.B, drawn.C, trial > 3 ? drawn.D : null, drawn.E, 0);
      Reply lowRank = run("lqgbalred", system, 4, "Solver", "rk");
      assertTrue(lowRank.passed());
      assertClose(values(run("lqgbalred", system, 4), 4), values(lowRank, 4), 1e-8);
    }
  }

  @Test
  void aSlowPoleThatHardlyShowsInTheResidualIsFound() {
    int n = 100;
    DenseMatrix A = Matrices.build(n, n, (i, j) -> new Complex(i != j ? 0 : i == 0 ? -1e-7 : -i));
    DenseMatrix B = Matrices.build(n, 1, (i, j) -> new Complex(i == 0 ? 1e-7 : 1));
    DenseMatrix C = Matrices.build(1, n, (i, j) -> new Complex(j == 0 ? 0.1 : 1));
    StateSpace system = new StateSpace(A, B, C, null, null, 0);
    Reply lowRank = run("lqgbalred", system, 5, "Solver", "rk");
    assertTrue(lowRank.passed());
    assertClose(values(run("lqgbalred", system, 5), 8), values(lowRank, 8), 1e-7);
  }

  @Test
  void limitsAreReported() {
    StateSpace system = stableSystem(new Random(8), 20, 1, 1, false, false);
    Reply stopped = run("lqgbalred", system, 1, "Solver", "rk", "MaxSteps", 3);
    assertFalse(stopped.passed());
    assertTrue(outputMatrix(stopped, "info.Residuals").re(0, 0) > 1e-6);
    assertFails(
        RkmorException.Kind.UNSUPPORTED,
        "continuous-time",
        () -> run("lqgbalred", new StateSpace(system.A, system.B, system.C, null, null, 1), 1));
    Reply lowered = run("lqgbalred", system("-1 0; 0 -2", "1; 0", "1 1"), 2);
    assertEquals(Warning.Kind.ORDER_CHANGED, lowered.warnings().get(0).kind());
    assertClose(matrix("-1"), outputMatrix(lowered, "rsys.A"), 1e-14);
  }

  @Test
  void controllerStabilizesTheBuilding() {
    StateSpace system = benchmark("slicot/build");
    assertTrue(loopIsStable(system, outputSystem(run("lqgbalred", system, 10), "info.Controller")));
  }

  @Test
  void bothSolversAgreeOnTheSmallRail() {
    StateSpace system = benchmark("large/rail_371");
    DenseMatrix dense = values(run("lqgbalred", system, 10, "Solver", "schur"), 40);
    assertTrue(
        Norms.largestPart(dense.minus(values(run("lqgbalred", system, 10, "Solver", "rk"), 40)))
            < 1e-7 * dense.re(0, 0));
  }

  @Test
  void lowRankResidualsOnTheLargeRail() {
    StateSpace system = benchmark("large/rail_5177");
    Reply reply = run("lqgbalred", system, 10);
    assertTrue(Norms.largestPart(outputMatrix(reply, "info.Residuals")) < 1e-9);
    assertTrue(residual(system, outputMatrix(reply, "info.Rr").adjoint()) < 1e-9);
    assertTrue(residual(system.dual(), outputMatrix(reply, "info.Ro").adjoint()) < 1e-9);
  }

  /** The 2-norm of the filter residual over that of B B', by the power method. */
  private static double residual(StateSpace system, DenseMatrix Z) {
    DenseMatrix AZ = system.A.times(Z);
    DenseMatrix EZ = system.E.times(Z);
    DenseMatrix L = EZ.timesAdjoint(system.C.times(Z));
    DenseMatrix x = gaussian(new Random(9), system.states(), 1, false);
    for (int step = 0; step < 20; step++) {
      x.scale(1 / Norms.frobenius(x));
      x =
          AZ.times(EZ.adjointTimes(x))
              .plus(EZ.times(AZ.adjointTimes(x)))
              .plus(system.B.times(system.B.adjointTimes(x)))
              .minus(L.times(L.adjointTimes(x)));
    }
    return Norms.frobenius(x) / Math.pow(Norms.two(system.B.toDense()), 2);
  }
}
