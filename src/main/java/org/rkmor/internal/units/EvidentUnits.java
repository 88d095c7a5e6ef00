package org.rkmor.internal.units;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.sparse.Components;

/**
 * Recognizes from the entries alone that a model needs no other units, which spares it the
 * factorizations of {@link ResponseSizes}. Its states must hang together by couplings that are
 * about as strong both ways. Then only a drift along a chain of them is left, and a symmetry, a
 * dominant diagonal or a dense matrix rules that out.
 */
final class EvidentUnits {
  /** Up to this size the factorizations are cheap, and only the plainest evidence spares them. */
  private static final int SMALL = 200;

  /** Two states whose couplings differ by this are within a factor of 10 of their natural units. */
  private static final double MUTUAL = 100;

  /**
   * A random entry is too small to be mutual once in 80 times, so one of this many columns will
   * serve.
   */
  private static final int HUBS = 8;

  private final StateSpace system;
  private final Components components;

  private EvidentUnits(StateSpace system) {
    this.system = system;
    components = new Components(system.states());
  }

  /** Returns the units, or null if the entries do not tell. */
  static @Nullable Scaling of(StateSpace system) {
    EvidentUnits units = new EvidentUnits(system);
    return system.states() > SMALL
        ? units.find()
        : units.isTight() ? Scaling.identity(system.states()) : null;
  }

  private @Nullable Scaling find() {
    LinearMap E = system.E;
    double[] roots =
        Lists.doubles(system.states(), i -> E == null ? 1 : Math.sqrt(E.get(i, i).abs()));
    DoubleSummaryStatistics range = Arrays.stream(roots).summaryStatistics();
    if (!(range.getMin() > 0)) {
      return null;
    }
    Scaling given = Scaling.identity(roots.length);
    boolean even = range.getMax() <= StateUnits.TOLERATED_LOSS * range.getMin();
    if (system.pencil().isHermitian()) {
      system.A.forEachNonzero((i, j, re, im) -> components.join(i, j));
      double[] units = Arrays.stream(roots).map(root -> Scaling.factor(1 / root)).toArray();
      return !portsAreConnected() ? null : even ? given : new Scaling(units, units);
    }
    return even && (isDense() || (isDissipative() && portsAreConnected())) ? given : null;
  }

  /**
   * Says whether strong mutual couplings join all states: any in a symmetric A, else those with the
   * first.
   */
  private boolean isTight() {
    if (system.E != null) {
      return false;
    }
    double least = (system.A.normOne() + (system.isDiscrete() ? 1 : 0)) / StateUnits.TOLERATED_LOSS;
    boolean symmetric = system.A.isHermitian();
    system.A.forEachNonzero(
        (i, j, re, im) -> {
          double size = Norms.modulus(re, im);
          if (size >= least && (symmetric || j == 0) && isMutual(i, j, size)) {
            components.join(i, j);
          }
        });
    return allAreConnected();
  }

  private boolean allAreConnected() {
    return IntStream.range(0, system.states()).allMatch(i -> components.of(i) == components.of(0));
  }

  private boolean isMutual(int i, int j, double size) {
    double back = system.A.get(j, i).abs();
    return size > 0 && size <= MUTUAL * back && back <= MUTUAL * size;
  }

  /**
   * Says whether every state is coupled mutually with one of the first few, and those with each
   * other.
   */
  private boolean isDense() {
    for (int j = 0; j < HUBS && !system.isSparse(); j++) {
      for (int i = 0; i < system.states(); i++) {
        if (isMutual(i, j, system.A.get(i, j).abs())) {
          components.join(i, j);
        }
      }
    }
    return allAreConnected();
  }

  /**
   * Says whether the diagonal of A outweighs the mean of its rows and columns, and joins the mutual
   * couplings.
   */
  private boolean isDissipative() {
    double[] margin = new double[system.states()];
    double[] terms = new double[margin.length];
    system.A.forEachNonzero(
        (i, j, re, im) -> {
          double size = Norms.modulus(re, im);
          double share = i == j && !system.isDiscrete() ? -re / 2 : -size / 2;
          margin[i] += share;
          margin[j] += share;
          terms[i] += size;
          if (i > j && components.of(i) != components.of(j) && isMutual(i, j, size)) {
            components.join(i, j);
          }
        });
    LinearMap E = system.E;
    // Rows of a discretized flow sum to zero but for its discretization error, which a hundredth
    // allows for.
    return IntStream.range(0, margin.length)
        .allMatch(
            i ->
                margin[i] + (!system.isDiscrete() ? 0 : E == null ? 1 : E.get(i, i).abs())
                    >= -terms[i] / 100);
  }

  private boolean portsAreConnected() {
    BitSet reached = new BitSet();
    system.B.forEachNonzero((i, j, re, im) -> reached.set(components.of(i)));
    system.C.forEachNonzero((i, j, re, im) -> reached.set(components.of(j)));
    return reached.cardinality() <= 1;
  }
}
