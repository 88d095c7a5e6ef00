package org.rkmor.internal.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Checks.assertFails;
import static org.rkmor.testing.Checks.assertRelative;
import static org.rkmor.testing.Fixtures.*;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException;
import org.rkmor.Warning;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.io.layout.SystemFinder;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;
import org.rkmor.internal.value.StructValue;
import org.rkmor.testing.PhysicalModels;

class ModalTruncationTest {
  private static void assertFrequencies(double[] expected, Reply reply) {
    assertEquals(Collections.emptyList(), reply.warnings());
    assertClose(Matrices.column(expected), outputMatrix(reply, "info.Frequency"), 1e-8);
  }

  @Test
  void modesAreThoseOfTheDenseEigenvalueProblem() {
    Random random = new Random(1);
    for (int trial = 0; trial < 12; trial++) {
      int copies = trial == 0 ? 6 : 1 + random.nextInt(3);
      boolean floating = trial % 2 == 1;
      Frames frame = Frames.of(trial, 30 + random.nextInt(90), copies, floating);
      double[] squares = frame.modes().values;
      double[] all =
          Lists.doubles(
              2 * frame.size, k -> floating && k < 2 * copies ? 0 : Math.sqrt(squares[k / 2]));
      StructValue model = frame.model(frame.damping(0, 1e-4, 0), "Cp");
      int order = 2 * (copies + 1 + random.nextInt(12));
      Reply reply = run("modalred", model, order);
      assertFrequencies(Arrays.copyOf(all, order), reply);
      assertEquals(1, outputMatrix(reply, "info.Complete").re(0, 0));
      assertFrequencies(
          Arrays.stream(all).filter(w -> w >= 20 && w <= 90).toArray(),
          run("modalred", model, "Frequency", matrix("20 90")));
      if (!floating) {
        assertClose(
            Frames.response(model, 0), transfer(outputSystem(reply, "rsys"), Complex.ZERO), 1e-9);
        assertClose(
            Frames.response(model, 0),
            Frames.response(
                (StructValue)
                    output(run("modalred", model, 3, "Structure", "second-order"), "rsys"),
                0),
            1e-9);
      }
    }
  }

  private static double[] slowest(StateSpace system, int count) {
    return Eigenvalues.of(system.explicit().A.toDense()).stream()
        .mapToDouble(Complex::abs)
        .sorted()
        .limit(count)
        .toArray();
  }

  @Test
  void aDashpotGivesTheDampedPoles() {
    Frames frame = Frames.of(2, 200, 1, false);
    StructValue model = frame.model(frame.damping(0, 1e-4, 100), "Cp");
    Reply reply = run("modalred", model, 10);
    assertFrequencies(slowest(SystemFinder.inStruct(model).matrices(), 10), reply);
    assertClose(
        Frames.response(model, 0), transfer(outputSystem(reply, "rsys"), Complex.ZERO), 1e-9);
  }

  @Test
  void firstOrderModelsDenseAndSparse() {
    int side = 26;
    Triplets A = new Triplets(side * side, side * side);
    for (int i = 0; i < side * side; i++) {
      A.add(i, i, -4, 0);
      for (int step : new int[] {1, side}) {
        if (i / step % side > 0) {
          A.add(i, i - step, 1.1, 0);
          A.add(i - step, i, 1 / 1.1, 0);
        }
      }
    }
    double[] rates =
        IntStream.range(0, side * side)
            .mapToDouble(
                k ->
                    4
                        - 2 * Math.cos((1 + k % side) * Math.PI / (side + 1))
                        - 2 * Math.cos(Math.PI * (1 + Math.floorDiv(k, side)) / (side + 1)))
            .sorted()
            .toArray();
    DenseMatrix b = PhysicalModels.unit(side * side, 300);
    StateSpace plate = new StateSpace(A.build(), b, b.adjoint(), null, null, 0);
    for (StateSpace system : Arrays.asList(plate, plate.explicit())) {
      Reply reply = run("modalred", system, 6);
      assertFrequencies(Arrays.copyOf(rates, 6), reply);
      assertClose(
          transfer(plate, Complex.ZERO), transfer(outputSystem(reply, "rsys"), Complex.ZERO), 1e-9);
    }
    Reply band =
        run("modalred", plate, "Frequency", matrix("0.05 0.2"), "StateProjection", "Truncate");
    assertFrequencies(
        Arrays.stream(rates).filter(rate -> rate > 0.05 && rate < 0.2).toArray(), band);
    assertEquals(0, Norms.largestPart(outputSystem(band, "rsys").D));
  }

