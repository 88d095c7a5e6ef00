package org.rkmor.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rkmor.testing.Checks.assertClose;
import static org.rkmor.testing.Checks.assertFails;
import static org.rkmor.testing.Checks.assertRelative;
import static org.rkmor.testing.Fixtures.*;

import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.results.Reply;
import org.rkmor.testing.PhysicalModels;

class CareTest {
  private static DenseMatrix care(Object... arguments) {
    Reply reply = run("care", arguments);
    assertEquals(Collections.emptyList(), reply.warnings());
    return outputMatrix(reply, "X");
  }

  @Test
  void doubleIntegratorInAnyUnits() {
    double root = Math.sqrt(3);
    for (double d : new double[] {1, 1e-12, 1e12}) {
      DenseMatrix X =
          care(
              Matrices.ofRows(new double[] {0, d}, new double[] {0, 0}),
              Matrices.column(0, 1 / d),
              Matrices.ofRows(new double[] {1, 0}, new double[] {0, d * d}));
      assertEquals(root, X.re(0, 0), 1e-14);
      assertEquals(1, X.re(0, 1) / d, 1e-14);
      assertEquals(root, X.re(1, 1) / d / d, 1e-14);
    }
  }

  @Test
  void scalarsOfEverySize() {
    double[] sizes = {1e-60, 1e-9, 1, 1e9, 1e60};
    for (double a : new double[] {-1, 0, 1}) {
      for (double b : sizes) {
        for (double q : sizes) {
          double root = Math.sqrt(a * a + b * b * q);
          double x = a < 0 ? q / (root - a) : (root + a) / (b * b);
          assertEquals(1, care(a, b, q).re(0, 0) / x, 1e-14, a + " " + b + " " + q);
        }
      }
    }
    assertEquals(0, care(-1, 1, 0).re(0, 0));
    assertEquals(2, care(1, 1, 0).re(0, 0), 1e-15);
    assertEquals(0.5, care(-1, 0, 1).re(0, 0), 1e-15);
  }

  /** Example 2.1 of Benner, Laub and Mehrmann's collection, which is barely stabilizable. */
  @Test
  void weaklyControlledUnstableMode() {
    for (double e : new double[] {1e-3, 1e-6, 1e-12}) {
      DenseMatrix X = care(matrix("1 0; 0 -2"), Matrices.column(e, 0), matrix("1 1; 1 1"));
      double t = Math.sqrt(1 + e * e);
      assertEquals(1, X.re(0, 0) * e * e / (1 + t), 1e-13);
      assertEquals(1 / (2 + t), X.re(0, 1), 1e-13);
      assertEquals((1 - Math.pow(e / (2 + t), 2)) / 4, X.re(1, 1), 1e-13);
    }
  }

  @Test
  void randomEquationsAreSolvedAndStabilized() {
    Random random = new Random(5);
    for (int trial = 0; trial < 40; trial++) {
      boolean complex = trial % 2 == 1;
      int n = 1 + random.nextInt(10);
      int m = 2 + random.nextInt(2);
      DenseMatrix A = gaussian(random, n, n, complex);
      DenseMatrix B = gaussian(random, n, m, complex);
      DenseMatrix E =
          trial % 4 > 1
              ? gaussian(random, n, n, complex).plus(Matrices.identity(n).times(6))
              : Matrices.identity(n);
      DenseMatrix F = gaussian(random, n + m, n + m + 2, complex);
      DenseMatrix weights = F.timesAdjoint(F);
      DenseMatrix Q = weights.block(0, 0, n, n);
      DenseMatrix S = weights.block(0, n, n, m);
      DenseMatrix R = weights.block(n, n, m, m);
      Reply reply = run("care", A, B, Q, R, S, E);
      DenseMatrix X = outputMatrix(reply, "X");
      DenseMatrix G = Lu.of(R).solve(B.adjointTimes(X).times(E).plus(S.adjoint()));
      DenseMatrix half = A.adjointTimes(X).times(E);
      assertTrue(X.isHermitian());
      assertClose(G.adjointTimes(R).times(G), half.plus(half.adjoint()).plus(Q), 1e-11);
      assertClose(G, outputMatrix(reply, "G"), 1e-11);
      double rightmost =
          Eigenvalues.of(A.minus(B.times(G)), E).stream()
              .mapToDouble(Complex::getReal)
              .max()
              .getAsDouble();
      assertTrue(rightmost < 0);
      assertEquals(
          rightmost,
          Matrices.entries(outputMatrix(reply, "L")).stream()
              .mapToDouble(Complex::getReal)
              .max()
              .getAsDouble(),
          1e-8);
    }
  }

