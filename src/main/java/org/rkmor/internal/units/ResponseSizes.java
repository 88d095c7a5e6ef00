package org.rkmor.internal.units;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.krylov.ShiftedSolves;
import org.rkmor.internal.model.Magnitudes;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Scope;

/**
 * How large the inputs make each state, and how much each equation shows in the outputs: roughly
 * the roots of the diagonals of the gramians, from solves at a few frequencies. The model need not
 * be stable. A chain of resonators passes a narrow band only, so the frequencies move to the
 * resonances that they come upon.
 */
final class ResponseSizes {
  /** Each move brings a frequency about ten times closer to its resonance. */
  private static final int MOST_MOVES = 2;

  /** With a pole at DC, the slowest frequency is this share of the median rate. */
  private static final double BELOW_MEDIAN = 1e-4;

  /** A state that counts for less than this in all its equations is zero by a cancellation. */
  private static final double SIGNIFICANT = 1e-3;

  /** Raised sizes fall by that factor from state to state, and so underflow within these. */
  private static final int MOST_SWEEPS = 110;

  /**
   * From this size on the solves are what takes time, and the poles lie so densely that a few steps
   * give their distance.
   */
  private static final int LARGE = 20_000;

  private static final int FEW_STEPS = 6;

  private final StateSpace system;
  private final Magnitudes sizes;
  private final DenseMatrix b;
  private final DenseMatrix c;
  private final double[] x;
  private final double[] y;
  private final double slowest;

  /** Poles slower than {@code least} do not count. */
  ResponseSizes(StateSpace system, Magnitudes sizes, LocalRates rates, double least) {
    this.system = system;
    this.sizes = sizes;
    b = system.B.times(evenMixture(system.B));
    c = system.C.adjointTimes(evenMixture(system.C.adjoint()));
    x = new double[system.states()];
    y = new double[x.length];
    Complex nearest = least > 0 ? null : sample(system.dcPoint());
    double distance = nearest == null ? least : nearest.subtract(system.dcPoint()).abs();
    slowest = distance > 0 ? distance : BELOW_MEDIAN * rates.median;
    boolean apart = rates.median > 2 * slowest || (least == 0 && rates.median < slowest / 2);
    double[] starts = apart ? new double[] {slowest, rates.median} : new double[] {slowest};
    if (x.length > LARGE) {
      ShiftedSolves.map(
          system.pencil(),
          starts.length,
          k -> {
            follow(starts[k]);
            return k;
          });
    } else {
      Arrays.stream(starts).forEach(this::follow);
    }
  }

  /** Returns the weights with which one column stands for all ports, each at its own scale. */
  static DenseMatrix evenMixture(LinearMap ports) {
    double[] weights = new double[ports.columns()];
    ports.forEachNonzero(
        (i, j, re, im) -> weights[j] = Math.max(weights[j], Norms.modulus(re, im)));
    Random random = new Random(1);
    Arrays.setAll(weights, j -> (1 + random.nextDouble()) * Scaling.factor(1 / weights[j]));
    return Matrices.column(weights);
  }

  /** Starts a little off the boundary, since the rate may be that of an undamped pole. */
  private void follow(double rate) {
    Complex s = new Complex(0.01 * rate, rate);
    for (int move = 0; move <= MOST_MOVES; move++) {
      Complex pole = sample(system.isDiscrete() ? s.exp() : s);
      if (pole == null) {
        return;
      }
      pole = system.isDiscrete() ? pole.log() : pole;
      double width = Math.abs(pole.getReal());
      double gap = Math.abs(pole.getImaginary() - s.getImaginary());
      if (!(width < Math.abs(pole.getImaginary()) / 10 && gap > width + s.getReal() / 10)) {
        return;
      }
      s = new Complex(gap / 100, pole.getImaginary());
    }
  }

  /** Adds the responses at a point, and estimates the nearest pole. Returns null at a pole. */
  private @Nullable Complex sample(Complex s) {
    try (Scope scope = Scope.open()) {
      return Pencils.unlessSingular(
          () -> {
            Factorization factors = system.pencil().factor(s);
            Complex offset =
                new InverseIteration(system.pencil())
                    .offsetOfPole(factors, x.length > LARGE ? FEW_STEPS : InverseIteration.STEPS);
            // A response keeps its size over about the distance to the pole, which is its weight in
            // a gramian.
            double weight = Math.sqrt(offset.abs());
            if (!(weight > 0 && Double.isFinite(weight))) {
              return null;
            }
            raise(x, factors.solve(b), weight);
            raise(y, factors.solveAdjoint(c), weight);
            return s.add(offset);
          });
    }
  }

  private synchronized void raise(double[] sizes, DenseMatrix response, double weight) {
    if (response.isFinite()) {
      double[] rows = Rows.largestParts(response);
      Arrays.setAll(sizes, i -> Math.max(sizes[i], weight * rows[i]));
    }
  }

  double[] states() {
    return smoothed(x, false);
  }

  double[] equations() {
    return smoothed(y, true);
  }

  /** Raises each size that is insignificant beside the other terms of its equations. */
  private double[] smoothed(double[] found, boolean adjoint) {
    double rate = system.isDiscrete() ? 1 : slowest;
    boolean raised = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && raised; sweep++) {
      Job.checkpoint();
      double[] terms = sizes.times(1, rate, found, adjoint);
      Arrays.setAll(terms, i -> terms[i] < Double.MIN_NORMAL ? 0 : 1 / terms[i]);
      double[] influence = sizes.times(1, rate, terms, !adjoint);
      raised = false;
      for (int i = 0; i < found.length; i++) {
        double least = SIGNIFICANT / influence[i];
        if (found[i] > 0 && least > 2 * found[i] && Double.isFinite(least)) {
          found[i] = least;
          raised = true;
        }
      }
    }
    return found;
  }
}
