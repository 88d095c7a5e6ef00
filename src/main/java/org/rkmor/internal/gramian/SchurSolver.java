package org.rkmor.internal.gramian;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.equations.SchurGramians;
import org.rkmor.internal.krylov.OrthonormalBasis;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.PencilScaling;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.FactorCost;
import org.rkmor.internal.units.StateUnits;
import org.rkmor.internal.units.UnitFit;

/**
 * The direct solver: Hammarling's method on one Schur form, for continuous or discrete time, an
 * invertible E, an unstable part and intervals. Time grows with n^3 and memory with n^2.
 */
final class SchurSolver implements GramianSolver {
  /** A Schur form with its gramians takes as long as this many LU factorizations. */
  private static final double LU_EQUIVALENTS = 23;

  static double seconds(int size) {
    return LU_EQUIVALENTS * FactorCost.dense(size, false).factorSeconds();
  }

  @Override
  public double seconds(Problem problem) {
    return seconds(problem.model.pencil().poles());
  }

  @Override
  public Run start(Problem problem, double budget) {
    return new SchurRun(problem);
  }

  /**
   * The only error of a run is rounding, which poor units magnify, so to tighten is to take the
   * form again in units that the last one has shown to be better.
   */
  private static final class SchurRun implements Run {

    /** Below this size a second thread costs more than it gains. */
    private static final int PARALLEL_FROM = 100;

    private final Problem problem;
    private StateSpace system;
    private Split rescaled;
    private double floor;
    private boolean refitted;
    private Attempt best;
    private boolean stiff;

    SchurRun(Problem problem) {
      this.problem = problem;
      system = problem.matrices();
      floor = PencilScaling.floor(system.isDiscrete());
      rescaled = () -> problem.model;
      best = new Attempt(null);
      if (best.rateBesideIntegrators > 0) {
        leaveIntegratorsOutOfUnits(best.rateBesideIntegrators);
      }
    }

    /**
     * Both the preparation and the balancing may have shrunk such a chain to the size of its
     * errors.
     */
    private void leaveIntegratorsOutOfUnits(double rate) {
      Scaling units = StateUnits.above(system, rate);
      floor = rate;
      if (stiff || UnitFit.differ(best.units, units.right)) {
        rescaled = units.split(system);
        system = rescaled.part().matrices();
        best.free();
        best = new Attempt(null);
      }
    }

    @Override
    public double error() {
      return Norms.EPS * best.fit.loss;
    }

    @Override
    public double aim(double accepted) {
      return Norms.EPS * StateUnits.TOLERATED_LOSS;
    }

    @Override
    public boolean tighten(double target) {
      if (refitted) {
        return false;
      }
      refitted = true;
      Attempt next = new Attempt(best.fit.fitted);
      // Rounding in poor units spreads the poles, and so adds unstable ones.
      int added = next.unstablePoles.size() - best.unstablePoles.size();
      boolean better = added < 0 || (added == 0 && next.fit.loss < best.fit.loss / 2);
      (better ? best : next).free();
      best = better ? next : best;
      return true;
    }

    @Override
    public String shortfall(double error) {
      return Refinement.describe(error)
          + " Choose units in which the states are of similar size, or compare with Solver 'rk'.";
    }

    @Override
    public Gramians result(boolean converged) {
      best.doubts.run();
      if (best.unstable == null && !best.unstablePoles.isEmpty()) {
        throw unstable(
            Collections.max(
                best.unstablePoles, Comparator.comparingDouble(problem.region::growth)));
      }
      Job.progress("Hankel singular values", 0, Double.NaN);
      StateSpace given = problem.matrices();
      Rom unstable =
          best.unstable == null
              ? null
              : new Rom(best.unstable.model, rescaled.lift(best.unstable.bases));
      return Gramians.of(
          given,
          new StablePart(given, unstable),
          rescaled.lift(best.factors),
          problem.leading,
          new SolverReport(Solver.SCHUR, true, converged, 0));
    }

    private RkmorException unstable(Complex pole) {
      return Errors.unstable(
          "The eigenvalue %s is not %s to working precision, and gramians exist for stable models only. hsvd and balred split off an unstable part; %s takes an unstable A.",
          pole,
          system.isDiscrete() ? "inside the unit circle" : "in the open left half-plane",
          system.isDiscrete() ? "dlyap" : "lyap");
    }

    /** What is kept of one Schur form. */
    private final class Attempt implements Resource {
      final double rateBesideIntegrators;
      final double[] units;

      final List<Complex> unstablePoles;
      final @Nullable Rom unstable;
      final Bases factors;
      final UnitFit fit;

      final Runnable doubts;

      Attempt(@Nullable Scaling start) {

        try (Scope scope = Scope.open()) {
          SchurGramians form =
              SchurGramians.of(system, problem.region, problem.balances(), start, floor, stiff);
          rateBesideIntegrators = form.rateBesideIntegrators();
          units = form.stateUnits();
          stiff = form.isStiff();
          doubts = form.doubts(floor);
          unstablePoles = form.unstablePoles();
          unstable = form.unstable == null ? null : scope.keep(form.unstable);
          factors = scope.keep(factors(form));
          fit =
              new UnitFit(
                  system,
                  unstable == null ? factors : factors.beside(alike(unstable.bases, factors)),
                  units);
        }
      }

      /**
       * Gives the kept states the size of the factors, since the split needs good units for them
       * too.
       */
      private Bases alike(Bases kept, Bases factors) {
        return new Bases(
            OrthonormalBasis.unitColumns(kept.W).times(Norms.largestPart(factors.W)),
            OrthonormalBasis.unitColumns(kept.V).times(Norms.largestPart(factors.V)));
      }

      private Bases factors(SchurGramians form) {
        DenseMatrix none = DenseMatrix.zeros(system.states(), 0, false);
        if (!problem.balances()) {
          return new Bases(
              none,
              form.unstablePoles().isEmpty() ? form.controllability(problem.intervals) : none);
        }
        IntFunction<DenseMatrix> side =
            k ->
                k == 0
                    ? form.observability(problem.intervals)
                    : form.controllability(problem.intervals);
        List<DenseMatrix> both =
            system.states() < PARALLEL_FROM
                ? Arrays.asList(side.apply(0), side.apply(1))
                : Parallel.map(2, side);
        return new Bases(both.get(0), both.get(1));
      }

      @Override
      public List<Resource> parts() {
        return unstable == null
            ? Collections.singletonList(factors)
            : Arrays.asList(factors, unstable);
      }
    }
  }
}
