package org.rkmor.internal.equations;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.model.PencilScaling;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;

/** The part of a dense model that has some of its poles, from one Schur form. */
public final class ChosenPoles {
  private final StateSpace system;
  private final SchurPencil form;

  /** Takes a prepared model with an invertible E. */
  public ChosenPoles(StateSpace system) {
    this.system = system;
    form =
        SchurPencil.of(
            system.A,
            system.E,
            system.B.isComplex() || system.C.isComplex(),
            new BlockForm(system.isDiscrete(), PencilScaling.floor(system.isDiscrete()), false),
            null);
    if (form.poles.stream().anyMatch(Pole::isInfinite)) {
      throw Pencils.singularE();
    }
  }

  /** Returns all poles, with the DC point in place of each that is there but for rounding. */
  public List<Complex> poles() {
    return Lists.map(
        form.poles,
        pole ->
            pole.value().subtract(system.dcPoint()).abs() <= pole.noise()
                ? system.dcPoint()
                : pole.value());
  }

  /**
   * Returns the least stable pole that is not chosen, if it grows by more than its error, and
   * otherwise null.
   */
  public @Nullable Complex growingOutside(boolean[] chosen) {
    StabilityRegion region = StabilityRegion.of(system);
    return IntStream.range(0, chosen.length)
        .filter(i -> !chosen[i])
        .mapToObj(form.poles::get)
        .filter(pole -> !pole.isIn(region) && !region.touches(pole.value(), pole.noise()))
        .map(Pole::value)
        .max(Comparator.comparingDouble(region::growth))
        .orElse(null);
  }

  /**
   * Splits off the poles at those places, with their conjugates and what cannot be parted from
   * them. Returns null for none. Call it once.
   */
  public @Nullable Rom split(boolean[] chosen) {
    Set<Pole> kept =
        IntStream.range(0, chosen.length)
            .filter(i -> chosen[i])
            .mapToObj(form.poles::get)
            .collect(Collectors.toSet());
    Pole.warnOfDoubt(Lists.filter(form.poles, kept::contains), StabilityRegion.of(system));
    return StableSplit.around(system, form, kept, StabilityRegion.of(system));
  }
}
