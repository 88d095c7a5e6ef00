package org.rkmor.internal.krylov;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.model.Magnitudes;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Scope;

/**
 * How well a pole p is known, from its right and left vectors x and y. A change of the pencil moves
 * it by y' (dA - p dE) x / y' E x. Nothing here depends on the units of the states or equations.
 */
public final class PoleError {
  /**
   * Assembling, dividing by a mass and converting units leave this many rounding errors in an
   * entry.
   */
  static final double ROUNDINGS = 8;

  /** How far the pole moves at most if each entry of A and E is rounded once. */
  public final double ofData;

  /**
   * The same for its real part. That is far less where rounding a stiffness moves only the
   * frequency.
   */
  public final double ofDamping;

  /** What is to be added to the computed pole, to first order. */
  public final Complex correction;

  /** {@code sizes} are those of the pencil. */
  public PoleError(
      Pencil pencil, Magnitudes sizes, Complex pole, DenseMatrix right, DenseMatrix left) {
    try (Scope scope = Scope.open()) {
      DenseMatrix x = nearlyReal(right);
      DenseMatrix Ex = pencil.applyE(x);
      Complex overlap = left.adjointTimes(Ex).get(0, 0);
      // Where the vectors of a multiple pole have no overlap, its rounding error stands in.
      Complex divisor =
          overlap.abs() > 0
              ? overlap
              : new Complex(Norms.EPS * left.abs().adjointTimes(sizes.times(0, 1, x)).re(0, 0));
      DenseMatrix y = left.times(divisor.divide(divisor.abs()));
      double unit = Norms.EPS / divisor.abs();
      ofData = unit * y.abs().adjointTimes(sizes.times(1, pole.abs(), x)).re(0, 0);
      DenseMatrix px = x.times(pole);
      ofDamping =
          pencil.isComplex()
              ? ofData
              : unit
                  * Stream.<UnaryOperator<DenseMatrix>>of(
                          DenseMatrix::realPart, DenseMatrix::imaginaryPart)
                      .mapToDouble(
                          part ->
                              part.apply(y)
                                  .abs()
                                  .adjointTimes(
                                      sizes
                                          .times(1, 0, part.apply(x))
                                          .plus(sizes.times(0, 1, part.apply(px))))
                                  .re(0, 0))
                      .sum();
      correction =
          y.adjointTimes(pencil.applyA(x).minus(pencil.applyE(px))).get(0, 0).divide(divisor.abs());
    }
  }

  /**
   * Turns the largest entry to the real axis. In a lightly damped mode, each other one then lies
   * near an axis.
   */
  private static DenseMatrix nearlyReal(DenseMatrix x) {
    if (!x.isComplex() || x.isEmpty()) {
      return x;
    }
    double[] sizes = Rows.largestParts(x);
    Complex largest =
        x.get(IntStream.range(0, sizes.length).reduce(0, (i, k) -> sizes[k] > sizes[i] ? k : i), 0);
    return largest.abs() > 0 ? x.times(largest.conjugate().divide(largest.abs())) : x;
  }

  /**
   * Returns how far the pole of the data before their rounding may lie from that of the stored
   * ones.
   */
  public double uncertainty() {
    return ROUNDINGS * ofData;
  }

  /**
   * Says whether the point s is a pole but for the rounding of the data. The factors are those of
   * sE - A.
   */
  public static boolean isPole(StateSpace system, Complex s, Factorization factors) {
    try (Scope scope = Scope.open()) {
      Pencil pencil = system.pencil();
      // From one start, the two vectors of an undamped pair would have y' A x = 0 by symmetry.
      DenseMatrix start = InverseIteration.noise(2 * pencil.size()).reshape(pencil.size(), 2);
      DenseMatrix x = InverseIteration.nearestVector(pencil, factors, start.columnRange(0, 1));
      DenseMatrix y =
          InverseIteration.nearestVector(
              pencil.adjoint(), factors.adjoint(), start.columnRange(1, 1));
      PoleError error = new PoleError(pencil, new Magnitudes(system), s, x, y);
      return error.correction.abs() <= error.uncertainty();
    }
  }
}
