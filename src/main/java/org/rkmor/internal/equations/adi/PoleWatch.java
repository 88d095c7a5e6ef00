package org.rkmor.internal.equations.adi;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.model.CayleyPencil;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Scope;

/**
 * Finds unstable poles among the Ritz values of an iteration. An unstable Ritz value proves nothing
 * until it has converged. It will: the iteration damps all other modes, and the mirrored shift acts
 * on this one as inverse iteration does.
 */
public final class PoleWatch {
  /** A Ritz value with this relative residual has converged, to the 1e-3 that is then confirmed. */
  private static final double SETTLED = 1e-11;

  /** A mode with less than this share of the residual is an artefact of the sketch. */
  private static final double PRESENT = 1e-6;

  private final Pencil pencil;
  private final StabilityRegion region;
  private int alarms;

  /** Ritz values near the margin from which no unstable pole was found. */
  private final List<Complex> cleared = new ArrayList<>();

  /** The pencil is the continuous-time one of the iteration. */
  PoleWatch(Pencil pencil, StabilityRegion region) {
    this.pencil = pencil;
    this.region = region;
  }

  void requireStableModes(AdiIteration side) {
    double zero = region.offset;
    for (RitzMode mode : side.modes()) {
      double size = mode.value.abs();
      boolean settled = mode.uncertainty < SETTLED * size && !isStable(mode.value, region.offset);
      boolean nearZero = 4 * (size + mode.uncertainty) < zero;
      if (mode.share > PRESENT * side.residual()
          && (settled || nearZero)
          && hasPoleNear(mode.value, nearZero ? zero / 2 : 1e-3 * size)) {
        throw unstable(mode.value);
      }
      if (isMarginal(mode)) {
        Complex pole = poleNear(mode.value);
        if (pole != null && !isStable(pole, region.offset)) {
          throw unstable(pole);
        }
        cleared.add(mode.value);
      }
    }
  }

  /**
   * A pole between the axis and the margin is damped like any other, so the iteration may end
   * before its Ritz value has settled. Rough values near the margin are therefore followed up.
   */
  private boolean isMarginal(RitzMode mode) {
    Complex s = mode.value;
    return region.offset > 0
        && s.getReal() < 0
        && mode.uncertainty < s.abs()
        && !isStable(s, 2 * region.offset)
        && cleared.size() < (isStable(s, region.offset) ? 8 : 32)
        && cleared.stream().noneMatch(seen -> seen.subtract(s).abs() < -0.1 * s.getReal());
  }

  /**
   * Starts on the unstable side of the Ritz value, to favour the least stable pole of a cluster.
   */
  private @Nullable Complex poleNear(Complex value) {
    try (Scope scope = Scope.open()) {
      return new InverseIteration(pencil).poleNear(towardsBoundary(value));
    }
  }

  /** Moves a stable point a tenth of its way to the axis, or to the unit circle. */
  private Complex towardsBoundary(Complex s) {
    if (!region.discrete) {
      return new Complex(0.9 * s.getReal(), s.getImaginary());
    }
    Complex z = CayleyPencil.toDiscrete(s);
    z = z.abs() == 0 ? z : z.multiply(0.9 + 0.1 / z.abs());
    return z.subtract(1).divide(z.add(1));
  }

  private boolean isStable(Complex s, double offset) {
    return new StabilityRegion(region.discrete, offset)
        .contains(region.discrete ? CayleyPencil.toDiscrete(s) : s);
  }

  /**
   * In badly scaled states even a converged Ritz value may be far from every pole. The rate at
   * which inverse iteration grows in the end does not depend on scaling.
   */
  private boolean hasPoleNear(Complex value, double radius) {
    // False alarms cost a factorization each, so after a few only some are followed up.
    alarms++;
    if (alarms > 4 && Integer.bitCount(alarms) > 1 && alarms % 32 != 0) {
      return false;
    }
    try (Scope scope = Scope.open()) {
      return !(new InverseIteration(pencil).distance(value.add(radius / 100)) > radius);
    }
  }

  /**
   * Returns the error for an iteration that has blown up at this shift, which names the pole next
   * to it.
   */
  RkmorException diverged(Complex shift) {
    Complex pole;
    try (Scope scope = Scope.open()) {
      pole = new InverseIteration(pencil).poleNear(shift);
    }
    return pole != null && !isStable(pole, region.offset)
        ? unstable(
            Math.abs(pole.getImaginary()) < SETTLED * pole.abs()
                ? new Complex(pole.getReal())
                : pole)
        : failure(
            "The low-rank solver diverges, as it does for an unstable model",
            region.discrete ? CayleyPencil.toDiscrete(shift) : shift);
  }

  /** Returns the error for a pole of the iteration's pencil. */
  RkmorException unstable(Complex s) {
    return unstableAt(region.discrete ? CayleyPencil.toDiscrete(s) : s);
  }

  /** Returns the error for a pole of the model. */
  static RkmorException unstableAt(Complex pole) {
    return failure(Format.fill("The model has a pole near %s, which is not stable", pole), pole);
  }

  private static RkmorException failure(String finding, Complex point) {
    RkmorException error =
        Errors.unstable(
            "%s, and gramians exist for stable models only. hsvd, balred and lqgbalred keep unstable poles and reduce the rest.",
            finding);
    error.initCause(new Suspect(point));
    return error;
  }

  /** Returns where the pole lies that an iteration failed on; null for any other error. */
  public static @Nullable Complex suspect(RkmorException error) {
    return error.getCause() instanceof Suspect ? ((Suspect) error.getCause()).point : null;
  }

  private static final class Suspect extends Exception {
    private static final long serialVersionUID = 1L;
    final Complex point;

    Suspect(Complex point) {
      super("a pole near " + Format.number(point), null, false, false);
      this.point = point;
    }
  }
}
