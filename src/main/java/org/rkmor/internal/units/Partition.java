package org.rkmor.internal.units;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.sparse.SparseMatrix;

/** The states, or the equations, of a model, sorted by what supports do to them. */
final class Partition {
  final int[] free;

  /** The states that the penalties multiply, or the equations in which they stand. */
  final int[] pivots;

  /** The other half of each node of a structure. */
  final int[] partners;

  Partition(int count, int[] pivots, int[] partners) {
    this.pivots = pivots;
    this.partners = partners;
    BitSet removed = new BitSet();
    Arrays.stream(removed()).forEach(removed::set);
    free = IntStream.range(0, count).filter(i -> !removed.get(i)).toArray();
  }

  int[] removed() {
    return IntStream.concat(Arrays.stream(pivots), Arrays.stream(partners)).toArray();
  }

  /** Returns a copy of the free rows. */
  DenseMatrix restrict(DenseMatrix X) {
    return Selection.of(X, free, Selection.all(X.columns()));
  }

  /** The adjoint of {@link #lift}. */
  DenseMatrix project(DenseMatrix X, @Nullable DenseMatrix reactions) {
    return reactions == null
        ? restrict(X)
        : restrict(X)
            .plus(reactions.adjointTimes(Selection.of(X, removed(), Selection.all(X.columns()))));
  }

  /** Fills in the removed rows: zeros, or those combinations of the free ones. */
  DenseMatrix lift(DenseMatrix X, @Nullable DenseMatrix reactions) {
    int[] removed = removed();
    if (removed.length == 0) {
      return X;
    }
    DenseMatrix rows =
        Matrices.above(
            X,
            reactions == null
                ? DenseMatrix.zeros(removed.length, X.columns(), false)
                : reactions.times(X));
    int[] order = IntStream.concat(Arrays.stream(free), Arrays.stream(removed)).toArray();
    return Selection.of(rows, places(order, order.length), Selection.all(X.columns()));
  }

  /** Returns X(rows, columns), stored as X is. */
  static LinearMap select(LinearMap X, int[] rows, int[] columns) {
    if (X instanceof DenseMatrix) {
      return Selection.of((DenseMatrix) X, rows, columns);
    }
    return SparseMatrix.of(X).select(rows, columns);
  }

  private static int[] places(int[] chosen, int count) {
    int[] places = new int[count];
    Arrays.fill(places, -1);
    IntStream.range(0, chosen.length).forEach(k -> places[chosen[k]] = k);
    return places;
  }
}
