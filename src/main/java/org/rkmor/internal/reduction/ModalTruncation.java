package org.rkmor.internal.reduction;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.descriptor.FiniteStates;
import org.rkmor.internal.descriptor.ProperPart;
import org.rkmor.internal.equations.ChosenPoles;
import org.rkmor.internal.gramian.StablePart;
import org.rkmor.internal.krylov.NearestPoles;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.SecondOrderModel;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.response.TransferFunction;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.structure.Condensation;
import org.rkmor.internal.structure.KeptModes;
import org.rkmor.internal.structure.ModalModel;
import org.rkmor.internal.structure.ModeSearch;
import org.rkmor.internal.structure.Projection;
import org.rkmor.internal.structure.Structure;
import org.rkmor.internal.units.Preparation;

/** modalred: keeps some poles exactly, and of the others at most their static gain. */
public final class ModalTruncation {
  public static final List<Option<?>> OPTIONS =
      Option.join(
          Collections.emptyList(),
          ModeChoice.FREQUENCY,
          Elimination.OPTION,
          Form.OPTION,
          Reduced.BASES);

  /** Up to this many poles a sparse model has them all computed. */
  private static final int DENSE = 600;

  private static final int DENSE_IF_CROWDED = 3000;

  /** Damping that couples the modes may bring a pole down from this far above. */
  private static final double BEYOND = 1.3;

  /** Poles this much beyond the last are settled too, so that none is on the wrong side of it. */
  private static final double NEXT = 1.02;

  /** Of first order or of second, as asked. */
  public final Model reduced;

  /** The poles of the result, or its degrees of freedom. */
  public final int order;

  public final int index;

  /** In the order of their frequencies. */
  public final List<Complex> poles;

  /** Whether it is proved that no pole of the range is missing. */
  public final boolean complete;

  public final @Nullable Bases bases;
  private final ModeChoice choice;

  private ModalTruncation(
      Model reduced,
      int index,
      List<Complex> poles,
      boolean complete,
      Supplier<Bases> bases,
      ModeChoice choice,
      Settings settings) {
    this.reduced = reduced;
    this.index = index;
    this.complete = complete;
    this.choice = choice;
    this.bases = settings.get(Reduced.BASES, false) ? bases.get() : null;
    this.poles =
        poles.stream()
            .sorted(
                Comparator.comparingDouble(choice::frequency)
                    .thenComparingDouble(pole -> -pole.getImaginary()))
            .collect(Collectors.toList());
    order = reduced instanceof SecondOrderModel ? poles.size() / 2 : poles.size();
    if (choice.order >= 0 && order != choice.order) {
      Warnings.orderChanged(
          order < choice.order
              ? "Order %s was lowered to %s: the model has no more."
              : "Order %s was raised to %s, since a mode has two poles, and poles that cannot be parted, such as those at DC, stay together.",
          choice.order,
          order);
    }
  }

  public static ModalTruncation of(Model model, Settings settings) {
    ModeChoice choice = new ModeChoice(settings, model.sampleTime());
    boolean second = settings.get(Form.OPTION) == Form.SECOND_ORDER;
    Structure structure = Structure.of(model);
    Projection projection =
        structure == null || (!second && choice.order < 0 && choice.to >= structure.creepRate())
            ? null
            : Projection.of(structure);
    if (projection == null && second) {
      throw Errors.unsupported(
          "A result of second order needs real modes, and so a real symmetric M and K in continuous time. Leave out Structure, or use balred.");
    }
    ModalTruncation found =
        projection == null ? null : ofStructure(projection, second, choice, settings);
    return found != null
        ? found
        : ofPoles(
            ProperPart.of(model),
            true,
            structure != null
                && (projection != null || (choice.order < 0 && structure.creepRate() <= choice.to)),
            choice,
            settings);
  }

