package org.rkmor.internal.reduction;

import java.util.Arrays;
import java.util.List;
import org.rkmor.internal.gramian.Balancer;
import org.rkmor.internal.gramian.GramianOptions;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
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

  public static final List<Option<?>> OPTIONS = Option.join(HSVD_OPTIONS, Orders.MAX_ERROR, BASES, Form.OPTION);

  public final Ranking ranking;
  public final Settings settings;

  /** Takes the orders of the settings from a ranking; there may be none. */
  public BalancedTruncation(Ranking ranking, Settings settings) {
    super(ranking, ranking.orders().asked(settings), elimination(settings), settings);
    this.ranking = ranking;
    this.settings = settings;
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
