package org.rkmor.internal.units;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.krylov.RefinedSolve;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;

/**
 * Removes supports that are given as penalties: springs, or conductances, so stiff that their nodes
 * do not move. Left in, they give poles too fast for any solver. The result is the limit of an
 * infinite penalty.
 *
 * <p>A gap in the local rates shows the candidates, in any units. They go only if solves confirm
 * that no port can tell.
 */
final class Supports implements Split {

  /**
   * The change in a response that counts as none. A resonance magnifies it by its quality factor.
   */
  private static final double UNNOTICED = 1e-10;

  /**
   * A model without a mass matrix may hide the inverse of one in A. A penalty then fills its
   * column, and is eliminated up to this size.
   */
  private static final int LARGEST_FILLED = 2000;

  private final Model whole;
  private final int[] states;
  private final int[] equations;
  private Model part;

  /** The equations and states of the penalties, if these had to be eliminated. */
  private int[] pivotRows = {};

  private int[] pivotColumns = {};

  /** The rows of W and V there, as combinations of the free ones. */
  private @Nullable Bases reactions;

  private Supports(Model whole, int[] states, int[] equations) {
    this.whole = whole;
    this.states = states;
    this.equations = equations;
    part = whole;
  }

  static Supports none(Model model) {
    return new Supports(model, Selection.all(model.states()), Selection.all(model.states()));
  }

  static Supports of(Model model) {
    for (Penalties found : Penalties.candidates(model.matrices())) {
      try (Scope scope = Scope.open()) {
        Supports supports = new Supports(model, found.freeStates(), found.freeEquations());
        supports.remove(found);
        if (supports.isUnnoticed(found)) {
          Stream.of(supports.part, supports.reactions)
              .filter(Objects::nonNull)
              .forEach(scope::keep);
          return supports;
        }
      }
    }
    return none(model);
  }

  private void remove(Penalties found) {
    StateSpace system = whole.matrices();
    int[] inputs = Selection.all(system.inputs());
    int[] outputs = Selection.all(system.outputs());
    LinearMap A = select(system.A, equations, states);
    LinearMap B = select(system.B, equations, inputs);
    LinearMap C = select(system.C, outputs, states);
    boolean massIsHidden =
        system.E == null || SparseMatrix.countNonzeros(system.E) == system.states();
    if (massIsHidden && (!system.isSparse() || system.states() <= LARGEST_FILLED)) {
      pivotRows = found.rows();
      pivotColumns = found.columns();
      Lu pivots = Lu.of(select(system.A, pivotRows, pivotColumns).toDense());
      DenseMatrix beside = select(system.A, pivotRows, states).toDense();
      DenseMatrix W =
          pivots
              .solveAdjoint(select(system.A, equations, pivotColumns).toDense().adjoint())
              .times(-1);
      DenseMatrix V = pivots.solve(beside).times(-1);
      if (!(W.isFinite() && V.isFinite())) {
        return;
      }
      reactions = new Bases(W, V);
      DenseMatrix filled = A.toDense().plus(W.adjointTimes(beside));
      A = system.isSparse() ? SparseMatrix.of(filled) : filled;
      B = B.toDense().plus(W.adjointTimes(select(system.B, pivotRows, inputs).toDense()));
      C = C.toDense().plus(select(system.C, outputs, pivotColumns).times(V));
    }
    part =
        new StateSpace(
            A, B, C, system.D, system.E == null ? null : select(system.E, equations, states), 0);
  }

  /** Returns X(rows, columns), stored as X is. */
  private static LinearMap select(LinearMap X, int[] rows, int[] columns) {
    if (X instanceof DenseMatrix) {
      return Selection.of((DenseMatrix) X, rows, columns);
    }
    int[] newRow = places(rows, X.rows());
    int[] newColumn = places(columns, X.columns());
    Triplets kept = new Triplets(rows.length, columns.length);
    X.forEachNonzero(
        (i, j, re, im) -> {
          if (newRow[i] >= 0 && newColumn[j] >= 0) {
            kept.add(newRow[i], newColumn[j], re, im);
          }
        });
    return kept.build();
  }

