package org.rkmor.internal.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.descriptor.FiniteStates;
import org.rkmor.internal.descriptor.ProperPart;
import org.rkmor.internal.equations.Spectrum;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StandardForm;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.response.FrequencyResponse;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.units.Preparation;

/**
 * The largest gain of a model over all frequencies: the H-infinity norm if it is stable, and the
 * L-infinity norm otherwise.
 *
 * <p>A sweep over the resonances, with its maxima climbed, gives a lower bound that is mostly the
 * norm already. The level set just above it then either is empty, which proves that, or shows where
 * to climb next. Every value returned is a gain of the model as given.
 */
public final class PeakGain {
  /** The relative distance from the norm that the level set proves. */
  public static final Option<Double> TOL =
      Option.positive("tol", "The relative accuracy of the peak gain.").byDefault(1e-10);

  public static final Option<Method> METHOD =
      Option.of(
              "Method",
              Method.class,
              "How the peak gain is found: auto, levelset, or sweep for a lower bound.")
          .byDefault(Method.AUTO);

  private static final int MOST_LEVELS = 30;

  /** Three such factors beyond the poles that were found, rounding would hide any further one. */
  private static final double FAR = 1e4;

  /** How the peak is found. */
  public enum Method {
    AUTO,
    LEVELSET,
    SWEEP;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public final double value;

  /** May be infinite, and negative for a complex model. */
  public final double frequency;

  /** True if no level set confirmed the value. */
  public final boolean lowerBound;

  private PeakGain(double value, double frequency, boolean lowerBound) {
    this.value = value;
    this.frequency = frequency;
    this.lowerBound = lowerBound;
  }

  /** Warns of a lower bound that was not asked for, for a caller who does not show the field. */
  public PeakGain warnIfLowerBound(Settings settings) {
    if (lowerBound && settings.get(METHOD) != Method.SWEEP) {
      Warnings.notConverged(
          "The peak gain is a lower bound, from a refined sweep: the model is large. Set Method to 'sweep' to accept that, or to 'levelset' for the exact value by dense matrices.");
    }
    return this;
  }

  public static PeakGain of(Model model, Settings settings) {
    Preparation units = Preparation.of(Surrogates.forPeak(model));
    Split split = ProperPart.ifFound(units);
    boolean proper = split.polynomial().isZero();
    if (!proper && !model.isDiscrete()) {
      return new PeakGain(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, false);
    }
    Method method = settings.get(METHOD);
    boolean dense =
        method == Method.LEVELSET
            || (method == Method.AUTO && !Poles.areEstimated(split.part().matrices()));
    StateSpace system =
        dense
            ? split.polynomial().addDelayedTo(FiniteStates.of(split.part()).part().matrices())
            : (proper ? split : units).part().matrices();
    if (system.states() == 0 || system.D.isEmpty()) {
      return new PeakGain(Norms.two(system.D), 0, false);
    }
    try (Scope scope = Scope.open()) {
      if (dense) {
        double n = system.states();
        Memory.require(
            (system.isComplex() ? 16 : 8) * 25 * n * n,
            "The level-set method for " + system.states() + " states");
      }
      StandardForm form =
          !dense
              ? null
              : method == Method.LEVELSET
                  ? StandardForm.of(system.A, system.E)
                  : StandardForm.find(system.A, system.E);
      return form == null
          ? bySweep(system)
          : byLevelSets(system, form.apply(system), settings.get(TOL));
    }
  }

  private static PeakGain bySweep(StateSpace system) {
    List<Complex> poles = FrequencyGrid.continuous(Poles.of(system), system.sampleTime);
    boolean proper = Pencils.hasInvertibleE(system.pencil());
    if (!proper && !system.isDiscrete() && isImproper(system, poles)) {
      return new PeakGain(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, false);
    }
    PeakSearch search = search(system, poles, 4);
    search.refine(4, 20);
    return best(search, proper ? atInfinity(system) : 0, Double.isFinite(search.peak()));
  }

  private static PeakGain byLevelSets(StateSpace system, StateSpace standard, double tolerance) {
    Job.progress("Poles", 0, Double.NaN);
    Spectrum spectrum = Spectrum.of(system);
    List<Complex> undamped = FrequencyGrid.continuous(spectrum.onBoundary(), system.sampleTime);
    PeakSearch search =
        search(system, FrequencyGrid.continuous(spectrum.values(), system.sampleTime), 8);
    search.refine(5, 50);
    if (!Double.isFinite(search.peak())) {
      return new PeakGain(Double.POSITIVE_INFINITY, search.peakFrequency(), false);
    }
    if (!undamped.isEmpty()) {
      Complex nearest =
          Collections.min(
              undamped,
              Comparator.comparingDouble(
                  pole -> Math.abs(pole.getImaginary() - search.peakFrequency())));
      return new PeakGain(Double.POSITIVE_INFINITY, nearest.getImaginary(), false);
    }
    LevelSet levels = new LevelSet(standard);
    double limit = atInfinity(system);
    for (int step = 1; step <= MOST_LEVELS; step++) {
      Job.progress("Level sets", step, Double.NaN);
      double level = Math.max(search.peak(), limit) * (1 + tolerance);
      if (level > 0) {
        search.add(levels.midpoints(level, system.isComplex()));
      }
      if (search.peak() <= level || Double.isInfinite(search.peak())) {
        return best(search, limit, false);
      }
      search.refine(3, 50);
    }
    return best(search, limit, true);
  }

  private static PeakSearch search(StateSpace system, List<Complex> poles, int perDecade) {
    double[] grid =
        FrequencyGrid.of(poles, system.sampleTime, system.isComplex(), perDecade, 0, 1, -1);
    PeakSearch search = new PeakSearch(FrequencyResponse.of(system, grid.length + 100)::gains);
    search.add(0);
    search.add(grid);
    return search;
  }

  private static double atInfinity(StateSpace system) {
    return system.isDiscrete() ? 0 : Norms.two(system.D);
  }

  private static PeakGain best(PeakSearch search, double atInfinity, boolean lowerBound) {
    return atInfinity > search.peak() * (1 + 8 * Norms.EPS)
        ? new PeakGain(atInfinity, Double.POSITIVE_INFINITY, lowerBound)
        : new PeakGain(search.peak(), search.peakFrequency(), lowerBound);
  }

  /**
   * Says whether the gain keeps rising far beyond the poles, for a singular E whose structure was
   * not found.
   */
  private static boolean isImproper(StateSpace system, List<Complex> poles) {
    double top = FrequencyGrid.range(poles, 0)[1];
    double[] gains =
        FrequencyResponse.of(system, 3).gains(top * FAR, top * FAR * FAR, top * FAR * FAR * FAR);
    return gains[0] > 0
        && gains[1] > FAR / 2 * gains[0]
        && gains[2] > FAR / 2 * gains[1]
        && Double.isFinite(gains[1]);
  }
}
