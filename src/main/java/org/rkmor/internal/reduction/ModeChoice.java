package org.rkmor.internal.reduction;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Lists;

/**
 * Which poles modalred keeps: a number of the slowest, or those whose natural frequency lies in a
 * band.
 */
public final class ModeChoice {
  public static final Option<double[]> FREQUENCY =
      Option.of(
              "Frequency",
              double[].class,
              "Keep the modes whose natural frequency lies in from,to, in rad per unit of time.")
          .checkedBy(ModeChoice::checkBand);

  /** Negative where a band chooses. */
  final int order;

  final double from;
  final double to;
  private final double sampleTime;

  ModeChoice(Settings settings, double sampleTime) {
    int[] orders = settings.get(Orders.ORDER, new int[0]);
    if (orders.length + (settings.has(FREQUENCY) ? 1 : 0) != 1) {
      throw Errors.badInput(
          "modalred needs either one order or the option Frequency, as in 'Frequency',[0 500].");
    }
    order = orders.length == 0 ? -1 : orders[0];
    double[] band = settings.get(FREQUENCY, new double[] {0, Double.POSITIVE_INFINITY});
    from = band[0];
    to = band[1];
    this.sampleTime = Math.abs(sampleTime);
  }

  private static void checkBand(double[] band) {
    if (band.length != 2 || !(band[0] >= 0 && band[1] > band[0])) {
      throw Errors.badInput("Frequency must be [from to] with 0 <= from < to.");
    }
  }

  /** Returns the pole in the s-plane. */
  Complex continuous(Complex pole) {
    return sampleTime == 0
        ? pole
        : pole.abs() == 0 ? new Complex(Double.NEGATIVE_INFINITY) : pole.log().divide(sampleTime);
  }

  double frequency(Complex pole) {
    return continuous(pole).abs();
  }

  /**
   * Returns the highest frequency to keep of these poles, which is infinite if they are too few.
   */
  double highest(List<Complex> poles) {
    return order < 0
        ? to
        : order == 0
            ? 0
            : poles.stream()
                .mapToDouble(this::frequency)
                .sorted()
                .skip(order - 1L)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the radius of a disc around the DC point that holds those poles. */
  double radius(List<Complex> poles) {
    return sampleTime == 0 ? highest(poles) : Math.expm1(highest(poles) * sampleTime);
  }

  /** Marks the poles to keep. All those at DC go together. */
  boolean[] of(List<Complex> poles) {
    double[] frequencies = Lists.doubles(poles, this::frequency);
    boolean[] chosen = new boolean[frequencies.length];
    int[] ascending =
        IntStream.range(0, chosen.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> frequencies[i]))
            .mapToInt(i -> i)
            .toArray();
    for (int k = 0; k < chosen.length; k++) {
      double frequency = frequencies[ascending[k]];
      chosen[ascending[k]] =
          order < 0 ? frequency >= from && frequency <= to : k < order || frequency == 0;
    }
    return chosen;
  }
}
