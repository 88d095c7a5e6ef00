package org.rkmor.internal.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Checks.assertFails;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException.Kind;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.io.transfer.TransferMatrix;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.value.CellValue;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.ObjectValue;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.Value;
import org.rkmor.testing.Fixtures;

class TransferFunctionsTest {
  /** Takes the cells of a matrix with that many rows, by columns, such as "1 2|1 0". */
  private static CellValue cells(int rows, String text) {
    List<Value> cells =
        Arrays.stream(text.split("\\|", -1))
            .map(one -> NumericValue.of(Fixtures.matrix(one)))
            .collect(Collectors.toList());
    return new CellValue(cells, new int[] {rows, cells.size() / rows});
  }

  private static StateSpace saved(String className, StructValue data) {
    Value inner = new ObjectValue(className + "data", data.put("Ts", 0));
    return Samples.find(
        new StructValue()
            .put("G", new ObjectValue(className, new StructValue().put("Data_", inner))));
  }

  private static StateSpace tf(int rows, String numerators, String denominators) {
    return saved(
        "tf",
        new StructValue()
            .put("num", cells(rows, numerators))
            .put("den", cells(rows, denominators)));
  }

  private static StateSpace zpk(List<Complex> zeros, List<Complex> poles, double gain) {
    return saved(
        "zpk",
        new StructValue()
            .put("z", CellValue.column(Arrays.asList(NumericValue.of(zeros))))
            .put("p", CellValue.column(Arrays.asList(NumericValue.of(poles))))
            .put("k", gain));
  }

  private static void assertAt(double s, String expected, int states, StateSpace system) {
    assertEquals(states, system.states());
    assertClose(Fixtures.matrix(expected), Fixtures.transfer(system, new Complex(s)), 1e-14);
  }

  @Test
  void entriesKeepTheirOwnPolesExactly() {
    StateSpace system = tf(1, "1|1", "1 1|1 0");
    Models.assertMatrix("-1 0; 0 0", system.A);
    DenseMatrix H = Fixtures.outputMatrix(Fixtures.run("freqresp", system, 0), "H");
    assertEquals(1, H.re(0, 0), 1e-15);
    assertTrue(H.get(0, 1).isInfinite());
    assertEquals(
        Double.POSITIVE_INFINITY,
        Fixtures.outputMatrix(Fixtures.run("norm", tf(1, "1|1", "1 3|1 0"), 2), "v").re(0, 0));
    double[] d = {1};
    for (double pole : new double[] {1e-4, 2e-4, 3e-4, 1e-3, 0.1, 1, 10, 600}) {
      d = MathArrays.convolve(d, new double[] {1, pole});
    }
    String slow = Arrays.stream(d).mapToObj(Double::toString).collect(Collectors.joining(" "));
    assertAt(0, "1 1", 9, tf(1, d[8] + "|1", slow + "|1 1"));
  }

  @Test
  void sharedAndCancelledPolesCountOnce() {
    assertAt(1, "1 2; 2 4", 1, tf(2, "1|2|2|4", "1 0|1 0|1 0|1 0"));
    assertAt(1, "1 2; 3 4", 2, tf(2, "1|3|2|4", "1 0|1 0|1 0|1 0"));
    assertAt(1, "1 0.5", 2, tf(1, "1|1", "1 0|1 1 0"));
    assertAt(3, "0.25", 1, tf(1, "1 -1", "1 0 -1"));
    assertEquals(
        2, tf(1, "1 -1.00000000001", "1 0 -1").states(), "a pole that nearly cancels stays");
    assertAt(1, "0 3", 0, tf(1, "0|6", "1 1|2"));
  }

  @Test
  void improperEntriesBecomeDescriptorForms() {
    assertAt(0, "1e-8 0.5", 4, tf(1, "1 0 1|1", "1 1e8|1 2"));
    assertAt(
        2,
        "6",
        3,
        zpk(Arrays.asList(new Complex(1, 1), new Complex(1, -1)), Collections.emptyList(), 3));
    assertAt(2, 1.0 / 3 + " 0.25; 3 " + 1.0 / 3, 7, Models.load(Samples.file("octave_tf.mat")));
    assertFails(Kind.BAD_INPUT, "denominator", () -> tf(1, "1", "0"));
    assertFails(Kind.BAD_INPUT, "finite", () -> tf(1, "NaN", "1 1"));
  }

  private static List<Complex> roots(Random random, int count) {
    List<Complex> roots = new ArrayList<>();
    while (roots.size() < count) {
      Complex root =
          new Complex(
              -0.01 - random.nextDouble(),
              random.nextBoolean() && roots.size() + 1 < count ? 1 : 0);
      root = root.multiply(Math.pow(10, 2 * random.nextDouble() - 1));
      roots.addAll(
          root.getImaginary() == 0 ? Arrays.asList(root) : Arrays.asList(root, root.conjugate()));
    }
    return roots;
  }

  @Test
  void zerosAndPolesOfHighOrderLoseNoDigits() {
    Random random = new Random(1);
    for (int trial = 0; trial < 30; trial++) {
      List<Complex> poles = roots(random, 1 + 2 * trial - trial % 2);
      List<Complex> zeros = roots(random, random.nextInt(poles.size() + 1));
      StateSpace system = zpk(zeros, poles, 1e-20);
      Complex s = new Complex(0, 1);
      Complex G = new Complex(1e-20);
      G = zeros.stream().map(s::subtract).reduce(G, Complex::multiply);
      G = poles.stream().map(s::subtract).reduce(G, Complex::divide);
      assertFalse(system.isComplex() || system.E != null);
      assertEquals(poles.size(), system.states());
      assertClose(Matrices.column(Arrays.asList(G)), Fixtures.transfer(system, s), 1e-10);
    }
  }

  /** Faddeev and LeVerrier: adj(sI - A) = sum of N_k s^(n-k), with N_(k+1) = A N_k + d_k I. */
  @Test
  void aConvertedModelGetsItsOrderBack() {
    Random random = new Random(2);
    for (int trial = 0; trial < 40; trial++) {
      int n = 1 + trial % 6;
      StateSpace system =
          Fixtures.stableSystem(
              random, n, 1 + random.nextInt(3), 1 + random.nextInt(3), trial % 5 == 0, false);
      List<Complex> denominator = new ArrayList<>(Arrays.asList(Complex.ONE));
      List<DenseMatrix> numerators = new ArrayList<>(Arrays.asList(system.D));
      DenseMatrix N = Matrices.identity(n);
      for (int k = 1; k <= n; k++) {
        DenseMatrix AN = system.A.times(N);
        Complex d =
            IntStream.range(0, n)
                .mapToObj(i -> AN.get(i, i))
                .reduce(Complex.ZERO, Complex::add)
                .divide(-k);
        denominator.add(d);
        numerators.add(system.C.times(N.times(system.B.toDense())).plus(d, system.D));
        N = AN.plus(d, Matrices.identity(n));
      }
      TransferMatrix G = new TransferMatrix(system.outputs(), system.inputs());
      for (int k = 0; k < system.outputs() * system.inputs(); k++) {
        int i = k % system.outputs();
        int j = k / system.outputs();
        G.setPolynomials(
            i,
            j,
            numerators.stream().map(X -> X.get(i, j)).collect(Collectors.toList()),
            denominator);
      }
      StateSpace realized = G.realization(0);
      assertEquals(n, realized.states(), "trial " + trial);
      assertClose(
          Fixtures.transfer(system, Complex.I), Fixtures.transfer(realized, Complex.I), 1e-11);
    }
  }
}
