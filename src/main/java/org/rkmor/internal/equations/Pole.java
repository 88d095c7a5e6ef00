package org.rkmor.internal.equations;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Warnings;

/** An eigenvalue alpha / beta of a pencil, with the errors to be expected in both. */
final class Pole {
  /** The results are promised to about six digits. */
  private static final double NOTICEABLE = 1e-6;

  final Complex alpha;
  final Complex beta;
  final double alphaSize;
  final double betaSize;
  double alphaNoise;
  double betaNoise;

  /** The shift of the form that it came from; infinite for the plain one. */
  double shift = Double.POSITIVE_INFINITY;

  /** How far the form has moved it, where that is more than the rounding of the data would. */
  private double lost;

  /** Whether the form, and not the data, leaves open on which side of the boundary it lies. */
  private boolean open;

  /** The norms are those of the blocks of A and E that it came from; 0 for an exact identity. */
  Pole(Complex alpha, Complex beta, double normA, double normE) {
    this.alpha = alpha;
    this.beta = beta;
    alphaSize = alpha.abs();
    betaSize = beta.abs();
    alphaNoise = Norms.EPS * normA;
    betaNoise = Norms.EPS * normE;
  }

  /** Puts its own error in the place of that of a well-conditioned pole. */
  void judge(double error, double lost, boolean open) {
    alphaNoise = error * betaSize;
    betaNoise = 0;
    this.lost = lost;
    this.open = open;
  }

  Pole withError(double error) {
    Pole pole = new Pole(alpha, beta, 0, 0);
    pole.judge(error, 0, false);
    return pole;
  }

  Complex value() {
    return isInfinite() ? new Complex(Double.POSITIVE_INFINITY) : alpha.divide(beta);
  }

  boolean isInfinite() {
    return betaSize <= betaNoise;
  }

  /** Returns how far it may lie from the pole of the exact data. */
  double noise() {
    return (alphaNoise + betaNoise * (alphaSize / betaSize)) / betaSize;
  }

  boolean isIn(StabilityRegion region) {
    return region.contains(value(), noise());
  }

  /**
   * A pole counts by its damping. A fast one also loses the digits by which it exceeds the shift.
   */
  private boolean isRough(StabilityRegion region) {
    double rate = value().abs();
    return lost > -NOTICEABLE * region.growth(value()) || Norms.EPS * rate > NOTICEABLE * shift;
  }

  /** Warns of the first pole whose side is open, or else of one that has lost digits. */
  static void warnOfDoubt(List<Pole> poles, StabilityRegion region) {
    String advice =
        "The time scales of the model are too far apart for double precision: remove its fastest states, as modred does.";
    Pole open = poles.stream().filter(pole -> pole.open).findFirst().orElse(null);
    Pole rough =
        poles.stream()
            .filter(pole -> pole.isIn(region) && pole.isRough(region))
            .findFirst()
            .orElse(null);
    if (open != null) {
      Warnings.notConverged(
          "It could not be decided whether the pole near %s is stable, so it counts as not stable. %s",
          open.value(), advice);
    } else if (rough != null) {
      Warnings.notConverged(
          "The pole %s may be off by %s, and the result with it. %s",
          rough.value(), Format.error(Math.max(rough.lost, rough.noise())), advice);
    }
  }
}
