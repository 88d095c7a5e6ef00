package org.rkmor.internal.equations;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.model.PencilScaling;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.units.Preparation;

/**
 * All poles of a dense pencil, each judged by its own error. This is the test of stability that the
 * dense solvers make too.
 */
public final class Spectrum {
  final List<Pole> poles;
  private final StabilityRegion region;

  /** A null E is the identity. */
  public Spectrum(LinearMap A, @Nullable LinearMap E, boolean discrete) {
    region = new StabilityRegion(discrete, 0);
    try (Scope scope = Scope.open()) {
      poles =
          SchurPencil.of(
                  A, E, false, new BlockForm(discrete, PencilScaling.floor(discrete), false), null)
              .poles;
    }
  }

  /** Takes the model to good units first. */
  public static Spectrum of(StateSpace system) {
    try (Scope scope = Scope.open()) {
      StateSpace part = Preparation.of(system).part().matrices();
      return new Spectrum(part.A, part.E, part.isDiscrete());
    }
  }

  public boolean hasInfinitePoles() {
    return poles.stream().anyMatch(Pole::isInfinite);
  }

  /** Returns the finite poles. */
  public List<Complex> values() {
    return values(pole -> true);
  }

  private List<Complex> values(Predicate<Pole> chosen) {
    return Lists.map(
        Lists.filter(poles, pole -> !pole.isInfinite() && chosen.test(pole)), Pole::value);
  }

  /** Returns the least stable finite pole if it is not stable by its error, and otherwise null. */
  public @Nullable Complex worstOutside() {
    return worstOutside(0);
  }

  /** The same where each pole may be off by that much more. */
  public @Nullable Complex worstOutside(double error) {
    return values(pole -> !region.contains(pole.value(), pole.noise() + error)).stream()
        .max(Comparator.comparingDouble(region::growth))
        .orElse(null);
  }

  /**
   * Returns the poles that lie on the boundary within their errors, and warns if that could not be
   * decided.
   */
  public List<Complex> onBoundary() {
    Pole.warnOfDoubt(Lists.filter(poles, pole -> !pole.isIn(region)), region);
    return values(pole -> region.touches(pole.value(), pole.noise()));
  }

  /** Says whether all poles are finite, and lie in the region by their errors. */
  boolean isWithin(StabilityRegion wanted) {
    StabilityRegion suited = wanted.suiting(values());
    return poles.stream().allMatch(pole -> !pole.isInfinite() && pole.isIn(suited));
  }

  /** Returns the values, with the point in place of each that lies within its error of it. */
  public List<Complex> settledValues(Complex point) {
    return Lists.map(
        poles,
        pole ->
            !pole.isInfinite() && pole.value().subtract(point).abs() <= pole.noise()
                ? point
                : pole.value());
  }
}
