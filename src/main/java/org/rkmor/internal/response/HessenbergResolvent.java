package org.rkmor.internal.response;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Hessenberg;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.StandardForm;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Job;

/**
 * Solves (sE - A) X = B at many points through W' (sE - A) V = sI - H (Laub). One step of
 * refinement against the model itself wins back what the transformation rounded away, and shows
 * where it fails.
 */
final class HessenbergResolvent {
  /** The refined solution is wrong by about the square of the relative correction. */
  private static final double LARGEST_CORRECTION = 1e-7;

  private final StateSpace system;
  private final Hessenberg form;
  private final DenseMatrix W;
  private final DenseMatrix V;
  private final DenseMatrix B;
  private final DenseMatrix transformedB;
  private final LinearMap outputs;
  private final double outputNorm;

  private HessenbergResolvent(StateSpace system, StandardForm standard) {
    this.system = system;
    form = new Hessenberg(standard.A);
    W = standard.left(form.Q);
    V = standard.right(form.Q);
    form.Q.free();
    B = system.B.toDense();
    outputs = system.C.abs();
    outputNorm = outputs.normOne();
    transformedB = W.adjointTimes(B).copyAs(true);
  }

  /**
   * Returns null if E is singular. The check of each solution takes the system to be in good units.
   */
  static @Nullable HessenbergResolvent find(StateSpace system) {
    StandardForm standard = StandardForm.find(system.A, system.E);
    return standard == null ? null : new HessenbergResolvent(system, standard);
  }

  /** Returns X for each point at which it is accurate. */
  List<Optional<DenseMatrix>> solve(List<Complex> points) {
    DenseMatrix Y = Matrices.beside(B.rows(), Collections.nCopies(points.size(), transformedB));
    solveInPlace(points, Y);
    DenseMatrix X = V.times(Y);
    DenseMatrix EX = system.E == null ? X : system.E.times(X);
    DenseMatrix residual = system.A.times(X);
    for (int k = 0; k < points.size(); k++) {
      part(residual, k).add(points.get(k).negate(), part(EX, k));
      part(residual, k).add(1, B);
    }
    DenseMatrix correction = W.adjointTimes(residual);
    solveInPlace(points, correction);
    X.add(1, V.times(correction));
    List<Optional<DenseMatrix>> states = new ArrayList<>();
    for (int k = 0; k < points.size(); k++) {
      boolean accurate =
          part(X, k).isFinite()
              && Norms.frobenius(part(correction, k))
                  <= LARGEST_CORRECTION
                      * Math.min(Norms.frobenius(part(Y, k)), seen(part(X, k)) / Norms.EPS);
      states.add(accurate ? Optional.of(part(X, k)) : Optional.empty());
    }
    return states;
  }

  private void solveInPlace(List<Complex> points, DenseMatrix Y) {
    for (int k = 0; k < points.size(); k++) {
      Job.checkpoint();
      form.solve(points.get(k), part(Y, k));
    }
  }

  private DenseMatrix part(DenseMatrix X, int k) {
    return X.columnRange(k * B.columns(), B.columns());
  }

  /**
   * Returns the size of the states that the outputs see. Far down a roll-off, they drown in the
   * rounding of the correction.
   */
  private double seen(DenseMatrix X) {
    return outputs.rows() == 0
        ? 1
        : Norms.largestPart(outputs.times(X.abs())) / Math.max(outputNorm, Double.MIN_NORMAL);
  }
}
