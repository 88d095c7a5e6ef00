package org.rkmor.internal.equations.adi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Resource;

/** A gramian factor from {@link Adi}, and how it was reached. */
public final class AdiResult implements Resource {
  /** Z Z' approximates the gramian. Real if the pencil and all right-hand sides are. */
  public final DenseMatrix Z;

  /** In exact arithmetic the Lyapunov residual is W W'. */
  public final DenseMatrix W;

  /** The relative residual after each shift. Both shifts of a conjugate pair have the same. */
  public final double[] history;

  /**
   * Every shift p in order, Re p < 0, with both of a conjugate pair. A step solves with A + pE, or
   * for the observability gramian with A' + pE'.
   */
  public final List<Complex> shifts;

  /** The norm of W W' over that of B B'. */
  public final double residual;

  public final boolean converged;

  /** Whether Z spans the rational Krylov space of the shifts, which compression can undo. */
  public final boolean spansKrylovSpace;

  AdiResult(AdiIteration side, DenseMatrix Z, boolean spansKrylovSpace) {
    this.Z = Z;
    this.W = side.residualFactor();
    this.history = Lists.doubles(side.history, Double::doubleValue);
    this.shifts = new ArrayList<>(side.shifts);
    this.residual = side.residual();
    this.converged = side.isConverged();
    this.spansKrylovSpace = spansKrylovSpace;
  }

  /** Returns the range of the moduli of the shifts. */
  public DoubleSummaryStatistics rates() {
    return shifts.stream().mapToDouble(Complex::abs).summaryStatistics();
  }

  @Override
  public List<DenseMatrix> parts() {
    return Arrays.asList(Z, W);
  }
}
