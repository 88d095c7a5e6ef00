package org.rkmor.internal.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Checks.assertFails;
import static org.rkmor.testing.Checks.assertRelative;
import static org.rkmor.testing.Fixtures.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.HermitianEigen;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.io.layout.SystemFinder;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.sparse.Triplets;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.testing.PhysicalModels;

class StructureSolverTest {
  private static final int NODES = 520;

  /** Holds the error to the bound at the resonances of the result, between them and beyond. */
  private static Reply assertBounded(
      StructValue model, int order, DoubleFunction<DenseMatrix> exact) {
    Reply reply = run("balred", model, order);
    assertEquals(Collections.emptyList(), reply.warnings());
    assertEquals("structure", ((TextValue) output(reply, "info.Solver")).text);
    StateSpace reduced = outputSystem(reply, "rsys");
    double bound = outputMatrix(reply, "info.ErrorBound").re(order, 0);
    DoubleStream.concat(
            Eigenvalues.of(reduced.A.toDense()).stream()
                .mapToDouble(Complex::getImaginary)
                .filter(w -> w > 0.01),
            IntStream.range(0, 40).mapToDouble(k -> 0.3 * Math.pow(1.25, k)))
        .forEach(
            w ->
                assertTrue(
                    Norms.two(exact.apply(w).minus(transfer(reduced, new Complex(0, w)))) <= bound,
                    "at " + w));
    return reply;
  }

  private static Reply assertBounded(StructValue model, int order) {
    return assertBounded(model, order, w -> Frames.response(model, w));
  }

  @Test
  void everyDampingAndOutputObeysTheBound() {
    Frames frame = Frames.of(1, NODES, 1, false);
    for (String output : Arrays.asList("Cp", "Cv")) {
      assertBounded(frame.model(frame.damping(0.05, 1e-3, 0), output), 12);
      assertBounded(frame.model(frame.damping(0.01, 1e-3, 200), output), 12);
    }
    Triplets spinning = new Triplets(NODES, NODES).addBlock(0, 0, 1, frame.damping(0.05, 2e-3, 0));
    for (int i = 0; i < NODES; i += 2) {
      spinning.add(i, i + 1, 30, 0);
      spinning.add(i + 1, i, -30, 0);
    }
    assertBounded(frame.model(spinning.build(), "Cp"), 12);
  }

  @Test
  void valuesAreThoseOfTheDenseSolverInEveryForm() {
    Frames frame = Frames.of(2, 60, 1, false);
    StructValue model = frame.model(frame.damping(0.05, 1e-3, 50), "Cp");
    DenseMatrix expected =
        outputMatrix(run("hsvd", model, "Solver", "schur"), "hsv").rowRange(0, 8);
    StateSpace first = SystemFinder.inStruct(model).matrices();
    Random random = new Random(3);
    DenseMatrix left = shuffledUnits(random, 120);
    DenseMatrix right = shuffledUnits(random, 120);
    Function<LinearMap, DenseMatrix> both = X -> left.times(X.times(right));
    DenseMatrix M = frame.M.toDense();
    DenseMatrix none = M.times(0);
    for (Object form :
        Arrays.asList(
            model,
            first,
            new StateSpace(
                both.apply(first.A),
                left.times(first.B.toDense()),
                first.C.times(right),
                null,
                both.apply(first.E),
                0),
            first.explicit(),
            new StateSpace(
                Matrices.above(
                    Matrices.beside(frame.K.toDense().times(-1), none), Matrices.beside(none, M)),
                Matrices.above(PhysicalModels.unit(60, 59), none.columnRange(0, 1)),
                first.C,
                null,
                Matrices.above(
                    Matrices.beside(frame.damping(0.05, 1e-3, 50).toDense(), M),
                    Matrices.beside(M, none)),
                0))) {
      Reply reply =
          run(
              "balred",
              form,
              8,
              "Solver",
              "structure",
              "Tol",
              1e-11,
              "StateProjection",
              "Truncate");
      assertClose(expected, outputMatrix(reply, "info.HSV").rowRange(0, 8), 1e-7);
      StateSpace given = form instanceof StateSpace ? (StateSpace) form : first;
      Bases bases = new Bases(outputMatrix(reply, "info.W"), outputMatrix(reply, "info.V"));
      assertClose(Matrices.identity(8), bases.W.adjointTimes(given.pencil().applyE(bases.V)), 1e-8);
      assertClose(outputSystem(reply, "rsys").A.toDense(), given.project(bases).A.toDense(), 1e-8);
    }
  }

