package org.rkmor.internal.reduction;

import java.util.Arrays;
import java.util.function.Supplier;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Require;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Warnings;

/** The orders that a model can be reduced to, and the error bound of each. */
public final class Orders {
  public static final Option<int[]> ORDER =
      Option.of("Order", int[].class, "The order of the reduced model, or several.")
          .checkedBy(
              orders -> Arrays.stream(orders).forEach(order -> Require.whole("Order", order, 0)));
  public static final Option<Double> MAX_ERROR =
      Option.positive("MaxError", "Take the lowest order whose error bound is at most this.");

  private final double[] bounds;
  private final int least;
  private final int most;

  /**
   * Takes the states from the most to the least important.
   *
   * @param weights half of what dropping each adds to the error bound; infinite if it must be kept
   * @param most the minimal order
   * @param common an error that every order has
   */
  public Orders(double[] weights, int most, double common) {
    bounds = new double[weights.length + 1];
    bounds[weights.length] = common;
    for (int r = weights.length - 1; r >= 0; r--) {
      bounds[r] = bounds[r + 1] + 2 * weights[r];
    }
    least = (int) Arrays.stream(weights).filter(Double::isInfinite).count();
    this.most = most;
  }

  /** Returns the bounds for the orders 0, 1, ..., up to the number of weights. */
  public double[] errorBounds() {
    return bounds.clone();
  }

  /** Says whether the settings choose any order. Call it before the long work: it checks them. */
  public static boolean areAsked(Settings settings) {
    if (settings.has(ORDER) && settings.has(MAX_ERROR)) {
      throw Errors.badInput(
          "Both an order and MaxError are given. Give only one;  an empty array stands for no order.");
    }
    return settings.has(ORDER) || settings.has(MAX_ERROR);
  }

  /**
   * Returns the least error bound that the settings ask of a model with these values, or NaN if
   * they choose no order.
   */
  public static double leastBound(double[] values, Settings settings) {
    return !settings.has(ORDER)
        ? settings.get(MAX_ERROR, Double.NaN)
        : 2
            * Arrays.stream(values)
                .skip(Arrays.stream(settings.get(ORDER)).max().orElse(0))
                .filter(Double::isFinite)
                .sum();
  }

  /** Returns the orders that the settings ask for, which may not be possible. */
  public int[] asked(Settings settings) {
    return settings.has(MAX_ERROR)
        ? new int[] {within(settings.get(MAX_ERROR))}
        : settings.get(ORDER, new int[0]);
  }

  /**
   * Returns the nearest order that is possible, with a warning if that is another. The advice is
   * for one that is too low.
   */
  int clamp(int order, Supplier<String> advice) {
    if (order < least) {
      Warnings.orderChanged(
          "Order %s was raised to %s, the number of unstable poles, which are always kept. %s",
          order, least, advice.get());
    } else if (order > most) {
      Warnings.orderChanged(
          "Order %s was lowered to %s, the minimal order: further states add nothing above the noise.",
          order, most);
    }
    return Math.max(least, Math.min(most, order));
  }

  /** Returns the lowest order whose bound is within the error, with a warning if none is. */
  private int within(double maxError) {
    int order = least;
    while (order < most && bounds[order] > maxError) {
      order++;
    }
    if (bounds[order] > maxError) {
      Warnings.orderChanged(
          "MaxError %s lies in the noise. The minimal order %s was taken, whose bound is %s.",
          Format.error(maxError), most, Format.error(bounds[order]));
    }
    return order;
  }
}
