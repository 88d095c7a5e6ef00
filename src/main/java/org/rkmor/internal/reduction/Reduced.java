package org.rkmor.internal.reduction;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Polynomial;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Lists;

/** What every reducer returns. */
public class Reduced {
  public static final Option<Boolean> BASES =
      Option.of(
          "Bases",
          Boolean.class,
          "Give info.V and info.W, the bases of the reduction in the model's own states.");

  /** One for each order, with E = I. */
  public final List<StateSpace> proper;

  /** What each of them lacks of an improper model. */
  public final Polynomial polynomial;

  /** Those of the highest order; a lower one has the leading columns. Null unless asked for. */
  public final @Nullable Bases bases;

  /** Reduces to the orders. Without any, the bases have no columns. */
  protected Reduced(Ranking ranking, int[] orders, Elimination elimination, Settings settings) {
    proper = ranking.reduce(orders, elimination);
    polynomial = ranking.polynomial();
    DenseMatrix none = DenseMatrix.zeros(ranking.model.states(), 0, false);
    bases =
        !settings.get(BASES, false)
            ? null
            : proper.isEmpty()
                ? new Bases(none, none)
                : ranking.bases(Arrays.stream(orders()).max().orElse(0));
  }

  /**
   * Returns the reduced models. Those of an improper model have an E, and more states than their
   * order.
   */
  public final List<StateSpace> models() {
    return Lists.map(proper, polynomial::addTo);
  }

  public final int[] orders() {
    return proper.stream().mapToInt(StateSpace::states).toArray();
  }

  /** Takes a projection of the part of a split, and adds what that keeps. */
  protected Reduced(Split split, Rom rom, Settings settings) {
    Rom kept = split.kept();
    proper = Collections.singletonList(kept == null ? rom.model : kept.model.plus(rom.model));
    polynomial = split.polynomial();
    Bases lifted = settings.get(BASES, false) ? split.lift(rom.bases) : null;
    bases = kept == null || lifted == null ? lifted : kept.bases.beside(lifted);
  }
}
