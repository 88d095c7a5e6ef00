package org.rkmor.internal.gramian;

import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.equations.adi.StabilityProof;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;

/** Newton's method over low-rank ADI for the Riccati equations of a stable model. */
final class NewtonSolver implements GramianSolver {

  @Override
  public double seconds(Problem problem) {
    return AdiSolver.lowRankSeconds(problem, new HamiltonianSolver().seconds(problem));
  }

  @Override
  public @Nullable Run start(Problem problem, double budget) {
    StabilityProof stability = new StabilityProof(problem.model);
    DenseMatrix dcGain = stability.dcGain();
    FilterEquation.Solution P =
        new FilterEquation(problem.model)
            .solveLowRank(problem.tolerance, problem.maxSteps, !stability.isProved());
    return P.converged || Double.isInfinite(budget) ? new NewtonRun(problem, dcGain, P) : null;
  }

  private static final class NewtonRun implements Run {
    private final Problem problem;
    private final DenseMatrix dcGain;
    private double tolerance;
    private FilterEquation.Solution P;
    private FilterEquation.Solution Q;
    private double error;

    NewtonRun(Problem problem, DenseMatrix dcGain, FilterEquation.Solution P) {
      this.problem = problem;
      this.dcGain = dcGain;
      this.P = P;
      tolerance = problem.tolerance;
      Q = solve(problem.model.dual());
    }

    private FilterEquation.Solution solve(Model side) {
      return new FilterEquation(side).solveLowRank(tolerance, problem.maxSteps, false);
    }

    @Override
    public double error() {
      boolean metTol = (P.converged && Q.converged) || tolerance < problem.tolerance;
      error =
          metTol
              ? BalanceCheck.error(problem.model, problem.balancer, new Bases(Q.Z, P.Z), dcGain)
              : Double.POSITIVE_INFINITY;
      return error;
    }

    @Override
    public boolean tighten(double target) {
      if (!P.converged || !Q.converged) {
        return false;
      }
      tolerance *= Refinement.tightening(error, target);
      new Bases(Q.Z, P.Z).free();
      P = solve(problem.model);
      Q = solve(problem.model.dual());
      return true;
    }

    @Override
    public String shortfall(double reached) {
      return "The low-rank Riccati solver stopped short of the accuracy that Tol asks for, as happens with lightly damped, badly scaled or very stiff models. Raise MaxSteps or Tol, or set Solver to 'schur'.";
    }

    @Override
    public Gramians result(boolean converged) {
      return Gramians.of(
          problem, new Bases(Q.Z, P.Z), new SolverReport(Solver.RK, false, converged, 0));
    }
  }
}
