package org.rkmor.internal.reduction.interpolation;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.equations.rk.ButcherTableau;
import org.rkmor.internal.equations.rk.NamedTableaux;
import org.rkmor.internal.equations.rk.QuadraturePlan;
import org.rkmor.internal.equations.rk.QuadratureResult;
import org.rkmor.internal.equations.rk.QuadratureRuns;
import org.rkmor.internal.equations.rk.RationalForm;
import org.rkmor.internal.gramian.GramianOptions;
import org.rkmor.internal.gramian.Refinement;
import org.rkmor.internal.gramian.StaticShare;
import org.rkmor.internal.krylov.PointSet;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.units.Preparation;

/** rkgram and rkpoints: one gramian by Runge-Kutta quadrature, and the points that it gives. */
public final class RungeKuttaGramian {
  private static final String DEFAULT_TABLEAU = "gauss-2";

  public static final Option<ButcherTableau> TABLEAU =
      Option.of(
          "Tableau",
          ButcherTableau.class,
          "A name such as radauIA-2, or a MAT file with Lambda and beta (default: "
              + DEFAULT_TABLEAU
              + " with given steps, else ADI).");
  public static final Option<double[]> STEPS =
      steps("Steps", "The step sizes (default: chosen until the tolerance is met).");
  public static final Option<Boolean> DUAL =
      Option.of("Dual", Boolean.class, "Give the points of the observability side.");
  public static final List<Option<?>> OPTIONS =
      Arrays.asList(TABLEAU, STEPS, GramianOptions.TOL, GramianOptions.MAX_STEPS);

  /** The factor, in the states of the model. */
  public final DenseMatrix Z;

  /** The run, for the part of the {@link Preparation}. */
  public final QuadratureResult run;

  public final PointSet points;
  public final int factorizations;
  public final boolean converged;

  /** Whether a tolerance was asked for. Given steps alone promise none. */
  public final boolean mustConverge;

  public RungeKuttaGramian(Model model, boolean dual, Settings settings) {
    QuadraturePlan plan = plan(settings, TABLEAU, STEPS);
    StateSpace side = (dual ? model.dual() : model).matrices();
    Split units = Preparation.of(side.withoutOutputs());
    QuadratureRuns runs = new QuadratureRuns(dual ? units.part().dual() : units.part());
    Attempts attempts = new Attempts(runs, plan, dual, units.part());
    boolean accurate =
        !plan.choosesSteps()
            || !plan.isMetBy(attempts.run, units.part())
            || Refinement.refine(attempts, plan.tolerance);
    run = attempts.run;
    Z = units.lift(run.Z, false);
    points = run.points(dual);
    factorizations = runs.factorizations();
    converged =
        accurate && plan.isMetBy(run, dual ? units.part().dual() : units.part(), dual, true);
    mustConverge = plan.choosesSteps() || settings.has(GramianOptions.TOL);
  }

  /** Predicts the interpolation points of a tableau and step sizes, without any model. */
  public static PointSet points(ButcherTableau tableau, double[] steps, Settings settings) {
    checkSteps("steps", steps);
    if (!tableau.weightsEveryStage()) {
      Warnings.notInterpolating(ButcherTableau.ZERO_WEIGHT);
      return new PointSet();
    }
    PointSet poles = RationalForm.points(tableau, steps);
    return settings.get(DUAL, false) ? poles.map(Complex::conjugate) : poles;
  }

  /** Reads a plan from those options, which default to the primal ones. */
  static QuadraturePlan plan(
      Settings settings, Option<ButcherTableau> ownTableau, Option<double[]> ownSteps) {
    ButcherTableau tableau = settings.find(settings.has(ownTableau) ? ownTableau : TABLEAU);
    double[] steps = settings.find(settings.has(ownSteps) ? ownSteps : STEPS);
    return new QuadraturePlan(
        tableau == null && steps != null ? NamedTableaux.of(DEFAULT_TABLEAU) : tableau,
        steps,
        settings.get(GramianOptions.TOL),
        settings.get(GramianOptions.MAX_STEPS));
  }

  static Option<double[]> steps(String name, String help) {
    return Option.of(name, double[].class, help).checkedBy(steps -> checkSteps(name, steps));
  }

  private static void checkSteps(String name, double[] steps) {
    for (double w : steps) {
      if (!(w > 0 && Double.isFinite(w) && Double.isFinite(1 / w))) {
        throw Errors.badInput("%s holds %s. Every step size must be positive and finite.", name, w);
      }
    }
  }

  /** Repeats the run with smaller tolerances, until it has the slow modes too. */
  private static final class Attempts implements Refinement.Subject {
    private final QuadratureRuns runs;
    private final boolean dual;
    private final Model side;
    private QuadraturePlan plan;
    private @Nullable StaticShare share;
    QuadratureResult run;

    Attempts(QuadratureRuns runs, QuadraturePlan plan, boolean dual, Model side) {
      this.runs = runs;
      this.plan = plan;
      this.dual = dual;
      this.side = side;
      run = runs.one(plan, dual);
    }

    @Override
    public double error() {
      share = share == null ? new StaticShare(side) : share;
      return share.error(run.W);
    }

    @Override
    public boolean tighten(double target) {
      if (plan.isExhaustedBy(run)) {
        return false;
      }
      plan = plan.tightened(Refinement.tightening(error(), target));
      run.Z.free();
      run = runs.one(plan, dual);
      return true;
    }

    @Override
    public String shortfall(double error) {
      return "The slow part of the gramian may be off by "
          + Format.error(Math.min(1, error))
          + ", as happens with very stiff models. Raise MaxSteps, or use gram.";
    }
  }
}
