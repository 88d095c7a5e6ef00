package org.rkmor.internal.descriptor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.run;
import static org.rkmor.testing.Fixtures.transfer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.testing.PhysicalModels;

/**
 * Random RLC networks by nodal analysis, with floating capacitors and coupled coils.
 * -Dcircuits.cases sets how many.
 */
class CircuitsTest {
  /** Node 0 is the ground, and has no state. The currents of the coils follow the voltages. */
  private static final class Network {
    final Random random;
    final int nodes;
    final DenseMatrix A = DenseMatrix.zeros(40, 40, false);
    final DenseMatrix E = A.copy();
    int size;

    Network(Random random) {
      this.random = random;
      nodes = 4 + random.nextInt(9);
      size = nodes + 1;
      for (int node = 1; node <= nodes; node++) {
        join(node, random.nextInt(node));
      }
      for (int k = 0; k < nodes / 2; k++) {
        int node = random.nextInt(nodes + 1);
        join(node, (node + 1 + random.nextInt(nodes)) % (nodes + 1));
      }
      if (size > nodes + 2) {
        double mutual = 0.95 * Math.sqrt(E.re(nodes + 1, nodes + 1) * E.re(nodes + 2, nodes + 2));
        E.set(nodes + 1, nodes + 2, mutual);
        E.set(nodes + 2, nodes + 1, mutual);
      }
    }

    private double between(double from, double to) {
      return from * Math.pow(to / from, random.nextDouble());
    }

    private void join(int from, int to) {
      DenseMatrix ends =
          PhysicalModels.unit(A.rows(), from).minus(PhysicalModels.unit(A.rows(), to));
      int kind = random.nextInt(3);
      if (kind == 0) {
        A.add(-1 / between(1, 1e5), ends.timesAdjoint(ends));
      } else if (kind == 1) {
        E.add(between(1e-12, 1e-7), ends.timesAdjoint(ends));
      } else {
        A.columnRange(size, 1).add(-1, ends);
        A.rowRange(size, 1).add(1, ends.adjoint());
        A.set(size, size, -between(0.1, 10));
        E.set(size, size, between(1e-8, 1e-4));
        size++;
      }
    }

    StateSpace impedance() {
      DenseMatrix port = PhysicalModels.unit(size - 1, 2);
      return new StateSpace(
          A.block(1, 1, size - 1, size - 1).copy(),
          port,
          port.adjoint(),
          null,
          E.block(1, 1, size - 1, size - 1).copy(),
          0);
    }
  }

  @Test
  void theErrorObeysTheBound() {
    List<String> failures = new ArrayList<>();
    for (int seed = 0; seed < Integer.getInteger("circuits.cases", 60); seed++) {
      try (Scope scope = Scope.open()) {
        check(new Network(new Random(0x9e3779b97f4a7c15L * seed)).impedance());
      } catch (AssertionError | RkmorException e) {
        failures.add(seed + ": " + e.getMessage());
      }
    }
    assertEquals(Collections.emptyList(), failures);
  }

  private static void check(StateSpace circuit) {
    Reply reply = run("balred", circuit, 8);
    double bound =
        outputMatrix(reply, "info.ErrorBound")
            .re((int) outputMatrix(reply, "info.Order").re(0, 0), 0);
    double largest =
        Matrices.entries(outputMatrix(reply, "info.HSV")).stream()
            .mapToDouble(Complex::getReal)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    for (double w = 100; w < 2e9; w *= 10) {
      DenseMatrix G = transfer(circuit, new Complex(0, w));
      double error = Norms.two(G.minus(transfer(outputSystem(reply, "rsys"), new Complex(0, w))));
      assertTrue(
          error <= 1.001 * bound + 1e-6 * Math.max(largest, Norms.two(G)),
          error + " of " + Norms.two(G) + " at " + w);
    }
  }
}
