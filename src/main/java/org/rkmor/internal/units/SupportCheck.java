package org.rkmor.internal.units;

import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.krylov.PoleError;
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

  /** That allows for a quality factor up to this. */
  private static final double USUAL_QUALITY = 1000;

  /** A node that shows no damping of its own gets some from its neighbours. */
  private static final double HIGHEST_QUALITY = 1e9;

  /**
   * A node this much quicker than all others is no part of a structure, and its resonance does not
   * count.
   */
  private static final double ARTIFICIAL = 1e6;

  /** The change that counts as none in the states, of which those next to a support change most. */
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

  /** Says whether the supports that were found may go. */
  static boolean passes(StateSpace whole, Supports supports, Penalties found) {
    try (Scope scope = Scope.open()) {
      return Boolean.TRUE.equals(
          Pencils.unlessSingular(
              () -> new SupportCheck(whole, supports).passes(found.rate, found.quality())));
    }
  }

  private boolean passes(double rate, double quality) {
    LocalRates own = new LocalRates(part);
    double slowest = slowest(own.slowest);

    if (whole.outputs() == 0) {
      return (supports.states.partners.length > 0
              ? supports.areAtRest(whole)
              : rate > HOPELESS * slowest)
          && keepsStates(slowest);
    }
    // A leaking integrator is set apart later, so its gain must not hide what the rest loses.
    double above =
        Math.sqrt(slowest) * Math.sqrt(Math.max(own.median, Math.sqrt(slowest) * Math.sqrt(rate)));
    double resonance =
        rate > ARTIFICIAL * own.fastest
            ? 0
            : Math.max(1, Math.min(quality, HIGHEST_QUALITY) / USUAL_QUALITY);
    return supports.holdTheRest(whole)
        ? keepsOutputs(slowest, rate, resonance)
            && keepsOutputs(above, rate, Math.min(1, resonance))
        : keepsOutputs(slowest, rate, 1) && keepsOutputs(rate, rate, 1);
  }

  /** Returns the modulus of the slowest pole, or the given rate if a pole is 0 but for rounding. */
  private double slowest(double otherwise) {
    Factorization factors = part.pencil().tryFactor(Complex.ZERO);
    Double nearest =
        factors == null
            ? null
            : Pencils.unlessSingular(
                () ->
                    PoleError.isPole(part, Complex.ZERO, factors)
                        ? 0
                        : new InverseIteration(part.pencil()).offsetOfPole(factors).abs());
    return nearest != null && nearest > 0 ? nearest : otherwise;
  }

  private static DenseMatrix mixtures(LinearMap ports) {
    return Matrices.beside(
        Matrices.column(new Random(2).doubles(ports.columns(), 1, 2).toArray()),
        ResponseSizes.evenMixture(ports));
  }

  /**
   * The change at the rate of the supports counts that many times, against the terms at both rates.
   */
  private boolean keepsOutputs(double slow, double rate, double weight) {
    DenseMatrix outputs = mixtures(whole.C.adjoint());
    DenseMatrix c = whole.C.adjointTimes(outputs);
    DenseMatrix freeC = part.C.adjointTimes(outputs);
    DenseMatrix terms = DenseMatrix.zeros(2, 2, false);
    DenseMatrix change = terms.copy();
    for (double s : new double[] {slow, rate}) {
      DenseMatrix free = solve(part, s).X;
      terms.add(1, freeC.abs().adjointTimes(free.abs()));
      change.add(
          s == rate ? weight : 1,
          c.adjointTimes(solve(whole, s).X).minus(freeC.adjointTimes(free)).abs());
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
