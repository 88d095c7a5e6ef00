package org.rkmor.internal.equations.rk;

import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.equations.adi.AdiResult;
import org.rkmor.internal.krylov.PointSet;
import org.rkmor.internal.runtime.Lists;

/** A gramian factor from a Runge-Kutta run, with what the run says about it. */
public final class QuadratureResult {
  public final DenseMatrix Z;

  /** What the steps have left of B. */
  public final DenseMatrix W;

  public final double[] steps;

  /**
   * The poles of the run's rational Krylov space. On the dual side their conjugates interpolate.
   */
  private final PointSet poles;

  /** Whether Z spans that space, as it does unless a weight is zero or Z is compressed. */
  public final boolean spansKrylovSpace;

  /** Whether ADI has dropped directions that Z Z' does not need. */
  public final boolean compressed;

  /** The relative Lyapunov residual after each step. */
  public final double[] history;

  /** The relative Lyapunov residual, computed from Z itself. */
  public final double residual;

  QuadratureResult(
      DenseMatrix Z,
      DenseMatrix W,
      double[] steps,
      PointSet poles,
      boolean weighted,
      boolean compressed,
      double[] history,
      double residual) {
    this.Z = Z;
    this.W = W;
    this.steps = steps;
    this.poles = poles;
    this.compressed = compressed;
    spansKrylovSpace = weighted && !compressed;
    this.history = history;
    this.residual = residual;
  }

  /** Returns the points at which this factor makes a projection interpolate. */
  public PointSet points(boolean dual) {
    return !spansKrylovSpace ? new PointSet() : dual ? poles.map(Complex::conjugate) : poles;
  }

  /** Describes an ADI run: each shift p is the one-stage step mu = -1/p, of length 2 Re mu. */
  static QuadratureResult of(AdiResult run, double residual) {
    PointSet poles = new PointSet();
    run.shifts.forEach(shift -> poles.add(shift.negate(), 1));
    return new QuadratureResult(
        run.Z,
        run.W,
        Lists.doubles(run.shifts, shift -> -2 * shift.reciprocal().getReal()),
        poles,
        true,
        !run.spansKrylovSpace,
        run.history,
        residual);
  }
}
