package org.rkmor.internal.reduction.interpolation;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.equations.Spectrum;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.response.Condition;
import org.rkmor.internal.response.Verification;
import org.rkmor.internal.runtime.Warnings;

/** The projection on two subspaces that meets their conditions, with warnings where it does not. */
final class VerifiedProjection {
  final List<Condition> conditions;
  Rom rom;
  Verification verification = Verification.NONE;
  boolean recomputed;

  private final Split split;
  private final Model whole;

  /**
   * Projects, and warns if the order is below the one that theory or the user expects.
   *
   * @param fromSteps whether the subspaces come from time steps, not from rational Arnoldi
   */
  VerifiedProjection(Interpolation.Spaces spaces, boolean fromSteps, int asked, boolean verify) {
    split = spaces.units;
    whole = spaces.model;
    Interpolant interpolant = new Interpolant(split.part(), spaces.primal, spaces.dual);
    conditions = interpolant.conditions;
    rom = interpolant.ofNumericalRank();
    if (verify) {
      verification = verify(rom);
    }
    if (verification.failed() && !adoptsFullWidth(interpolant, rom) && fromSteps) {
      Interpolant arnoldi = interpolant.recomputed();
      if (arnoldi != null) {
        Rom second = arnoldi.ofNumericalRank();
        recomputed = adopts(second) || adoptsFullWidth(arnoldi, second);
      }
    }
    warn(
        Math.max(asked, interpolant.expectedOrder),
        spaces.primal.shortfall.isEmpty() ? spaces.dual.shortfall : spaces.primal.shortfall);
  }

  /**
   * The proper part of an improper model may be far larger than the response, so then the sum is
   * what counts.
   */
  private Verification verify(Rom candidate) {
    return split.polynomial().isZero() || split.kept() != null
        ? Verification.of(split.part(), candidate.model, conditions, 0)
        : Verification.of(whole, split.polynomial().addTo(candidate.model), conditions, 0);
  }

  private boolean adoptsFullWidth(Interpolant interpolant, Rom narrow) {
    Rom wide = interpolant.ofFullWidth();
    return wide.model.states() > narrow.model.states() && adopts(wide);
  }

  /** Takes the candidate in place of the model so far if it meets every condition. */
  private boolean adopts(Rom candidate) {
    Verification measured = verify(candidate);
    if (measured.passed()) {
      rom = candidate;
      verification = measured;
    }
    return measured.passed();
  }

  private void warn(int expected, String shortfall) {
    if (rom.model.states() < expected) {
      Warnings.orderChanged(
          "The order is %s, not %s: that is the numerical rank of the projection. More steps or points in the same range add nothing.",
          rom.model.states(), expected);
    }
    Complex pole = unstablePole(rom.model);
    if (pole != null) {
      Warnings.unstableResult(
          "The reduced model has the unstable pole %s. Interpolation does not keep stability: change the steps or points, or use balred.",
          pole);
    }
    if (verification.failed()) {
      Warnings.notInterpolating(
          "%s The theory needs a projection of full rank, and rounding can undo that. Use fewer or more distant points, and leave out ports that repeat others; info.Verification has the errors.",
          verification.verdict());
    } else if (verification.differs()) {
      Warnings.notInterpolating("%s info.Verification has the errors.", verification.verdict());
    } else if (!shortfall.isEmpty()) {
      Warnings.notInterpolating(
          shortfall
              + (conditions.isEmpty() ? "" : " Only the points of the other side are promised."));
    }
  }

  static @Nullable Complex unstablePole(StateSpace reduced) {
    return Spectrum.of(reduced).worstOutside();
  }
}
