package org.rkmor.internal.gramian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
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
import org.rkmor.internal.equations.Compression;
import org.rkmor.internal.equations.adi.Adi;
import org.rkmor.internal.equations.adi.AdiGramian;
import org.rkmor.internal.equations.adi.AdiOptions;
import org.rkmor.internal.equations.adi.FrequencyQuadrature;
import org.rkmor.internal.equations.adi.ProjectedGramian;
import org.rkmor.internal.io.MatFiles;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.reduction.Ranking;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;
import org.rkmor.testing.Checks;
import org.rkmor.testing.Fixtures;
import org.rkmor.testing.ReferenceData;
import org.rkmor.testing.SparseModels;

class AdiSolverTest {
  private static final int GRID = 12;
  private static final int N = GRID * GRID;

  private static StateSpace convection(int inputs, int outputs, double shift) {
    Random random = new Random(7);
    return new StateSpace(
        SparseModels.convection(GRID, shift),
        Fixtures.gaussian(random, N, inputs, false),
        Fixtures.gaussian(random, outputs, N, false),
        Fixtures.gaussian(random, outputs, inputs, false).times(1e-3),
        null,
        0);
  }

  /** Adds states with these dynamics, which the input and output reach with these weights. */
  private static StateSpace with(StateSpace system, String dynamics, double b, double c) {
    DenseMatrix extra = Fixtures.matrix(dynamics);
    int k = extra.rows();
    DenseMatrix A = DenseMatrix.zeros(N + k, N + k, false);
    A.block(0, 0, N, N).assign(system.A.toDense());
    A.block(N, N, k, k).assign(extra);
    DenseMatrix ones = Matrices.build(k, 1, (i, j) -> Complex.ONE);
    return new StateSpace(
        SparseMatrix.of(A),
        Matrices.above(system.B.toDense(), ones.times(b)),
        Matrices.beside(system.C.toDense(), ones.adjoint().times(c)),
        null,
        null,
        0);
  }

  private static DenseMatrix leading(StateSpace system, String solver) {
    DenseMatrix hsv = Fixtures.outputMatrix(Fixtures.run("hsvd", system, "Solver", solver), "hsv");
    return hsv.rowRange(0, 8);
  }

  private static void assertAgreesWithSchur(StateSpace system, String solver) {
    Complex dc = system.isDiscrete() ? Complex.ONE : Complex.ZERO;
    for (String projection : new String[] {"Truncate", "MatchDC"}) {
      Reply ours =
          Fixtures.run("balred", system, 4, "Solver", solver, "StateProjection", projection);
      Reply dense =
          Fixtures.run("balred", system, 4, "Solver", "schur", "StateProjection", projection);
      assertEquals(solver, ((TextValue) Fixtures.output(ours, "info.Solver")).text);
      assertEquals(1, Fixtures.outputMatrix(ours, "info.Converged").re(0, 0));
      assertEquals(1, Fixtures.outputMatrix(ours, "info.ErrorBoundIsEstimate").re(0, 0));
      Checks.assertClose(
          Fixtures.outputMatrix(dense, "info.HSV").rowRange(0, 8),
          Fixtures.outputMatrix(ours, "info.HSV").rowRange(0, 8),
          1e-6);
      StateSpace reduced = Fixtures.outputSystem(ours, "rsys");
      assertEquals(system.isComplex(), reduced.isComplex());
      Checks.assertClose(
          Fixtures.transfer(Fixtures.outputSystem(dense, "rsys"), new Complex(1, 2)),
          Fixtures.transfer(reduced, new Complex(1, 2)),
          1e-5);
      if (projection.equals("MatchDC")) {
        Checks.assertClose(Fixtures.transfer(system, dc), Fixtures.transfer(reduced, dc), 1e-12);
      }
    }
  }

  @Test
  void agreesWithSchurForFewAndManyPorts() {
    int[][] ports = {{1, 1}, {3, 2}, {1, 70}, {70, 2}};
    for (int[] count : ports) {
      assertAgreesWithSchur(convection(count[0], count[1], 0), "rk");
    }
  }

  @Test
  void agreesWithSchurForMassMatricesComplexDataAndDiscreteTime() {
    Random random = new Random(8);
    for (int trial = 0; trial < 8; trial++) {
      StateSpace model =
          Fixtures.stableSystem(
              random, 16, trial < 4 ? 1 : 40, trial < 4 ? 40 : 1, trial % 2 == 1, trial != 0);
      DenseMatrix A = model.A.toDense().times(0.95 / Norms.two(model.A.toDense()));
      StateSpace system =
          trial % 4 < 2 ? model : new StateSpace(A, model.B, model.C, model.D, model.E, 0.1);
      assertAgreesWithSchur(system, "rk");
      assertAgreesWithSchur(system, "frequency");
    }
  }

