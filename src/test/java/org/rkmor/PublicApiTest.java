package org.rkmor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertFails;

import com.jmatio.types.MLDouble;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rkmor.Options.StateProjection;
import org.rkmor.Rkmor.Gramian;
import org.rkmor.RkmorException.Kind;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.testing.OutsideJob;

/** Every operation as a user's program calls it, on Feng's example and scalar closed forms. */
@OutsideJob
class PublicApiTest {
  private static final Matrix A = Matrix.of(new double[][] {{1, 3}, {-1, -2}});
  private static final Matrix B = Matrix.column(1, 0);
  private static final Matrix C = Matrix.of(new double[][] {{0, 1}});
  private static final double[][] P = {{2.5, -1}, {-1, 0.5}};
  private static final Matrix ONE = Matrix.column(1);

  private final LinearSystem feng = LinearSystem.of(A, B, C);
  private final LinearSystem lag = LinearSystem.of(Matrix.column(-1), ONE, ONE);

  private static void assertMatrix(double[][] expected, RealMatrix actual) {
    assertEquals(0, actual.subtract(MatrixUtils.createRealMatrix(expected)).getNorm(), 1e-9);
  }

  private static void assertScalar(double expected, Matrix actual) {
    assertMatrix(new double[][] {{expected}}, actual.toRealMatrix());
  }

  private static RealMatrix squared(Matrix R) {
    return R.toRealMatrix().transpose().multiply(R.toRealMatrix());
  }

  @Test
  void solvesTheMatrixEquations() {
    Matrix half = Matrix.column(0.5);
    Matrix two = Matrix.column(2);
    assertMatrix(P, Rkmor.lyap(A, Matrix.of(new double[][] {{1, 0}, {0, 0}})).toRealMatrix());
    assertMatrix(P, squared(Rkmor.lyapchol(A, B, null).value()));
    assertScalar(-0.5, Rkmor.lyap(half, ONE, two));
    assertScalar(4.0 / 3, Rkmor.dlyap(half, ONE));
    assertMatrix(new double[][] {{1 / 3.75}}, squared(Rkmor.dlyapchol(half, ONE, two).value()));
    assertScalar(-0.4, Rkmor.sylvester(half, two, ONE));
    assertScalar(4.0 / 3, Rkmor.dsylvester(half, half, ONE));
    assertScalar(1 + Math.sqrt(2), Rkmor.care(ONE, ONE, ONE, null).value());
  }

  @Test
  void balancesAndTruncates() {
    assertMatrix(P, Rkmor.gram(feng, Gramian.CONTROLLABILITY).value().toRealMatrix());
    assertMatrix(
        new double[][] {{0.5, 0.5}, {0.5, 1}},
        squared(
            Rkmor.gramFactor(feng, Gramian.OBSERVABILITY, Options.NONE.solver(Options.Solver.SCHUR))
                .value()));
    double[] hsv = {0.809017, 0.309017};
    assertArrayEquals(hsv, Rkmor.hsvd(feng).value(), 1e-6);
    assertEquals(hsv[1], Rkmor.balreal(feng).matrix("g").get(1, 0).getReal(), 1e-6);
    Reduction reduced =
        Rkmor.balred(feng, 1, Options.NONE.stateProjection(StateProjection.TRUNCATE).threads(1));
    assertScalar(0, reduced.value().d());
    assertEquals(2 * hsv[1], reduced.errorBounds()[1], 1e-6);
    assertEquals(2 * hsv[1], Rkmor.compare(feng, reduced.value()).value(), 1e-3);
    assertEquals(2, Rkmor.balred(feng, new int[] {1, 2}).models().get(1).order());
    assertEquals(1, Rkmor.balred(feng, new int[0], Options.NONE.maxError(0.7)).value().order());
    assertEquals(Warning.Kind.ORDER_CHANGED, Rkmor.balred(feng, 5).warnings().get(0).kind());
    assertScalar(-2, Rkmor.modred(feng, new int[] {0}, StateProjection.TRUNCATE).value().a());
    Reduction lqg = Rkmor.lqgbalred(feng, 1);
    assertEquals(0.69246189, lqg.matrix("info.CharacteristicValues").get(0, 0).getReal(), 1e-8);
    assertEquals(1, lqg.systems("info.Controller").get(0).order());
  }

