package org.rkmor.internal.units;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Checks.assertRelative;
import static org.rkmor.testing.Fixtures.matrix;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.quietNumber;
import static org.rkmor.testing.Fixtures.run;
import static org.rkmor.testing.Fixtures.system;
import static org.rkmor.testing.Fixtures.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.Value;
import org.rkmor.testing.PhysicalModels;
import org.rkmor.testing.PhysicalModels.Beam;
import org.rkmor.testing.PhysicalModels.Form;
import org.rkmor.testing.Variants;

class SupportsTest {
  @Test
  void aPenaltyOf1e36HoldsItsMass() {
    DenseMatrix M = matrix("4 1 0; 1 4 1; 0 1 4");
    DenseMatrix K = matrix("1e36 -1e9 0; -1e9 2e9 -1e9; 0 -1e9 1e9");
    DenseMatrix b = PhysicalModels.unit(3, 2);
    for (Form form : Form.values()) {
      StateSpace system = form.of(M, M.times(100).plus(K.times(1e-6)), K, b, b.adjoint());
      assertRelative(
          9.2166131e-8, quietNumber("v", "norm", system, Double.POSITIVE_INFINITY), 1e-7);
      assertRelative(
          9.2166131e-8,
          transfer(outputSystem(run("balred", system, 4), "rsys"), new Complex(0, 8827.12))
              .get(0, 0)
              .abs(),
          1e-6);
    }
  }

  private static List<Double> results(StateSpace system) {
    DenseMatrix B = system.B.toDense();
    DenseMatrix C = system.C.toDense();
    Value none = NumericValue.empty();
    DenseMatrix E = Variants.mass(system);
    Reply care = run("care", system.A, B, C.adjointTimes(C), 1, none, E);
    assertEquals(system.states(), outputMatrix(care, "L").rows());
    DenseMatrix steady = Lu.of(system.shifted(Complex.ZERO)).solve(B);
    return Arrays.asList(
        quietNumber("v", "norm", system),
        quietNumber("v", "norm", system, Double.POSITIVE_INFINITY),
        quietNumber("hsv", "hsvd", system),
        C.times(outputMatrix(run("lyap", system.A, B.timesAdjoint(B), none, E), "X"))
            .timesAdjoint(C)
            .re(0, 0),
        B.adjointTimes(outputMatrix(run("gram", system, "o"), "W")).times(B).re(0, 0),
        B.adjointTimes(outputMatrix(care, "X")).times(B).re(0, 0),
        outputMatrix(care, "G").times(steady).re(0, 0));
  }

  @Test
  void aBeamOnPenaltiesIsTheClampedBeam() {
    List<Double> clamped = results(Beam.STEEL.model(10, Form.MASS));
    assertRelative(0.086625894, clamped.get(0), 1e-8);
    assertRelative(0.154, clamped.get(1), 1e-2);
    for (Form form : Form.values()) {
      for (double penalty : new double[] {1e16, 1e18, 1e36}) {
        List<Double> held = results(Beam.STEEL.model(10, form, penalty));
        IntStream.range(0, held.size())
            .forEach(
                k ->
                    assertEquals(
                        1, held.get(k) / clamped.get(k), 1e-7, form + " " + penalty + " " + k));
      }
    }
  }

  @Test
  void maxErrorHoldsOnPenalties() {
    StateSpace reduced =
        outputSystem(
            run("balred", Beam.STEEL.model(10, Form.STANDARD, 1e16), "MaxError", 1e-6), "rsys");
    StateSpace clamped = Beam.STEEL.model(10, Form.MASS);
    for (double w = 10; w < 1e5; w *= 1.03) {
      Complex s = new Complex(0, w);
      assertEquals(0, Norms.two(transfer(clamped, s).minus(transfer(reduced, s))), 1e-6);
    }
  }

