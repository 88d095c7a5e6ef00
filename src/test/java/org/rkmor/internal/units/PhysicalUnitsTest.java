package org.rkmor.internal.units;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertRelative;
import static org.rkmor.testing.Fixtures.matrix;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.quietNumber;
import static org.rkmor.testing.Fixtures.run;
import static org.rkmor.testing.Fixtures.system;
import static org.rkmor.testing.Fixtures.transfer;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.sparse.Triplets;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.testing.PhysicalModels;
import org.rkmor.testing.PhysicalModels.Beam;
import org.rkmor.testing.PhysicalModels.Form;
import org.rkmor.testing.Variants;

/**
 * Models in SI units. The values are closed forms, or come from SLICOT on a well-scaled form of the
 * same model.
 */
class PhysicalUnitsTest {
  /** Returns C X C' for the solution of A X + X A' + B B' = 0. */
  private static double lyap(StateSpace system) {
    DenseMatrix B = system.B.toDense();
    Reply reply = run("lyap", system.A, B.timesAdjoint(B));
    assertEquals(Collections.emptyList(), reply.warnings());
    return system.C.times(system.C.times(outputMatrix(reply, "X")).adjoint()).re(0, 0);
  }

  @Test
  void lyapSolvesBeamsOnBothSides() {
    assertRelative(0.0075040076, lyap(Beam.STEEL.model(20, Form.STANDARD).dual()), 1e-7);
    for (int elements : new int[] {30, 45, 60}) {
      assertRelative(0.007504005, lyap(Beam.STEEL.model(elements, Form.STANDARD)), 1e-6);
    }
    for (Beam beam : Beam.values()) {
      // The squared H2 norm goes with the frequency and the square of the gain.
      double factor =
          beam.frequency() / Beam.STEEL.frequency() * Math.pow(beam.gain() / Beam.STEEL.gain(), 2);
      assertRelative(0.0075040076 * factor, lyap(beam.model(20, Form.STANDARD).dual()), 1e-7);
    }
  }

  @Test
  void careAndLqgSolveAGirder() {
    StateSpace girder = Beam.GIRDER.model(30, Form.STANDARD);
    DenseMatrix C = girder.C.toDense();
    DenseMatrix X = outputMatrix(run("care", girder.A, girder.B, C.adjointTimes(C)), "X");
    assertRelative(
        2.5910221e-10, girder.B.adjointTimes(X.times(girder.B.toDense())).re(0, 0), 1e-7);
    assertEquals(1, quietNumber("info.Converged", "lqgbalred", girder, 6));
  }

  @Test
  void careTakesItsPolesFromTheHamiltonianMatrix() {
    int n = 6;
    double[] a = Lists.doubles(n, k -> 1 + k / 7.0);
    DenseMatrix A = Matrices.identity(n);
    Matrices.scaleRows(A, a);
    Reply reply = run("care", A, Matrices.column(Lists.doubles(n, k -> 1)), Matrices.identity(n));
    assertEquals(Collections.emptyList(), reply.warnings());
    List<Complex> poles = Matrices.entries(outputMatrix(reply, "L"));
    assertEquals(n, poles.stream().filter(s -> s.getReal() < 0).distinct().count());
    for (Complex s : poles) {
      // The symmetric root locus.
      assertEquals(
          1, Arrays.stream(a).map(x -> 1 / (s.getReal() * s.getReal() - x * x)).sum(), 1e-9);
    }
  }

  @Test
  void aSlowFilterHasNoPoleOnThePositiveAxis() {
    StateSpace filter = PhysicalModels.butterworth(8, 1e-3);
    assertRelative(0.082539679, quietNumber("M", "moments", filter, 5e-4, 1), 1e-8);
    for (Reply reply :
        Arrays.asList(
            run("ratinterp", filter, 5e-4),
            run("rkbalred", filter, "Tableau", "backward-euler", "Steps", 2000),
            run("bpod", filter, "Steps", 2000))) {
      assertRelative(
          0.082539679, transfer(outputSystem(reply, "rsys"), new Complex(5e-4)).re(0, 0), 1e-8);
    }
  }

  @Test
  void aFastFilterIsStableForTheLowRankSolver() {
    StateSpace filter = PhysicalModels.butterworth(4, 1e6);
    assertRelative(0.8659, quietNumber("hsv", "hsvd", filter, "Solver", "rk"), 1e-4);
    StateSpace chain = PhysicalModels.gradedChain(3000, 0, 1e3);
    int n = chain.states();
    StateSpace both =
        new StateSpace(
            new Triplets(n + 4, n + 4)
                .addBlock(0, 0, 1, chain.A)
                .addBlock(n, n, 1, filter.A)
                .addBlock(n, 0, 1, filter.B.times(chain.C.toDense()))
                .build(),
            PhysicalModels.unit(n + 4, 0),
            Matrices.beside(chain.C.toDense().times(0), filter.C.toDense()),
            null,
            null,
            0);
    // The chain is far slower than the filter, which passes it as it is.
    assertRelative(quietNumber("hsv", "hsvd", chain), quietNumber("hsv", "hsvd", both), 1e-6);
  }

  @Test
  void aGradedChainKeepsItsDigitsWithoutItsMass() {
    StateSpace chain = PhysicalModels.gradedChain(1600, 6.5, 1e3);
    StateSpace explicit = Variants.sparse(chain.explicit());
    assertRelative(0.2909097, quietNumber("hsv", "hsvd", explicit), 1e-7);
  }

