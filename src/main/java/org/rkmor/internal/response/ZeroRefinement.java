package org.rkmor.internal.response;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.model.Pencils;

/**
 * Takes a rough zero of e = G - Gr to one that passes verification, and finds its multiplicity.
 *
 * <p>Around a computed zero, |e| stays below its rounding level t on a disc of radius min over k of
 * (t / |e_k|)^(1/k). The k that attains it is the number of zeros in the disc (Rouche), which
 * rounding cannot tell apart. Their centre is a simple zero of derivative k - 1.
 */
final class ZeroRefinement {
  private static final int MOST_STEPS = 60;
  private static final int FEW_MOMENTS = 6;
  private static final int MANY_MOMENTS = 34;

  /** The first moment that does not vanish must stand this far above its rounding level. */
  private static final double CLEAR = 10;

  final Verifier verifier;

  ZeroRefinement(Verifier verifier) {
    this.verifier = verifier;
  }

  /** Returns the zero that the start leads to, or the start marked as meaningless. */
  ErrorZero from(Complex start) {
    ErrorZero zero =
        Pencils.unlessSingular(
            () -> {
              Complex s = approach(start);
              return s == null ? null : centre(s);
            });
    return zero == null ? ErrorZero.meaningless(start) : zero;
  }

  /** Returns the Markov parameters that the models share, as a zero at infinity. */
  ErrorZero atInfinity() {
    List<Mismatch> e = expand(Complex.INF, MANY_MOMENTS);
    int q = matchedCount(e);
    return new ErrorZero(Complex.INF, q, 0, q > 0 && q < e.size() && e.get(0).isResolved());
  }

  /** Newton's method on e / e', which converges fast at multiple zeros too. */
  private @Nullable Complex approach(Complex start) {
    Complex s = start;
    Complex inside = null;
    for (int step = 0; step < MOST_STEPS && !s.isNaN() && !s.isInfinite(); step++) {
      List<Mismatch> e = expand(s, 3);
      Mismatch value = e.get(0);
      // At the rim of its disc a double zero looks simple, so one more step is taken from there.
      if (inside != null || value.sizes.distance <= value.sizes.rounding / CLEAR) {
        return value.isWithinRounding() ? s : inside;
      }
      inside = value.isWithinRounding() ? s : null;
      Complex newton = ratio(e, 0);
      s = s.subtract(newton.divide(Complex.ONE.subtract(newton.divide(ratio(e, 1)).multiply(2))));
    }
    return inside;
  }

  private ErrorZero centre(Complex rough) {
    List<Mismatch> e = expand(rough, FEW_MOMENTS);
    if (dominantTerm(e) >= FEW_MOMENTS - 2) {
      e = expand(rough, MANY_MOMENTS);
    }
    int q = dominantTerm(e);
    Complex s = rough;
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      Complex move = ratio(e, q - 1).divide(q);
      // Once the step is a small part of the uncertainty, another one is not worth a factorization.
      if (!(move.abs() < previous) || move.abs() < 1e-4 * uncertainty(e, q)) {
        break;
      }
      previous = move.abs();
      List<Mismatch> there = expand(s.subtract(move), q + 1);
      if (!there.get(0).isWithinRounding()) {
        break;
      }
      s = s.subtract(move);
      e = there;
    }
    q = Math.min(matchedCount(e), e.size() - 1);
    return new ErrorZero(
        s,
        q,
        uncertainty(e, q),
        e.get(0).isResolved() && e.get(q).sizes.distance > CLEAR * e.get(q).sizes.rounding);
  }

  private List<Mismatch> expand(Complex s, int count) {
    return verifier.check(new Condition(s, count, null, null));
  }

  private static int matchedCount(List<Mismatch> e) {
    return IntStream.range(0, e.size())
        .filter(k -> !e.get(k).isWithinRounding())
        .findFirst()
        .orElse(e.size());
  }

  /** Returns e_k / e_(k+1). */
  private static Complex ratio(List<Mismatch> e, int k) {
    return e.get(k)
        .sizes
        .difference
        .divide(e.get(k + 1).sizes.difference)
        .multiply(Math.scalb(1.0, e.get(k).sizes.exponent - e.get(k + 1).sizes.exponent));
  }

  private static int dominantTerm(List<Mismatch> e) {
    Mismatch value = e.get(0);
    return Collections.min(
        IntStream.range(1, e.size()).boxed().collect(Collectors.toList()),
        Comparator.comparingDouble(
            k ->
                (Math.log(value.sizes.rounding / e.get(k).sizes.distance)
                        + Math.log(2) * (value.sizes.exponent - e.get(k).sizes.exponent))
                    / k));
  }

  private static double uncertainty(List<Mismatch> e, int q) {
    return Math.scalb(
        e.get(q - 1).sizes.rounding / (q * e.get(q).sizes.distance),
        e.get(q - 1).sizes.exponent - e.get(q).sizes.exponent);
  }
}