  @Test
  void anInputThatMovesASupportKeepsIt() {
    // The second input sets the temperature of the first node.
    StateSpace system =
        new StateSpace(
            matrix("-1e12 1 0; 1 -2 1; 0 1 -1"),
            matrix("0 1e12; 0 0; 1 0"),
            matrix("0 0 1"),
            null,
            matrix("4 1 0; 1 4 1; 0 1 4"),
            0);
    assertClose(
        matrix("2 1"),
        transfer(outputSystem(run("balred", system, 2), "rsys"), Complex.ZERO),
        1e-9);
  }

  @Test
  void aTinyCapacityKeepsItsEntryInTheGramian() {
    for (double rate : new double[] {1e10, 1e15}) {
      DenseMatrix E = matrix("0 0; 0 1");
      E.set(0, 0, 1 / rate);
      StateSpace system =
          new StateSpace(matrix("-1 1; 1 -2"), matrix("1; 0"), matrix("0 1"), null, E, 0);
      assertRelative(rate / 2, quietNumber("W", "gram", system, "c"), 1e-6);
    }
    StateSpace hopeless =
        new StateSpace(
            matrix("-1 1; 1 -2"), matrix("1; 0"), matrix("0 1"), null, matrix("1e-22 0; 0 1"), 0);
    assertTrue(run("gram", hopeless, "c").warnings().toString().contains("too far apart"));
  }

  @Test
  void aTinyMassMovesWithItsNeighbours() {
    DenseMatrix M = matrix("1e-14 0; 0 1");
    DenseMatrix b = PhysicalModels.unit(2, 1);
    StateSpace system = Form.MASS.of(M, M, matrix("2 -1; -1 1"), b, b.adjoint());
    DenseMatrix V = outputMatrix(run("balred", system, 2), "info.V");
    for (int row : new int[] {0, 2}) {
      assertClose(V.rowRange(row + 1, 1).times(0.5), V.rowRange(row, 1), 1e-10);
    }
  }

  @Test
  void aPenaltyIsFoundWhereTheInverseMassMixesTheDamping() {
    DenseMatrix M = matrix("4 1 0; 1 4 1; 0 1 4");
    DenseMatrix damping = matrix("1 40 0; 40 2000 0; 0 0 500");
    DenseMatrix b = PhysicalModels.unit(3, 2);
    StateSpace held =
        Form.STANDARD.of(
            M, damping, matrix("1e30 -1e9 0; -1e9 2e9 -1e9; 0 -1e9 1e9"), b, b.adjoint());
    StateSpace clamped =
        Form.MASS.of(
            M.block(1, 1, 2, 2),
            damping.block(1, 1, 2, 2),
            matrix("2e9 -1e9; -1e9 1e9"),
            b.rowRange(1, 2),
            b.rowRange(1, 2).adjoint());
    assertTrue(held.A.get(3, 3).getReal() > 0);
    assertRelative(quietNumber("v", "norm", clamped), quietNumber("v", "norm", held), 1e-8);
  }

  /** The values are from eigenvectors in 130 digits. */
  @Test
  void aLightPartKeepsItsResonance() {
    DenseMatrix link = matrix("1 -1; -1 1");
    DenseMatrix light = PhysicalModels.unit(2, 1);
    StateSpace system =
        Form.STANDARD.of(
            matrix("2500 0; 0 0.01"),
            link.times(0.05).plus(matrix("2e5 0; 0 0")),
            link.times(7e5).plus(matrix("500 0; 0 0")),
            light,
            light.adjoint());
    assertRelative(999.924, outputMatrix(run("gram", system, "c"), "W").re(3, 3), 1e-6);
    StateSpace shaken =
        Form.MASS.of(
            matrix("2350 0; 0 0.0114"),
            link.times(3e-5).plus(matrix("3.3e5 0; 0 0")),
            link.times(2.16e5).plus(matrix("400 0; 0 0")),
            PhysicalModels.unit(2, 0),
            light.adjoint());
    assertRelative(
        1.475e-5,
        outputMatrix(run("lqgbalred", shaken, 1), "info.CharacteristicValues").re(1, 0),
        1e-4);
  }

