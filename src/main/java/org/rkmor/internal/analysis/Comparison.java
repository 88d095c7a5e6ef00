package org.rkmor.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.response.FrequencyResponse;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.units.Preparation;

/**
 * The gains of a model, of a reduced model and of their difference, over one grid of frequencies.
 */
public final class Comparison {
  /** Empty if the reduced model is too large for all of them. */
  public final List<Complex> reducedPoles;

  /** Whether the reduced model is known to be stable. */
  public final boolean stable;

  public final double sampleTime;
  public final int order;

  private final FrequencyResponse full;
  private final FrequencyResponse reduced;
  private final int batch;
  private int unresolved;

  /** The gain of G, of Gr and of G - Gr at each frequency. */
  private final TreeMap<Double, double[]> gains = new TreeMap<>();

  /** The same at 0 and infinity. */
  private final TreeMap<Double, double[]> ends = new TreeMap<>();

  /** Without frequencies, the grid covers the poles of both models and the peaks of the error. */
  public Comparison(Model model, Model reducedModel, double @Nullable [] frequencies) {
    if (frequencies != null && !Arrays.stream(frequencies).allMatch(Double::isFinite)) {
      throw Errors.badInput("w holds NaN or Inf. Every frequency must be finite.");
    }
    model.requireComparable(reducedModel);
    StateSpace system = Preparation.of(model).part().matrices();
    StateSpace other = Preparation.of(reducedModel).part().matrices();
    sampleTime = other.sampleTime;
    order = reducedModel.states();
    reducedPoles = Poles.areEstimated(other) ? Collections.emptyList() : Poles.all(other);
    stable = Poles.areEstimated(other) ? Poles.areStable(other) : Poles.areAllStable(other);
    boolean costly = Poles.areEstimated(system) || Poles.areEstimated(other);
    double[] grid = frequencies != null ? frequencies : grid(system, other, costly);
    batch = (int) Math.max(4, 1e6 / (1.0 + (double) system.inputs() * system.outputs()));
    full = FrequencyResponse.of(system, grid.length);
    reduced = FrequencyResponse.of(other, grid.length);
    PeakSearch errors = new PeakSearch(this::sample);
    errors.add(grid);
    if (frequencies == null) {
      errors.refine(costly ? 1 : 3, costly ? 8 : 25);
      sampleEnd(0);
      if (!system.isDiscrete()
          && Pencils.hasInvertibleE(system.pencil())
          && Pencils.hasInvertibleE(other.pencil())) {
        sampleEnd(Double.POSITIVE_INFINITY);
      }
    }
    if (gains.isEmpty()) {
      throw Errors.singular(
          "sE - A is singular to working precision at all of the frequencies. Choose others.");
    }
    FrequencyResponse.warnOfUnresolved(unresolved);
  }

  /**
   * The ends of the axis count for the peaks where they are no pole, but have no place on a plot.
   */
  private void sampleEnd(double frequency) {
    sample(new double[] {frequency});
    double[] three = gains.remove(frequency);
    if (three != null && Double.isFinite(three[2])) {
      ends.put(frequency, three);
    }
  }

  private double[] grid(StateSpace system, StateSpace other, boolean costly) {
    List<Complex> poles = new ArrayList<>(Poles.of(system));
    poles.addAll(Poles.areEstimated(other) ? Poles.of(other) : reducedPoles);
    return FrequencyGrid.showing(
        poles, system.sampleTime, system.isComplex() || other.isComplex(), costly);
  }

  private double[] sample(double[] frequencies) {
    double[] error = new double[frequencies.length];
    for (int from = 0; from < frequencies.length; from += batch) {
      try (Scope scope = Scope.open()) {
        double[] some =
            Arrays.copyOfRange(frequencies, from, Math.min(from + batch, frequencies.length));
        List<DenseMatrix> G = full.atFrequencies(some);
        List<DenseMatrix> Gr = reduced.atFrequencies(some);
        for (int k = 0; k < some.length; k++) {
          if (Double.isNaN(Norms.largestPart(G.get(k)) + Norms.largestPart(Gr.get(k)))) {
            unresolved++;
            continue;
          }
          boolean finite = G.get(k).isFinite() && Gr.get(k).isFinite();
          error[from + k] =
              finite ? Norms.two(G.get(k).minus(Gr.get(k))) : Double.POSITIVE_INFINITY;
          gains.put(
              some[k], new double[] {Norms.two(G.get(k)), Norms.two(Gr.get(k)), error[from + k]});
        }
      }
    }
    return error;
  }

  /** In ascending order. */
  public double[] frequencies() {
    return Lists.doubles(gains.keySet(), Double::doubleValue);
  }

  public double[] gain() {
    return curve(0);
  }

  public double[] reducedGain() {
    return curve(1);
  }

  public double[] errorGain() {
    return curve(2);
  }

  public double peakGain() {
    return peak(0).getValue()[0];
  }

  public double peakError() {
    return peak(2).getValue()[2];
  }

  public double relativeError() {
    double error = peakError();
    return error == 0 || Double.isInfinite(error) ? error : error / peakGain();
  }

  public double peakFrequency() {
    return peak(2).getKey();
  }

  private Map.Entry<Double, double[]> peak(int which) {
    List<Map.Entry<Double, double[]>> samples = new ArrayList<>(ends.entrySet());
    samples.addAll(gains.entrySet());
    return Collections.max(samples, Comparator.comparingDouble(sample -> sample.getValue()[which]));
  }

  private double[] curve(int which) {
    return Lists.doubles(gains.values(), three -> three[which]);
  }
}
