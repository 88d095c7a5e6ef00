package org.rkmor.internal.equations.rk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rkmor.internal.equations.LyapunovResidual;
import org.rkmor.internal.equations.adi.Adi;
import org.rkmor.internal.equations.adi.AdiGramian;
import org.rkmor.internal.equations.adi.AdiOptions;
import org.rkmor.internal.equations.adi.AdiResult;
import org.rkmor.internal.equations.adi.StabilityProof;
import org.rkmor.internal.krylov.Resolvent;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.model.FactorizationCache;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Scope;

/** Carries out the plans for the gramians of one system, which share their factorizations. */
public final class QuadratureRuns {
  private final Model system;
  private int factorizations;
  private boolean knownStable;

  public QuadratureRuns(Model system) {
    if (system.isDiscrete()) {
      throw Errors.unsupported(
          "Runge-Kutta quadrature needs a continuous-time model, and Ts is %s. Use gram, balred or ratinterp.",
          system.sampleTime());
    }
    this.system = system;
  }

  public QuadratureResult one(QuadraturePlan plan, boolean dual) {
    return withCache(
            cache -> Collections.singletonList(run(plan, new Resolvent(system, cache, dual))))
        .get(0);
  }

  /** Returns the runs for P and Q. Factors that will be truncated may be compressed. */
  public List<QuadratureResult> both(
      QuadraturePlan primalPlan, QuadraturePlan dualPlan, boolean compress) {
    return withCache(
        cache -> {
          Resolvent primal = new Resolvent(system, cache, false);
          Resolvent dual = new Resolvent(system, cache, true);
          if (primalPlan.tableau != null || dualPlan.tableau != null) {
            return Arrays.asList(run(primalPlan, primal), run(dualPlan, dual));
          }
          return adi(
              compress ? primalPlan.adiOptions() : primalPlan.adiOptions().uncompressed(),
              primal,
              dual);
        });
  }

  /** Returns how many shifted matrices were factored. */
  public int factorizations() {
    return factorizations;
  }

  /** Frees everything but the factors afterwards. */
  private List<QuadratureResult> withCache(
      Function<FactorizationCache, List<QuadratureResult>> work) {
    try (Scope scope = Scope.open()) {
      FactorizationCache cache = new FactorizationCache(system.pencil());
      List<QuadratureResult> runs = work.apply(cache);
      runs.forEach(run -> Stream.of(run.Z, run.W).forEach(scope::keep));
      factorizations += cache.count();
      return runs;
    }
  }

  private QuadratureResult run(QuadraturePlan plan, Resolvent side) {
    if (plan.tableau == null) {
      return adi(plan.adiOptions().uncompressed(), side).get(0);
    }
    if (plan.steps != null) {
      return RungeKuttaRun.of(side, plan.tableau, plan.steps);
    }
    if (!knownStable) {
      adi(plan.adiOptions());
    }
    return StepChoice.run(side, plan.tableau, plan.target(), plan.maxSteps);
  }

  /** Runs ADI on the sides, and then looks for unstable poles that they did not excite. */
  private List<QuadratureResult> adi(AdiOptions options, Resolvent... sides) {
    List<AdiResult> runs = new ArrayList<>();
    try (Scope scope = Scope.open()) {
      StabilityProof stability = new StabilityProof(system);
      Adi adi =
          new Adi(
              system.pencil(), Arrays.stream(sides).anyMatch(side -> side.B.isComplex()), options);
      List<AdiGramian> gramians =
          Arrays.stream(sides).map(side -> adi.add(side.B, side.dual)).collect(Collectors.toList());
      adi.run();
      factorizations += adi.factorizations();
      if (!knownStable && adi.isConverged() && !stability.isProved()) {
        adi.probe();
      }
      knownStable = adi.isConverged();
      gramians.forEach(gramian -> runs.add(scope.keep(gramian.result())));
    }
    return Parallel.map(sides.length, k -> measured(runs.get(k), sides[k]));
  }

  private static QuadratureResult measured(AdiResult run, Resolvent side) {
    try (Scope scope = Scope.open()) {
      return QuadratureResult.of(
          run, new LyapunovResidual(side.pencil, side.B, run.Z, false).twoNorm());
    }
  }
}