  @Test
  void aRodWithoutItsMassMatrixHasTheGramianOfTheFixedRod() {
    DenseMatrix M = matrix("4 1 0; 1 4 1; 0 1 2");
    DenseMatrix b = PhysicalModels.unit(3, 2);
    StateSpace held =
        new StateSpace(matrix("-1e30 1 0; 1 -2 1; 0 1 -1"), b, b.adjoint(), null, M, 0).explicit();
    StateSpace fixed =
        new StateSpace(
            matrix("-2 1; 1 -1"), b.rowRange(1, 2), matrix("0 1"), null, M.block(1, 1, 2, 2), 0);
    assertClose(
        outputMatrix(run("gram", fixed, "c"), "W"),
        outputMatrix(run("gram", held, "c"), "W").block(1, 1, 2, 2),
        1e-10);
  }

  /** By their rates alone, the lag and the resonance are supports of the slow mode. */
  @Test
  void theModesBesideANearlyFreeOneStay() {
    Complex s = new Complex(0, 10);
    for (StateSpace system :
        Arrays.asList(
            system("0 1 0 0; -1e-12 0 0 0; 0 0 0 1; 0 0 -100 -0.2", "0; 1; 0; 1", "1 0 1 0"),
            system(
                "0 1 0 0; -1e-16 0 1e-15 0; 0 0 0 1; 1e-15 0 -100 -0.2", "0; 1; 0; 1", "1 0 1 0"),
            system("-1e-14 0 0; 0 -2e-14 0; 0 0 -1", "1; 1; 1", "1 1 1"),
            system("-1e-16 1; 0 -1", "0; 1", "1 0"))) {
      StateSpace same = outputSystem(run("balred", system, system.states()), "rsys");
      assertClose(transfer(system, s), transfer(same, s), 1e-9);
      assertClose(transfer(system, s), outputMatrix(run("freqresp", system, 10), "H"), 1e-9);
    }
  }

  @Test
  void aVelocityOutputDoesNotKeepAnUndampedPenalty() {
    DenseMatrix M = matrix("4 1 0; 1 4 1; 0 1 4");
    DenseMatrix K = matrix("1 -1 0; -1 2 -1; 0 -1 1").times(1e4);
    DenseMatrix damping = M.times(0.1).plus(K.times(1e-4));
    DenseMatrix b = PhysicalModels.unit(3, 1);
    DenseMatrix velocity = PhysicalModels.unit(6, 4).adjoint();
    StateSpace fixed =
        Form.MASS.of(
            M.block(1, 1, 2, 2),
            damping.block(1, 1, 2, 2),
            K.block(1, 1, 2, 2),
            b.rowRange(1, 2),
            b.rowRange(1, 2).adjoint());
    double expected =
        quietNumber(
            "v", "norm", fixed.withPorts(fixed.B, PhysicalModels.unit(4, 2).adjoint(), null));
    for (double penalty : new double[] {1e20, 1e25, 1e30}) {
      K.set(0, 0, penalty);
      StateSpace held = Form.MASS.of(M, damping, K, b, b.adjoint());
      assertRelative(
          expected, quietNumber("v", "norm", held.withPorts(held.B, velocity, null)), 1e-9);
    }
  }

  @Test
  void aPinnedBeamKeepsItsRigidMode() {
    StateSpace free = Beam.STEEL.model(2, Form.MASS, 0);
    DenseMatrix A = free.A.toDense().copy();
    A.set(6, 0, -1e30);
    DenseMatrix values =
        outputMatrix(run("hsvd", new StateSpace(A, free.B, free.C, null, free.E, 0)), "hsv");
    int[] rest = {1, 2, 3, 4, 5, 7, 8, 9, 10, 11};
    int[] port = {0};
    DenseMatrix deleted =
        outputMatrix(
            run(
                "hsvd",
                new StateSpace(
                    Selection.of(A, rest, rest),
                    Selection.of(free.B.toDense(), rest, port),
                    Selection.of(free.C.toDense(), port, rest),
                    null,
                    Selection.of(Variants.mass(free), rest, rest),
                    0)),
            "hsv");
    assertEquals(Double.POSITIVE_INFINITY, values.re(0, 0));
    assertClose(deleted.rowRange(2, 4), values.rowRange(2, 4), 1e-7);
  }
}
