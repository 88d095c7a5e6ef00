package org.rkmor.internal.reduction.interpolation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.descriptor.ProperPart;
import org.rkmor.internal.equations.adi.StabilityProof;
import org.rkmor.internal.equations.rk.ButcherTableau;
import org.rkmor.internal.equations.rk.QuadraturePlan;
import org.rkmor.internal.equations.rk.QuadratureResult;
import org.rkmor.internal.equations.rk.QuadratureRuns;
import org.rkmor.internal.gramian.BalanceCheck;
import org.rkmor.internal.gramian.Balancer;
import org.rkmor.internal.gramian.GramianOptions;
import org.rkmor.internal.gramian.Refinement;
import org.rkmor.internal.gramian.StablePart;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.reduction.Orders;
import org.rkmor.internal.units.Preparation;

/** rkbalred: balancing with Runge-Kutta gramians (Bertram and Fassbender, Algorithm 2). */
public final class RungeKuttaReduction {
  public static final Option<ButcherTableau> DUAL_TABLEAU =
      Option.of(
          "DualTableau",
          ButcherTableau.class,
          "The tableau of the observability gramian (default: the primal one).");
  public static final Option<double[]> DUAL_STEPS =
      RungeKuttaGramian.steps(
          "DualSteps", "The step sizes of the observability gramian (default: the primal ones).");
  public static final List<Option<?>> OPTIONS =
      Option.join(
          Interpolation.TRUNCATING_OPTIONS,
          RungeKuttaGramian.TABLEAU,
          RungeKuttaGramian.STEPS,
          DUAL_TABLEAU,
          DUAL_STEPS,
          GramianOptions.TOL,
          GramianOptions.MAX_STEPS);

  /** The runs for the two gramians, for the stable and proper part in good units. */
  public final QuadratureResult P;

  public final QuadratureResult Q;
  public final boolean converged;
  public final Interpolation reduced;

  public RungeKuttaReduction(Model model, Settings settings) {
    boolean truncates = Orders.areAsked(settings);
    QuadraturePlan primal =
        RungeKuttaGramian.plan(settings, RungeKuttaGramian.TABLEAU, RungeKuttaGramian.STEPS);
    QuadraturePlan dual = RungeKuttaGramian.plan(settings, DUAL_TABLEAU, DUAL_STEPS);
    Split proper = ProperPart.ifFound(Preparation.of(model));
    Runs runs = Runs.ofStablePart(proper.part(), primal, dual, truncates);
    Split units = proper.then(runs.split);
    // Given steps are taken as they are, and so are runs that are to interpolate.
    boolean checked =
        truncates
            && primal.choosesSteps()
            && dual.choosesSteps()
            && primal.isMetBy(runs.both.get(0), units.part())
            && dual.isMetBy(runs.both.get(1), units.part().dual());
    boolean accurate = !checked || Refinement.refine(runs, primal.tolerance);
    P = runs.both.get(0);
    Q = runs.both.get(1);
    // Given steps aim at points, unless a tolerance or an error bound is asked for.
    boolean promised = settings.has(GramianOptions.TOL) || settings.has(Orders.MAX_ERROR);
    boolean primalMet = primal.isMetBy(P, units.part(), false, promised);
    converged = dual.isMetBy(Q, units.part(), true, promised) && primalMet && accurate;
    Interpolation.Spaces spaces =
        new Interpolation.Spaces(
            model,
            units,
            subspace(P, units.part().B(), false),
            subspace(Q, units.part().C().adjoint(), true),
            runs.runner.factorizations());
    reduced = Interpolation.ofFactors(spaces, P.compressed || Q.compressed, settings);
  }

  private static Subspace subspace(QuadratureResult run, LinearMap ports, boolean dual) {
    KrylovSpace known = KrylovSpace.of(run.points(dual));
    return run.spansKrylovSpace
        ? new Subspace(run.Z, known, known.dimension(ports.toDense()), "")
        : run.compressed
            ? new Subspace(run.Z, known, run.Z.columns(), "")
            : Subspace.unknown(run.Z, ButcherTableau.ZERO_WEIGHT);
  }

  /** Both runs, which are repeated to a smaller residual while their balanced model is wrong. */
  private static final class Runs implements Refinement.Subject {
    private final Split split;
    private final Model model;
    private final QuadratureRuns runner;
    private QuadraturePlan primal;
    private QuadraturePlan dual;
    private List<QuadratureResult> both;
    private @Nullable DenseMatrix dcGain;
    private double error;

    /**
     * Given steps need no stability. Chosen ones come upon an unstable pole, and then start again
     * without any.
     */
    static Runs ofStablePart(
        Model model, QuadraturePlan primal, QuadraturePlan dual, boolean compress) {
      try {
        return new Runs(() -> model, primal, dual, compress);
      } catch (RkmorException e) {
        if (e.kind() != RkmorException.Kind.UNSTABLE) {
          throw e;
        }
        return new Runs(StablePart.of(model), primal, dual, compress);
      }
    }

    private Runs(Split split, QuadraturePlan primal, QuadraturePlan dual, boolean compress) {
      this.split = split;
      model = split.part();
      this.primal = primal;
      this.dual = dual;
      runner = new QuadratureRuns(model);
      both = runner.both(primal, dual, compress);
    }

    @Override
    public double error() {
      if (dcGain == null) {
        dcGain = new StabilityProof(model).dcGain();
      }
      error =
          BalanceCheck.error(
              model, Balancer.LYAPUNOV, new Bases(both.get(1).Z, both.get(0).Z), dcGain);
      return error;
    }

    @Override
    public boolean tighten(double target) {
      if (both.stream().anyMatch(primal::isExhaustedBy)) {
        return false;
      }
      both.forEach(run -> run.Z.free());
      primal = primal.tightened(Refinement.tightening(error, target));
      dual = dual.tightened(Refinement.tightening(error, target));
      both = runner.both(primal, dual, true);
      return true;
    }

    @Override
    public String shortfall(double reached) {
      return Refinement.describe(reached) + " Use balred.";
    }
  }
}
