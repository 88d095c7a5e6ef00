package org.rkmor.internal.response;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.descriptor.ProperPart;
import org.rkmor.internal.krylov.ShiftedSolves;
import org.rkmor.internal.model.FactorizationCache;
import org.rkmor.internal.model.Magnitudes;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.units.Preparation;

/**
 * Holds a reduced model against the full one at given points. It makes its own factorizations and
 * solves, so it shares nothing with the method that made the reduced model.
 */
final class Verifier {
  /** A projection takes many steps, and stays within this many times the error of one solve. */
  private static final double STEPS = 1000;

  /** An ill-conditioned reduced model may widen its own tolerance by this factor, and no more. */
  private static final double MOST_WIDENING = 100;

  /** The relative error that separating the polynomial part may leave in it. */
  private static final double POLYNOMIAL_ROUNDING = 1e-9;

  final Model full;
  private final Model reduced;
  private final double tolerance;

  private final Magnitudes fullSizes;

  private final Magnitudes reducedSizes;

  /** {@code tolerance} is a relative error that is accepted beyond rounding; it may be 0. */
  public Verifier(Model full, Model reduced, double tolerance) {
    full.requireComparable(reduced);
    this.full = Preparation.of(full).part();
    this.reduced = Preparation.of(reduced).part();
    this.tolerance = tolerance;
    fullSizes = new Magnitudes(this.full.matrices());
    reducedSizes = new Magnitudes(this.reduced.matrices());
  }

  /** Returns one entry for each moment of each condition. */
  public List<Mismatch> check(List<Condition> conditions) {
    int[] mirror =
        IntStream.range(0, conditions.size()).map(k -> earlierConjugate(conditions, k)).toArray();
    AtomicInteger done = new AtomicInteger();
    List<List<Mismatch>> found =
        ShiftedSolves.map(
            full.pencil(),
            conditions.size(),
            k -> {
              Job.progress("verification", done.incrementAndGet(), Double.NaN);
              return mirror[k] < 0 ? check(conditions.get(k)) : Collections.<Mismatch>emptyList();
            });
    List<Mismatch> all = new ArrayList<>();
    for (int k = 0; k < mirror.length; k++) {
      all.addAll(found.get(k));
      if (mirror[k] >= 0) {
        found.get(mirror[k]).forEach(entry -> all.add(entry.conjugate()));
      }
    }
    return all;
  }

  /** For real models G(conj s) = conj G(s), so a conjugate point needs no solves of its own. */
  private int earlierConjugate(List<Condition> conditions, int k) {
    Condition later = conditions.get(k);
    if (full.isComplex()
        || reduced.isComplex()
        || later.isTangential()
        || later.point.isInfinite()) {
      return -1;
    }
    for (int j = 0; j < k; j++) {
      Condition earlier = conditions.get(j);
      if (!earlier.isTangential()
          && earlier.multiplicity == later.multiplicity
          && earlier.point.getReal() == later.point.getReal()
          && Math.abs(earlier.point.getImaginary()) == Math.abs(later.point.getImaginary())) {
        return earlier.point.getImaginary() == later.point.getImaginary() ? -1 : j;
      }
    }
    return -1;
  }

  /**
   * At infinity a singular E gives no Markov parameters, but its proper part does. They count only
   * if the polynomials agree.
   */
  private List<Mismatch> checkProperParts(Condition condition) {
    Split whole = ProperPart.of(full);
    Split other = ProperPart.of(reduced);
    List<Mismatch> entries = new Verifier(whole.part(), other.part(), tolerance).check(condition);
    Mismatch.Sizes sizes = new Mismatch.Sizes();
    sizes.moment = 1;
    sizes.distance = whole.polynomial().distance(other.polynomial());
    sizes.accepted = tolerance;
    sizes.rounding = POLYNOMIAL_ROUNDING;
    Mismatch polynomial = new Mismatch(condition.point, 0, entries.get(0).directions, sizes);
    return Lists.map(
        entries,
        entry ->
            polynomial.matched()
                ? entry
                : new Mismatch(entry.point, entry.derivative, entry.directions, sizes));
  }

  List<Mismatch> check(Condition condition) {
    try (Scope scope = Scope.open()) {
      if (condition.point.isInfinite()
          && !(Pencils.hasInvertibleE(full.pencil()) && Pencils.hasInvertibleE(reduced.pencil()))) {
        return checkProperParts(condition);
      }
      FactorizationCache K = new FactorizationCache(full.pencil());
      FactorizationCache Kr = factorReduced(condition.point);
      DenseMatrix r = condition.right;
      DenseMatrix l = condition.left;
      int count = condition.multiplicity;
      if (r == null || l == null) {
        return compare(condition, K, Kr, count);
      }
      int half = (count + 1) / 2;
      List<Mismatch> entries = compare(new Condition(condition.point, half, r, null), K, Kr, half);
      entries.addAll(compare(new Condition(condition.point, half, null, l), K, Kr, half));
      entries.addAll(compare(condition, K, Kr, count).subList(half, count));
      return entries;
    }
  }

