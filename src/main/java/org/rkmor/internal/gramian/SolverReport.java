package org.rkmor.internal.gramian;

/** How gramians were obtained. */
public final class SolverReport {
  /** The solver that ran; never AUTO. */
  public final Solver solver;

  /** Whether the factors are right to rounding, so that what they leave out is zero. */
  public final boolean exact;

  /** Where this is false, {@code rkmor:notConverged} has been raised. */
  public final boolean converged;

  /** How many shifted matrices sE - A were factored. */
  public final int factorizations;

  /** The estimated relative error in X'E'QEX from the solver 'frequency', and otherwise NaN. */
  public final double quadratureError;

  /**
   * How far the response of the model that was balanced may lie from that of the whole. Every error
   * bound includes it.
   */
  public final double projectionError;

  public SolverReport withError(double error) {
    return new SolverReport(solver, exact, converged, factorizations, quadratureError, error);
  }

  public SolverReport(
      Solver solver, boolean exact, boolean converged, int factorizations, double quadratureError) {
    this(solver, exact, converged, factorizations, quadratureError, 0);
  }

  private SolverReport(
      Solver solver,
      boolean exact,
      boolean converged,
      int factorizations,
      double quadratureError,
      double projectionError) {
    this.projectionError = projectionError;
    this.solver = solver;
    this.exact = exact;
    this.converged = converged;
    this.factorizations = factorizations;
    this.quadratureError = quadratureError;
  }

  public SolverReport(Solver solver, boolean exact, boolean converged, int factorizations) {
    this(solver, exact, converged, factorizations, Double.NaN);
  }
}
