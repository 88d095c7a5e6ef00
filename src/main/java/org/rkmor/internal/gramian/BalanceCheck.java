package org.rkmor.internal.gramian;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.response.TransferFunction;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;

/**
 * Holds a model from approximate gramians against what is known without them. A slow or resonant
 * pole that both residuals hide shows here. Errors are relative to the largest value.
 */
public final class BalanceCheck {
  /**
   * A response is off by twice the sum of the values that are wrong or missing, and the values of a
   * realization likewise. That is about this many times the largest single error.
   */
  private static final double SUMMED = 10;

  /** The rounding error of a response, relative to its size. */
  private static final double ROUNDING = 100 * Norms.EPS;

  private static final Settings EXACT =
      Settings.NONE.with(GramianOptions.SOLVER, Solver.SCHUR).with(GramianOptions.OFFSET, 0.0);

  private BalanceCheck() {}

  /**
   * Compares a realization with the true response at a point, beyond the noise. Without any value,
   * every further difference is infinite.
   */
  static double responseError(
      Balancer balancer,
      BalancedModel balanced,
      StateSpace realization,
      Complex point,
      DenseMatrix response,
      double noise) {
    try (Scope scope = Scope.open()) {
      DenseMatrix ours = TransferFunction.at(realization, point);
      if (ours == null) {
        return Double.POSITIVE_INFINITY;
      }
      double gap = Norms.two(response.minus(ours)) - ROUNDING * Norms.two(ours);
      return gap <= noise
          ? 0
          : relative(
              balancer.distance(gap, Norms.two(response), Norms.two(ours)),
              balanced.rank == 0 ? 0 : balancer.weight(balanced.values[0]));
    }
  }

  /** Returns the gap to be expected between the two DC gains in working precision. */
  static double dataNoise(Model model, BalancedModel balanced) {
    return SUMMED * TransferFunction.roundingError(model, model.dcPoint())
        + ownNoise(balanced.realization(balanced.rank));
  }

  /**
   * Returns the rounding error of a DC gain. Where a balanced state spans many rates, its entries
   * hold few digits of the slow ones.
   */
  public static double ownNoise(StateSpace realization) {
    Double error =
        realization.states() == 0
            ? null
            : Pencils.unlessSingular(
                () -> TransferFunction.roundingError(realization, realization.dcPoint()));
    return error == null ? 0 : error;
  }

  /** The model that two factors span must have the DC gain, and the values that they claim. */
  public static double error(Model model, Balancer balancer, Bases factors, DenseMatrix dcGain) {
    try (Scope scope = Scope.open()) {
      BalancedModel balanced = BalancedModel.of(model, factors, Integer.MAX_VALUE);
      double[] claimed = balanced.values;
      int order =
          (int)
              Arrays.stream(claimed, 0, balanced.rank)
                  .filter(value -> value > Refinement.LEAST_TOL * balancer.weight(claimed[0]))
                  .count();
      StateSpace realization = balanced.realization(order);
      double error =
          responseError(
              balancer, balanced, realization, model.dcPoint(), dcGain, ownNoise(realization));
      Problem own = new Problem(realization, balancer, Problem.Goal.BALANCING, EXACT);
      Gramians exact =
          Pencils.unlessSingular(() -> Warnings.ignoring(() -> SolverPolicy.solve(own)));
      if (exact == null) {
        return Double.POSITIVE_INFINITY;
      }
      double[] values = exact.balanced.values;
      for (int k = 0; k < values.length; k++) {
        error = Math.max(error, relative(Math.abs(values[k] - claimed[k]), claimed[0]));
      }
      return error;
    }
  }

  private static double relative(double error, double largest) {
    return error / largest / SUMMED;
  }
}
