package org.rkmor.internal.reduction;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.gramian.Balancer;
import org.rkmor.internal.gramian.GramianOptions;
import org.rkmor.internal.gramian.Solver;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.response.FrequencyResponse;
import org.rkmor.internal.response.TransferFunction;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;

/**
 * balred, hsvd and balreal. For exact gramians, either elimination has an H-infinity error between
 * the first Hankel singular value that it drops and twice the sum of those.
 */
public final class BalancedTruncation extends Reduced {
  public static final Option<Boolean> FACTORS =
      Option.of("Factors", Boolean.class, "Give info.Rr and info.Ro, the factors of the gramians.");

  /** hsvd and balreal take StateProjection too, so that one set of options serves all three. */
  public static final List<Option<?>> BALREAL_OPTIONS =
      Option.join(GramianOptions.OF_BALANCING, Elimination.OPTION);

  public static final List<Option<?>> HSVD_OPTIONS = Option.join(BALREAL_OPTIONS, FACTORS);

  public static final List<Option<?>> OPTIONS =
      Option.join(HSVD_OPTIONS, Orders.MAX_ERROR, BASES, Form.OPTION);

  /** A band from DC is checked at this share of its end. */
  private static final double WIDEST_BAND = 100;

  /** An error counts from this share of the response, and from this many times its estimate. */
  private static final double NOTICEABLE = 1e-3;

  private static final double UNDERESTIMATE = 1e3;

  public final Ranking ranking;
  public final Settings settings;

  /** Takes the orders of the settings from a ranking; there may be none. */
  public BalancedTruncation(Ranking ranking, Settings settings) {
    super(ranking, ranking.orders().asked(settings), elimination(settings), settings);
    this.ranking = ranking;
    this.settings = settings;
    // A structure has its error in the band measured already, and may have no first-order matrices.
    if (ranking.gramians.report.solver != Solver.STRUCTURE
        && (!polynomial.isZero() || ranking.kept != null)) {
      GramianOptions.intervals(settings).finiteBands(0).stream()
          .limit(1)
          .forEach(band -> warnOfCancellation(Math.max(band[0], band[1] / WIDEST_BAND)));
    }
  }

  /**
   * What is kept exactly can be far larger in a band than the response, and the bound then does not
   * show the digits that the sum loses. One direct solve does.
   */
  private void warnOfCancellation(double frequency) {
    try (Scope scope = Scope.open()) {
      Complex s = FrequencyResponse.point(frequency, ranking.model.sampleTime());
      DenseMatrix exact = proper.isEmpty() ? null : TransferFunction.at(ranking.model, s);
      double[] bounds = ranking.orders().errorBounds();
      for (StateSpace reduced : proper) {
        DenseMatrix own = TransferFunction.at(polynomial.addTo(reduced), s);
        double error = exact == null || own == null ? 0 : Norms.two(exact.minus(own));
        if (exact != null
            && error > NOTICEABLE * Norms.two(exact) + UNDERESTIMATE * bounds[reduced.states()]) {
          Warnings.notConverged(
              "At the frequency %s the model of order %s is off by %s of the response, far more than its error estimate. The parts that are kept exactly cancel with the rest there. Check with compare where the result can be trusted, or take a higher band.",
              frequency, reduced.states(), Format.error(error / Norms.two(exact)));
        }
      }
    }
  }

  /**
   * Without {@code allValues}, a truncation may leave out the values that its orders do not need.
   */
  public static BalancedTruncation of(Model model, Settings settings, boolean allValues) {
    boolean leadingOnly =
        Orders.areAsked(settings)
            && settings.has(Orders.ORDER)
            && !allValues
            && elimination(settings) == Elimination.TRUNCATE;
    // One value more shows whether the order splits a tie.
    int leading =
        Math.min(
                model.states(),
                Arrays.stream(settings.get(Orders.ORDER, new int[0])).max().orElse(0))
            + 1;
    return new BalancedTruncation(
        Balancing.analyse(
            model,
            Balancer.LYAPUNOV,
            leadingOnly ? settings.with(GramianOptions.LEADING, leading) : settings),
        settings);
  }

  /** Returns the balanced realization of minimal order, with a warning if states are missing. */
  public static BalancedTruncation realization(Model model, Settings settings) {
    Ranking ranking = Balancing.analyse(model, Balancer.LYAPUNOV, settings);
    int order = ranking.minimalOrder();
    int states =
        ranking.polynomial().index > 0 ? ranking.prepared.pencil().poles() : model.states();
    if (order < states) {
      Warnings.orderChanged(
          "The balanced realization has %s of the %s states. The others are uncontrollable or unobservable as far as can be computed, and have no balanced form.",
          order, states);
    }
    return new BalancedTruncation(
        ranking,
        settings
            .with(Orders.ORDER, new int[] {order})
            .with(Elimination.OPTION, Elimination.TRUNCATE));
  }

  /** As in MATLAB, the DC gain is not matched at the cost of intervals that leave it out. */
  public static Elimination elimination(Settings settings) {
    return GramianOptions.intervals(settings).includeDc()
        ? settings.get(Elimination.OPTION)
        : Elimination.TRUNCATE;
  }
}
