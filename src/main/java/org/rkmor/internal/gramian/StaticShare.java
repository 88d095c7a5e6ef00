package org.rkmor.internal.gramian;

import java.util.Random;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.RandomMatrices;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.runtime.Scope;

/**
 * How much of the steady state a residual W W' leaves out. The norm of W is ruled by the fast modes
 * and a gramian by the slow ones, so in a stiff model a small residual alone says little.
 */
public final class StaticShare {
  /** Random outputs that stand for all states. */
  private static final int SAMPLES = 4;

  /** The share weighs a slow mode more than the gramian does, by about this. */
  private static final double OVERSTATED = 10;

  private final DenseMatrix samples;
  private final double whole;

  /** The model must be stable. */
  public StaticShare(Model model) {
    try (Scope scope = Scope.open()) {
      samples =
          scope.keep(
              model
                  .pencil()
                  .factor(model.dcPoint())
                  .solveAdjoint(RandomMatrices.gaussian(new Random(1), model.states(), SAMPLES)));
      whole = Norms.frobenius(model.B().adjointTimes(samples));
    }
  }

  /** Estimates the relative error that this residual factor leaves in the gramian. */
  public double error(DenseMatrix W) {
    return whole == 0
        ? 0
        : Math.pow(Norms.frobenius(W.adjointTimes(samples)) / whole, 2) / OVERSTATED;
  }
}