  @Test
  void interpolatesAndVerifies() {
    Options euler = Options.NONE.tableau(Tableau.of(ONE, ONE)).steps(0.5);
    Complex[] two = {new Complex(2)};
    assertEquals(
        Arrays.asList(two),
        Rkmor.rkpoints(Tableau.named("backward-euler"), new double[] {0.5}).value());
    for (Reduction reduced :
        Arrays.asList(
            Rkmor.rkbalred(feng, euler),
            Rkmor.bpod(feng, Options.NONE.steps(new Complex[][] {{new Complex(0.5)}})),
            Rkmor.ratinterp(feng, two))) {
      // G = -1 / (s^2 + s + 1)
      assertScalar(-1.0 / 7, Rkmor.moments(reduced.value(), two[0], 2).get(0));
      assertScalar(5.0 / 49, Rkmor.moments(reduced.value(), two[0], 2).get(1));
      assertTrue(reduced.passed() && reduced.checks().get(1).matched());
      assertEquals(1, reduced.checks().get(1).derivative());
      assertFalse(Rkmor.verify(feng, reduced.value(), two, new int[] {3}).passed());
      assertEquals(2, Rkmor.interppoints(feng, reduced.value()).value().get(0).getReal(), 1e-9);
    }
    Result<Matrix> Z =
        Rkmor.rkgram(
            lag,
            Gramian.CONTROLLABILITY,
            Options.NONE.tableau(Tableau.adi(new Complex(-1))).steps(1));
    assertScalar(Math.sqrt(0.5), Z.value());
    assertEquals(0, Z.number("info.Residual"), 1e-15);
  }

  @Test
  void analyses() {
    assertEquals(Math.sqrt(0.5), Rkmor.h2Norm(lag).value(), 1e-14);
    assertEquals(3, Rkmor.peakGain(lag.withD(Matrix.column(2))).value(), 1e-9);
    assertEquals(
        0,
        Rkmor.freqresp(lag, 0, 1).value().get(1).get(0, 0).subtract(new Complex(0.5, -0.5)).abs(),
        1e-15);
    assertMatrix(new double[][] {{1, 1}, {0, -1}}, Rkmor.ctrb(A, B).toRealMatrix());
    assertMatrix(new double[][] {{0, 1}, {-1, -2}}, Rkmor.obsv(A, C).toRealMatrix());
    assertEquals(2, Rkmor.energy(lag, ONE, Double.POSITIVE_INFINITY).value()[0], 1e-14);
    assertEquals(Arrays.asList("passed"), Rkmor.validate(Paths.get("testdata/feng.mat")).value());
  }

  @Test
  void filesAndAdaptersKeepEveryEntry(@TempDir Path folder) {
    Matrix E =
        Matrix.sparse(
            2,
            2,
            new int[] {0, 1, 1},
            new int[] {0, 1, 1},
            new double[] {1, 2, 3},
            new double[] {7, 0, 0});
    Rkmor.save(folder.resolve("model.mat"), feng.withE(E).withSampleTime(0.1));
    LinearSystem read = Rkmor.load(folder.resolve("model.mat"), Options.NONE.matrix("C", "B'"));
    assertEquals(0.1, read.sampleTime());
    assertArrayEquals(new double[][] {{1, 0}}, read.c().real());
    Matrix back = Matrix.of(read.e().get().toMLArray("E"));
    assertTrue(back.isSparse());
    assertArrayEquals(new double[][] {{1, 0}, {0, 5}}, back.real());
    assertArrayEquals(new double[][] {{7, 0}, {0, 0}}, back.imaginary());
    assertArrayEquals(
        P, ((MLDouble) Matrix.of(MatrixUtils.createRealMatrix(P)).toMLArray("P")).getArray());
    assertEquals(new Complex(-1, 3), Matrix.of(P, A.real()).get(0, 1));
  }