  private static DenseMatrix shuffledUnits(Random random, int size) {
    List<Integer> places = new ArrayList<>(Lists.generate(size, i -> i));
    Collections.shuffle(places, random);
    DenseMatrix X = DenseMatrix.zeros(size, size, false);
    IntStream.range(0, size)
        .forEach(i -> X.set(i, places.get(i), Math.scalb(1.0, random.nextInt(40) - 20)));
    return X;
  }

  @Test
  void rigidBodiesAreKeptWhetherAPortReachesThemOrNot() {
    Frames frame = Frames.of(4, 180, 3, true);
    DenseMatrix values =
        outputMatrix(assertBounded(frame.model(frame.damping(0, 1e-3, 0), "Cp"), 16), "info.HSV");
    assertEquals(
        6,
        IntStream.range(0, values.rows()).filter(k -> Double.isInfinite(values.re(k, 0))).count());
  }

  @Test
  void masslessNodesAndPenaltySupports() {
    Frames frame = Frames.of(5, NODES, 1, true);
    Triplets M = new Triplets(NODES, NODES);
    IntStream.range(0, NODES / 2).forEach(i -> M.add(2 * i, 2 * i, 1, 0));
    Triplets K = new Triplets(NODES, NODES).addBlock(0, 0, 1, frame.K);
    K.add(0, 0, 1e30, 0);
    StructValue model =
        frame.model(K.build().times(1e-3), "Cp").put("M", M.build()).put("K", K.build());
    Reply reply = assertBounded(model, 12);
    assertEquals(1, outputMatrix(reply, "info.Index").re(0, 0));
    assertTrue(
        outputMatrix(run("balred", model, 8, "Structure", "second-order"), "info.Error").re(0, 0)
            < 0.01 * outputMatrix(reply, "info.HSV").re(0, 0));
  }

  @Test
  void aDampingRatioAndAModeFarAboveTheLowest() {
    Frames frame = Frames.of(6, NODES, 1, false);
    HermitianEigen modes = frame.modes();
    DenseMatrix load =
        modes.U.columnRange(90, 1)
            .times(1e3)
            .plus(modes.U.columnRange(0, 30).times(Matrices.column(Lists.doubles(30, k -> 0.1))));
    DenseMatrix shares = modes.U.adjointTimes(load);
    Matrices.scaleRows(load, Scaling.ofUnits(frame.inverseRoots()).left);
    StructValue model =
        new StructValue()
            .put("M", frame.M)
            .put("K", frame.K)
            .put("B", load)
            .put("Cp", load.adjoint())
            .put("DampingRatio", 0.01);
    DoubleFunction<DenseMatrix> exact =
        w ->
            Matrices.column(
                Collections.singletonList(
                    IntStream.range(0, NODES)
                        .mapToObj(
                            i ->
                                new Complex(
                                        modes.values[i] - w * w,
                                        0.02 * w * Math.sqrt(modes.values[i]))
                                    .reciprocal()
                                    .multiply(Math.pow(shares.re(i, 0), 2)))
                        .reduce(Complex.ZERO, Complex::add)));
    StateSpace reduced = outputSystem(assertBounded(model, 2, exact), "rsys");
    assertRelative(
        Math.sqrt(modes.values[90]), Eigenvalues.of(reduced.A.toDense()).get(0).abs(), 1e-6);
    assertClose(exact.apply(20), outputMatrix(run("freqresp", model, 20.0), "H"), 1e-8);
  }