  @Test
  void pairsStayTogetherAndWhatIsLeftOutIsNamed() {
    StateSpace system = system("-1 2 0; -2 -1 0; 0 0 50", "1; 1; 1", "1 1 1");
    Reply reply = run("modalred", system, 1);
    assertEquals(
        Arrays.asList(Warning.Kind.UNSTABLE_RESULT, Warning.Kind.ORDER_CHANGED),
        Lists.map(reply.warnings(), Warning::kind));
    assertClose(
        Matrices.column(1 / Math.sqrt(5), 1 / Math.sqrt(5)),
        outputMatrix(reply, "info.Damping"),
        1e-14);
    assertEquals(
        0, outputSystem(run("modalred", system, "Frequency", matrix("5 6")), "rsys").states());
    assertFails(
        RkmorException.Kind.BAD_INPUT, "either one order or", () -> run("modalred", system));
    assertFails(
        RkmorException.Kind.BAD_INPUT,
        "from < to",
        () -> run("modalred", system, "Frequency", matrix("3 1")));
    assertFails(
        RkmorException.Kind.UNSUPPORTED,
        "Leave out Structure",
        () -> run("modalred", system, 2, "Structure", "second-order"));
  }

  @Test
  void overdampedAndMasslessModesCountPoleByPole() {
    Frames frame = Frames.of(3, 160, 1, true);
    Triplets lumped = new Triplets(160, 160);
    IntStream.range(0, 80).forEach(i -> lumped.add(2 * i, 2 * i, 1, 0));
    for (StructValue model :
        Arrays.asList(
            frame.model(frame.damping(30, 0, 0), "Cp"),
            frame.model(frame.damping(0, 0.05, 0), "Cp"))) {
      double[] all = slowest(SystemFinder.inStruct(model).matrices(), 320);
      assertFrequencies(
          Arrays.stream(all).filter(w -> w >= 0.01 && w <= 20.5).toArray(),
          run("modalred", model, "Frequency", matrix("0.01 20.5"), "StateProjection", "Truncate"));
    }
    StructValue massless = frame.model(frame.damping(0, 0.01, 0), "Cp").put("M", lumped.build());
    assertClose(
        Frames.response(massless, 1000),
        transfer(
            outputSystem(run("modalred", massless, "Frequency", matrix("0 1e6")), "rsys"),
            new Complex(0, 1000)),
        1e-6);
  }

  @Test
  void aLagrangeMultiplierLeavesTheDamping() {
    int n = 400;
    Frames frame = Frames.of(4, n, 1, true);
    Triplets K = new Triplets(n + 1, n + 1).addBlock(0, 0, 1e3, frame.K);
    K.add(0, n, 1, 0);
    K.add(n, 0, 1, 0);
    SparseMatrix M = new Triplets(n + 1, n + 1).addBlock(0, 0, 0.01, frame.M).build();
    DenseMatrix b = PhysicalModels.unit(n + 1, n - 1);
    Reply reply =
        run(
            "modalred",
            new StructValue()
                .put("M", M)
                .put("Damping", M)
                .put("K", K.build())
                .put("B", b)
                .put("Cp", b.adjoint()),
            12);
    Matrices.entries(outputMatrix(reply, "info.Poles"))
        .forEach(pole -> assertRelative(-0.5, pole.getReal(), 1e-6));
  }
}
