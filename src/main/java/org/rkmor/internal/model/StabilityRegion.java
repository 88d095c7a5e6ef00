package org.rkmor.internal.model;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.runtime.Lists;

/**
 * Where a pole counts as stable: Re s < -offset max(1, |Im s|), or |z| < 1 - offset in discrete
 * time, and further from the boundary than its own error.
 */
public final class StabilityRegion {
  /** A pole is known to no better than this share of its modulus, however it was computed. */
  private static final double ROUNDING = 100 * Norms.EPS;

  /**
   * Poles within a presumed offset count as integrators if all others are this much faster than it.
   */
  private static final double SET_APART = 1e4;

  public final boolean discrete;
  public final double offset;

  /** The least damping ratio. It is the offset, and stays where {@link #suiting} drops that. */
  private final double damping;

  /** Whether the offset is a default rate, which may not suit the model's unit of time. */
  private final boolean presumed;

  public StabilityRegion(boolean discrete, double offset) {
    this(discrete, offset, offset, false);
  }

  private StabilityRegion(boolean discrete, double offset, double damping, boolean presumed) {
    this.discrete = discrete;
    this.offset = offset;
    this.damping = damping;
    this.presumed = presumed;
  }

  /** Returns the open left half-plane or unit disc, as the model's time demands. */
  public static StabilityRegion of(Model model) {
    return new StabilityRegion(model.isDiscrete(), 0);
  }

  /** Returns the region of an offset that the user did not choose. */
  public static StabilityRegion presumed(boolean discrete, double offset) {
    return new StabilityRegion(discrete, offset, offset, !discrete);
  }

  /** Returns the modulus up to which {@link #suiting} needs to know the poles. */
  public double slowRates() {
    return presumed ? SET_APART * offset : 0;
  }

  /**
   * A presumed offset sets apart integrators that a leak has moved off the axis. But the model's
   * unit of time may be such that its ordinary poles are as slow, or decay as slowly. Then only
   * their damping ratio counts.
   */
  public StabilityRegion suiting(List<Complex> poles) {
    StabilityRegion relative = new StabilityRegion(discrete, 0, damping, false);
    List<Complex> ordinary = Lists.filter(poles, pole -> pole.abs() > offset);
    return presumed
            && (ordinary.isEmpty()
                || ordinary.stream()
                    .anyMatch(
                        pole ->
                            pole.abs() < slowRates() || relative.contains(pole) != contains(pole)))
        ? relative
        : this;
  }

  /** Returns how far a pole lies beyond the axis or the unit circle; negative inside. */
  public double growth(Complex pole) {
    return discrete ? pole.abs() - 1 : pole.getReal();
  }

  /** Says whether a pole is stable even if it is off by that much. */
  public boolean contains(Complex pole, double error) {
    double margin = discrete ? offset : Math.max(offset, damping * Math.abs(pole.getImaginary()));
    return -growth(pole) > margin && !touches(pole, error);
  }

  public boolean contains(Complex pole) {
    return contains(pole, 0);
  }

  /** Says whether a pole that is off by that much may lie on the axis or the unit circle. */
  public boolean touches(Complex pole, double error) {
    return !(Math.abs(growth(pole)) > Math.max(error, ROUNDING * pole.abs()));
  }

  /** Returns the point of the axis or the unit circle that is nearest to a pole. */
  public Complex nearestOnBoundary(Complex pole) {
    return !discrete
        ? new Complex(0, pole.getImaginary())
        : pole.abs() == 0 ? Complex.ONE : pole.divide(pole.abs());
  }
}