  @Test
  void indefiniteWeight() {
    assertEquals((2 - Math.sqrt(3)), care(-2, 1, 1, -1).re(0, 0), 1e-15);
  }

  @Test
  void noStabilizingSolution() {
    assertFails(
        RkmorException.Kind.SINGULAR,
        "cannot be controlled",
        () -> care(matrix("1 0; 0 -1"), matrix("0; 1"), matrix("1 0; 0 1")));
    assertFails(
        RkmorException.Kind.SINGULAR,
        "no stabilizing",
        () -> care(matrix("0.28 0.96; 0.96 -0.28"), matrix("-0.6; 0.8"), matrix("1 0; 0 1")));
    assertFails(
        RkmorException.Kind.SINGULAR,
        "imaginary axis",
        () -> care(matrix("0 1; -1 0"), matrix("0; 1"), matrix("0 0; 0 0")));
    assertFails(RkmorException.Kind.SINGULAR, "imaginary axis", () -> care(-1, 1, -2));
    assertFails(RkmorException.Kind.SINGULAR, "no stabilizing", () -> care(0, 0, 1));
  }

  @Test
  void badArgumentsAreNamed() {
    assertFails(
        RkmorException.Kind.BAD_INPUT,
        "Q must be symmetric",
        () -> care(matrix("-1 0; 0 -1"), matrix("1; 1"), matrix("1 1; 0 1")));
    assertFails(RkmorException.Kind.BAD_INPUT, "R is 2-by-1", () -> care(-1, 1, 1, matrix("1; 1")));
    assertFails(RkmorException.Kind.SINGULAR, "R is singular", () -> care(-1, 1, 1, 0));
    assertFails(RkmorException.Kind.UNSUPPORTED, "E is singular", () -> care(-1, 1, 1, 1, 0, 0));
    DenseMatrix none = DenseMatrix.zeros(0, 0, false);
    assertEquals("0-by-0", care(none, none, none).shape());
  }

  @Test
  void polesOfStiffLaddersAreThoseOfTheClosedLoop() {
    Random random = new Random(4);
    for (int trial = 0; trial < 200; trial++) {
      int n = 3 + random.nextInt(8);
      double[] c = random.doubles(n, -11, -3).map(x -> Math.pow(10, x)).toArray();
      double[] g = random.doubles(n + 1, -8, 0).map(x -> Math.pow(10, x)).toArray();
      DenseMatrix A =
          Matrices.build(
              n,
              n,
              (i, j) ->
                  new Complex(
                      (i == j ? -g[i] - g[i + 1] : Math.abs(i - j) == 1 ? g[Math.max(i, j)] : 0)
                          / c[i]));
      DenseMatrix B = PhysicalModels.unit(n, 0).times(g[0] / c[0]);
      DenseMatrix seen = PhysicalModels.unit(n, random.nextInt(n));
      Reply reply = run("care", A, B, seen.timesAdjoint(seen), 1e-2);
      DenseMatrix loop = A.minus(B.times(outputMatrix(reply, "G")));
      DenseMatrix L = outputMatrix(reply, "L");
      assertEquals(n, L.rows());
      // The two sums are ruled by the fastest and the slowest pole.
      DenseMatrix inverse = Lu.of(loop).solve(Matrices.identity(n));
      assertRelative(
          IntStream.range(0, n).mapToDouble(i -> loop.re(i, i)).sum(),
          IntStream.range(0, n).mapToDouble(i -> L.re(i, 0)).sum(),
          1e-6);
      assertRelative(
          IntStream.range(0, n).mapToDouble(i -> inverse.re(i, i)).sum(),
          IntStream.range(0, n).mapToDouble(i -> L.get(i, 0).reciprocal().getReal()).sum(),
          1e-6);
    }
  }
}
