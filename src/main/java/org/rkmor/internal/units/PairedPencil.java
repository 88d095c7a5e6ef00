package org.rkmor.internal.units;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Transversal;
import org.rkmor.internal.sparse.Triplets;

/**
 * A pencil seen state by state: each with the equation that holds its mass, in whatever order the
 * equations came.
 */
final class PairedPencil {

  private final LinearMap A;
  private final int[] equations;
  private final int[] states;
  private final Complex[] mass;

  /** Whether every state has a mass. If not, the equations may be taken in their order. */
  final boolean complete;

  PairedPencil(StateSpace system) {
    this(system, false);
  }

  /**
   * With {@code algebraic}, the states that have a mass get their equations even if others have
   * none.
   */
  PairedPencil(StateSpace system, boolean algebraic) {
    A = system.A;
    LinearMap E = system.E;
    int n = system.states();
    // A Hermitian E with a full diagonal is a mass matrix, whose diagonal dominates.
    boolean inOrder =
        E == null
            || (E.isHermitian() && IntStream.range(0, n).allMatch(i -> E.get(i, i).abs() > 0));
    int[] found = inOrder || E == null ? Selection.all(n) : Transversal.of(E);
    complete = found != null;
    if (found == null && algebraic) {
      found = Transversal.of(completed(Objects.requireNonNull(E)));
    }
    equations = found == null ? Selection.all(n) : found;
    states = new int[n];
    IntStream.range(0, n).forEach(j -> states[equations[j]] = j);
    mass = new Complex[n];
    Arrays.setAll(mass, j -> E == null ? Complex.ONE : E.get(equations[j], j));
  }

  int count() {
    return states.length;
  }

  int equation(int state) {
    return equations[state];
  }

  /** Returns how state j drives state i: the entry of A over the mass of i. */
  Complex coupling(int i, int j) {
    return A.get(equations[i], j).divide(mass[i]);
  }

  /**
   * Returns the root of the gain around the loop of two states, or of one. No unit of a state or
   * equation changes it.
   */
  double rate(int i, int j) {
    return Math.sqrt(A.get(equations[i], j).abs() / mass[i].abs())
        * Math.sqrt(A.get(equations[j], i).abs() / mass[j].abs());
  }

  /** Visits each pair in which the second state drives the first. */
  void forEachCoupling(BiConsumer<Integer, Integer> visitor) {
    A.forEachNonzero((row, j, re, im) -> visitor.accept(states[row], j));
  }

  /** Pairs the empty rows with the empty columns as they come. No rate depends on that choice. */
  private static SparseMatrix completed(LinearMap E) {
    BitSet rows = new BitSet();
    BitSet columns = new BitSet();
    E.forEachNonzero(
        (i, j, re, im) -> {
          rows.set(i);
          columns.set(j);
        });
    Triplets whole = new Triplets(E.rows(), E.rows()).addBlock(0, 0, 1, E);
    for (int i = rows.nextClearBit(0), j = columns.nextClearBit(0);
        Math.max(i, j) < E.rows();
        i = rows.nextClearBit(i + 1), j = columns.nextClearBit(j + 1)) {
      whole.add(i, j, 1, 0);
    }
    return whole.build();
  }
}