  private static int[] places(int[] chosen, int count) {
    int[] places = new int[count];
    Arrays.fill(places, -1);
    IntStream.range(0, chosen.length).forEach(k -> places[chosen[k]] = k);
    return places;
  }

  /**
   * Compares the responses at the slowest rate and at that of the supports. Each input also serves
   * as an output and the other way round, since a gramian must keep a state that is only reached or
   * only seen.
   */
  private boolean isUnnoticed(Penalties found) {
    if (part.states() == whole.states()) {
      return false;
    }
    StateSpace system = whole.matrices();
    DenseMatrix b = ResponseSizes.probe(system.B);
    DenseMatrix c = ResponseSizes.probe(system.C.adjoint());
    int[] own = found.ownEquations();
    Bases ports =
        new Bases(
            Matrices.beside(b, Selection.of(c, places(own, own.length), new int[] {0})),
            Matrices.beside(Selection.of(b, own, new int[] {0}), c));
    Bases restricted = restrictPorts(ports);
    double slowest = new InverseIteration(part.pencil()).distance(Complex.ZERO);
    DenseMatrix terms = DenseMatrix.zeros(2, 2, false);
    DenseMatrix change = terms.copy();
    for (double s :
        new double[] {slowest > 0 ? slowest : new LocalRates(part.matrices()).median, found.rate}) {
      DenseMatrix X = solve(system, s, ports.W);
      DenseMatrix free = solve(part.matrices(), s, restricted.W);
      if (X == null || free == null) {
        return false;
      }
      terms.add(1, restricted.V.abs().adjointTimes(free.abs()));
      change.add(1, ports.V.adjointTimes(X).minus(restricted.V.adjointTimes(free)).abs());
    }
    // From an output to an input leads no path of the model, nor of a gramian.
return change.all((i, j) -> i < j || change.re(i, j) <= UNNOTICED * terms.re(i, j));
  }

  /** Takes inputs, in the place of W, and outputs to the part. */
  private Bases restrictPorts(Bases ports) {
    DenseMatrix inputs = freeRows(ports.W, true);
    DenseMatrix outputs = freeRows(ports.V, false);
    int[] all = Selection.all(inputs.columns());
    return reactions == null
        ? new Bases(inputs, outputs)
        : new Bases(
            inputs.plus(reactions.W.adjointTimes(Selection.of(ports.W, pivotRows, all))),
            outputs.plus(reactions.V.adjointTimes(Selection.of(ports.V, pivotColumns, all))));
  }

  private static @Nullable DenseMatrix solve(StateSpace system, double rate, DenseMatrix B) {
    Complex s = new Complex(rate);
    try (Scope scope = Scope.open()) {
      return Pencils.unlessSingular(
          () -> scope.keep(RefinedSolve.of(system, s, system.pencil().factor(s)::solve, B).X));
    }
  }

  /** Returns a copy of the rows of the free states, or of their equations. */
  DenseMatrix freeRows(DenseMatrix X, boolean ofEquations) {
    return Selection.of(X, ofEquations ? equations : states, Selection.all(X.columns()));
  }

  @Override
  public Model part() {
    return part;
  }

  @Override
  public Bases lift(Bases bases) {
    return states.length == whole.states()
        ? bases
        : new Bases(
            lift(bases.W, equations, pivotRows, reactions == null ? null : reactions.W),
            lift(bases.V, states, pivotColumns, reactions == null ? null : reactions.V));
  }

  private DenseMatrix lift(
      DenseMatrix X, int[] free, int[] pivots, @Nullable DenseMatrix reaction) {
    DenseMatrix zero = DenseMatrix.zeros(1, X.columns(), false);
    DenseMatrix rows =
        reaction == null ? Matrices.above(zero, X) : Matrices.above(zero, X, reaction.times(X));
    int[] source =
        places(
            IntStream.concat(Arrays.stream(free), Arrays.stream(pivots)).toArray(), whole.states());
    return Selection.of(
        rows, Arrays.stream(source).map(k -> k + 1).toArray(), Selection.all(X.columns()));
  }
}
