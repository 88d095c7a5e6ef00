package org.rkmor.internal.units;

import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * Removes supports that are given as penalties: springs, or conductances, so stiff that their nodes
 * do not move. Left in, they give poles too fast for any solver. The result is the limit of an
 * infinite penalty.
 *
 * <p>A gap in the local rates shows the candidates, in any units. They go only if a {@link
 * SupportCheck} confirms that no port can tell.
 */
final class Supports implements Split {
  /**
   * A model without a mass matrix may hide the inverse of one in A. A penalty then fills its
   * column, and is eliminated up to this size.
   */
  private static final int LARGEST_FILLED = 2000;

  /** No part of a structure is this much lighter than what it hangs on. */
  private static final double LIGHTEST = 1e-13;

  /**
   * The same for a node that acts on more than that many others, as a penalty does behind an
   * inverse mass.
   */
  private static final double LIGHTEST_FILLED = 1e-7;

  private static final int NEIGHBOURS = 8;

  final Partition states;
  final Partition equations;
  private final Model part;

  /** The removed rows of W and V, as combinations of the free ones. Null stands for zeros. */
  private final @Nullable Bases reactions;

  private Supports(Model part, Partition states, Partition equations, @Nullable Bases reactions) {
    this.part = part;
    this.states = states;
    this.equations = equations;
    this.reactions = reactions;
  }

  static Supports none(Model model) {
    Partition all = new Partition(model.states(), new int[0], new int[0]);
    return new Supports(model, all, all, null);
  }

  static Supports of(Model model) {
    StateSpace system = model.matrices();
    for (Penalties found : Penalties.candidates(system)) {
      try (Scope scope = Scope.open()) {
        Supports deleted = deleted(system, found.states(), found.equations());
        Supports eliminated =
            mayEliminate(system) ? Pencils.unlessSingular(() -> deleted.eliminated(system)) : null;
        Supports supports =
            eliminated == null || eliminated.losesOwnGramian(system) ? deleted : eliminated;
        if (SupportCheck.passes(system, supports, found)) {
          Stream.of(supports.part, supports.reactions)
              .filter(Objects::nonNull)
              .forEach(scope::keep);
          return supports;
        }
      }
    }
    return none(model);
  }

  /** Says whether the mass is diagonal, and the fill affordable. */
  private static boolean mayEliminate(StateSpace system) {
    return (system.E == null || SparseMatrix.countNonzeros(system.E) == system.states())
        && (!system.isSparse() || system.states() <= LARGEST_FILLED);
  }

  /**
   * A tiny capacity can be eliminated too. But if it moves and an input drives it, its own state is
   * the largest in a gramian, although nothing else changes.
   */
  private boolean losesOwnGramian(StateSpace whole) {
    return whole.outputs() == 0
        && equations.partners.length == 0
        && Norms.largestPart(Objects.requireNonNull(reactions).V) > Norms.EPS
        && Partition.select(whole.B, equations.pivots, Selection.all(whole.inputs())).normOne() > 0;
  }

  private static Supports deleted(StateSpace system, Partition states, Partition equations) {
    StateSpace part =
        new StateSpace(
            Partition.select(system.A, equations.free, states.free),
            Partition.select(system.B, equations.free, Selection.all(system.inputs())),
            Partition.select(system.C, Selection.all(system.outputs()), states.free),
            system.D,
            system.E == null ? null : Partition.select(system.E, equations.free, states.free),
            0);
    return new Supports(part, states, equations, null);
  }

