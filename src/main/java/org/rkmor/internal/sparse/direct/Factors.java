package org.rkmor.internal.sparse.direct;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.rkmor.internal.runtime.NativeBlock;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.sparse.order.Indices;

/** The blocks of a factorization, with rows and columns numbered in the order of their pivots. */
final class Factors implements Resource {
  final Block[] blocks;
  final int width;

  /** The pivots that rows and columns of the matrix became. */
  final int[] rowPivot;

  final int[] columnPivot;

  /** Whether the matrix was found positive definite. */
  final boolean definite;

  /** The largest norm of the inverse of a pivot block. */
  final double largestInverse;

  /** The most rows of a block. */
  final int tallest;

  private final List<NativeBlock> chunks = new ArrayList<>();

  Factors(Analysis analysis, int width, Eliminator[] runs) {
    this.width = width;
    List<Block> all = new ArrayList<>();
    boolean allDefinite = true;
    double largest = 0;
    for (Eliminator run : runs) {
      all.addAll(run.blocks);
      chunks.addAll(run.lowerStore.chunks);
      chunks.addAll(run.upperStore.chunks);
      allDefinite &= run.definite;
      largest = Math.max(largest, run.largestInverse);
    }
    blocks = all.toArray(new Block[0]);
    definite = allDefinite;
    largestInverse = largest;
    int[] rowOrder = new int[analysis.rowStep.length];
    int[] columnOrder = new int[rowOrder.length];
    int count = 0;
    int height = 0;
    for (Block block : blocks) {
      System.arraycopy(block.rows, block.offset, rowOrder, count, block.pivots);
      System.arraycopy(block.columns, block.offset, columnOrder, count, block.pivots);
      count += block.pivots;
      height = Math.max(height, block.pivots + block.border());
    }
    tallest = height;
    rowPivot = renumber(analysis.rowStep, rowOrder, /* rows= */ true);
    columnPivot = renumber(analysis.columnStep, columnOrder, /* rows= */ false);
  }

  /** Unless pivots were exchanged or delayed, the indices stay those of the analysis. */
  private int[] renumber(int[] step, int[] order, boolean rows) {
    if (isAscending(order)) {
      return step;
    }
    int[] pivot = Indices.inverse(order);
    IdentityHashMap<int[], int[]> renumbered = new IdentityHashMap<>();
    for (Block block : blocks) {
      if (rows) {
        block.rows = renumbered.computeIfAbsent(block.rows, old -> Indices.select(pivot, old));
      } else {
        block.columns =
            renumbered.computeIfAbsent(block.columns, old -> Indices.select(pivot, old));
      }
    }
    return Indices.select(pivot, step);
  }

  private static boolean isAscending(int[] order) {
    for (int k = 0; k < order.length; k++) {
      if (order[k] != k) {
        return false;
      }
    }
    return true;
  }

  @Override
  public List<NativeBlock> parts() {
    return chunks;
  }
}
