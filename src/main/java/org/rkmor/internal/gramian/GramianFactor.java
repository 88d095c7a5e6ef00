package org.rkmor.internal.gramian;

import java.util.Objects;
import org.rkmor.internal.dense.Cholesky;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.equations.Lyapunov;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.units.Preparation;

/** One gramian of a stable model, as Z Z' with n rows in Z. */
public final class GramianFactor {
  public final DenseMatrix Z;
  public final SolverReport report;

  public GramianFactor(DenseMatrix Z, SolverReport report) {
    this.Z = Z;
    this.report = report;
  }

  /** Returns the controllability gramian; that of the dual model is the observability gramian. */
  public static GramianFactor of(Model model, Settings settings) {
    Split units = Preparation.of(model.matrices().withoutOutputs());
    Problem problem = new Problem(units.part(), Balancer.LYAPUNOV, Problem.Goal.RESIDUAL, settings);
    if (!problem.intervals.limitsNothing()
        && problem.solver != Solver.AUTO
        && problem.solver != Solver.SCHUR) {
      throw Errors.unsupported(
          "The solver '%s' does not give gramians over intervals. Use 'schur', or hsvd and balred, which take intervals with every solver.",
          problem.solver);
    }
    if (problem.solver == Solver.FREQUENCY) {
      throw Errors.unsupported(
          "The solver 'frequency' balances without forming the wide gramian, so it serves hsvd, balred and balreal only. Use 'rk'.");
    }
    return solve(problem, units);
  }

  /** Returns the factor of the direct solver. */
  public static DenseMatrix exact(Model model) {
    return of(model, Settings.NONE.with(GramianOptions.SOLVER, Solver.SCHUR)).Z;
  }

  /**
   * Returns a controllability gramian that gives the H2 norm, as a small residual alone does not.
   */
  public static GramianFactor forH2Norm(Model model) {
    Split units = Preparation.of(model);
    return solve(
        new Problem(units.part(), Balancer.LYAPUNOV, Problem.Goal.H2_NORM, Settings.NONE), units);
  }

  private static GramianFactor solve(Problem problem, Split units) {
    Gramians gramians = SolverPolicy.solve(problem);
    return new GramianFactor(
        units.then(gramians.split).lift(Objects.requireNonNull(gramians.Zc), false),
        gramians.report);
  }

  /** Returns R with R' R = Z Z': k-by-n from a low-rank solver, else square and triangular. */
  public DenseMatrix cholesky() {
    return finite(report.exact ? Cholesky.ofProduct(Z) : Z.adjoint());
  }

  /** Returns the memory that {@link #cholesky} takes. */
  public double choleskyBytes() {
    return (Z.isComplex() ? 16.0 : 8.0) * Z.rows() * (report.exact ? Z.rows() : Z.columns());
  }

  /** Returns the gramian itself, and refuses before the work if that cannot fit. */
  public static DenseMatrix gramian(Model model, Settings settings) {
    Memory.require(
        16.0 * model.states() * model.states(),
        "Unlike its factor 'cf' or 'of', the gramian of " + model.states() + " states");
    DenseMatrix Z = of(model, settings).Z;
    DenseMatrix W = Z.timesAdjoint(Z);
    Lyapunov.makeHermitian(W);
    return finite(W);
  }

  private static DenseMatrix finite(DenseMatrix W) {
    if (!W.isFinite()) {
      throw Errors.badInput(
          "The gramian overflows double precision. Ask for its factor 'cf' or 'of', or scale the model.");
    }
    return W;
  }
}
