package org.rkmor.internal.gramian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;
import org.rkmor.testing.Checks;
import org.rkmor.testing.Fixtures;
import org.rkmor.testing.SparseModels;

/** Models on which a small residual, or a proof of plain stability, misleads. */
class HiddenStatesTest {
  /** Too large for the dense solver to step in. */
  private static final int N = 6001;

  /** The leading block, followed by the poles -k, -k - 1 and so on. */
  private static SparseMatrix dynamics(String leading, int n) {
    DenseMatrix block = Fixtures.matrix(leading);
    Triplets A = new Triplets(n, n);
    for (int i = 0; i < n; i++) {
      if (i >= block.rows()) {
        A.add(i, i, -i, 0);
      }
      for (int j = 0; i < block.rows() && j < block.rows(); j++) {
        A.add(i, j, block.re(i, j), 0);
      }
    }
    return A.build();
  }

  private static DenseMatrix ports(String leading, double rest, int n) {
    DenseMatrix top = Fixtures.matrix(leading);
    return Matrices.above(
        top, Matrices.build(n - top.rows(), top.columns(), (i, j) -> new Complex(rest)));
  }

  private static StateSpace model(LinearMap A, DenseMatrix B, DenseMatrix adjointC) {
    return new StateSpace(A, B, adjointC.adjoint(), null, null, 0);
  }

  private static StateSpace channels(double scale) {
    return model(
        dynamics("-1 0; 0 -2", N),
        ports(1 / scale + " 0; 0 1", 0, N),
        ports(scale + " 0; 0 1", 0, N));
  }

  private static DenseMatrix hsv(StateSpace system, String solver, double offset) {
    Reply reply = Fixtures.run("hsvd", system, "Solver", solver, "Offset", offset);
    assertEquals(Collections.emptyList(), reply.warnings());
    return Fixtures.outputMatrix(reply, "hsv");
  }

  private static double norm(StateSpace system) {
    Reply reply = Fixtures.run("norm", system);
    assertEquals(Collections.emptyList(), reply.warnings());
    return Fixtures.outputMatrix(reply, "v").re(0, 0);
  }

  @Test
  void findsChannelsThatOneFactorEachMisses() {
    for (double scale : new double[] {1e6, 1e-6, 1e12, 1e20}) {
      Checks.assertClose(
          Fixtures.matrix("0.5; 0.25"), hsv(channels(scale), "auto", 1e-8).rowRange(0, 2), 1e-7);
      assertEquals(Math.sqrt(0.75), norm(channels(scale)), 1e-7);
    }
  }

  @Test
  void findsSuchChannelsWithoutDcGain() {
    // s / ((s + 1)(s + 2)) and s / ((s + 3)(s + 4)); each has a double value 1 / (2 (a + b)).
    StateSpace system =
        model(
            dynamics("-1 0 0 0; 0 -2 0 0; 0 0 -3 0; 0 0 0 -4", N),
            ports("1e-8 0; 1e-8 0; 0 1; 0 1", 0, N),
            ports("-1e8 0; 2e8 0; 0 -3; 0 4", 0, N));
    Checks.assertClose(
        Matrices.column(new double[] {1 / 6.0, 1 / 6.0, 1 / 14.0, 1 / 14.0}),
        hsv(system, "auto", 1e-8).rowRange(0, 4),
        1e-7);
    assertEquals(Math.sqrt(1 / 6.0 + 1 / 14.0), norm(system), 1e-7);
  }

