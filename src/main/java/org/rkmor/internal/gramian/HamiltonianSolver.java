package org.rkmor.internal.gramian;

import java.util.List;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.units.StateUnits;
import org.rkmor.internal.units.UnitFit;

/** The direct solver for the Riccati equations. The model may be unstable. */
final class HamiltonianSolver implements GramianSolver {
  @Override
  public double seconds(Problem problem) {
    return SchurSolver.seconds(2 * problem.model.pencil().poles());
  }

  @Override
  public Run start(Problem problem, double budget) {
    return new HamiltonianRun(problem);
  }

  /**
   * As in {@link SchurSolver}, to tighten is to solve again in units fitted to the first factors.
   */
  private static final class HamiltonianRun implements Run {
    private final Problem problem;
    private Bases factors;
    private UnitFit fit;
    private boolean fitted;

    HamiltonianRun(Problem problem) {
      this.problem = problem;
      Scaling given = Scaling.identity(problem.model.states());
      factors = solve(given);
      fit = new UnitFit(problem.matrices(), factors, given.right);
    }

    private Bases solve(Scaling units) {
      try (Scope scope = Scope.open()) {
        Split scaled = units.split(problem.model);
        Model model = scaled.part();
        List<DenseMatrix> Z =
            Parallel.map(
                2, side -> new FilterEquation(side == 0 ? model.dual() : model).solveDense());
        return scope.keep(scaled.lift(new Bases(Z.get(0), Z.get(1))));
      }
    }

    @Override
    public double error() {
      return Norms.EPS * fit.loss;
    }

    @Override
    public double aim(double accepted) {
      return Norms.EPS * StateUnits.TOLERATED_LOSS;
    }

    @Override
    public boolean tighten(double target) {
      if (fitted) {
        return false;
      }
      fitted = true;
      factors = solve(fit.fitted);
      fit = new UnitFit(problem.matrices(), factors, fit.fitted.right);
      return true;
    }

    @Override
    public String shortfall(double error) {
      return Refinement.describe(error) + " Choose units in which the states are of similar size.";
    }

    @Override
    public Gramians result(boolean converged) {
      return Gramians.of(problem, factors, new SolverReport(Solver.SCHUR, true, converged, 0));
    }
  }
}
