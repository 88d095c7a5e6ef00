package org.rkmor.internal.equations;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.krylov.PoleError;
import org.rkmor.internal.model.Magnitudes;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * Gives each pole near the stability boundary its own error, from both its vectors and the pencil
 * as it was given. The others keep the error of a well-conditioned pole, which decides nothing for
 * them.
 */
final class PoleJudge {
  /**
   * Only a pole that is nearly a multiple one is worse conditioned than this, and then its
   * fragments surround it.
   */
  private static final double NEAR = 1e8;

  /** A damping that is known to ten digits needs no better form. */
  private static final double ACCURATE = 1e10;

  /**
   * The poles nearest to the boundary that decide on the form: more than the six of a floating
   * body.
   */
  private static final int SAMPLES = 8;

  /** A form may err by this much more than the data do. */
  private static final double LOSS = 30;

  private final LinearMap A;
  private final @Nullable LinearMap E;
  private final StabilityRegion region;
  private final Map<Pole, PoleError> errors = new HashMap<>();
  private @Nullable Magnitudes sizes;

  /** What it allocates belongs to the scope of its first use. */
  PoleJudge(LinearMap A, @Nullable LinearMap E, StabilityRegion region) {
    this.A = A;
    this.E = E;
    this.region = region;
  }

  /**
   * Returns what measures any one pole of a form. Where a permutation splits the pencil, the poles
   * keep the errors of their blocks.
   */
  static ToDoubleFunction<Pole> errorsOf(LinearMap A, @Nullable LinearMap E, SchurPencil form) {
    return pole -> {
      try (Scope scope = Scope.open()) {
        PoleJudge judge = new PoleJudge(A, E, new StabilityRegion(false, 0));
        return !form.irreducible
                || judge
                    .measure(form, Collections.singletonList(form.poles.indexOf(pole)))
                    .isEmpty()
            ? pole.noise()
            : amongNeighbours(judge.firstOrder(pole), pole, form.poles);
      }
    };
  }

  private double distance(Pole pole) {
    return Math.abs(region.growth(pole.value()));
  }

  /**
   * Says whether the form has lost digits of a pole that the data have, or has taken a fast one for
   * infinite.
   */
  boolean findsLoss(SchurPencil form) {
    return form.poles.stream().anyMatch(Pole::isInfinite)
        || measure(form, ACCURATE, SAMPLES).stream()
            .anyMatch(
                pole ->
                    isLoss(Math.max(pole.noise(), error(pole).correction.abs()), pole)
                        || lostDamping(pole) > distance(pole) / NEAR);
  }

  private boolean isLoss(double computed, Pole pole) {
    return computed > LOSS * error(pole).ofData;
  }

  /**
   * Returns the error that the form has added to the damping, or 0 if any form would have as much,
   * or the pole has no damping.
   */
  private double lostDamping(Pole pole) {
    double computed = Math.abs(error(pole).correction.getReal());
    double damping = Math.abs(pole.value().add(error(pole).correction).getReal());
    return !region.discrete
            && computed > LOSS * (error(pole).ofDamping + Norms.EPS * pole.value().abs())
            && damping > computed / 2
        ? computed
        : 0;
  }

  private PoleError error(Pole pole) {
    return Objects.requireNonNull(errors.get(pole));
  }

  /** Returns the poles that stand clear of their errors. */
  List<Complex> knownPoles(SchurPencil form) {
    return form.poles.stream()
        .filter(
            pole ->
                !pole.isInfinite()
                    && pole.value().abs()
                        > LOSS * (errors.containsKey(pole) ? firstOrder(pole) : pole.noise()))
        .map(Pole::value)
        .collect(Collectors.toList());
  }

  private double firstOrder(Pole pole) {
    return error(pole).uncertainty() + 2 * error(pole).correction.abs();
  }