  /** Returns null if the point is a pole of the reduced model, which then fails there. */
  private @Nullable FactorizationCache factorReduced(Complex point) {
    FactorizationCache factors = new FactorizationCache(reduced.pencil());
    boolean pole =
        !point.isInfinite() && Pencils.unlessSingular(() -> factors.factor(point, false)) == null;
    return pole ? null : factors;
  }

  private List<Mismatch> compare(
      Condition condition, FactorizationCache K, @Nullable FactorizationCache Kr, int count) {
    Complex s = condition.point;
    DenseMatrix R = condition.right;
    DenseMatrix L = condition.left;
    String directions =
        condition.right == null
            ? (condition.left == null ? "none" : "left")
            : condition.left == null ? "right" : "both";
    MomentErrors exact = new MomentErrors(new Expansion(full, s, K, R, L), fullSizes, count);
    MomentErrors approximate =
        Kr == null
            ? null
            : new MomentErrors(new Expansion(reduced, s, Kr, R, L), reducedSizes, count);
    return Lists.generate(
        count,
        k -> {
          try (Scope scope = Scope.open()) {
            return entries(exact, approximate, k).stream()
                .map(sizes -> new Mismatch(s, k, directions, sizes))
                .max(Mismatch.TELLING)
                .orElseGet(() -> new Mismatch(s, k, directions, Mismatch.Sizes.ofNothing()));
          }
        });
  }

  /**
   * Measures each entry of moment k at its own scale, so that a weak channel counts like a strong
   * one.
   */
  private List<Mismatch.Sizes> entries(
      MomentErrors exact, @Nullable MomentErrors approximate, int k) {
    int unit = exact.expansion.exponent(k);
    DenseMatrix moment = exact.expansion.moment(k, unit);
    DenseMatrix other = approximate == null ? moment : approximate.expansion.moment(k, unit);
    return Lists.generate(
        moment.rows() * moment.columns(),
        index -> {
          int i = index % moment.rows();
          int j = index / moment.rows();
          double scale = exact.scale.get(k).re(i, j);
          Mismatch.Sizes sizes = new Mismatch.Sizes();
          sizes.exponent = unit;
          sizes.moment = moment.get(i, j).abs();

          sizes.accepted = tolerance * sizes.moment;
          sizes.doubt = exact.doubt.get(k) > Norms.EPS * (k + 1) ? exact.doubt.get(k) * scale : 0;
          sizes.negligible = STEPS * Norms.EPS * scale;
          sizes.rounding = sizes.negligible + STEPS * exact.noise.get(k).re(i, j);
          if (approximate != null) {
            sizes.difference = moment.get(i, j).subtract(other.get(i, j));
            double gap =
                k == 0 && exact.expansion.point.isInfinite()
                    ? feedthroughGap(exact.expansion.D.get(i, j), approximate.expansion.D.get(i, j))
                    : 0;
            double distance =
                Math.max(sizes.difference.abs(), gap * Math.max(scale, Double.MIN_NORMAL));
            sizes.distance = Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance;
            double own =
                STEPS
                    * Math.scalb(
                        Norms.EPS * approximate.scale.get(k).re(i, j)
                            + approximate.noise.get(k).re(i, j),
                        approximate.expansion.exponent(k) - unit);
            widen(sizes, Double.isNaN(own) ? 0 : own);
            double ownNoise =
                Math.scalb(
                    approximate.noise.get(k).re(i, j), approximate.expansion.exponent(k) - unit);
            double noise = exact.noise.get(k).re(i, j) + ownNoise;
            // A negligible distance that dwarfs the moment shows only how far down a projection
            // reaches.
            sizes.evident =
                sizes.moment > STEPS * noise
                    && sizes.distance > STEPS / 10 * noise
                    && sizes.distance < STEPS * sizes.moment;
          }
          return sizes;
        });
  }

  /** A moment that stands above the negligible is held to what the reduced model can represent. */
  private static void widen(Mismatch.Sizes sizes, double own) {
    sizes.rounding += Math.min(MOST_WIDENING * sizes.rounding, own);
    double widened = sizes.negligible + Math.min(MOST_WIDENING * sizes.negligible, own);
    sizes.negligible = sizes.moment <= widened ? widened : Math.min(widened, own);
  }

  /** G(Inf) = D comes before any Markov parameter, so the first condition there includes it. */
  private static double feedthroughGap(Complex exact, Complex approximate) {
    double gap = exact.subtract(approximate).abs();
    return gap == 0 ? 0 : gap / Math.max(exact.abs(), approximate.abs());
  }
}
