package org.rkmor.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.descriptor.ProperPart;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.SecondOrderModel;
import org.rkmor.internal.model.Split;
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
  /**
   * Terms in s that differ by more than this are not the same but for rounding, and the error grows
   * without bound.
   */
  private static final double SAME_POLYNOMIAL = 1e-6;

  /** Empty if the reduced model is too large for all of them. */
  public final List<Complex> reducedPoles;

  /** Whether the reduced model is known to be stable. */
  public final boolean stable;

  public final double sampleTime;
  public final int order;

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
    Preparation otherUnits = Preparation.of(reducedModel);
    Split otherSplit = ProperPart.ifFound(otherUnits);
    StateSpace other = otherSplit.part().matrices();
    sampleTime = other.sampleTime;
    order =
        reducedModel instanceof SecondOrderModel
            ? reducedModel.states() / 2
            : otherSplit.polynomial().index > 0 ? other.pencil().poles() : reducedModel.states();
    reducedPoles = Poles.areEstimated(other) ? Collections.emptyList() : Poles.all(other);
    stable = Poles.areStable(other);
    batch = (int) Math.max(4, 1e6 / (1.0 + (double) model.inputs() * model.outputs()));
    if (frequencies == null) {
      search(Preparation.of(Surrogates.forError(model, reducedModel)), otherUnits, otherSplit);
    } else {
      Function<Integer, FrequencyResponse> general =
          count -> FrequencyResponse.of(Preparation.of(model).part().matrices(), count);
      sample(
          some -> Surrogates.response(model, some, general),
          FrequencyResponse.of(otherUnits.part().matrices(), frequencies.length),
          frequencies);
    }
    if (gains.isEmpty()) {
      throw Errors.singular(
          "sE - A is singular to working precision at all of the frequencies. Choose others.");
    }
    FrequencyResponse.warnOfUnresolved(unresolved);
  }

  private void search(Preparation units, Preparation otherUnits, Split otherSplit) {
    Split split = ProperPart.ifFound(units);
    StateSpace system = split.part().matrices();
    StateSpace other = otherSplit.part().matrices();
    boolean costly = Poles.areEstimated(system) || Poles.areEstimated(other);
    double[] grid = grid(system, other, costly);
    FrequencyResponse full = FrequencyResponse.of(units.part().matrices(), grid.length);
    FrequencyResponse reduced = FrequencyResponse.of(otherUnits.part().matrices(), grid.length);
    PeakSearch errors = new PeakSearch(some -> sample(full::atFrequencies, reduced, some));
    errors.add(grid);
    errors.refine(costly ? 1 : 3, costly ? 8 : 25);
    // The ends of the axis count for the peaks where they are no pole, but have no place on a plot.
    sample(full::atFrequencies, reduced, new double[] {0});
    double[] atDc = gains.remove(0.0);
    if (atDc != null && Double.isFinite(atDc[2])) {
      ends.put(0.0, atDc);
    }
    if (!system.isDiscrete()
        && Pencils.hasInvertibleE(system.pencil())
        && Pencils.hasInvertibleE(other.pencil())) {
      double[] three = gains(system.D, other.D);
      three[2] =
          split.polynomial().distance(otherSplit.polynomial()) > SAME_POLYNOMIAL
              ? Double.POSITIVE_INFINITY
              : three[2];
      ends.put(Double.POSITIVE_INFINITY, three);
    }
  }

  private static double[] gains(DenseMatrix G, DenseMatrix Gr) {
    return new double[] {
      Norms.two(G),
      Norms.two(Gr),
      G.isFinite() && Gr.isFinite() ? Norms.two(G.minus(Gr)) : Double.POSITIVE_INFINITY
    };
  }

  private double[] grid(StateSpace system, StateSpace other, boolean costly) {
    List<Complex> poles = new ArrayList<>(Poles.of(system));
    poles.addAll(Poles.areEstimated(other) ? Poles.of(other) : reducedPoles);
    return FrequencyGrid.showing(
        poles, system.sampleTime, system.isComplex() || other.isComplex(), costly);
  }

  private double[] sample(
      Function<double[], List<DenseMatrix>> full, FrequencyResponse reduced, double[] frequencies) {
    double[] error = new double[frequencies.length];
    for (int from = 0; from < frequencies.length; from += batch) {
      try (Scope scope = Scope.open()) {
        double[] some =
            Arrays.copyOfRange(frequencies, from, Math.min(from + batch, frequencies.length));
        List<DenseMatrix> G = full.apply(some);
        List<DenseMatrix> Gr = reduced.atFrequencies(some);
        for (int k = 0; k < some.length; k++) {
          if (Double.isNaN(Norms.largestPart(G.get(k)) + Norms.largestPart(Gr.get(k)))) {
            unresolved++;
            continue;
          }
          double[] three = gains(G.get(k), Gr.get(k));
          gains.put(some[k], three);
          error[from + k] = three[2];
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