  @Test
  void inputsAreCopiedAndFaultsAreNamed() {
    double[][] rows = {{1}};
    Matrix copy = Matrix.of(rows);
    rows[0][0] = 2;
    assertScalar(1, copy);
    assertFails(Kind.BAD_INPUT, "same length", () -> Matrix.of(new double[][] {{1, 2}, {3}}));
    assertFails(Kind.BAD_INPUT, "B is 1-by-1", () -> LinearSystem.of(A, ONE, C));
    assertFails(Kind.BAD_INPUT, "no option 'Steps'", () -> Rkmor.hsvd(feng, Options.NONE.steps(1)));
    assertFails(Kind.BAD_INPUT, "No order", () -> Rkmor.balred(feng, new int[0]));
    assertFails(Kind.BAD_INPUT, "info.HSV", () -> Rkmor.balred(feng, 1).matrix("HSV"));
    assertFails(
        Kind.UNSTABLE,
        "1",
        () -> Rkmor.gram(LinearSystem.of(ONE, ONE, ONE), Gramian.CONTROLLABILITY));
  }

  @Test
  void givesTheBasesAndOnRequestTheFactors() {
    Options truncate = Options.NONE.stateProjection(StateProjection.TRUNCATE);
    Reduction plain = Rkmor.balred(feng, 1, truncate);
    RealMatrix left = plain.w().toRealMatrix().transpose();
    assertMatrix(new double[][] {{1}}, left.multiply(plain.v().toRealMatrix()));
    assertMatrix(
        plain.value().a().real(),
        left.multiply(A.toRealMatrix()).multiply(plain.v().toRealMatrix()));
    assertFails(Kind.BAD_INPUT, "no info.Rr", () -> plain.matrix("info.Rr"));
    assertFails(
        Kind.BAD_INPUT, "no info.V", () -> Rkmor.balred(feng, 1, Options.NONE.bases(false)).v());
    Result<double[]> analysis =
        Rkmor.hsvd(feng, Options.NONE.factors(true).solver(Options.Solver.RK));
    assertMatrix(P, squared(analysis.matrix("info.Rr")));
    Reduction reused = Rkmor.balred(feng, new int[] {1}, analysis, truncate);
    assertMatrix(plain.value().a().real(), reused.value().a().toRealMatrix());
    assertEquals(Arrays.asList("rk"), reused.texts("info.Solver"));
    assertEquals(0, reused.number("info.Factorizations"));
    assertFails(Kind.BAD_INPUT, "another model", () -> Rkmor.balred(lag, new int[] {1}, analysis));
  }

  @Test
  void offersWhatTheWrappersDo() {
    Result<LinearSystem> balanced =
        Rkmor.balreal(feng, Options.NONE.solver(Options.Solver.FREQUENCY));
    assertMatrix(
        balanced.value().a().real(),
        balanced
            .matrix("TL")
            .toRealMatrix()
            .multiply(A.toRealMatrix())
            .multiply(balanced.matrix("TR").toRealMatrix()));
    Result<Double> swept =
        Rkmor.peakGain(feng, Options.NONE.method(Options.PeakMethod.SWEEP).tol(1e-6));
    assertEquals(2 / Math.sqrt(3), swept.value(), 1e-6);
    assertEquals(1, swept.number("info.LowerBound"));
    assertEquals(1, Rkmor.lqgbalred(feng, new int[0], Options.NONE.maxError(0.5)).value().order());
    // 4 x - (2 x + 1)^2 + 5 = 0
    assertScalar(1, Rkmor.care(ONE, ONE, Matrix.column(5), null, ONE, Matrix.column(2)).value());
    assertEquals(
        0.5,
        Rkmor.response(lag, new Complex[] {Complex.ONE, Complex.I})
            .value()
            .get(0)
            .get(0, 0)
            .getReal(),
        1e-15);
    assertTrue(Rkmor.response(lag, null).matrix("wout").rows() > 10);
    assertScalar(0.5, Rkmor.ctrb(lag.withE(Matrix.column(2))));
    assertScalar(1, Rkmor.obsv(lag));
    assertEquals(1, Rkmor.withThreads(1, Rkmor::version).number("report.Threads"));
    assertTrue(Rkmor.lyap(Matrix.column(-1), ONE, null, Options.NONE.threads(1)).passed());
    assertTrue(Rkmor.version().value().matches("\\d+\\.\\d+\\.\\d+.*"));
    Reduction truncated = Rkmor.balred(feng, 1);
    assertEquals(
        truncated.errorBounds()[1],
        Rkmor.compare(feng, truncated.value(), new double[] {1, 2}, truncated)
            .number("result.ErrorBound"));
    Reduction pod =
        Rkmor.bpod(feng, Options.NONE.tableaux(Tableau.named("backward-euler")).steps(0.5));
    assertTrue(Rkmor.verify(feng, pod.value(), pod).passed());
    assertFalse(Rkmor.verify(feng, truncated.value(), pod).passed());
  }

