package org.rkmor.internal.equations;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.HermitianEigen;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Products;
import org.rkmor.internal.dense.Schur;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Scope;

/**
 * Gramians over intervals of time and frequency (Gawronski and Juang), in coordinates in which the
 * whole gramian is the identity. There the dynamics M are dissipative, so their exponential and
 * logarithm are benign, and the limited gramian lies between 0 and I.
 *
 * <p>A band gives G = F + F', with F the integral of (iw - M)^-1 / 2pi. A span of time then gives
 * e^(M t1) G e^(M' t1) - e^(M t2) G e^(M' t2). In discrete time M is the Cayley transform, which
 * has the same gramian over the warped band.
 */
final class LimitedGramian {
  private LimitedGramian() {}

  /** Returns a factor of the limited gramian. */
  static DenseMatrix factor(DenseMatrix M, Intervals intervals, double sampleTime) {
    try (Scope scope = Scope.open()) {
      DenseMatrix G =
          intervals.frequencies.length == 0
              ? Matrices.identity(M.rows())
              : overBands(M, intervals.frequencies, sampleTime);
      if (intervals.times.length > 0) {
        G = overTimes(M, G, intervals.times, sampleTime);
      }
      HermitianEigen eigen = new HermitianEigen(G);
      Matrices.scaleColumns(
          eigen.U,
          Arrays.stream(eigen.values).map(value -> Math.sqrt(Math.max(0, value))).toArray());
      return scope.keep(eigen.U);
    }
  }

  private static DenseMatrix overBands(DenseMatrix M, double[][] bands, double sampleTime) {
    Schur schur = Schur.overwriting(M.copyAs(true));
    DenseMatrix sum = DenseMatrix.zeros(M.rows(), M.rows(), true);
    for (double[] band : bands) {
      double from = warp(band[0], sampleTime);
      double to = warp(band[1], sampleTime);
      if (Double.isInfinite(from)) {
        throw Errors.badInput(
            "FreqIntervals has a band from %s, but the model ends at the Nyquist frequency %s.",
            band[0], Math.PI / Math.abs(sampleTime));
      }
      // For real data the negative frequencies give the conjugate.
      for (int sign : M.isComplex() ? new int[] {1, -1} : new int[] {1}) {
        try (Scope scope = Scope.open()) {
          sum.add(new Complex(0, -sign / (2 * Math.PI)), antiderivative(schur.T, sign, from, to));
        }
      }
    }
    DenseMatrix F = schur.U.times(sum).timesAdjoint(schur.U);
    F = M.isComplex() ? F : F.realPart().times(2);
    return F.plus(F.adjoint());
  }

  /**
   * Returns log(i sign w - T) between the two frequencies. At infinity the real multiple of I that
   * diverges is left out: it cancels between the two signs.
   */
  private static DenseMatrix antiderivative(DenseMatrix T, int sign, double from, double to) {
    DenseMatrix I = Matrices.identity(T.rows());
    Complex i = new Complex(0, sign);
    if (Double.isFinite(to)) {
      DenseMatrix X = I.times(i.multiply(to - from));
      Products.divideLeft(I.times(i.multiply(from)).minus(T), false, X);
      return MatrixFunctions.logOfIdentityPlus(X);
    }
    return from == 0
        ? I.times(i.multiply(Math.PI / 2))
        : MatrixFunctions.logOfIdentityPlus(T.times(i.divide(from))).times(-1);
  }

  static double warp(double frequency, double sampleTime) {
    if (sampleTime == 0) {
      return frequency;
    }
    double angle = frequency * Math.abs(sampleTime);
    return angle >= Math.PI * (1 - 4 * Norms.EPS) ? Double.POSITIVE_INFINITY : Math.tan(angle / 2);
  }

  /** With I + Y the flow over a span, G - (I + Y) G (I + Y)' is formed without its cancelling G. */
  private static DenseMatrix overTimes(
      DenseMatrix M, DenseMatrix G, double[][] spans, double sampleTime) {
    DenseMatrix sum = DenseMatrix.zeros(M.rows(), M.rows(), M.isComplex());
    for (double[] span : spans) {
      try (Scope scope = Scope.open()) {
        double from = inSamples(span[0], sampleTime);
        DenseMatrix within = G;
        if (Double.isFinite(span[1])) {
          DenseMatrix Y = flowMinusIdentity(M, inSamples(span[1], sampleTime) - from, sampleTime);
          DenseMatrix YG = Y.times(G);
          within = YG.plus(YG.adjoint()).plus(YG.timesAdjoint(Y)).times(-1);
        }
        if (from > 0) {
          DenseMatrix flow =
              flowMinusIdentity(M, from, sampleTime).plus(Matrices.identity(M.rows()));
          within = flow.times(within).timesAdjoint(flow);
        }
        sum.add(1, within);
      }
    }
    return sum;
  }

  /** Returns the first sample at or after the time, or in continuous time the time itself. */
  private static double inSamples(double time, double sampleTime) {
    return sampleTime == 0 ? time : Math.ceil(time / Math.abs(sampleTime) * (1 - 4 * Norms.EPS));
  }

  private static DenseMatrix flowMinusIdentity(DenseMatrix M, double duration, double sampleTime) {
    if (sampleTime == 0) {
      return MatrixFunctions.exponentialMinusIdentity(M, duration);
    }
    DenseMatrix I = Matrices.identity(M.rows());
    return MatrixFunctions.power(Lu.overwriting(I.minus(M)).solve(I.plus(M)), (long) duration)
        .minus(I);
  }
}
