package org.rkmor.internal.response;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;

/**
 * The response at a pole, entry by entry: an input and an output that no path joins through the
 * pole do not see it.
 */
final class Channels {
  /** Each entry takes a factorization, so a larger model is taken to have the pole in all. */
  private static final int MOST_STATES = 500;

  private Channels() {}

  static DenseMatrix atPole(StateSpace system, Complex s) {
    Complex infinite = new Complex(Double.POSITIVE_INFINITY);
    int n = system.states();
    DenseMatrix M = n > MOST_STATES ? null : system.shifted(s);
    // The paths are those of the pattern only if each equation is that of its own state.
    if (M == null
        || (system.E != null && !IntStream.range(0, n).allMatch(i -> hasOwnTerm(system, i)))) {
      return Matrices.build(system.outputs(), system.inputs(), (i, j) -> infinite);
    }
    DenseMatrix B = system.B.toDense();
    DenseMatrix Ct = system.C.toDense().adjoint();
    DenseMatrix transposed = M.transpose();
    List<BitSet> reached = Lists.generate(B.columns(), j -> reach(M, B.columnRange(j, 1)));
    List<BitSet> seen = Lists.generate(Ct.columns(), i -> reach(transposed, Ct.columnRange(i, 1)));
    Map<BitSet, Lu> factors = new HashMap<>();
    return Matrices.build(
        system.outputs(),
        system.inputs(),
        (i, j) -> {
          BitSet path = (BitSet) reached.get(j).clone();
          path.and(seen.get(i));
          int[] states = path.stream().toArray();
          if (states.length == 0) {
            return system.D.get(i, j);
          }
          Lu lu =
              factors.computeIfAbsent(
                  path, unused -> Lu.overwriting(Selection.of(M, states, states)));
          Complex value =
              lu.isSingular()
                  ? infinite
                  : Selection.of(Ct, states, new int[] {i})
                      .adjointTimes(lu.solve(Selection.of(B, states, new int[] {j})))
                      .get(0, 0)
                      .add(system.D.get(i, j));
          return Double.isFinite(value.abs()) ? value : infinite;
        });
  }

  private static boolean hasOwnTerm(StateSpace system, int i) {
    return Objects.requireNonNull(system.E).get(i, i).abs() > 0 || system.A.get(i, i).abs() > 0;
  }

  /** Returns the states that the nonzero rows of the port lead to. */
  private static BitSet reach(DenseMatrix M, DenseMatrix port) {
    BitSet found = new BitSet();
    Deque<Integer> waiting = new ArrayDeque<>();
    LinearMap.Visitor add =
        (i, j, re, im) -> {
          if (!found.get(i)) {
            found.set(i);
            waiting.add(i);
          }
        };
    port.forEachNonzero(add);
    while (!waiting.isEmpty()) {
      M.columnRange(waiting.remove(), 1).forEachNonzero(add);
    }
    return found;
  }
}