  /** Sets the errors of the poles of the form. */
  void judge(SchurPencil form) {
    for (Pole pole : measure(form, NEAR, form.size())) {
      PoleError error = error(pole);
      double computed = error.correction.abs();
      double total =
          Math.max(
              amongNeighbours(firstOrder(pole), pole, form.poles),
              withMirrorImage(pole, form.poles));
      // The corrected pole is itself uncertain by a part of the correction.
      double corrected = Math.abs(region.growth(pole.value().add(error.correction)));
      boolean open = distance(pole) <= total && corrected > error.uncertainty() + computed / 2;
      pole.judge(
          total,
          isLoss(computed, pole) ? computed : lostDamping(pole),
          open && isLoss(computed, pole));
    }
  }

  /**
   * The first-order error e is too large for a pole that others surround within it. With their
   * distances g, the characteristic polynomial changes by e times the product of the g, and so
   * moves the pole by the r with r^k = e g1 ... g(k-1). A distance counts as no less than what the
   * form errs by, for that is how far it scatters a pole that is merely repeated.
   */
  private static double amongNeighbours(double firstOrder, Pole pole, List<Pole> poles) {
    double least = Math.min(firstOrder, LOSS * pole.noise());
    double[] gaps =
        poles.stream()
            .filter(other -> !other.equals(pole))
            .mapToDouble(other -> Math.max(least, other.value().subtract(pole.value()).abs()))
            .sorted()
            .toArray();
    double logProduct = Math.log(firstOrder);
    double radius = firstOrder;
    for (int k = 0; k < gaps.length && gaps[k] < radius; k++) {
      logProduct += Math.log(gaps[k]);
      radius = Math.exp(logProduct / (k + 2));
    }
    return radius;
  }

  /**
   * Returns the poles within that many rounding errors of the boundary, at most the nearest that
   * many, and measures them. A shifted form errs less than by the rounding of the fastest pole, but
   * the data may not.
   */
  private List<Pole> measure(SchurPencil form, double reach, int most) {
    double ofFastest =
        Norms.EPS
            * form.poles.stream()
                .filter(pole -> !pole.isInfinite())
                .mapToDouble(pole -> pole.value().abs())
                .max()
                .orElse(0);
    Predicate<Pole> near =
        pole -> !pole.isInfinite() && distance(pole) < reach * Math.max(pole.noise(), ofFastest);
    return measure(
        form,
        IntStream.range(0, form.size())
            .boxed()
            .filter(i -> near.test(form.poles.get(i)))
            .sorted(Comparator.comparingDouble(i -> distance(form.poles.get(i))))
            .limit(most)
            .collect(Collectors.toList()));
  }

  /** Leaves out a pole whose vectors overflow. */
  private List<Pole> measure(SchurPencil form, List<Integer> places) {
    if (places.stream().anyMatch(i -> !errors.containsKey(form.poles.get(i)))) {
      Magnitudes magnitudes = sizes == null ? new Magnitudes(A, E) : sizes;
      sizes = magnitudes;
      try (Scope scope = Scope.open()) {
        Eigenvectors vectors = new Eigenvectors(form);
        Pencil pencil = Pencils.of(A, E);
        for (int i : places) {
          Job.checkpoint();
          try (Scope inner = Scope.open()) {
            errors.computeIfAbsent(
                form.poles.get(i),
                pole ->
                    new PoleError(
                        pencil, magnitudes, pole.value(), vectors.right(i), vectors.left(i)));
          }
        }
      }
    }
    return Lists.filter(
        Lists.map(places, form.poles::get), pole -> Double.isFinite(firstOrder(pole)));
  }

  /**
   * Rounding splits a double pole on the boundary into mirror images. Their error is that of a
   * pair, however close the fragments of another rigid motion have come.
   */
  private double withMirrorImage(Pole pole, List<Pole> poles) {
    double growth = region.growth(pole.value());
    Complex image = region.nearestOnBoundary(pole.value()).multiply(2).subtract(pole.value());
    return poles.stream()
                .anyMatch(other -> other.value().subtract(image).abs() < Math.abs(growth) / 100)
            && 2 * Math.abs(growth) < firstOrder(pole)
        ? Math.sqrt(2 * Math.abs(growth) * firstOrder(pole))
        : 0;
  }
}
