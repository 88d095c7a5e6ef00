package org.rkmor;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.response.Mismatch;
import org.rkmor.internal.response.Verification;

/** One interpolation condition, as it was measured. */
public final class InterpolationCheck {
  private final Complex point;
  private final int derivative;
  private final double error;
  private final double tolerance;
  private final boolean matched;
  private final boolean decided;

  private InterpolationCheck(Mismatch entry) {
    point = Operation.point(entry.point);
    derivative = entry.derivative;
    error = entry.error();
    tolerance = entry.tolerance();
    matched = entry.matched();
    decided = entry.decided();
  }

  static List<InterpolationCheck> of(Verification verification) {
    return Operation.list(verification.entries, InterpolationCheck::new);
  }

  /** Returns the point, which may be infinite. */
  public Complex point() {
    return point;
  }

  /** Returns which moment was compared: 0 for the value, or for the first Markov parameter. */
  public int derivative() {
    return derivative;
  }

  /**
   * Returns the error of the most telling entry, relative to it or to a negligible size if that is
   * larger.
   */
  public double error() {
    return error;
  }

  /**
   * Returns the largest error that matches. It is 1 for a moment that is too small to be checked.
   */
  public double tolerance() {
    return tolerance;
  }

  /** Says whether the error is within the tolerance. */
  public boolean matched() {
    return matched;
  }

  /** Returns false where rounding leaves it open whether the condition holds. */
  public boolean decided() {
    return decided;
  }
}
