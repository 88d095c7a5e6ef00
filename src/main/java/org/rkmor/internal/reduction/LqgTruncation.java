package org.rkmor.internal.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.gramian.Balancer;
import org.rkmor.internal.gramian.FilterEquation;
import org.rkmor.internal.gramian.GramianOptions;
import org.rkmor.internal.gramian.Gramians;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Polynomial;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;

/**
 * LQG balanced truncation (Jonckheere and Silverman; Benner, section 2), which balances the
 * solutions of the filter and regulator Riccati equations. The model may be unstable.
 */
public final class LqgTruncation extends Reduced {
  /**
   * It truncates the normalized coprime factors [N; M] of G = N M^-1. Their Hankel singular values
   * are s / sqrt(1 + s^2) for each characteristic value s, and their distance is the chordal one.
   */
  public static final Balancer BALANCER =
      new Balancer() {
        @Override
        public Equations equations() {
          return Equations.RICCATI;
        }

        @Override
        public double weight(double value) {
          return value / Math.hypot(1, value);
        }

        @Override
        public double distance(double gap, double first, double second) {
          return gap / Math.hypot(1, first) / Math.hypot(1, second);
        }

        @Override
        public boolean keepsStability() {
          return false;
        }

        @Override
        public void requireSupported(Polynomial polynomial) {
          if (polynomial.coefficients.size() > 1) {
            throw Errors.unsupported(
                "The response grows like s^%s, and its loop with an LQG controller would be improper. Use balred, which keeps that growth.",
                polynomial.coefficients.size());
          }
        }
      };

  public static final List<Option<?>> OPTIONS =
      Arrays.asList(
          Orders.MAX_ERROR,
          GramianOptions.SOLVER.withHelp(
              "How the Riccati equations are solved: auto, schur, or rk for low-rank factors."),
          GramianOptions.TOL.withHelp(
              "The relative Riccati residual at which the low-rank solver stops."),
          GramianOptions.MAX_STEPS,
          BASES,
          BalancedTruncation.FACTORS);

  public final Ranking ranking;
  public final Settings settings;

  private LqgTruncation(Ranking ranking, Settings settings) {
    super(ranking, ranking.orders().asked(settings), Elimination.TRUNCATE, settings);
    this.ranking = ranking;
    this.settings = settings;
  }

  public static LqgTruncation of(Model model, Settings settings) {
    Orders.areAsked(settings);
    if (model.isDiscrete()) {
      throw Errors.unsupported(
          "LQG balancing is for continuous-time models. Use balred for a discrete one.");
    }
    Ranking ranking = Balancing.analyse(model, BALANCER, settings);
    return new LqgTruncation(ranking, settings);
  }

  /**
   * Returns the relative residual of the filter equation, or of the regulator's, in the units that
   * it was solved in.
   */
  public double residual(boolean regulator) {
    Gramians gramians = ranking.gramians;
    DenseMatrix Z = Objects.requireNonNull(regulator ? gramians.Zo : gramians.Zc);
    return new FilterEquation(regulator ? plant().dual() : plant())
        .residual(gramians.report.exact ? Z : gramians.split.lift(Z, regulator));
  }

  /** Returns the proper part of the model, as dense matrices if the direct solver had it. */
  private Model plant() {
    return ranking.gramians.report.exact ? ranking.gramians.split.part() : ranking.prepared;
  }

  /**
   * Returns the controller u = K y of a reduced model, whose two Riccati solutions are the diagonal
   * of characteristic values: x' = (A - B F - L C + L D F) x + L y, u = -F x.
   */
  public StateSpace controller(StateSpace reduced) {
    DenseMatrix Z = Matrices.identity(reduced.states());
    Matrices.scaleColumns(Z, Arrays.stream(ranking.values()).map(Math::sqrt).toArray());
    DenseMatrix L = new FilterEquation(reduced).gain(Z);
    DenseMatrix F = new FilterEquation(reduced.dual()).gain(Z).adjoint();
    DenseMatrix A =
        reduced.A.toDense()
            .minus(reduced.B.times(F))
            .minus(L.times(reduced.C.toDense().minus(reduced.D.times(F))));
    return new StateSpace(A, L, F.times(-1), null, null, 0);
  }

  /** Closes the loop with the full model, and warns if it is not stable. */
  public boolean stabilizes(StateSpace controller) {
    try (Scope scope = Scope.open()) {
      ClosedLoop loop = new ClosedLoop(plant().matrices(), polynomial, controller);
      if (!ranking.gramians.report.exact) {
        boolean stable = loop.diesOut(settings.get(GramianOptions.MAX_STEPS));
        if (!stable) {
          Warnings.unstableResult(
              "The controller of order %s was not found to stabilize the full model: a disturbance of their loop did not die out. Raise the order, or MaxSteps for a lightly damped model.",
              controller.states());
        }
        return stable;
      }
      Complex pole = loop.unstablePole();
      if (pole != null) {
        Warnings.unstableResult(
            "The controller of order %s does not stabilize the full model: their loop has the pole %s. Raise the order.",
            controller.states(), pole);
      }
      return pole == null;
    }
  }
}