  /** Adds what passes through the pivots to a part from which they were only deleted. */
  private @Nullable Supports eliminated(StateSpace system) {
    Lu pivots = Lu.of(block(system.A, equations.pivots, states.pivots));
    DenseMatrix beside = block(system.A, equations.pivots, states.free);
    DenseMatrix W =
        pivots.solveAdjoint(block(system.A, equations.free, states.pivots).adjoint()).times(-1);
    DenseMatrix V = pivots.solve(beside).times(-1);
    if (!(W.isFinite() && V.isFinite())) {
      return null;
    }
    StateSpace rest = part.matrices();
    DenseMatrix A = rest.A.toDense().plus(W.adjointTimes(beside));
    DenseMatrix B = block(system.B, equations.pivots, Selection.all(system.inputs()));
    DenseMatrix C = block(system.C, Selection.all(system.outputs()), states.pivots);
    StateSpace filled =
        new StateSpace(
            system.isSparse() ? SparseMatrix.of(A) : A,
            rest.B.toDense().plus(W.adjointTimes(B)),
            rest.C.toDense().plus(C.times(V)),
            system.D,
            rest.E,
            0);
    return new Supports(
        filled,
        states,
        equations,
        new Bases(
            withPartners(W, system.dual(), filled.dual(), equations, states),
            withPartners(V, system, filled, states, equations)));
  }

  /** The partners follow from their own equations, as a velocity does from its displacement. */
  private static DenseMatrix withPartners(
      DenseMatrix V, StateSpace whole, StateSpace part, Partition states, Partition equations) {
    if (states.partners.length == 0) {
      return V;
    }
    int[] own = equations.partners;
    LinearMap E = whole.E == null ? SparseMatrix.identity(whole.states()) : whole.E;
    DenseMatrix derivative =
        part.A.adjointTimes(part.pencil().factor(Complex.INF).solveAdjoint(V.adjoint())).adjoint();
    DenseMatrix known =
        block(E, own, states.pivots)
            .times(derivative)
            .minus(
                block(whole.A, own, states.pivots).times(V).plus(block(whole.A, own, states.free)));
    return Matrices.above(V, Lu.of(block(whole.A, own, states.partners)).solve(known));
  }

  private static DenseMatrix block(LinearMap X, int[] rows, int[] columns) {
    return Partition.select(X, rows, columns).toDense();
  }

  /**
   * Says whether the nodes cannot be light parts that move with their neighbours, and whose own
   * swing would show in a gramian. Without a mass matrix the two differ only in the share of the
   * mass that they seem to have.
   */
  boolean areAtRest(StateSpace whole) {
    if (reactions == null) {
      return true;
    }
    LinearMap E = whole.E == null ? SparseMatrix.identity(whole.states()) : whole.E;
    DenseMatrix moved =
        block(E, equations.removed(), states.removed()).abs().times(reactions.V.abs());
    DenseMatrix weights = reactions.W.abs();
    double[] share = {0};
    Partition.select(E, equations.free, states.free)
        .forEachNonzero(
            (i, j, re, im) ->
                share[0] +=
                    weights.columnRange(i, 1).adjointTimes(moved.columnRange(j, 1)).re(0, 0)
                        / Norms.modulus(re, im));
    boolean filled =
        reactions.parts().stream()
            .anyMatch(
                X ->
                    SparseMatrix.countNonzeros(X.rowRange(0, states.pivots.length))
                        > (long) NEIGHBOURS * states.pivots.length);
    return share[0] < (filled ? LIGHTEST_FILLED : LIGHTEST);
  }

  /**
   * Says whether the nodes sit as supports do: they are fewer than the rest, and act on it as it
   * acts on them. By their rates alone, the ordinary modes beside a nearly free one look like
   * supports too.
   */
  boolean holdTheRest(StateSpace whole) {
    int[] rows = equations.removed();
    int[] columns = states.removed();
    return columns.length < states.free.length
        && Partition.select(whole.A, rows, states.free).normOne() > 0
        && Partition.select(whole.A, equations.free, columns).normOne() > 0;
  }

  /** Returns W' X, or V' X on the dual side, for the bases that {@link #lift} stands for. */
  DenseMatrix project(DenseMatrix X, boolean dual) {
    return dual
        ? states.project(X, reactions == null ? null : reactions.V)
        : equations.project(X, reactions == null ? null : reactions.W);
  }

  @Override
  public Model part() {
    return part;
  }

  @Override
  public Bases lift(Bases bases) {
    return new Bases(
        equations.lift(bases.W, reactions == null ? null : reactions.W),
        states.lift(bases.V, reactions == null ? null : reactions.V));
  }
}