  @Test
  void scalingOfStatesAndEquationsLeavesTheValues() {
    StateSpace system = convection(1, 1, 0);
    double[] d = new Random(9).doubles(N, -8, 8).map(e -> Math.pow(10, e)).toArray();
    SparseMatrix D = SparseModels.diagonal(d);
    SparseMatrix inverse = SparseModels.diagonal(Arrays.stream(d).map(x -> 1 / x).toArray());
    DenseMatrix DA = D.times(system.A.toDense());
    DenseMatrix DB = D.times(system.B.toDense());
    StateSpace rows = new StateSpace(SparseMatrix.of(DA), DB, system.C, null, D, 0);
    StateSpace states =
        new StateSpace(
            SparseMatrix.of(DA.times(inverse.toDense())),
            DB,
            system.C.times(inverse.toDense()),
            null,
            null,
            0);
    Checks.assertClose(leading(system, "schur"), leading(rows, "rk"), 1e-6);
    Checks.assertClose(leading(system, "schur"), leading(states, "rk"), 1e-6);
  }

  @Test
  void findsPolesThatBothResidualsHide() {
    for (String dynamics : new String[] {"-1e-7", "-1e-5 50; -50 -1e-5"}) {
      StateSpace system = with(convection(1, 1, 0), dynamics, 1e-5, 1e-5);
      Checks.assertClose(leading(system, "schur"), leading(system, "rk"), 1e-6);
    }
  }

  @Test
  void findsUnstablePolesHoweverWeak() {
    StateSpace stable = convection(1, 1, 0);
    double slowest =
        Eigenvalues.of(stable.A.toDense()).stream().mapToDouble(Complex::getReal).max().orElse(0);
    for (StateSpace system :
        Arrays.asList(
            convection(1, 1, -slowest * (1 + 1e-6)),
            with(stable, "1e-6", 1, 1),
            with(stable, "0", 1, 1),
            with(stable, "3", 0, 0),
            with(stable, "1e-3 500; -500 1e-3", 0, 0))) {
      assertSameValues(system);
      Checks.assertFails(
          RkmorException.Kind.UNSTABLE,
          "pole near",
          () -> Fixtures.run("gram", system, "cf", "Solver", "rk"));
    }
    assertSameValues(with(stable, "-1e-9", 1, 1));
  }

  private static void assertSameValues(StateSpace unstable) {
    DenseMatrix exact = leading(unstable, "schur");
    DenseMatrix lowRank = leading(unstable, "rk");
    int kept = exact.get(1, 0).isInfinite() ? 2 : 1;
    assertTrue(exact.get(0, 0).isInfinite() && lowRank.get(kept - 1, 0).isInfinite());
    Checks.assertClose(exact.rowRange(kept, 6), lowRank.rowRange(kept, 6), 1e-6);
  }

  @Test
  void warnsWhenStepsRunOut() {
    Reply reply = Fixtures.run("hsvd", convection(1, 1, 0), "Solver", "rk", "MaxSteps", 4);
    assertEquals(0, Fixtures.outputMatrix(reply, "info.Converged").re(0, 0));
    assertEquals(Warning.Kind.NOT_CONVERGED, reply.warnings().get(0).kind());
  }

  @Test
  void modelsWithoutDynamicsReduceToTheirFeedthrough() {
    StateSpace system = convection(1, 40, 0);
    for (String solver : new String[] {"rk", "frequency"}) {
      for (StateSpace idle :
          Arrays.asList(
              new StateSpace(system.A, system.B.toDense().times(0), system.C, system.D, null, 0),
              new StateSpace(system.A, system.B, system.C.toDense().times(0), system.D, null, 0))) {
        StateSpace reduced =
            Fixtures.outputSystem(Fixtures.run("balred", idle, 2, "Solver", solver), "rsys");
        assertEquals(0, reduced.states());
        Checks.assertClose(system.D, reduced.D, 0);
      }
    }
  }

