package org.rkmor.internal.krylov;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.RandomMatrices;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.model.Magnitudes;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * The map (sE - A)^-1 E and its counterpart on the left, in units that make both sides of the
 * nearest poles alike. In other units a chain of integrators couples so strongly, this close to it,
 * that rounding swamps the Ritz values.
 */
final class BalancedInverse {
  /** So many random vectors leave no row small by chance. */
  private static final int PROBES = 3;

  private static final double SLIGHT = 1e-3;

  final Complex shift;
  private final Pencil pencil;
  private final Factorization factors;

  /** The sizes of the states, and of the adjoint states. */
  private final List<double[]> units;

  /** The factors belong to the current scope. */
  BalancedInverse(StateSpace system, Complex shift) {
    this.shift = shift;
    pencil = system.pencil();
    factors = pencil.factor(shift);
    try (Scope scope = Scope.open()) {
      DenseMatrix start = RandomMatrices.gaussian(new Random(1), pencil.size(), PROBES);
      Magnitudes sizes = new Magnitudes(system);
      List<double[]> found =
          Lists.generate(2, side -> Rows.largestParts(solve(solve(start, side == 1), side == 1)));
      units =
          Lists.generate(
              2,
              side ->
                  even(
                      found.get(side),
                      sizes.times(1 / system.rate(), 1, found.get(1 - side), side == 0)));
    }
  }

  /**
   * A state that one side lacks, as a multiplier does on a node that cannot move, must not count on
   * the other.
   */
  private static double[] even(double[] own, double[] other) {
    double slight =
        SLIGHT
            * IntStream.range(0, own.length)
                .mapToDouble(i -> Math.sqrt(own[i]) * Math.sqrt(other[i]))
                .max()
                .orElse(0);
    double[] ratios =
        Lists.doubles(
            own.length,
            i ->
                other[i] == 0
                    ? own[i] / slight
                    : own[i] == 0 ? slight / other[i] : Math.sqrt(own[i]) / Math.sqrt(other[i]));
    double usual =
        Math.exp(
            Arrays.stream(ratios)
                .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                .map(Math::log)
                .average()
                .orElse(0));
    return Arrays.stream(ratios).map(ratio -> Scaling.factor(ratio / usual)).toArray();
  }

  private DenseMatrix solve(DenseMatrix X, boolean left) {
    return left
        ? factors.solveAdjoint(pencil.adjoint().applyE(X))
        : factors.solve(pencil.applyE(X));
  }

  DenseMatrix inGivenUnits(DenseMatrix X, boolean left) {
    DenseMatrix given = X.copy();
    Matrices.scaleRows(given, units.get(left ? 1 : 0));
    return given;
  }

  DenseMatrix apply(DenseMatrix X, boolean left) {
    DenseMatrix Y = Scope.keeping(() -> solve(inGivenUnits(X, left), left));
    Matrices.scaleRows(Y, Scaling.ofUnits(units.get(left ? 1 : 0)).left);
    return Y;
  }
}