  /** Returns null if the order reaches the real poles of the highest or the massless modes. */
  private static @Nullable ModalTruncation ofStructure(
      Projection projection, boolean second, ModeChoice choice, Settings settings) {
    Structure structure = projection.structure;
    ModeSearch search = new ModeSearch(projection);
    int wanted = second ? choice.order : (choice.order + 1) / 2;
    int count =
        choice.order < 0
            ? search.upTo(choice.to)
            : search.lowest(Math.max(projection.looseModes(), wanted));
    if (second) {
      return ofModes(projection, count, search.isProved(), true, choice, settings);
    }
    if (choice.order >= 0
        && ((count < wanted && structure.index() > 0)
            || choice.highest(projection.model().poles()) >= structure.creepRate())) {
      return null;
    }
    if (structure.isProportional() && projection.model().hasPolesInOrder(choice.from, choice.to)) {
      return ofModes(projection, count, search.isProved(), false, choice, settings);
    }
    double highest = choice.highest(projection.model().poles());
    search.upTo(structure.highestModeFor(BEYOND * highest));
    search.settlePoles(NEXT * choice.highest(projection.model().poles()));
    return ofPoles(projection.split(), search.isProved(), false, choice, settings);
  }

  /** Takes the lowest modes, as far as they are in the band. */
  private static ModalTruncation ofModes(
      Projection projection,
      int count,
      boolean proved,
      boolean second,
      ModeChoice choice,
      Settings settings) {
    ModalModel modal = projection.model();
    KeptModes kept =
        new KeptModes(
            projection,
            (int)
                IntStream.range(0, count)
                    .filter(
                        i ->
                            i < projection.looseModes()
                                ? choice.from > 0
                                : modal.frequency(i) < choice.from)
                    .count(),
            count);
    DenseMatrix given = projection.structure.form.model.D();
    DenseMatrix D =
        settings.get(Elimination.OPTION) == Elimination.MATCH_DC
            ? given.plus(kept.staticGain())
            : given;
    Condensation condensed = second ? kept.secondOrder() : null;
    return new ModalTruncation(
        condensed == null ? kept.firstOrder().withD(D) : condensed.model.withD(D),
        projection.structure.index(),
        kept.poles(),
        proved,
        () -> condensed == null ? kept.bases() : condensed.bases,
        choice,
        settings);
  }

  /** {@code crowded} says that a cluster of very many poles may be in range. */
  private static ModalTruncation ofPoles(
      Split proper, boolean proved, boolean crowded, ModeChoice choice, Settings settings) {
    StateSpace system = proper.part().matrices();
    int all = system.pencil().poles();
    boolean large =
        system.isSparse()
            && all > (crowded ? DENSE_IF_CROWDED : DENSE)
            && (choice.order < 0 ? Double.isFinite(choice.to) : choice.order < all / 8);
    Rom near = large ? NearestPoles.of(system, choice::radius) : null;
    Split dense = near == null ? FiniteStates.of(system) : Preparation.none(near.model);
    ChosenPoles form = new ChosenPoles(dense.part().matrices());
    boolean[] chosen = choice.of(form.poles());
    Complex growing = form.growingOutside(chosen);
    if (growing != null) {
      Warnings.unstableResult(
          "The unstable pole %s is not among those that are kept. Keep more, or use balred, which keeps every unstable pole.",
          growing);
    }
    boolean steady = choice.from == 0 || !form.poles().contains(system.dcPoint());
    Rom part = form.split(chosen);
    DenseMatrix none = DenseMatrix.zeros(system.states(), 0, false);
    Rom kept =
        part == null
            ? null
            : new Rom(
                part.model, near == null ? dense.lift(part.bases) : near.bases.times(part.bases));
    DenseMatrix gain =
        settings.get(Elimination.OPTION) == Elimination.TRUNCATE
                || !steady
                || (kept != null && kept.model.states() == all)
            ? null
            : TransferFunction.at(new StablePart(system, kept).part(), system.dcPoint());
    StateSpace reduced =
        (kept == null
                ? system.realize(
                    none.rowRange(0, 0),
                    DenseMatrix.zeros(0, system.inputs(), false),
                    DenseMatrix.zeros(system.outputs(), 0, false))
                : kept.model)
            .withD(gain == null ? system.D : gain);
    return new ModalTruncation(
        proper.polynomial().addTo(reduced),
        proper.polynomial().index,
        Eigenvalues.of(reduced.A.toDense()),
        proved && !large,
        () -> proper.lift(kept == null ? new Bases(none, none) : kept.bases),
        choice,
        settings);
  }

  public double[] frequencies() {
    return Lists.doubles(poles, choice::frequency);
  }

  /** A pole at DC has the ratio -1, as in MATLAB's damp. */
  public double[] dampingRatios() {
    return Lists.doubles(
        Lists.map(poles, choice::continuous),
        s -> s.abs() == 0 ? -1 : s.isInfinite() ? 1 : 0 - s.getReal() / s.abs());
  }
}
