package org.rkmor.internal.equations.adi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.testing.Checks;
import org.rkmor.testing.Fixtures;

class AdiTest {
  private static DenseMatrix mass(StateSpace system) {
    return system.E == null ? Matrices.identity(system.states()) : system.E.toDense();
  }

  private static double residual(StateSpace system, DenseMatrix Z) {
    DenseMatrix B = system.B.toDense();
    DenseMatrix AZ = system.A.times(Z);
    DenseMatrix EZ = mass(system).times(Z);
    DenseMatrix left =
        system.isDiscrete()
            ? AZ.timesAdjoint(AZ).minus(EZ.timesAdjoint(EZ))
            : AZ.timesAdjoint(EZ).plus(EZ.timesAdjoint(AZ));
    return Norms.two(left.plus(B.timesAdjoint(B))) / Norms.two(B.timesAdjoint(B));
  }

  private static AdiResult solve(StateSpace system, AdiOptions options) {
    return solve(system.pencil(), system.B.toDense(), options);
  }

  private static void assertSolves(StateSpace system, AdiOptions options) {
    List<AdiResult> both =
        solveBoth(system.pencil(), system.B.toDense(), system.C.toDense().adjoint(), options);
    for (int side = 0; side < 2; side++) {
      AdiResult result = both.get(side);
      assertTrue(result.converged);
      assertTrue(result.residual <= 1e-10);
      assertEquals(residual(side == 0 ? system : system.dual(), result.Z), result.residual, 1e-12);
      assertEquals(system.isComplex(), result.Z.isComplex());
      assertEquals(result.shifts.size(), result.history.length);
    }
  }

  @Test
  void reportsTheTrueResidualOfBothGramians() {
    Random random = new Random(3);
    for (int trial = 0; trial < 12; trial++) {
      assertSolves(
          Fixtures.stableSystem(
              random, 1 + 4 * trial, 1 + trial % 3, 2, trial % 2 == 1, trial % 4 > 1),
          new AdiOptions());
    }
  }

  @Test
  void solvesSteinEquations() {
    Random random = new Random(4);
    for (int trial = 0; trial < 4; trial++) {
      StateSpace model = Fixtures.stableSystem(random, 20, 2, 1, trial % 2 == 1, trial > 1);
      DenseMatrix A = model.A.toDense().times(0.9 / Norms.two(model.A.toDense()));
      assertSolves(
          new StateSpace(A, model.B, model.C, null, model.E, 1),
          new AdiOptions().region(new StabilityRegion(true, 0)));
    }
  }

  @Test
  void survivesAnUnstableFirstRitzValue() {
    DenseMatrix Z = solve(Fixtures.system("-1 10; 0 -1", "1; 1", "1 1"), new AdiOptions()).Z;
    Checks.assertClose(Fixtures.matrix("30.5 3; 3 0.5"), Z.timesAdjoint(Z), 1e-9);
  }

  @Test
  void survivesAFirstRitzValueOfZero() {
    StateSpace system = Fixtures.system("0 1; -4 -0.1", "1; 0", "1 0");
    assertSolves(system, new AdiOptions());
  }

  @Test
  void uncompressedFactorSpansTheSolvesAtItsShifts() {
    StateSpace system = Fixtures.stableSystem(new Random(5), 40, 2, 1, false, true);
    AdiResult result = solve(system, new AdiOptions().uncompressed().maxSteps(7));
    assertFalse(result.converged);
    assertEquals(2 * result.shifts.size(), result.Z.columns());
    assertTrue(result.shifts.size() == 6 || result.shifts.size() == 7);
    DenseMatrix Q = Qr.of(result.Z).q();
    for (Complex shift : result.shifts) {
      DenseMatrix V = system.pencil().factor(shift.negate()).solve(system.B.toDense());
      Checks.assertClose(V, Q.times(Q.adjointTimes(V)), 1e-10);
    }
  }

  @Test
  void scalesWithTheData() {
    StateSpace system = Fixtures.stableSystem(new Random(6), 12, 2, 1, false, false);
    DenseMatrix Z = solve(system, new AdiOptions()).Z;
    for (double scale : new double[] {1e-150, 1e150}) {
      Pencil pencil = Pencils.of(system.A.toDense().times(scale), null);
      DenseMatrix Y = solve(pencil, system.B.toDense().times(scale), new AdiOptions()).Z;
      Checks.assertClose(Z.timesAdjoint(Z), Y.timesAdjoint(Y).times(1 / scale), 1e-8);
    }
  }

  @Test
  void zeroInputGivesAnEmptyFactor() {
    AdiResult result = solve(Fixtures.system("-1 0; 0 -2", "0; 0", "1 1"), new AdiOptions());
    assertTrue(result.converged);
    assertEquals("2-by-0", result.Z.shape());
  }

  @Test
  void refusesUnstablePolesAndSingularE() {
    for (String A :
        new String[] {
          "1 0 0; 0 -1 0; 0 0 -2",
          "1e-5 0 0; 0 -1 0; 0 0 -2",
          "0 3 0; -3 0 0; 0 0 -2",
          "1e-4 3 0; -3 1e-4 0; 0 0 -2"
        }) {
      Checks.assertFails(
          RkmorException.Kind.UNSTABLE,
          "pole near",
          () -> solve(Fixtures.system(A, "1; 1; 1", "1 1 1"), new AdiOptions()));
    }
    StateSpace singular =
        StateSpace.withoutOutputs(
            Fixtures.matrix("-1 0; 0 -2"), Fixtures.matrix("1; 1"), Fixtures.matrix("1 0; 0 0"), 0);
    Checks.assertFails(
        RkmorException.Kind.UNSUPPORTED, "balreal", () -> new StabilityProof(singular));
  }

  /** Returns a factor of P. For Q, pass the adjoint pencil and C'. */
  private static AdiResult solve(Pencil pencil, DenseMatrix B, AdiOptions options) {
    try (Scope scope = Scope.open()) {
      Adi adi = new Adi(pencil, B.isComplex(), options);
      AdiGramian gramian = adi.add(B, false);
      adi.run();
      return scope.keep(gramian.result());
    }
  }

  /** Returns factors of P and of Q, from B and from C'. */
  private static List<AdiResult> solveBoth(
      Pencil pencil, DenseMatrix B, DenseMatrix adjointC, AdiOptions options) {
    try (Scope scope = Scope.open()) {
      Adi adi = new Adi(pencil, B.isComplex() || adjointC.isComplex(), options);
      AdiGramian P = adi.add(B, false);
      AdiGramian Q = adi.add(adjointC, true);
      adi.run();
      return Arrays.asList(scope.keep(P.result()), scope.keep(Q.result()));
    }
  }
}