  @Test
  void anUndampedStructureIsToldWhatWorks() {
    Frames frame = Frames.of(7, 30, 1, false);
    StructValue model = frame.model(frame.damping(0, 0, 0), "Cp");
    assertFails(RkmorException.Kind.UNSTABLE, "DampingRatio", () -> run("balred", model, 4));
    for (Complex pole :
        Eigenvalues.of(
            outputSystem(run("balred", model, 60, "DampingRatio", 0.02), "rsys").A.toDense())) {
      assertRelative(0.02, -pole.getReal() / pole.abs(), 1e-6);
    }
    assertEquals(0, Norms.largestPart(outputMatrix(run("modalred", model, 4), "info.Damping")));
    assertFails(
        RkmorException.Kind.BAD_INPUT,
        "0.02 for 2 percent",
        () -> run("balred", model, 4, "DampingRatio", 2.0));
    assertFails(
        RkmorException.Kind.BAD_INPUT,
        "has a damping already",
        () -> run("balred", frame.model(frame.damping(1, 0, 0), "Cp"), 4, "DampingRatio", 0.02));
    assertFails(
        RkmorException.Kind.UNSUPPORTED,
        "Use 'auto'",
        () -> run("hsvd", system("-1", "1", "1"), "Solver", "structure"));
  }

  @Test
  void aResultOfSecondOrderIsDefiniteAndItsErrorIsMeasured() {
    for (boolean floating : new boolean[] {false, true}) {
      Frames frame = Frames.of(8, NODES, 1, floating);
      StructValue model = frame.model(frame.damping(0.01, 1e-3, 200), "Cp");
      Reply reply = run("balred", model, 10, "Structure", "second-order");
      for (String name : Arrays.asList("M", "Damping", "K")) {
        DenseMatrix X = outputMatrix(reply, "rsys." + name);
        assertEquals(10, X.rows());
        assertTrue(X.isHermitian());
        assertEquals(
            floating && name.equals("K") ? 0 : 1, Math.signum(new HermitianEigen(X).values[0]));
      }
      double measured = outputMatrix(reply, "info.Error").re(0, 0);
      double worst =
          IntStream.range(0, 150)
              .mapToDouble(k -> 0.3 * Math.pow(1.05, k))
              .map(
                  w ->
                      Norms.two(
                          Frames.response(model, w)
                              .minus(Frames.response((StructValue) output(reply, "rsys"), w))))
              .max()
              .getAsDouble();
      assertTrue(worst <= measured && measured < 3 * worst, worst + " " + measured);
    }
  }

  @Test
  void narrowResonancesAreFound() {
    Frames frame = Frames.of(9, NODES, 1, false);
    StructValue model = frame.model(frame.damping(0, 1e-6, 0), "Cp");
    double first = Math.sqrt(frame.modes().values[0]);
    double peak = Norms.two(Frames.response(model, first));
    assertRelative(
        peak, outputMatrix(run("norm", model, Double.POSITIVE_INFINITY), "v").re(0, 0), 1e-6);
    assertRelative(
        peak,
        outputMatrix(run("compare", model, system("-1", "0", "0")), "result.PeakError").re(0, 0),
        1e-4);
    for (double w : new double[] {0, 3.3, 300}) {
      assertClose(Frames.response(model, w), outputMatrix(run("freqresp", model, w), "H"), 1e-8);
    }
  }

  @Test
  void aLargeFloatingStructureWithARatioTakesABand() {
    Frames frame = Frames.of(10, 1600, 1, true);
    Reply reply =
        run(
            "balred",
            frame.model(frame.damping(0, 0, 0), "Cp").put("DampingRatio", 0.02),
            8,
            "FreqIntervals",
            matrix("0.1 1"));
    assertEquals(8, outputSystem(reply, "rsys").states());
    assertEquals(Double.POSITIVE_INFINITY, outputMatrix(reply, "info.HSV").re(1, 0));
  }
}
