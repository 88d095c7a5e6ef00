package org.rkmor.internal.gramian;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.equations.adi.Adi;
import org.rkmor.internal.equations.adi.AdiGramian;
import org.rkmor.internal.equations.adi.AdiOptions;
import org.rkmor.internal.equations.adi.ProjectedGramian;
import org.rkmor.internal.equations.adi.StabilityProof;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.response.TransferFunction;
import org.rkmor.internal.runtime.Format;

/**
 * A run of {@link AdiSolver}. It works on the model or its dual, whichever has fewer inputs, and
 * checks the values by {@link ResidualShares} and at points whose response is known.
 */
final class AdiRun implements GramianSolver.Run {
  /** The measure that the caller does not ask for, values or H2 norm, may be off by this more. */
  private static final double LENIENCE = 100;

  /** The rounding error of a response whose terms cancel, over that of the values. */
  private static final double RESPONSE_NOISE = 1000;

  /**
   * The spread of the rates at which rounding the fast modes reaches the accuracy asked of the slow
   * ones.
   */
  private static final double DROWNING = 1e8;

  /** The most resonances at which the result is checked. Each costs a factorization. */
  private static final int RESONANCES = 8;

  private final Problem problem;
  private final boolean dual;
  private final Model model;
  private final Adi adi;
  private final AdiGramian P;

  /** Null if only P counts. */
  private final @Nullable WideGramian Q;

  /** The check of P where there is no Q. */
  private final @Nullable StaticShare share;

  private final Map<Complex, DenseMatrix> responses = new HashMap<>();
  private @Nullable Measurement last;
  private boolean tightened;

  /**
   * What the rounding of the data does to the response. It is measured once a result has fallen
   * short.
   */
  private double dataNoise;

  AdiRun(Problem problem, AdiOptions options) {
    this.problem = problem;
    boolean both = problem.goal != Problem.Goal.RESIDUAL;
    dual = both && problem.model.inputs() > problem.model.outputs();
    model = dual ? problem.model.dual() : problem.model;
    StabilityProof stability = new StabilityProof(model, problem.region);
    share = both ? null : new StaticShare(model);
    adi =
        new Adi(
            model.pencil(),
            model.B().isComplex() || (both && model.C().isComplex()),
            options.region(stability.region()));
    P = adi.add(model.B().toDense(), false);
    Q = both ? new WideGramian(model, adi, problem) : null;
    adi.run();
    if (both) {
      responses.put(model.dcPoint(), stability.dcGain());
    }
    if (adi.isConverged() && !stability.isProved()) {
      adi.probe().stream().limit(both ? RESONANCES : 0).forEach(this::addResponse);
    }
  }

  private void addResponse(Complex point) {
    responses.computeIfAbsent(point, s -> TransferFunction.at(model, s));
  }

  boolean hasConverged() {
    return adi.isConverged() && (last == null || last.wide.converged);
  }

  @Override
  public double error() {
    last = Q == null ? null : new Measurement(Q);
    // Once Tol has been met, steps that run out short of a tighter one are no fault.
    return !hasConverged() && !tightened
        ? Double.POSITIVE_INFINITY
        : Math.max(errorP(), last == null ? 0 : last.errorQ);
  }

  private double errorP() {
    return last != null ? last.errorP : Objects.requireNonNull(share).error(P.result().W);
  }

  @Override
  public boolean tighten(double target) {
    if (!hasConverged()) {
      return false;
    }
    P.tighten(Refinement.tightening(errorP(), target));
    if (Q != null && last != null) {
      dataNoise =
          tightened && dataNoise == 0 ? BalanceCheck.dataNoise(model, last.balanced) : dataNoise;
      Q.tighten(Refinement.tightening(last.errorQ, target));
    }
    tightened = true;
    adi.run();
    return true;
  }

  @Override
  public String shortfall(double error) {
    if (problem.goal == Problem.Goal.H2_NORM) {
      return "The H2 norm may be too small: the low-rank gramians did not converge, as happens with lightly damped, badly scaled or very stiff models. Pass full(A) for the dense solver.";
    }
    return tightened
        ? GramianSolver.Run.super.shortfall(error)
        : "The low-rank solver stopped at a relative residual of "
            + Format.error(Math.max(P.result().residual, last == null ? 0 : last.wide.error))
            + ". Lightly damped models need many steps. "
            + (problem.balances() ? "Set FreqIntervals to the band of interest, or raise" : "Raise")
            + " MaxSteps or Tol, or set Solver to 'schur'.";
  }

  @Override
  public Gramians result(boolean converged) {
    if (Q == null || last == null) {
      DenseMatrix Z = P.result().Z;
      return Gramians.of(
          problem,
          new Bases(Z.columnRange(0, 0), Z),
          new SolverReport(Solver.RK, false, converged, adi.factorizations()));
    }
    Model given = problem.model;
    DenseMatrix gain = Objects.requireNonNull(responses.get(model.dcPoint()));
    SolverReport report = Q.report(converged, last.wide);
    return dual
        ? new Gramians(
            () -> given, Q.factor(), last.X, last.balanced.dual(given), gain.adjoint(), report)
        : new Gramians(() -> given, last.X, Q.factor(), last.balanced, gain, report);
  }

  /** The balanced model of the factors so far, and the error that each of them leaves. */
  private final class Measurement {
    final DenseMatrix X;
    final ProjectedGramian wide;
    final BalancedModel balanced;
    final double errorP;
    final double errorQ;

    Measurement(WideGramian Q) {
      X = Q.narrowFactor(P.result());
      wide = Q.project(P, X);
      double noise = Q.noise(X);
      DenseMatrix CX = model.C().times(X);
      DenseMatrix Zo = Q.factor();
      DoubleSummaryStatistics rates = P.result().rates();
      // In a compressed factor the fast modes are in every column, and Zo' A X would drown the slow
      // ones.
      balanced =
          Zo != null && P.hasShed() && rates.getMax() > DROWNING * rates.getMin()
              ? BalancedModel.of(model, new Bases(Zo, X), Integer.MAX_VALUE)
              : BalancedModel.of(model, Zo, X, wide, CX, noise);
      StateSpace realization = balanced.realization(balanced.rank);
      double rounding = !problem.balances() || balanced.rank == 0 ? RESPONSE_NOISE * noise : 0;
      double inResponse =
          responses.entrySet().stream()
              .mapToDouble(
                  known ->
                      BalanceCheck.responseError(
                          problem.balancer,
                          balanced,
                          realization,
                          known.getKey(),
                          known.getValue(),
                          rounding + dataNoise))
              .max()
              .orElse(0);
      ResidualShares shares = new ResidualShares(model, X, CX, wide, balanced, realization);

      errorP = weigh(Math.max(inResponse, shares.ofValues(false, rates)), shares.ofEnergy(false));
      errorQ = weigh(Math.max(inResponse, shares.ofValues(true, rates)), shares.ofEnergy(true));
    }

    private double weigh(double ofValues, double ofEnergy) {
      return problem.balances()
          ? Math.max(ofValues, ofEnergy / LENIENCE)
          : Math.max(ofValues / LENIENCE, ofEnergy);
    }
  }
}
