package org.rkmor.internal.response;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Products;
import org.rkmor.internal.krylov.RefinedSolve;
import org.rkmor.internal.model.Magnitudes;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * Expands a transfer function, and measures for each entry of each moment what rounding does to it.
 * All is in the moment's own unit.
 */
final class MomentErrors {
  final Expansion expansion;

  /**
   * |c| |x| + |y| |b| in norms: the size of what a projection forms the moment from. A moment far
   * below it is all rounding.
   */
  final List<DenseMatrix> scale = new ArrayList<>();

  /**
   * The error of a computation in working precision: what refinement repaired, and the scatter to
   * be expected of that.
   */
  final List<DenseMatrix> noise = new ArrayList<>();

  /** What refinement may have left of the error, as a share of the scale. */
  final List<Double> doubt = new ArrayList<>();

  private final Magnitudes sizes;

  /** The squared sizes of the terms of the equations for each X_k. */
  private final List<DenseMatrix> terms = new ArrayList<>();

  private final List<DenseMatrix> variance = new ArrayList<>();
  private @Nullable DenseMatrix inflow;
  private int leftBlocks;

  MomentErrors(Expansion expansion, Magnitudes sizes, int count) {
    this.expansion = expansion;
    this.sizes = sizes;
    expansion.expand(count, this::addRight);
    expansion.chain(true, count, this::addLeft);
    for (int k = 0; k < count; k++) {
      noise.get(k).add(Norms.EPS, variance.get(k).map(Math::sqrt));
    }
    if (count > 0 && !expansion.point.isInfinite()) {
      scale.get(0).add(1, Expansion.scaled(expansion.D.abs(), -expansion.exponent(0)));
    }
  }

  private void addRight(RefinedSolve block, int exponent) {
    int k = terms.size();
    boolean infinite = expansion.point.isInfinite();
    try (Scope scope = Scope.open()) {
      DenseMatrix sum =
          sizes.times(infinite ? 0 : 1, infinite ? 1 : expansion.point.abs(), block.X);
      if (inflow != null) {
        sum.add(1, Expansion.scaled(inflow, expansion.exponent(k - 1) - exponent));
        inflow.free();
      }
      inflow = scope.keep(sizes.times(infinite ? 1 : 0, infinite ? 0 : 1, block.X));
      terms.add(scope.keep(sum.map(size -> size * size)));
      scale.add(scope.keep(norms(expansion.Ct).timesAdjoint(norms(block.X))));
      noise.add(scope.keep(expansion.Ct.adjointTimes(block.repair).abs()));
      variance.add(scope.keep(noise.get(k).times(0)));
      doubt.add(block.doubt + (k == 0 ? 0 : doubt.get(k - 1)));
    }
  }

  /**
   * An error in the equations for X_j changes moment j + l by Y_l' times it. Those of different
   * rows are independent.
   */
  private void addLeft(RefinedSolve block, int exponent) {
    int l = leftBlocks++;
    try (Scope scope = Scope.open()) {
      scale
          .get(l)
          .add(
              1,
              Expansion.scaled(
                  norms(block.X).timesAdjoint(norms(expansion.B)),
                  exponent - expansion.exponent(l)));
      DenseMatrix weights = block.X.abs().map(size -> size * size);
      for (int k = l; k < terms.size(); k++) {
        double factor =
            Math.scalb(1.0, 2 * (exponent + expansion.exponent(k - l) - expansion.exponent(k)));
        Products.multiply(
            Math.min(factor, Double.MAX_VALUE),
            weights,
            true,
            terms.get(k - l),
            false,
            1,
            variance.get(k));
      }
    }
  }

  private static DenseMatrix norms(DenseMatrix X) {
    return Matrices.column(Lists.doubles(X.columns(), j -> Norms.frobenius(X.columnRange(j, 1))));
  }
}
