package org.rkmor.internal.gramian;

import java.util.List;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;

/** The direct solver for the Riccati equations. The model may be unstable. */
final class HamiltonianSolver implements GramianSolver {

  @Override
  public double seconds(Problem problem) {
    return SchurSolver.seconds(2 * problem.model.pencil().poles());
  }

  @Override
  public Run start(Problem problem, double budget) {
    Model model = problem.model;
    List<DenseMatrix> Z =
        Parallel.map(2, side -> new FilterEquation(side == 0 ? model.dual() : model).solveDense());
    return Run.finished(
        Gramians.of(
            problem, new Bases(Z.get(0), Z.get(1)), new SolverReport(Solver.SCHUR, true, true, 0)));
  }
}
