package org.rkmor.internal.units;

import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.krylov.RefinedSolve;
import org.rkmor.internal.model.Magnitudes;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Scope;

/**
 * Compares a model with what is left of it without its supports: in the outputs, or in all states
 * if it has none. No unit of a state or equation changes the outcome.
 */
final class SupportCheck {
  /**
   * The change in a response that counts as none. A resonance magnifies it by its quality factor.
   */
  private static final double UNNOTICED = 1e-10;

  /** The same for the states, of which those next to a support change most. */
  private static final double UNNOTICED_IN_STATES = 1e-8;

  /**
   * Up to this spread the solvers give a quick first-order state its own small entries in a
   * gramian.
   */
  private static final double HOPELESS = 1e14;

  /** Two solves may differ by this many times the rounding error that one of them shows. */
  private static final double ROUNDING = 100;

  /** A load on a support beyond this many times the other terms there is meant to move it. */
  private static final double LOAD = 100;

  private final StateSpace whole;
  private final StateSpace part;
  private final Supports supports;

  /** Mixtures of the inputs: as they are given, and each at its own scale. */
  private final DenseMatrix inputs;

  private SupportCheck(StateSpace whole, Supports supports) {
    this.whole = whole;
    this.supports = supports;
    part = supports.part().matrices();
    inputs = mixtures(whole.B);
  }

  /** {@code rate} is that of the supports. */
  static boolean passes(StateSpace whole, Supports supports, double rate) {
    try (Scope scope = Scope.open()) {
      SupportCheck check = new SupportCheck(whole, supports);
      double nearest = new InverseIteration(check.part.pencil()).distance(Complex.ZERO);
      double median = new LocalRates(check.part).median;
      double slowest = nearest > 0 ? nearest : median;
      // A leaking integrator is set apart later, so its gain must not hide what the rest loses.
      double above =
          Math.sqrt(slowest) * Math.sqrt(Math.max(median, Math.sqrt(slowest) * Math.sqrt(rate)));
      return Boolean.TRUE.equals(
          Pencils.unlessSingular(
              () ->
                  whole.outputs() > 0
                      ? check.keepsOutputs(slowest, rate) && check.keepsOutputs(above, rate)
                      : (supports.states.partners.length > 0 || rate > HOPELESS * slowest)
                          && check.keepsStates(slowest)));
    }
  }

  private static DenseMatrix mixtures(LinearMap ports) {
    return Matrices.beside(
        Matrices.column(new Random(2).doubles(ports.columns(), 1, 2).toArray()),
        ResponseSizes.evenMixture(ports));
  }

  private boolean keepsOutputs(double... rates) {
    DenseMatrix outputs = mixtures(whole.C.adjoint());
    DenseMatrix c = whole.C.adjointTimes(outputs);
    DenseMatrix freeC = part.C.adjointTimes(outputs);
    DenseMatrix terms = DenseMatrix.zeros(2, 2, false);
    DenseMatrix change = terms.copy();
    for (double s : rates) {
      DenseMatrix free = solve(part, s).X;
      terms.add(1, freeC.abs().adjointTimes(free.abs()));
      change.add(1, c.adjointTimes(solve(whole, s).X).minus(freeC.adjointTimes(free)).abs());
    }
    return isBelow(change, terms.times(UNNOTICED));
  }

  /**
   * States that are reached only through a support count as at rest. A solve that is mostly
   * rounding confirms nothing.
   */
  private boolean keepsStates(double s) {
    RefinedSolve free = solve(part, s);
    RefinedSolve all = solve(whole, s);
    DenseMatrix change = supports.states.restrict(all.X).minus(free.X);
    DenseMatrix allowed = free.X.abs().times(UNNOTICED_IN_STATES);
    allowed.add(ROUNDING, free.repair.abs());
    if (!(Norms.frobenius(allowed) <= ROUNDING * UNNOTICED_IN_STATES * Norms.frobenius(free.X))) {
      return false;
    }
    Magnitudes sizes = new Magnitudes(part);
    DenseMatrix inEquations = sizes.times(1, s, change);
    DenseMatrix limit = sizes.times(1, s, allowed);
    int[] removed = supports.equations.removed();
    DenseMatrix loads = Selection.of(whole.B.times(inputs).abs(), removed, Selection.all(2));
    DenseMatrix terms = new Magnitudes(whole).times(1, s, supports.states.lift(free.X, null));
    return limit.all((i, j) -> limit.re(i, j) == 0 || inEquations.re(i, j) <= limit.re(i, j))
        && isBelow(loads, Selection.of(terms, removed, Selection.all(2)).times(LOAD));
  }

  private static boolean isBelow(DenseMatrix sizes, DenseMatrix limits) {
    return sizes.all((i, j) -> sizes.re(i, j) <= limits.re(i, j));
  }

  private RefinedSolve solve(StateSpace system, double rate) {
    Complex s = new Complex(rate);
    try (Scope scope = Scope.open()) {
      return scope.keep(
          RefinedSolve.of(system, s, system.pencil().factor(s)::solve, system.B.times(inputs)));
    }
  }
}
