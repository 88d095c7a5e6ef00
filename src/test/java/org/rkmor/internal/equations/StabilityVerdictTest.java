package org.rkmor.internal.equations;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.rkmor.testing.Checks.assertFails;
import static org.rkmor.testing.Checks.assertRelative;
import static org.rkmor.testing.Fixtures.matrix;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.quietNumber;
import static org.rkmor.testing.Fixtures.run;
import static org.rkmor.testing.Fixtures.system;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException.Kind;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.testing.PhysicalModels;
import org.rkmor.testing.PhysicalModels.Beam;
import org.rkmor.testing.PhysicalModels.Form;
import org.rkmor.testing.Variants;

/** Slow poles and poles on the boundary, told apart in both directions. */
class StabilityVerdictTest {
  private static void assertMarginal(StateSpace system) {
    for (StateSpace stored :
        Arrays.asList(
            system, Variants.sparse(system), Variants.scattered(new Random(1), system, 6))) {
      assertEquals(Double.POSITIVE_INFINITY, outputMatrix(run("norm", stored), "v").re(0, 0));
      assertEquals(
          Double.POSITIVE_INFINITY,
          outputMatrix(run("norm", stored, Double.POSITIVE_INFINITY), "v").re(0, 0));
      assertEquals(Double.POSITIVE_INFINITY, outputMatrix(run("hsvd", stored), "hsv").re(0, 0));
      for (String solver : Arrays.asList("schur", "sign", "rk")) {
        assertFails(Kind.UNSTABLE, "", () -> run("gram", stored, "c", "Solver", solver));
      }
    }
  }

  @Test
  void freeMassesHaveNoNorm() {
    DenseMatrix K = matrix("1e6 -1e6; -1e6 1e6");
    DenseMatrix I = Matrices.identity(2);
    DenseMatrix b = PhysicalModels.unit(2, 0);
    for (Form form : Form.values()) {
      assertMarginal(form.of(I, I.plus(K.times(1e-4)), K, b, b.adjoint()));
      for (Beam beam : Beam.values()) {
        assertMarginal(beam.model(7, form, 0));
      }
    }
  }

  @Test
  void insulatedChainsHaveNoNorm() {
    Random random = new Random(1);
    for (int decades = 0; decades <= 12; decades += 3) {
      double spread = decades;
      double[] g = random.doubles(30, 0.2, 5).toArray();
      StateSpace chain =
          PhysicalModels.ladder(
              Lists.doubles(30, i -> Math.pow(10, -spread * i / 29)), i -> g[i], 0, 3);
      assertMarginal(chain);
      assertMarginal(chain.explicit());
    }
  }

  @Test
  void aDiscreteIntegratorHasNoNorm() {
    int n = 10;
    StateSpace chain =
        PhysicalModels.ladder(Lists.doubles(n, i -> i % 2 == 0 ? 32 : 16), i -> 1, 0, 0).explicit();
    assertMarginal(
        new StateSpace(
            Matrices.identity(n).plus(chain.A.toDense()),
            PhysicalModels.unit(n, 0),
            chain.C,
            null,
            null,
            1));
  }

  @Test
  void threeCapacitiesOverThirteenDecadesAreStable() {
    StateSpace system = system("-1.001e12 1e12 0; 1e3 -2e3 1e3; 0 0.1 -0.1", "1e12; 0; 0", "0 0 1");
    assertRelative(7.0636545, quietNumber("v", "norm", system), 1e-7);
    assertRelative(500.00005, quietNumber("hsv", "hsvd", system), 1e-7);
  }

  @Test
  void aLongGradedChainIsStable() {
    assertRelative(6267.1, quietNumber("v", "norm", PhysicalModels.gradedChain(6500, 10, 1)), 1e-6);
  }

  @Test
  void twoCoupledPolesAreStableDownToARatioOf1e13() {
    for (double small = 1e-7; small > 1e-14; small /= 10) {
      // G = 1 / (small s^2 + (1 + 2 small) s + 1).
      StateSpace ladder = PhysicalModels.ladder(new double[] {small, 1}, i -> 1, 1, 1);
      for (StateSpace system : Arrays.asList(ladder, ladder.explicit(), ladder.dual())) {
        assertRelative(Math.sqrt(0.5 / (1 + 2 * small)), quietNumber("v", "norm", system), 1e-9);
        assertRelative(1, quietNumber("v", "norm", system, Double.POSITIVE_INFINITY), 1e-9);
      }
    }
  }

  @Test
  void anImproperModelHasNoPeak() {
    StateSpace derivative =
        new StateSpace(
            Matrices.identity(2),
            matrix("0; -1"),
            matrix("1 0"),
            matrix("1"),
            matrix("0 1; 0 0"),
            0);
    assertEquals(
        Double.POSITIVE_INFINITY,
        outputMatrix(run("norm", derivative, Double.POSITIVE_INFINITY), "v").re(0, 0));
  }

  @Test
  void stiffFreeShaftsHaveNoNorm() {
    Random random = new Random(3);
    for (int trial = 0; trial < 60; trial++) {
      try (Scope scope = Scope.open()) {
        int n = 2 + random.nextInt(6);
        double[] springs = random.doubles(n).map(u -> Math.pow(1e9, u)).toArray();
        DenseMatrix K =
            PhysicalModels.ladder(new double[n], i -> springs[i], 0, 0).A.toDense().times(-1);
        DenseMatrix M = Matrices.identity(n);
        Matrices.scaleRows(M, random.doubles(n).map(u -> 1e-6 * Math.pow(1e9, u)).toArray());
        StateSpace shaft =
            Form.STANDARD.of(
                M,
                K.times(1e-5).plus(M.times(0.01)),
                K,
                PhysicalModels.unit(n, 0),
                PhysicalModels.unit(n, n - 1).adjoint());
        assertEquals(
            Double.POSITIVE_INFINITY,
            outputMatrix(run("norm", shaft), "v").re(0, 0),
            "trial " + trial);
      }
    }
  }
}