  @Test
  void autoTakesTheLowRankSolverForPenzlsExample() {
    StateSpace system = SparseModels.penzl();
    Ranking ranking = Fixtures.analyse(system, Solver.AUTO);
    assertEquals(Solver.RK, ranking.gramians.report.solver);
    double[] dense = Fixtures.analyse(system, Solver.SCHUR).values();
    assertArrayEquals(
        Arrays.copyOf(dense, 20), Arrays.copyOf(ranking.values(), 20), 1e-7 * dense[0]);
    Reply reply = Fixtures.run("lyapchol", system.A, system.B);
    assertTrue(Fixtures.outputMatrix(reply, "R").rows() < 150);
    assertTrue(Fixtures.outputMatrix(reply, "res").re(0, 0) < 1.1e-10);
  }

  @Test
  void autoTurnsToTheDenseSolverForUnstableAndUnconvergedModels() {
    double[] poles = IntStream.range(0, 1001).mapToDouble(i -> 0.5 - i).toArray();
    DenseMatrix B = Matrices.build(1001, 1, (i, j) -> Complex.ONE);
    Ranking unstable =
        Fixtures.analyse(
            new StateSpace(SparseModels.diagonal(poles), B, B.adjoint(), null, null, 0),
            Solver.AUTO);
    assertEquals(1, Objects.requireNonNull(unstable.kept).model.states());
    GramianFactor stalled =
        GramianFactor.of(SparseModels.penzl(), Settings.NONE.with(GramianOptions.MAX_STEPS, 5));
    assertEquals(Solver.SCHUR, stalled.report.solver);
    assertEquals(Collections.emptyList(), Job.takeWarnings());
  }

  @Test
  void matchesTheStoredValuesOfSlicotBenchmarks() {
    for (String name : new String[] {"build", "heat-cont", "random", "iss"}) {
      java.nio.file.Path file = ReferenceData.path("benchmarks/slicot/" + name + ".mat");
      DenseMatrix stored =
          ((NumericValue) Objects.requireNonNull(MatFiles.read(file).get("hsv"))).matrix.toDense();
      // iss has 135 resonances, each of which needs shifts of its own.
      Reply reply =
          Fixtures.run(
              "hsvd", file, "Solver", "rk", "MaxSteps", name.equals("iss") ? 10_000 : 2000);
      assertEquals("rk", ((TextValue) Fixtures.output(reply, "info.Solver")).text);
      assertEquals(Collections.emptyList(), reply.warnings(), name);
      Checks.assertClose(
          stored.rowRange(0, 10), Fixtures.outputMatrix(reply, "hsv").rowRange(0, 10), 1e-7);
    }
  }

  @Test
  void countsTheResonancesOfAModalForm() {
    assertEquals(3, AdiSolver.modalResonances(SparseModels.penzl()));
    assertEquals(0, AdiSolver.modalResonances(with(convection(1, 1, 0), "0 1; -4 -1", 1, 1)));
    assertEquals(1, AdiSolver.modalResonances(with(convection(1, 1, 0), "0 1; -4 -0.1", 1, 1)));
  }

  @Test
  void refusesFactorsThatCannotFitBeforeIterating() {
    SparseMatrix I = SparseMatrix.identity(1 << 20);
    StateSpace system = new StateSpace(I, I, new Triplets(0, I.rows()).build(), null, null, 0);
    Checks.assertFails(
        RkmorException.Kind.TOO_LARGE, "GB", () -> GramianFactor.of(system, Settings.NONE));
  }

  @Test
  void quadratureOfTheOrrSommerfeldExampleIsWithinItsEstimate() {
    Value A = MatFiles.read(ReferenceData.path("benchmarks/slicot/Orr-Som.mat")).get("A");
    DenseMatrix I = Matrices.identity(100);
    StateSpace system =
        new StateSpace(
            ((NumericValue) Objects.requireNonNull(A)).matrix,
            I.columnRange(0, 5),
            I.rowRange(0, 80),
            null,
            null,
            0);
    Adi adi = new Adi(system.pencil(), true, new AdiOptions());
    AdiGramian P = adi.add(system.B.toDense(), false);
    adi.run();
    DenseMatrix X = Compression.of(P.result().Z, 1e-7);
    DenseMatrix exact = GramianFactor.exact(system.dual()).adjointTimes(X);
    for (double tol : new double[] {1e-4, 1e-12}) {
      ProjectedGramian Q =
          new FrequencyQuadrature(adi, P.result().shifts, X, system.B.toDense(), system.C)
              .integrate(tol);
      assertTrue(Q.converged && Q.error < 1.1 * tol);
      Checks.assertClose(exact.adjointTimes(exact), Q.onEX.adjointTimes(Q.onEX), Q.error);
      assertEquals(1.120705141, Norms.two(Q.onEX), 1e-7);
    }
  }
}
