package org.rkmor.internal.structure;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * Grows a {@link Projection} at the frequencies where its error is furthest above what is allowed.
 */
public final class Growth {
  /** The worst samples that choose the directions. */
  private static final int GUIDES = 8;

  /** A factorization serves the rates within this factor of its own. */
  private static final double REACH = 30;

  /** The usual width of a solve. */
  static final int COLUMNS = 4;

  private final Projection projection;
  private final EnergyBasis basis;
  private final Scope owner = Scope.current();

  /** The factors of K + rate M, for errors far above the modes found so far. */
  private @Nullable Factorization far;

  private double farRate;
  private double secondsSinceFactoring;

  public Growth(Projection projection) {
    this.projection = projection;
    basis = projection.basis;
  }

  /** What a caller needs of the response. */
  public interface Demand {
    List<Double> frequencies(ResponseError error);

    /** Returns the error that will do at each frequency, for the present model. */
    DoubleUnaryOperator allowed(ResponseError error);
  }

  /**
   * Grows until the error over the bands is allowed, or to that many shapes, and returns it. No
   * bands stand for all frequencies.
   */
  public double grow(List<double[]> bands, DoubleSupplier allowed, int most) {
    Demand demand =
        new Demand() {
          @Override
          public List<Double> frequencies(ResponseError error) {
            return error.candidates(bands);
          }

          @Override
          public DoubleUnaryOperator allowed(ResponseError error) {
            double limit = allowed.getAsDouble();
            return frequency -> limit;
          }
        };
    return grow(demand, most).stream().mapToDouble(sample -> sample.error).max().orElse(0);
  }

  /**
   * Grows until the demand is met, or to that many shapes. Returns the samples of the last model.
   */
  public List<ResponseError.Sample> grow(Demand demand, int most) {
    for (double before = Double.POSITIVE_INFINITY; ; ) {
      try (Scope scope = Scope.open()) {
        ResponseError error = projection.error();
        DoubleUnaryOperator allowed = demand.allowed(error);
        List<ResponseError.Sample> samples = Lists.map(demand.frequencies(error), error::at);
        Map<ResponseError.Sample, Double> excess = new HashMap<>();
        samples.forEach(
            sample ->
                excess.put(
                    sample,
                    sample.error == 0
                        ? 0
                        : sample.error / allowed.applyAsDouble(sample.frequency)));
        List<ResponseError.Sample> worst =
            samples.stream()
                .filter(sample -> excess.getOrDefault(sample, 0.0) > 1)
                .sorted(Comparator.comparingDouble(sample -> -excess.getOrDefault(sample, 0.0)))
                .limit(GUIDES)
                .collect(Collectors.toList());
        if (worst.isEmpty() || basis.closed() >= most || basis.frontier() == 0) {
          return samples;
        }
        ResponseError.Sample first = worst.get(0);
        double largest = excess.getOrDefault(first, 0.0);
        Job.progress("Shapes of the structure", basis.closed(), largest);
        Factorization shifted = shiftedFor(first.rate.abs(), largest > before / 2);
        before = largest;
        int known = basis.closed();
        projection.round(
            Matrices.beside(basis.frontier(), Lists.map(worst, sample -> sample.directions)),
            first.frequency
                / Math.hypot(1, projection.structure.beta * first.frequency)
                / first.rate.abs(),
            shifted);
        secondsSinceFactoring +=
            basis.stiffness.cost().solveSeconds(COLUMNS) * (basis.closed() - known) / COLUMNS;
      }
    }
  }

  /**
   * Returns factors for a rate far above the converged modes, or null. New ones are worth their
   * time once as much has gone into solves that no longer gain.
   */
  private @Nullable Factorization shiftedFor(double wanted, boolean stalls) {
    ModalModel modal = projection.model();
    double converged =
        IntStream.range(0, modal.size())
            .filter(i -> modal.residual(i) > 0.01)
            .mapToDouble(i -> 1 / modal.mass[i])
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
    double rate = Math.min(wanted, basis.stiffness.fastest);
    if (rate < REACH * converged) {
      return null;
    }
    if (stalls
        && (rate > REACH * farRate || rate < farRate / REACH)
        && secondsSinceFactoring >= basis.stiffness.cost().factorSeconds()) {
      if (far != null) {
        far.free();
      }
      far = basis.stiffness.factor(rate);
      farRate = rate;
      secondsSinceFactoring = 0;
      if (far != null) {
        far.moveTo(owner);
      }
    }
    return rate <= REACH * farRate && rate >= farRate / REACH ? far : null;
  }
}
