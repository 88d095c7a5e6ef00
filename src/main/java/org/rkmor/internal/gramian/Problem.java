package org.rkmor.internal.gramian;

import org.rkmor.internal.equations.Intervals;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Settings;

/** What a {@link GramianSolver} is asked for. */
public final class Problem {
  /** What the gramians must be good for. */
  public enum Goal {
    /** Both gramians of the stable part, with accurate Hankel singular values. */
    BALANCING,
    /** The controllability gramian of a stable model, with a small residual. */
    RESIDUAL,
    /** The same gramian, with an accurate trace(C P C'). There are no more inputs than outputs. */
    H2_NORM
  }

  public final Model model;
  public final Balancer balancer;
  public final Intervals intervals;
  final Goal goal;
  final Solver solver;
  final double tolerance;
  final int maxSteps;
  final StabilityRegion region;

  /** Values after this many may be left out. */
  final int leading;

  private final Settings settings;

  public Problem(Model model, Balancer balancer, Goal goal, Settings settings) {
    this.settings = settings;
    this.model = model;
    this.balancer = balancer;
    this.goal = goal;
    solver = settings.get(GramianOptions.SOLVER);
    tolerance = settings.get(GramianOptions.TOL);
    maxSteps = settings.get(GramianOptions.MAX_STEPS);
    intervals = GramianOptions.intervals(settings);
    leading = settings.get(GramianOptions.LEADING, Integer.MAX_VALUE);
    // A gramian exists however close the poles are to the boundary.
    double offset = balances() ? settings.get(GramianOptions.OFFSET) : 0;
    region =
        settings.has(GramianOptions.OFFSET)
            ? new StabilityRegion(model.isDiscrete(), offset)
            : StabilityRegion.presumed(model.isDiscrete(), offset);
  }

  /** Returns the same problem for a part of the model. */
  Problem on(Model part) {
    return new Problem(part, balancer, goal, settings);
  }

  /**
   * Says whether the model has more states than poles, so that a dense solver cannot take its
   * matrices.
   */
  boolean isImplicit() {
    return model.pencil().poles() < model.states();
  }

  boolean hasMaxSteps() {
    return settings.has(GramianOptions.MAX_STEPS);
  }

  boolean balances() {
    return goal == Goal.BALANCING;
  }

  /** Returns the matrices for a solver that works to rounding, and so needs C only to balance. */
  StateSpace matrices() {
    StateSpace system = model.matrices();
    return balances() ? system : system.withoutOutputs();
  }

  /** Returns the number of columns from which a low-rank factor grows. */
  int width() {
    return goal == Goal.RESIDUAL ? model.inputs() : Math.min(model.inputs(), model.outputs());
  }

  /** Returns the problem of the model's plain gramians, with all their values. */
  Problem plain() {
    return new Problem(
        model,
        Balancer.LYAPUNOV,
        goal,
        settings
            .without(GramianOptions.TIMES)
            .without(GramianOptions.FREQUENCIES)
            .without(GramianOptions.LEADING));
  }

  /**
   * Returns the same problem for the direct solver, and a small model from which nothing more is to
   * be split.
   */
  Problem exactlyOn(Model small) {
    return new Problem(
        small,
        balancer,
        goal,
        settings.with(GramianOptions.OFFSET, 0.0).with(GramianOptions.SOLVER, Solver.SCHUR));
  }
}
