package org.rkmor.internal.equations;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;

/**
 * Recognizes the fragments of a multiple pole on the stability boundary by their places alone.
 * Rounding moves each by a root of eps, but their mean and the other coefficients of their
 * polynomial only by a multiple of eps.
 */
final class MultiplePoles {
  private static final int HIGHEST_MULTIPLICITY = 8;

  /** The error allowed in a coefficient, relative to the scale of the model. */
  private static final double TOLERANCE = 1e4 * Norms.EPS;

  /**
   * The fragments of one pole lie at about the same distance from it. Those of a rigid body are
   * below this share of its modes.
   */
  private static final double ALIKE = 1e-6;

  private MultiplePoles() {}

  /** Returns the stable poles that form a multiple pole with some of the kept ones. */
  static Set<Pole> fragments(List<Pole> poles, Set<Pole> kept, StabilityRegion region) {
    double scale = poles.stream().mapToDouble(pole -> pole.value().abs()).max().orElse(0);
    Set<Pole> fragments = new HashSet<>();
    for (Pole unstable : kept) {
      Job.checkpoint();
      List<Pole> nearest = nearest(poles, unstable.value());
      for (int k = 2; k <= nearest.size(); k++) {
        if (isMultiple(nearest.subList(0, k), scale, region)) {
          fragments.addAll(nearest.subList(0, k));
        }
      }
    }
    fragments.removeAll(kept);
    return fragments;
  }

  /**
   * Returns the slowest poles if they are one multiple pole at the scale of the next, and else
   * none. The errors that split such a chain of integrators are in its data, where zeros should be.
   */
  static List<Pole> integrators(List<Pole> poles, StabilityRegion region) {
    List<Pole> slowest = nearest(poles, Complex.ZERO);
    for (int k = slowest.size(); k >= 2 && !region.discrete; k--) {
      // A chain alone is judged at the unit of frequency, which the offset also presumes.
      boolean alike = slowest.get(0).value().abs() >= ALIKE * slowest.get(k - 1).value().abs();
      double scale =
          k == poles.size() && alike ? 1 : k < slowest.size() ? slowest.get(k).value().abs() : 0;
      if (scale > 0 && isMultiple(slowest.subList(0, k), scale, region)) {
        return slowest.subList(0, k);
      }
    }
    return Collections.emptyList();
  }

  private static List<Pole> nearest(List<Pole> poles, Complex point) {
    double[] distances = Lists.doubles(poles, pole -> pole.value().subtract(point).abs());
    return IntStream.range(0, distances.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> distances[i]))
        .limit(HIGHEST_MULTIPLICITY)
        .map(poles::get)
        .collect(Collectors.toList());
  }

  /** By Newton's identities, the coefficients about the mean vanish if the power sums do. */
  private static boolean isMultiple(List<Pole> cluster, double scale, StabilityRegion region) {
    Complex mean =
        cluster.stream().map(Pole::value).reduce(Complex.ZERO, Complex::add).divide(cluster.size());
    if (region.contains(mean, TOLERANCE * scale)) {
      return false;
    }
    Complex[] sums = new Complex[cluster.size()];
    Arrays.fill(sums, Complex.ZERO);
    for (Pole pole : cluster) {
      Complex deviation = pole.value().subtract(mean).divide(scale);
      Complex power = Complex.ONE;
      for (int j = 0; j < sums.length; j++) {
        power = power.multiply(deviation);
        sums[j] = sums[j].add(power);
      }
    }
    return Arrays.stream(sums).allMatch(sum -> sum.abs() <= TOLERANCE);
  }
}
