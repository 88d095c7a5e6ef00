package org.rkmor.internal.equations;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.runtime.Errors;

/**
 * The two eigenvalues, one from each side of a Sylvester equation, that come closest to making it
 * singular: l + conj(m) = 0 in continuous time, l conj(m) = 1 in discrete time.
 */
final class SpectralGap {
  /** A gap within this many rounding errors counts as none. */
  private static final double ROUNDING = 2;

  /** Rounding moves a multiple eigenvalue by a root of eps: up to this many rounding errors. */
  private static final double DEFECTIVE = 1e-3 / Norms.EPS;

  private final boolean discrete;
  private final String[] names;
  private @Nullable Pole first;
  private @Nullable Pole second;

  /** In units of its rounding error. */
  private double gap = Double.POSITIVE_INFINITY;

  /** The names are those of the two matrices; one name stands for a Lyapunov equation. */
  SpectralGap(List<Pole> left, List<Pole> right, boolean discrete, String... names) {
    this.discrete = discrete;
    this.names = names;
    for (Pole l : left) {
      for (Pole m : right) {
        double distance = distance(l, m);
        if (distance < gap) {
          gap = distance;
          first = l;
          second = m;
        }
      }
    }
  }

  private static double sumGap(Pole l, Pole m) {
    double noise =
        l.alphaNoise * m.betaSize
            + l.alphaSize * m.betaNoise
            + l.betaNoise * m.alphaSize
            + l.betaSize * m.alphaNoise;
    return ratio(l.alpha, m.beta, 1, l.beta, m.alpha, noise);
  }

  private static double productGap(Pole l, Pole m) {
    double noise =
        l.alphaNoise * m.alphaSize
            + l.alphaSize * m.alphaNoise
            + l.betaNoise * m.betaSize
            + l.betaSize * m.betaNoise;
    return ratio(l.alpha, m.alpha, -1, l.beta, m.beta, noise);
  }

  /** Returns |a conj(b) + sign c conj(d)| / noise. */
  private static double ratio(Complex a, Complex b, int sign, Complex c, Complex d, double noise) {
    double re =
        a.getReal() * b.getReal()
            + a.getImaginary() * b.getImaginary()
            + sign * (c.getReal() * d.getReal() + c.getImaginary() * d.getImaginary());
    double im =
        a.getImaginary() * b.getReal()
            - a.getReal() * b.getImaginary()
            + sign * (c.getImaginary() * d.getReal() - c.getReal() * d.getImaginary());
    return re == 0 && im == 0 ? 0 : Norms.modulus(re, im) / noise;
  }

  /**
   * Throws if the two meet within their own errors. The fragments of a multiple eigenvalue lie far
   * apart in rounding errors, and eigenvalues away from the stability boundary have not been judged
   * yet.
   */
  void requireGap(ToDoubleFunction<Pole> leftError, ToDoubleFunction<Pole> rightError) {
    if (first == null || second == null) {
      return;
    }
    if (gap > ROUNDING && gap <= DEFECTIVE && !first.isInfinite() && !second.isInfinite()) {
      gap =
          distance(
              first.withError(leftError.applyAsDouble(first)),
              second.withError(rightError.applyAsDouble(second)));
    }
    if (gap <= ROUNDING) {
      throw singular(first.value(), second.value());
    }
  }

  private double distance(Pole l, Pole m) {
    return discrete ? productGap(l, m) : sumGap(l, m);
  }

  private RkmorException singular(Complex first, Complex second) {
    return Errors.singular(
        "The equation has no unique solution: the eigenvalues %s of %s and %s of %s%s, to working precision. Remove or shift these modes.",
        first,
        names[0],
        second.conjugate(),
        names.length == 1 ? "its adjoint" : names[1],
        discrete ? " have the product 1" : " have the sum 0");
  }
}
