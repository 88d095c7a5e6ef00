package org.rkmor.internal.gramian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertFails;
import static org.rkmor.testing.Fixtures.analyse;
import static org.rkmor.testing.Fixtures.gaussian;
import static org.rkmor.testing.Fixtures.matrix;
import static org.rkmor.testing.Fixtures.stableSystem;
import static org.rkmor.testing.Fixtures.system;

import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.equations.LyapunovResidual;
import org.rkmor.internal.equations.SignIteration;
import org.rkmor.internal.io.MatFiles;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.reduction.Ranking;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructValue;
import org.rkmor.testing.ReferenceData;

class SignSolverTest {
  private static final Settings SIGN = Settings.NONE.with(GramianOptions.SOLVER, Solver.SIGN);

  private static Ranking balance(StateSpace system) {
    return analyse(system, Solver.SIGN);
  }

  @Test
  void autoTakesItOnlyWhereFewStepsSuffice() {
    Random random = new Random(12);
    int n = 500;
    DenseMatrix G = gaussian(random, n, n, false).times(1 / Math.sqrt(n));
    DenseMatrix B = gaussian(random, n, 2, false);
    DenseMatrix damped = G.minus(Matrices.identity(n).times(2));
    StateSpace system = new StateSpace(damped, B, B.adjoint(), null, null, 0);
    GramianFactor gramian = GramianFactor.of(system, Settings.NONE);
    assertEquals(Solver.SIGN, gramian.report.solver);
    assertTrue(LyapunovResidual.of(system, gramian.Z) < 1e-13);
    assertFalse(
        SignIteration.endsWithin(G.minus(G.adjoint()).minus(Matrices.identity(n).times(1e-3)), 6));
    assertFalse(SignIteration.endsWithin(G, 6));
  }

  @Test
  void bothGramiansSolveTheirEquations() {
    Random random = new Random(11);
    for (int trial = 0; trial < 24; trial++) {
      StateSpace drawn =
          stableSystem(random, 1 + random.nextInt(25), 2, 3, trial % 2 == 1, trial % 4 > 1);
      DenseMatrix A = drawn.A.toDense();
      StateSpace system =
          trial % 8 < 4
              ? drawn
              : new StateSpace(A.times(0.9 / Norms.two(A)), drawn.B, drawn.C, null, drawn.E, 1);
      Ranking model = balance(system);
      assertEquals(Solver.SIGN, model.gramians.report.solver);
      assertTrue(LyapunovResidual.of(system, model.factor(false).Z) < 1e-12);
      assertTrue(LyapunovResidual.of(system.dual(), model.factor(true).Z) < 1e-12);
      assertTrue(LyapunovResidual.of(system, GramianFactor.of(system, SIGN).Z) < 1e-12);
    }
  }

  @Test
  void badScalingLeavesTheValues() {
    Ranking model =
        balance(system("-1 1e-8 0; 0 -2 1e-8; 1e16 0 -3", "1e-8; 1; 1e8", "1e8 1 1e-8"));
    assertEquals(Solver.SIGN, model.gramians.report.solver);
    assertArrayEquals(new double[] {1.9751256, 0.025540374, 0.00066592971}, model.values(), 1e-7);
  }

  @Test
  void polesThatAreNotStableByTheOffsetGoToTheSchurSolver() {
    for (String A :
        new String[] {
          "1 0; 0 -1",
          "0 0; 0 -1",
          "-1e-9 0; 0 -1",
          "0 1; -1 0",
          "-1e-9 1; -1 -1e-9",
          "-1e-3 1e6; -1e6 -1e-3"
        }) {
      Ranking model = balance(system(A, "1; 1", "1 1"));
      assertEquals(Solver.SCHUR, model.gramians.report.solver, A);
      assertNotNull(model.kept, A);
    }
    assertNotNull(
        balance(new StateSpace(matrix("0.9999999999"), matrix("1"), matrix("1"), null, null, 1))
            .kept);
    assertEquals(
        Solver.SIGN, balance(system("-1e-7 1; -1 -1e-7", "1; 1", "1 1")).gramians.report.solver);
    assertFails(
        RkmorException.Kind.UNSTABLE,
        "eigenvalue 1",
        () -> GramianFactor.of(system("1 0; 0 -1", "0; 1", "1 1"), SIGN));
  }

  @ParameterizedTest
  @CsvSource({
    "build,1e-10",
    "CDplayer,1e-10",
    "iss,1e-10",
    "beam,1e-10",
    "heat-cont,1e-10",
    "random,1e-7"
  })
  void matchesThePublishedValues(String name, double tolerance) {
    StructValue file = MatFiles.read(ReferenceData.path("benchmarks/slicot/" + name + ".mat"));
    Function<String, LinearMap> stored = variable -> ((NumericValue) file.get(variable)).matrix;
    Ranking model =
        balance(
            new StateSpace(stored.apply("A"), stored.apply("B"), stored.apply("C"), null, null, 0));
    assertEquals(Solver.SIGN, model.gramians.report.solver);
    DenseMatrix hsv = stored.apply("hsv").toDense();
    double error = Norms.largestPart(hsv.minus(Matrices.column(model.values()))) / hsv.re(0, 0);
    assertTrue(error < tolerance, "error " + error);
  }
}
