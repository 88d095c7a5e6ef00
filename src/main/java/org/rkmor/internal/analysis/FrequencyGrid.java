package org.rkmor.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.descriptor.ProperPart;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.units.Preparation;

/**
 * Frequencies that show a response: a logarithmic grid past all poles, and points on each
 * resonance.
 */
public final class FrequencyGrid {
  /** A pole this far under the largest is zero but for rounding. */
  private static final double WIDEST_RANGE = 1e-15;

  private FrequencyGrid() {}

  /** Returns a grid on which to draw the response of a model. */
  public static double[] showing(Model model) {
    StateSpace system =
        ProperPart.ifFound(Preparation.of(Surrogates.forPoles(model))).part().matrices();
    return showing(
        Poles.of(system), system.sampleTime, system.isComplex(), Poles.areEstimated(system));
  }

  /** Returns a grid without 0 and without the undamped poles, at which there is nothing to draw. */
  static double[] showing(
      List<Complex> poles, double sampleTime, boolean bothSigns, boolean costly) {
    List<Complex> damped = new ArrayList<>();
    for (Complex pole : continuous(poles, sampleTime)) {
      double frequency = pole.getImaginary();
      boolean undamped = Math.abs(pole.getReal()) <= 1e-12 * Math.abs(frequency);
      damped.add(
          undamped ? new Complex(-1e-4 * Math.abs(frequency), frequency * (1 + 5e-5)) : pole);
    }
    return costly
        ? of(damped, sampleTime, bothSigns, 5, 0, 2, -2)
        : of(damped, sampleTime, bothSigns, 30, 0, 1, -1, 3, -3);
  }

  /**
   * Returns ascending frequencies for poles in the s-plane.
   *
   * @param offsets where to sample a resonance, in multiples of its half width
   */
  static double[] of(
      List<Complex> poles, double sampleTime, boolean bothSigns, int perDecade, double... offsets) {
    double[] range = range(poles, sampleTime);
    TreeSet<Double> grid = new TreeSet<>();
    int count = (int) Math.ceil(perDecade * (Math.log10(range[1]) - Math.log10(range[0])));
    for (double frequency : logarithmic(range[0], range[1], count + 1)) {
      grid.add(frequency);
      grid.add(bothSigns ? -frequency : frequency);
    }
    for (Complex pole : poles) {
      for (int k = 0; isResonant(pole) && k < offsets.length; k++) {
        double frequency = pole.getImaginary() + offsets[k] * Math.abs(pole.getReal());
        if ((bothSigns || frequency > 0) && Math.abs(frequency) <= range[1]) {
          grid.add(frequency);
        }
      }
    }
    return Lists.doubles(grid, Double::doubleValue);
  }

  /** Says whether the peak of a pole is narrow enough for a coarse grid to miss it. */
  static boolean isResonant(Complex pole) {
    return Math.abs(pole.getImaginary()) > 3 * Math.abs(pole.getReal());
  }

  /** Returns at least two points, the ends exactly. */
  static double[] logarithmic(double from, double to, int count) {
    int last = Math.max(1, count - 1);
    double step = (Math.log(to) - Math.log(from)) / last;
    return IntStream.rangeClosed(0, last)
        .mapToDouble(k -> k == last ? to : from * Math.exp(k * step))
        .toArray();
  }

  /**
   * Returns the whole decades from one under the slowest pole to one over the fastest, or to
   * Nyquist.
   */
  static double[] range(List<Complex> poles, double sampleTime) {
    double nyquist = Math.PI / Math.abs(sampleTime);
    double largest = poles.stream().mapToDouble(Complex::abs).max().orElse(0);
    double fastest = sampleTime != 0 ? nyquist : largest > 0 ? largest : 1;
    double slowest =
        poles.stream()
            .mapToDouble(Complex::abs)
            .filter(size -> size > WIDEST_RANGE * fastest)
            .reduce(fastest, Math::min);
    return new double[] {
      Math.pow(10, Math.floor(Math.log10(slowest)) - 1),
      sampleTime != 0 ? nyquist : Math.pow(10, Math.ceil(Math.log10(fastest)) + 1)
    };
  }

  /** Returns the finite poles in the s-plane: log(z) / Ts for a discrete model. */
  static List<Complex> continuous(List<Complex> poles, double sampleTime) {
    return poles.stream()
        .map(pole -> sampleTime == 0 ? pole : pole.log().divide(Math.abs(sampleTime)))
        .filter(pole -> Double.isFinite(pole.abs()))
        .collect(Collectors.toList());
  }
}