  @Test
  void matchDcKeepsTheGainOverFifteenDecades() {
    StateSpace chain = PhysicalModels.gradedChain(40, 15, 1e3);
    for (String solver : Arrays.asList("schur", "rk")) {
      assertRelative(
          0.04,
          transfer(outputSystem(run("balred", chain, 4, "Solver", solver), "rsys"), Complex.ZERO)
              .re(0, 0),
          1e-8);
      assertTrue(
          run("balred", chain, 30, "Solver", solver)
              .warnings()
              .toString()
              .contains("span more decades"));
    }
  }

  @Test
  void lowRankGramiansHaveTheSlowModes() {
    // The slow state has 1e-12 of B B', and the larger part of the gramian.
    StateSpace system = system("-1 0; 0 -1e13", "1; 1e6", "1 0");
    assertRelative(0.5, quietNumber("W", "gram", system, "c", "Solver", "rk"), 1e-8);
    assertRelative(
        Math.sqrt(0.5),
        Norms.frobenius(system.C.times(outputMatrix(run("rkgram", system), "Z"))),
        1e-8);
  }

  @Test
  void reportsDoNotDependOnUnits() {
    assertEquals(
        1,
        quietNumber("info.Converged", "rkbalred", Beam.STEEL.model(4, Form.STANDARD), "Order", 4));
    assertEquals(
        0,
        Norms.largestPart(
            outputMatrix(run("lqgbalred", Beam.MEMS.model(5, Form.MASS), 6), "info.Residuals")),
        1e-8);
  }

  @Test
  void theUnstablePoleThatIsNamedIsOne() {
    int k = 100;
    double stiffness = (k + 1) * (k + 1);
    Triplets A = new Triplets(k * k, k * k);
    for (int i = 0; i < k * k; i++) {
      A.add(i, i, 70 - 4.6 * stiffness, 0);
      for (int step : new int[] {1, k}) {
        if (step == 1 ? i % k > 0 : i >= k) {
          A.add(i, i - step, (step == 1 ? 1 : 1.3) * stiffness, 0);
          A.add(i - step, i, (step == 1 ? 1 : 1.3) * stiffness, 0);
        }
      }
    }
    DenseMatrix b = Matrices.column(Lists.doubles(k * k, i -> i % k < 30 && i / k < 40 ? 1 : 0));
    StateSpace field = new StateSpace(A.build(), b, b.adjoint(), null, null, 0);
    String message =
        assertThrows(RkmorException.class, () -> run("gram", field, "cf")).getMessage();
    double[] rates =
        Lists.doubles(
            2, j -> 4 * stiffness * Math.pow(Math.sin((j + 1) * Math.PI / 2 / (k + 1)), 2));
    assertTrue(
        DoubleStream.of(2.3 * rates[0], rates[1] + 1.3 * rates[0], rates[0] + 1.3 * rates[1])
            .anyMatch(rate -> message.contains("near " + Format.number(new Complex(70 - rate)))),
        message);
  }

  /**
   * The values here and in the next test are from eigenvectors of the Hamiltonian matrix in 80
   * digits.
   */
  @Test
  void careSolvesAGearTrain() {
    DenseMatrix M = matrix("1e-6 0 0 0; 0 1e-3 0 0; 0 0 5 0; 0 0 0 2e3");
    DenseMatrix K =
        matrix("100 -100 0 0; -100 1000100 -1e6 0; 0 -1e6 1.01e8 -1e8; 0 0 -1e8 100001000");
    DenseMatrix ends = matrix("1 0; 0 0; 0 0; 0 1");
    StateSpace train =
        Form.STANDARD.of(M, K.times(1e-5).plus(M.times(0.01)), K, ends, ends.adjoint());
    DenseMatrix C = train.C.toDense();
    assertRelative(
        5.03806114733e-4, quietNumber("X", "care", train.A, train.B, C.adjointTimes(C)), 1e-7);
  }

  @Test
  void lqgKeepsTheValuesOfACascadeOverElevenDecades() {
    StateSpace tanks =
        system(
            "-1e-10 0 0 0; 1e-10 -2e-6 0 0; 0 2e-6 -4e-3 0; 0 0 4e-3 -10",
            "1; 0; 0; 0",
            "0 0 0 10");
    DenseMatrix values = outputMatrix(run("lqgbalred", tanks, 2), "info.CharacteristicValues");
    assertRelative(0.414242861, values.re(0, 0), 1e-8);
    assertRelative(2.50077243e-5, values.re(1, 0), 1e-6);
  }

  @Test
  void lyapKeepsTheVarianceOfALightMassInAnyOrder() {
    DenseMatrix b = PhysicalModels.unit(3, 0);
    StateSpace chain =
        Form.MASS.of(
            matrix("1640 0 0; 0 2e-6 0; 0 0 0.011"),
            matrix("1100.0000034 -3.4e-6 0; -3.4e-6 2.34e-5 -2e-5; 0 -2e-5 2e-5"),
            matrix("270200 -2.7e5 0; -2.7e5 3.27e6 -3e6; 0 -3e6 3e6"),
            b,
            b.adjoint());
    double[] units =
        IntStream.of(1, -17, -23, 20, -20, -13).mapToDouble(k -> Math.scalb(1.0, k)).toArray();
    StateSpace scaled = Scaling.ofUnits(units).split(chain).part().matrices();
    int[] order = {1, 5, 0, 2, 4, 3};
    DenseMatrix B = Selection.of(scaled.B.toDense(), order, new int[] {0});
    DenseMatrix X =
        outputMatrix(
            run(
                "lyap",
                Selection.of(scaled.A.toDense(), order, order),
                B.timesAdjoint(B),
                NumericValue.empty(),
                Selection.of(Variants.mass(scaled), order, order)),
            "X");
    assertRelative(5.6514e-4, X.re(4, 4) * units[4] * units[4], 1e-5);
  }
}
