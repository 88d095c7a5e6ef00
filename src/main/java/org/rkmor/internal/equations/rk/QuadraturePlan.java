package org.rkmor.internal.equations.rk;

import org.jspecify.annotations.Nullable;
import org.rkmor.internal.equations.LyapunovResidual;
import org.rkmor.internal.equations.adi.AdiOptions;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Warnings;

/** How one gramian is to be integrated. */
public final class QuadraturePlan {
  /** A smaller tolerance asks for more than rounding allows in any model. */
  private static final double LEAST_TOL = 1e-14;

  /** Null for ADI with automatic shifts. */
  final @Nullable ButcherTableau tableau;

  /** Null to choose them. */
  final double @Nullable [] steps;

  public final double tolerance;
  public final int maxSteps;

  public QuadraturePlan(
      @Nullable ButcherTableau tableau, double @Nullable [] steps, double tolerance, int maxSteps) {
    if (tableau != null && steps == null && !tableau.hasFactoredResidual()) {
      throw Errors.badInput(
          "This tableau leaves a quadrature error that no number of steps removes, so its steps cannot be chosen for a tolerance. Give Steps, or use 'gauss-s' or no Tableau.");
    }
    this.tableau = tableau;
    this.steps = steps;
    this.tolerance = tolerance;
    this.maxSteps = maxSteps;
  }

  /** Returns the plan for a tolerance that is smaller by this factor. */
  public QuadraturePlan tightened(double factor) {
    return new QuadraturePlan(tableau, steps, factor * tolerance, maxSteps);
  }

  public boolean choosesSteps() {
    return steps == null;
  }

  /** Says whether a run has used up the steps. A conjugate pair needs two. */
  public boolean isExhaustedBy(QuadratureResult run) {
    return run.steps.length + 1 >= maxSteps;
  }

  /**
   * Says whether a run has met the tolerance. If not, it warns for chosen or {@code promised}
   * steps.
   */
  public boolean isMetBy(QuadratureResult run, Model model, boolean dual, boolean promised) {
    boolean met = isMetBy(run, dual ? model.dual() : model);
    if (!met && (promised || choosesSteps())) {
      Warnings.notConverged(
          "The relative residual of the %s gramian is %s after %s steps, above Tol = %s. %s",
          dual ? "observability" : "controllability",
          Format.error(run.residual),
          run.steps.length,
          Format.error(tolerance),
          !choosesSteps()
              ? "Leave out Steps to have them chosen, or raise Tol."
              : isExhaustedBy(run)
                  ? "Raise MaxSteps or Tol; lightly damped models need many steps."
                  : "Rounding allows no smaller one for this model: raise Tol.");
    }
    return met;
  }

  /**
   * In a stiff model the terms of the equation are far larger than B B', and rounding Z alone
   * leaves a residual above the tolerance. A run whose own recurrence has met it is then as good as
   * any. The model is the one whose controllability gramian it is.
   */
  public boolean isMetBy(QuadratureResult run, Model model) {
    return run.residual <= tolerance
        || (tolerance >= LEAST_TOL
            && run.history.length > 0
            && run.history[run.history.length - 1] <= tolerance
            && run.residual <= LyapunovResidual.roundingLevel(model.matrices(), run.Z));
  }

  /** The iteration aims a little lower, which leaves room for rounding in the true residual. */
  double target() {
    return 0.9 * tolerance;
  }

  AdiOptions adiOptions() {
    return new AdiOptions().tol(target()).maxSteps(maxSteps);
  }
}
