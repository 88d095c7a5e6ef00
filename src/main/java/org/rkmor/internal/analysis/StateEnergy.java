package org.rkmor.internal.analysis;

import java.util.Arrays;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.equations.FiniteHorizon;
import org.rkmor.internal.gramian.GramianFactor;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.StandardForm;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Require;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.units.UnitFit;

/**
 * The energies of states (Feng): x' P^-1 x is the least input energy that takes the state from 0 to
 * x, and x' E' Q E x is the energy of the output that x leaves. Both come from factors of the
 * gramians.
 */
public final class StateEnergy {
  /** A direction whose singular value in the factor of P is this far down is not reachable. */
  private static final double NOISE = 1e-13;

  /** From this growth on, an unstable mode rounds away half of the digits of the others. */
  private static final double LARGE_GROWTH = 1e8;

  private final StateSpace system;
  private final double horizon;
  private final DenseMatrix states;
  private double growth = 1;

  /** The states are the columns. An infinite horizon needs a stable model. */
  public StateEnergy(Model model, DenseMatrix x, double horizon) {
    StateSpace given = model.matrices();
    DenseMatrix columns =
        Require.finite("x", x).rows() == 1 && given.states() != 1 ? x.transpose() : x;
    Require.shape(
        "x",
        x,
        columns.rows() == given.states(),
        "have " + given.states() + " rows, one for each state");
    if (!(horizon >= 0)) {
      throw Errors.badInput("T is %s. It must not be negative.", horizon);
    }
    double n = given.states();
    Memory.require(
        (given.isComplex() ? 16 : 8) * 14 * n * n, "The energy for " + given.states() + " states");
    StandardForm form = StandardForm.of(given);
    system = form.apply(given);
    states = form.coordinates(columns);
    this.horizon = horizon;
  }

  private DenseMatrix factor(StateSpace side) {
    if (Double.isInfinite(horizon)) {
      return infiniteFactor(side);
    }
    FiniteHorizon finite = FiniteHorizon.of(side, horizon);
    growth = finite.growth();
    return finite.factor();
  }

  private static DenseMatrix infiniteFactor(StateSpace side) {
    try {
      return GramianFactor.exact(side);
    } catch (RkmorException e) {
      throw e.kind() == RkmorException.Kind.UNSTABLE
          ? Errors.unstable(
              "The model is not stable, so it has no gramians over an infinite horizon. Give a finite T.")
          : e;
    }
  }

  public double[] observe() {
    try (Scope scope = Scope.open()) {
      DenseMatrix Z = factor(system.dual());
      DenseMatrix outputs = Z.adjointTimes(states);
      DenseMatrix uncancelled = Z.abs().adjointTimes(states.abs());
      double[] energies = new double[states.columns()];
      for (int j = 0; j < energies.length; j++) {
        double size = Norms.frobenius(outputs.columnRange(j, 1));
        warnIfSwamped(Norms.frobenius(uncancelled.columnRange(j, 1)) / size);
        energies[j] = size * size;
      }
      return energies;
    }
  }

  /** Returns infinity for a state that cannot be reached, as far as rounding lets that be known. */
  public double[] reach() {
    try (Scope scope = Scope.open()) {
      DenseMatrix Z = factor(system);
      double[] sizes = UnitFit.reached(system.A, Z, system.isDiscrete() ? 1 : 1 / horizon);
      double[] inverse =
          Arrays.stream(sizes).map(size -> size < Double.MIN_NORMAL ? 0 : 1 / size).toArray();
      DenseMatrix scaled = states.copy();
      Matrices.scaleRows(scaled, inverse);
      Matrices.scaleRows(Z, inverse);
      Svd svd = Svd.of(Z);
      int reached =
          (int) Math.min(svd.values.length, Arrays.stream(inverse).filter(x -> x > 0).count());
      if (reached > 0) {
        warnIfSwamped(svd.values[0] / svd.values[reached - 1]);
      }
      return Lists.doubles(
          states.columns(),
          j ->
              states
                      .columnRange(j, 1)
                      .all((i, column) -> inverse[i] > 0 || states.get(i, j).abs() == 0)
                  ? leastEnergy(svd, scaled.columnRange(j, 1))
                  : Double.POSITIVE_INFINITY);
    }
  }

  /** Returns |u|^2 for the shortest u with Z u = x. */
  private static double leastEnergy(Svd svd, DenseMatrix x) {
    try (Scope scope = Scope.open()) {
      int rank = svd.rank(NOISE);
      DenseMatrix U = svd.U.columnRange(0, rank);
      DenseMatrix u = U.adjointTimes(x);
      double outside = Norms.frobenius(x.minus(U.times(u)));
      Matrices.scaleRows(u, Arrays.stream(svd.values).map(value -> 1 / value).toArray());
      double size = Norms.frobenius(u);
      double rounding =
          rank == 0 ? 0 : Math.min(10 * NOISE * svd.values[0] * size, 1e-6 * Norms.frobenius(x));
      return outside <= rounding ? size * size : Double.POSITIVE_INFINITY;
    }
  }

  private void warnIfSwamped(double magnification) {
    if (growth > LARGE_GROWTH && magnification > LARGE_GROWTH) {
      growth = 1;
      Warnings.notConverged(
          "Over this horizon the unstable modes grow so much that they round away the others, and the energies may be wrong. Shorten T.");
    }
  }
}
