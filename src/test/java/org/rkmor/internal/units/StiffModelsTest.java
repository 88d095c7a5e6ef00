package org.rkmor.internal.units;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertRelative;
import static org.rkmor.testing.Fixtures.matrix;
import static org.rkmor.testing.Fixtures.output;
import static org.rkmor.testing.Fixtures.outputMatrix;
import static org.rkmor.testing.Fixtures.outputSystem;
import static org.rkmor.testing.Fixtures.quietNumber;
import static org.rkmor.testing.Fixtures.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.Value;
import org.rkmor.testing.PhysicalModels;
import org.rkmor.testing.PhysicalModels.Form;
import org.rkmor.testing.Variants;

/**
 * Small models whose answers hang on cancellations. The expected values were computed in 80 digits.
 */
class StiffModelsTest {
  private static StateSpace withMass(String A, String B, String C, double... mass) {
    DenseMatrix E = Matrices.identity(mass.length);
    Matrices.scaleRows(E, mass);
    return new StateSpace(matrix(A), matrix(B), matrix(C), null, E, 0);
  }

  private static List<StateSpace> bothForms(StateSpace system) {
    Lu E = Lu.of(Variants.mass(system));
    return Arrays.asList(
        system,
        system.realize(
            E.solve(system.A.toDense()), E.solve(system.B.toDense()), system.C.toDense()));
  }

  @Test
  void lqgKeepsTheChargeDriftOfAPiezoSensor() {
    for (String leak : new String[] {"1e-10", "1e-11", "1e-12"}) {
      for (StateSpace sensor :
          bothForms(
              withMass(
                  "0 1 0 0; -5e7 -30 4 0; 0 -4 -" + leak + " 0; 0 0 1 -1",
                  "0; 1; 0; 0",
                  "0 0 0 1",
                  1,
                  0.02,
                  1e-6,
                  1e-7))) {
        assertRelative(
            0.0302752548,
            outputMatrix(run("lqgbalred", sensor, 2), "info.CharacteristicValues").re(2, 0),
            1e-6);
      }
    }
  }

  @Test
  void careKeepsTheSmallEntriesForAHydraulicCylinder() {
    StateSpace cylinder =
        withMass(
            "0 1 0 0 0 0; -1e4 -800 2e-3 -1.5e-3 0 0; 0 -2e-3 -3e-13 1e-13 1.2 0; 0 1.5e-3 1e-13 -3e-13 -1.2 0; 0 0 0 0 0 1; 0 0 0 0 -4e5 -900",
            "0; 0; 0; 0; 0; 40",
            "1 0 0 0 0 0; 0 0 1 -1 0 0",
            1,
            250,
            3e-13,
            2e-13,
            1,
            1);
    DenseMatrix C = cylinder.C.toDense();
    assertRelative(
        52.3780587,
        quietNumber(
            "X",
            "care",
            cylinder.A,
            cylinder.B,
            C.adjointTimes(C),
            1,
            NumericValue.empty(),
            Variants.mass(cylinder)),
        1e-8);
  }

  @Test
  void aDriveTrainKeepsTheDampingOfItsSlowSwing() {
    DenseMatrix M = matrix("4e7 0 0 0; 0 3e3 0 0; 0 0 50 0; 0 0 0 500");
    DenseMatrix D = matrix("6e6 -6e6 0 0; -6e6 6001000 -1e3 0; 0 -1e3 1010 -10; 0 0 -10 10.5");
    DenseMatrix K =
        matrix("8.7e8 -8.7e8 0 0; -8.7e8 3.87e9 -3e9 0; 0 -3e9 3.002e9 -2e6; 0 0 -2e6 2000100");
    DenseMatrix ends = matrix("1 0; 0 0; 0 0; 0 1");
    StateSpace train =
        Form.MASS
            .of(M, D, K, ends, ends.adjoint())
            .withPorts(
                Matrices.above(ends.times(0), ends),
                matrix("1 0 0 0 0 0 0 0; 0 0 0 0 0 0 0 1"),
                null);
    bothForms(train)
        .forEach(form -> assertRelative(0.14152265, quietNumber("v", "norm", form), 1e-7));
    DenseMatrix B = train.B.toDense();
    assertRelative(
        5.019724e-8,
        outputMatrix(
                run("lyap", train.A, B.timesAdjoint(B), NumericValue.empty(), Variants.mass(train)),
                "X")
            .re(6, 6),
        1e-7);
  }

  @Test
  void aThermalChainKeepsItsValuesInAnyOrderAndBreaksNoBoundSilently() {
    StateSpace chain =
        bothForms(
                withMass(
                    "-50 50 0 0 0 0; 50 -58 8 0 0 0; 0 8 -10 2 0 0; 0 0 2 -2.5 0.5 0; 0 0 0 0.5 -30.5 30; 0 0 0 0 30 -230",
                    "1 0; 0 0; 0 0; 0 0; 0 1; 0 0",
                    "1 0 0 0 0 0; 0 0 0 0 0 1",
                    1e-6,
                    1e-3,
                    2,
                    400,
                    5e4,
                    3e8))
            .get(1);
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      List<Integer> shuffled = Lists.generate(6, i -> i);
      Collections.shuffle(shuffled, random);
      int[] order = shuffled.stream().mapToInt(i -> i).toArray();
      StateSpace scaled =
          Scaling.ofUnits(Lists.doubles(6, i -> Math.scalb(1.0, random.nextInt(60) - 30)))
              .split(chain)
              .part()
              .matrices();
      int[] ports = Selection.all(2);
      Reply reply =
          run(
              "balred",
              scaled.realize(
                  Selection.of(scaled.A.toDense(), order, order),
                  Selection.of(scaled.B.toDense(), order, ports),
                  Selection.of(scaled.C.toDense(), ports, order)),
              5);
      assertRelative(0.00498010854, outputMatrix(reply, "info.HSV").re(5, 0), 1e-6);
      assertTrue(
          Norms.two(outputSystem(reply, "rsys").D) < 2 * 0.00498010854 + 2e-6
              || !reply.warnings().isEmpty());
    }
  }

  @Test
  void aReducedFreeBodyIsStillFree() {
    DenseMatrix K = matrix("1 -7.3; -7.3 53.29").times(1e5);
    DenseMatrix b = PhysicalModels.unit(2, 0);
    for (StateSpace free :
        Arrays.asList(
            withMass(
                "-50.1 50.1 0; 50.1 -60.4 10.3; 0 10.3 -10.3", "1; 0; 0", "1 0 0", 900, 450, 385),
            Form.MASS.of(
                matrix("1e-4 0; 0 3.1"), K.times(1e-4).plus(matrix("1 0; 0 0")), K, b, b.adjoint()),
            Form.MASS.of(matrix("2 0; 0 3"), K.times(1e-6), K, b, b.adjoint()))) {
      Reply reply = run("balred", free, free.states() - 1, "StateProjection", "Truncate");
      Value reduced = output(reply, "rsys");
      assertEquals(
          Double.POSITIVE_INFINITY, quietNumber("v", "norm", reduced, Double.POSITIVE_INFINITY));
      double error = quietNumber("result.PeakError", "compare", free, reduced);
      double bound = outputMatrix(reply, "info.ErrorBound").re(free.states() - 1, 0);
      assertTrue(
          error <= 1.001 * bound + 1e-6 * quietNumber("result.PeakGain", "compare", free, reduced),
          error + " above " + bound);
    }
  }
}