  @Test
  void normCountsWeaklyDrivenSlowPoles() {
    double[][] cases = {{1e-5, 1e5, 1.0 / N}, {1e-4, 1, 1.0 / N / N}, {1e-9, 1e9, 1}};
    for (double[] weights : cases) {
      double first = weights[0] * weights[1];
      double rest = weights[2];
      // The sum of r_i r_j / (p_i + p_j) over the residues r and the decay rates p.
      double square = first * first / 2e-6;
      for (int k = 1; k <= 2 * (N - 1); k++) {
        square += rest * rest * Math.min(k - 1, 2 * N - 1 - k) / k;
        square += k < N ? 2 * first * rest / (k + 1e-6) : 0;
      }
      StateSpace system =
          model(
              dynamics("-1e-6", N), ports("" + weights[0], 1, N), ports("" + weights[1], rest, N));
      assertEquals(1, norm(system) / Math.sqrt(square), 1e-7);
    }
  }

  @Test
  void differenceOfEqualModelsIsZeroWithoutWarning() {
    int n = N + 1;
    double[] poles = IntStream.range(0, n).mapToDouble(i -> -1 - i % (n / 2)).toArray();
    for (double gap : new double[] {0, 1e-6}) {
      StateSpace system =
          model(
              SparseModels.diagonal(poles),
              ports("1", 1, n),
              Matrices.build(n, 1, (i, j) -> new Complex(i == 0 ? 1 + gap : i < n / 2 ? 1 : -1)));
      assertEquals(gap / Math.sqrt(2), norm(system), 1e-11);
      if (gap == 0) {
        assertTrue(Norms.frobenius(hsv(system, "auto", 1e-8)) < 1e-12);
      }
    }
  }

  private static void assertMargin(StateSpace system, double kept, double broken) {
    Checks.assertClose(
        hsv(system, "schur", kept).rowRange(0, 3), hsv(system, "rk", kept).rowRange(0, 3), 1e-6);
    DenseMatrix exact = hsv(system, "schur", broken);
    DenseMatrix lowRank = hsv(system, "rk", broken);
    int count = (int) Matrices.entries(exact).stream().filter(Complex::isInfinite).count();
    assertTrue(count > 0 && lowRank.get(count - 1, 0).isInfinite());
    Checks.assertClose(exact.rowRange(count, 3), lowRank.rowRange(count, 3), 1e-6);
  }

  @Test
  void honoursOffsetWhetherOrNotThePortsReachThePole() {
    int n = 150;
    String[] blocks = {
      "-0.1 0; 0 -1",
      "-0.1 0.1; 0 -1",
      "-0.1 30; 0 -1",
      "-0.1 0.05; -0.05 -0.1",
      "-0.1 0.005; -0.005 -0.1",
      "-1 10; -10 -1"
    };
    for (String block : blocks) {
      for (String weights : new String[] {"1; 1", "1e-7; 1e-7", "0; 0"}) {
        DenseMatrix B = ports(weights, 1, n);
        assertMargin(model(dynamics(block, n), B, B), 0.09, 0.11);
      }
    }
    for (String block : new String[] {"-5e-9 0; 0 -1", "-5e-9 0; 1 -1", "-1e-7 50; -50 -1e-7"}) {
      DenseMatrix B = ports("1e-6; 1e-6", 1, n);
      assertMargin(model(dynamics(block, n), B, B), 1e-9, 1e-8);
    }
  }

  @Test
  void honoursOffsetWithMassMatricesAndInDiscreteTime() {
    int n = 150;
    DenseMatrix B = ports("1e-7", 1, n);
    SparseMatrix E = SparseModels.diagonal(IntStream.range(0, n).mapToDouble(i -> 5).toArray());
    for (String block : new String[] {"-0.5", "-0.5 0.1; 0 -1"}) {
      assertMargin(new StateSpace(dynamics(block, n), B, B.adjoint(), null, E, 0), 0.09, 0.11);
    }
    for (double pole : new double[] {0.9, -0.9}) {
      SparseMatrix A =
          SparseModels.diagonal(
              IntStream.range(0, n).mapToDouble(i -> i == 0 ? pole : 0.7 * i / n).toArray());
      assertMargin(new StateSpace(A, B, B.adjoint(), null, null, 1), 0.09, 0.11);
    }
  }
}