  @Test
  void twoExportedMatricesMakeAStructure(@TempDir Path folder) throws IOException {
    Path K = Files.write(folder.resolve("stiff.csv"), Arrays.asList("3,-1", "-1,1"));
    Files.write(folder.resolve("heavy.csv"), Arrays.asList("2,0", "0,1"));
    Options structure =
        Options.NONE
            .matrix("Stiffness", "stiff.csv")
            .matrix("Mass", "heavy.csv")
            .rayleigh(0.5, 0)
            .inputs(2);
    Result<LinearSystem> read = Rkmor.read(K, structure.outputs(1));
    assertEquals(Arrays.asList("heavy.csv"), read.texts("info.Read.Mass"));
    Matrix first = Matrix.of(new double[][] {{1, 0}});
    LinearSystem typed =
        LinearSystem.ofSecondOrder(
            Matrix.of(new double[][] {{2, 0}, {0, 1}}),
            Matrix.of(new double[][] {{1, 0}, {0, 0.5}}),
            Matrix.of(new double[][] {{3, -1}, {-1, 1}}),
            Matrix.column(0, 1),
            first,
            null);
    // At s = i the determinant of s^2 M + s damping + K is (1 + i) (0.5 i) - 1.
    Complex expected = new Complex(-1.5, 0.5).reciprocal();
    for (LinearSystem system :
        Arrays.asList(read.value(), typed, Rkmor.load(K, structure.given("C", first)))) {
      assertEquals(
          0, Rkmor.freqresp(system, 1).value().get(0).get(0, 0).subtract(expected).abs(), 1e-15);
    }
  }

  @Test
  void aLargeStructureWithADampingRatio() {
    int n = 1600;
    int[] places = IntStream.range(0, n).toArray();
    Matrix M = Matrix.sparse(n, n, places, places, Lists.doubles(n, i -> 1));
    Matrix K = Matrix.sparse(n, n, places, places, Lists.doubles(n, i -> Math.pow(i + 1, 4)));
    int[] first = new int[n];
    double[] ones = Lists.doubles(n, i -> 1);
    LinearSystem beam =
        LinearSystem.ofModalDamping(
            M,
            0.02,
            K,
            Matrix.sparse(n, 1, places, first, ones),
            Matrix.sparse(1, n, first, places, ones),
            null);
    assertEquals(RkmorException.Kind.TOO_LARGE, assertThrows(RkmorException.class, beam::a).kind());
    Reduction modes = Rkmor.modalred(beam, Options.NONE.frequency(2, 10).secondOrder());
    assertEquals(4, modes.value().order());
    assertEquals(81, modes.matrix("rsys.K").get(1, 1).getReal(), 1e-9);
    assertEquals(0.02 * 2 * 9, modes.matrix("rsys.Damping").get(1, 1).getReal(), 1e-9);
    assertEquals(6, Rkmor.modalred(beam, 6).value().order());
    assertEquals(1 / (4 * 0.02), Rkmor.balred(beam, 6).hsv()[0], 0.3);
    assertEquals(6, Rkmor.balred(beam, 3, Options.NONE.secondOrder()).value().order());
  }
}
