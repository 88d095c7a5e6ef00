package org.rkmor.internal.units;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;

/**
 * The nodes that look held by penalties: those far quicker than all others. A node of a structure
 * is a displacement, which has no term of its own in A, with its velocity. A node of a first-order
 * equation is one state.
 */
final class Penalties {
  /**
   * Meshes are graded, but seldom is an element this much quicker than all others: 1e5 in stiffness
   * over mass.
   */
  private static final double FREQUENCY_GAP = 300;

  /** The same in first-order equations, whose rates go with the square of the element size. */
  private static final double RATE_GAP = 1e5;

  /** The rate of the slowest of them. */
  final double rate;

  private final PairedPencil nodes;

  /** For each displacement its velocity, and for any other state itself. */
  private final int[] partner;

  /** How many states drive each. */
  private final int[] terms;

  private final int[] held;

  private Penalties(PairedPencil nodes, double[] rates, int[] partner, double rate) {
    this.nodes = nodes;
    this.partner = partner;
    this.rate = rate;
    terms = new int[nodes.count()];
    nodes.forEachCoupling((i, j) -> terms[i]++);
    // Without damping neither state of a node has a term of its own, and the one with the simpler
    // equation is the displacement.
    Comparator<Integer> simpler =
        Comparator.comparingInt((Integer i) -> terms[i]).thenComparingInt(i -> i);
    held =
        IntStream.range(0, nodes.count())
            .filter(
                i ->
                    rates[i] >= rate
                        && (rates[partner[i]] == 0 || simpler.compare(i, partner[i]) <= 0))
            .toArray();
  }

  /** Returns one choice for each gap in the rates, the one with the most nodes first. */
  static List<Penalties> candidates(StateSpace system) {
    PairedPencil nodes = system.isDiscrete() ? null : new PairedPencil(system);
    if (nodes == null || !nodes.complete) {
      return Collections.emptyList();
    }
    double[] own = Lists.doubles(nodes.count(), i -> nodes.rate(i, i));
    boolean structure = Arrays.stream(own).anyMatch(rate -> rate == 0);
    double[] rates = structure ? new double[own.length] : own;
    int[] partner = Selection.all(own.length);
    if (structure) {
      nodes.forEachCoupling(
          (i, j) -> {
            if (own[j] == 0 && nodes.rate(i, j) > rates[j]) {
              rates[j] = nodes.rate(i, j);
              partner[j] = i;
            }
          });
    }
    double[] sorted = Arrays.stream(rates).filter(rate -> rate > 0).sorted().toArray();
    return IntStream.range(1, sorted.length)
        .filter(k -> sorted[k] > (structure ? FREQUENCY_GAP : RATE_GAP) * sorted[k - 1])
        .mapToObj(k -> new Penalties(nodes, rates, partner, sorted[k]))
        .filter(Penalties::areHeld)
        .collect(Collectors.toList());
  }

  /** Says whether the nodes are distinct, and would come to rest, or swing, on their own. */
  private boolean areHeld() {
    int[] removed = states().removed();
    return Arrays.stream(removed).distinct().count() == removed.length
        && Arrays.stream(held)
            .allMatch(
                i ->
                    isDamped(i)
                        && (partner[i] == i
                            || nodes
                                    .coupling(i, partner[i])
                                    .multiply(nodes.coupling(partner[i], i))
                                    .getReal()
                                < 0));
  }

  /**
   * In a standard form M \ K, the own term of a velocity mixes the damping of all nodes, and may
   * have either sign. What damps the swing of the penalty is the loop through three states.
   */
  private boolean isDamped(int node) {
    int velocity = partner[node];
    if (nodes.coupling(velocity, velocity).getReal() <= 0) {
      return true;
    }
    int first = terms[node] > 1 ? node : velocity;
    int last = terms[node] > 1 ? velocity : node;
    return velocity != node
        && IntStream.range(0, nodes.count())
                .mapToDouble(
                    k ->
                        nodes
                            .coupling(first, k)
                            .multiply(nodes.coupling(k, last))
                            .multiply(nodes.coupling(last, first))
                            .getReal())
                .sum()
            >= 0;
  }

  /** In the dual of a structure, a penalty stands in the displacement's own equation. */
  Partition equations() {
    return partition(i -> terms[i] > 1, nodes::equation);
  }

  /** Returns the states, with those that the penalties multiply as the pivots. */
  Partition states() {
    return partition(i -> terms[i] <= 1, i -> i);
  }

  private Partition partition(IntPredicate isPivot, IntUnaryOperator place) {
    return new Partition(
        nodes.count(),
        Arrays.stream(held).map(i -> isPivot.test(i) ? i : partner[i]).map(place).toArray(),
        Arrays.stream(held)
            .filter(i -> partner[i] != i)
            .map(i -> isPivot.test(i) ? partner[i] : i)
            .map(place)
            .toArray());
  }

  /**
   * Returns the largest quality factor of the nodes, by which their resonance exceeds their
   * response beside it. It may be infinite.
   */
  double quality() {
    return Arrays.stream(held)
        .mapToDouble(
            i ->
                partner[i] == i
                    ? 1
                    : nodes.rate(i, partner[i]) / nodes.rate(partner[i], partner[i]))
        .reduce(1, Math::max);
  }
}
