package org.rkmor.internal.units;

import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * The split with which every method starts: penalty supports are removed, and the rest is taken to
 * good units. The part has the transfer function of the whole.
 */
public final class Preparation implements Split {
  private final Supports supports;
  private final Scaling scaling;
  private final Split both;

  private Preparation(Supports supports, Scaling scaling) {
    this.supports = supports;
    this.scaling = scaling;
    both = supports.then(scaling.split(supports.part()));
  }

  /** A model that is prepared already is left as it is, at no cost. */
  public static Preparation of(Model model) {
    return of(model, StateUnits.TOLERATED_LOSS);
  }

  /**
   * The same for work at single points, which may lie so far down a response that it has no digit
   * to spare for the given units.
   */
  public static Preparation strictly(Model model) {
    return of(model, 1);
  }

  private static Preparation of(Model model, double toleratedLoss) {
    if (model.matrices().isPrepared()) {
      return none(model);
    }
    Supports supports = Supports.of(model);
    Preparation preparation =
        new Preparation(supports, StateUnits.of(supports.part().matrices(), toleratedLoss));
    preparation.part().matrices().markPrepared();
    return preparation;
  }

  /** Leaves a model as it is. */
  public static Preparation none(Model model) {
    return new Preparation(Supports.none(model), Scaling.identity(model.states()));
  }

  @Override
  public Model part() {
    return both.part();
  }

  @Override
  public Bases lift(Bases bases) {
    return both.lift(bases);
  }

  /** Takes states of the whole to those of the part, or adjoint states on the dual side. */
  public DenseMatrix restrict(DenseMatrix X, boolean dual) {
    DenseMatrix free = (dual ? supports.equations : supports.states).restrict(X);
    Matrices.scaleRows(free, Scaling.ofUnits(dual ? scaling.left : scaling.right).left);
    return free;
  }

  /** Takes columns like those of B to the part, or like those of C' on the dual side. */
  public DenseMatrix ports(DenseMatrix B, boolean dual) {
    DenseMatrix projected = supports.project(B, dual);
    Matrices.scaleRows(projected, dual ? scaling.right : scaling.left);
    return projected;
  }

  /** Takes a matrix like B B' to the part, or one like C' C on the dual side. */
  public DenseMatrix weight(DenseMatrix Q, boolean dual) {
    return Scope.keeping(() -> ports(ports(Q.adjoint(), dual).adjoint(), dual));
  }

  /** Takes a gramian of the part to the whole. */
  public DenseMatrix liftGramian(DenseMatrix X, boolean observability) {
    return Scope.keeping(() -> lift(lift(X.adjoint(), observability).adjoint(), observability));
  }

  /**
   * Returns a part of a model with the same states, whose fastest poles are those of the supports.
   */
  public StateSpace withPolesOfSupports(StateSpace whole) {
    // A damped penalty in a structure has a slow pole too, and hardly feels the other nodes.
    if (supports.states.partners.length == 0) {
      return whole;
    }
    int[] rows = supports.equations.removed();
    int[] columns = supports.states.removed();
    LinearMap E = whole.E == null ? SparseMatrix.identity(whole.states()) : whole.E;
    return StateSpace.withoutOutputs(
        Partition.select(whole.A, rows, columns),
        DenseMatrix.zeros(rows.length, 0, false),
        Partition.select(E, rows, columns),
        0);
  }
}
