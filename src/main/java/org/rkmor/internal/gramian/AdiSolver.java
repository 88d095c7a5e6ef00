package org.rkmor.internal.gramian;

import org.jspecify.annotations.Nullable;
import org.rkmor.internal.equations.adi.AdiOptions;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.sparse.SparseMatrix;

/** Low-rank ADI, for stable models with an invertible E. No matrix of n by n is formed. */
final class AdiSolver implements GramianSolver {
  /** A factor gets about this many columns for each port, and for each lightly damped pair. */
  private static final double COLUMNS_PER_PORT = 20;

  private static final double COLUMNS_PER_RESONANCE = 10;

  /** Below this damping ratio, a pair of poles needs a shift of its own. */
  private static final double LIGHT_DAMPING = 0.05;

  /** An attempt may always take this many steps, which suffice for a well-damped model. */
  private static final int LEAST_STEPS = 100;

  @Override
  public double seconds(Problem problem) {
    return lowRankSeconds(problem, new SchurSolver().seconds(problem));
  }

  /** Products of factors with k columns take n k^2, and equal the direct solver's time at k = n. */
  static double lowRankSeconds(Problem problem, double directSeconds) {
    Model model = problem.model;
    if (!model.isSparse()) {
      return Double.POSITIVE_INFINITY;
    }
    double columns =
        Math.max(
            COLUMNS_PER_PORT * problem.width(),
            COLUMNS_PER_RESONANCE * modalResonances(model.matrices()));
    return directSeconds * Math.pow(columns / model.pencil().poles(), 2);
  }

  @Override
  public @Nullable Run start(Problem problem, double budget) {
    // A factor of half the model's size has lost to the direct solver.
    int worthwhile =
        Math.max(LEAST_STEPS, problem.model.states() / (2 * Math.max(1, problem.width())));
    AdiOptions options =
        new AdiOptions()
            .tol(problem.tolerance)
            .maxSteps(
                Double.isFinite(budget) ? Math.min(problem.maxSteps, worthwhile) : problem.maxSteps)
            .patient(problem.hasMaxSteps())
            .budgetSeconds(budget);
    AdiRun run = new AdiRun(problem, options);
    return run.hasConverged() || Double.isInfinite(budget) ? run : null;
  }

  /** Counts the lightly damped 2-by-2 blocks of a real sparse A, in any order of the states. */
  static int modalResonances(StateSpace system) {
    if (!system.isSparse() || system.A.isComplex() || system.E != null || system.isDiscrete()) {
      return 0;
    }
    SparseMatrix A = (SparseMatrix) system.A;
    double[] diagonal = new double[A.rows()];
    double[] coupling = new double[A.rows()];
    int[] partner = new int[A.rows()];
    for (int j = 0; j < A.rows(); j++) {
      int others = 0;
      for (int k = A.start[j]; k < A.start[j + 1]; k++) {
        if (A.row[k] == j) {
          diagonal[j] = A.re[k];
        } else {
          others++;
          coupling[j] = A.re[k];
          partner[j] = A.row[k];
        }
      }
      partner[j] = others == 1 ? partner[j] : -1;
    }
    int count = 0;
    for (int j = 0; j < A.rows(); j++) {
      int i = partner[j];
      if (i > j && partner[i] == j) {
        double frequency = Math.sqrt(diagonal[i] * diagonal[j] - coupling[i] * coupling[j]);
        count += Math.abs(diagonal[i] + diagonal[j]) < 2 * LIGHT_DAMPING * frequency ? 1 : 0;
      }
    }
    return count;
  }
}
