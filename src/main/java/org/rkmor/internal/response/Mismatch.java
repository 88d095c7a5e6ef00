package org.rkmor.internal.response;

import java.util.Comparator;
import org.apache.commons.math3.complex.Complex;

/**
 * How far one entry of a moment of a reduced model lies from the full model's, and the verdict on
 * that.
 */
public final class Mismatch {
  /**
   * Rounding excuses no larger share of a moment than this, however ill conditioned the model is.
   */
  private static final double WIDEST = 1e-5;

  /**
   * Orders the entries of one moment by how much they have to say: a failure first, then one that
   * {@link #differs}, and a zero last.
   */
  static final Comparator<Mismatch> TELLING =
      Comparator.comparing((Mismatch entry) -> !entry.matched())
          .thenComparing(Mismatch::differs)
          .thenComparing(entry -> entry.decided() && (entry.sizes.moment > 0 || !entry.matched()))
          .thenComparingDouble(entry -> entry.error() / entry.tolerance());

  public final Complex point;
  public final int derivative;

  /** Which directions were applied: "none", "right", "left" or "both". */
  public final String directions;

  final Sizes sizes;

  /** What was measured, in units of 2^exponent. */
  static final class Sizes {
    int exponent;
    Complex difference = Complex.NaN;
    double distance = Double.POSITIVE_INFINITY;
    double moment;

    /**
     * Whether the data of both models fix the moment and the distance, however small they are
     * beside the rest of the response.
     */
    boolean evident;

    /** How far the distance itself may be off. */
    double doubt;

    /** The distance that rounding could explain. */
    double rounding;

    /** The part of that which is too small to matter beside the rest of the response. */
    double negligible;

    /** The distance that the user accepts. */
    double accepted;

    /** Returns those of a model without ports. */
    static Sizes ofNothing() {
      Sizes sizes = new Sizes();
      sizes.distance = 0;
      return sizes;
    }
  }

  Mismatch(Complex point, int derivative, String directions, Sizes sizes) {
    this.point = point;
    this.derivative = derivative;
    this.directions = directions;
    this.sizes = sizes;
  }

  /** The largest distance at which the condition is known to hold. */
  private double tight() {
    return Math.max(sizes.accepted, Math.min(sizes.rounding, WIDEST * sizes.moment));
  }

  private double unit() {
    return Math.max(sizes.moment, sizes.negligible);
  }

  /** Returns the distance relative to the moment, or to a negligible size where that is larger. */
  public double error() {
    return sizes.distance == 0 ? 0 : sizes.distance / unit();
  }

  /** Returns the largest {@link #error} that matches: 1 for a negligible moment. */
  public double tolerance() {
    return sizes.negligible >= sizes.moment ? 1 : Math.max(tight(), sizes.negligible) / unit();
  }

  public boolean matched() {
    return sizes.distance + sizes.doubt <= Math.max(tight(), sizes.negligible);
  }

  /**
   * False where the distance is too large to confirm the condition, yet rounding could explain it.
   */
  public boolean decided() {
    return sizes.distance + sizes.doubt <= tight() || !isWithinRounding();
  }

  /**
   * Says whether the moments are known to differ, though by no more than a projection may leave.
   */
  boolean differs() {
    return sizes.evident && !decided();
  }

  boolean isWithinRounding() {
    return sizes.distance - sizes.doubt <= Math.max(sizes.accepted, sizes.rounding);
  }

  /** Says whether the moment itself stands above rounding. */
  boolean isResolved() {
    return sizes.moment > sizes.rounding;
  }

  /** Returns the same verdict for the conjugate point of two real models. */
  Mismatch conjugate() {
    return new Mismatch(point.conjugate(), derivative, directions, sizes);
  }
}
