package org.rkmor.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;

/** Assertions on matrices and identified errors. */
public final class Checks {
  private Checks() {}

  /** Asserts equal sizes and a difference within the tolerance, relative in the Frobenius norm. */
  public static void assertClose(DenseMatrix expected, DenseMatrix actual, double tolerance) {
    assertEquals(expected.shape(), actual.shape());
    double error = Norms.frobenius(expected.minus(actual));
    double size = Norms.frobenius(expected);
    assertTrue(
        error <= tolerance * size,
        () -> "relative error " + error / size + " exceeds " + tolerance);
  }

  /** Asserts an error of that kind whose message holds the words. */
  public static void assertFails(RkmorException.Kind kind, String words, Executable call) {
    RkmorException error = assertThrows(RkmorException.class, call);
    assertEquals(kind, error.kind(), error.getMessage());
    assertTrue(error.getMessage().contains(words), error.getMessage());
  }

  public static void assertRelative(double expected, double actual, double tolerance) {
    assertEquals(expected, actual, tolerance * Math.abs(expected));
  }
}
