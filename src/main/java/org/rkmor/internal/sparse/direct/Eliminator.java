package org.rkmor.internal.sparse.direct;

import java.util.ArrayList;
import java.util.List;
import org.rkmor.internal.runtime.Job;

/**
 * Eliminates the pivots of fronts, a block at a time. A block passes if it is well conditioned and
 * its multipliers are small. Otherwise rows are exchanged, weak columns are set aside or the block
 * is halved, and a column that fails alone is delayed to the parent front.
 */
final class Eliminator {
  /** The columns of a symmetric update that one product covers. */
  private static final int STRIP = 64;

  final List<Block> blocks = new ArrayList<>();
  final PanelStore lowerStore;
  final PanelStore upperStore;

  /** Whether all pivot blocks so far were found positive definite. */
  boolean definite = true;

  double largestInverse;

  private final Pivoting pivoting;
  private final boolean symmetric;
  private final Kernels kernels;
  private final PivotInverter inverter;

  Eliminator(Pivoting pivoting, int width, long lowerEntries, long upperEntries) {
    this.pivoting = pivoting;
    symmetric = pivoting.isSymmetric();
    kernels = new Kernels(width == 2);
    inverter = new PivotInverter(kernels, width, symmetric);
    lowerStore = new PanelStore(lowerEntries, width);
    upperStore = new PanelStore(upperEntries, width);
  }

  /** Returns the pivots of the next block. Large fronts need wide blocks to keep BLAS busy. */
  static int blockWidth(int pending, int height) {
    int widest = height < 600 ? 32 : 64;
    int count = (pending + widest - 1) / widest;
    return (pending + count - 1) / count;
  }

  /** Eliminates what it can. Returns false if the matrix is singular or the rule gives up. */
  boolean eliminate(Front front) {
    if (pivoting != Pivoting.PARTIAL) {
      while (front.pending() > 0 && tryBlock(front, blockWidth(front.pending(), front.height()))) {
        Job.checkpoint();
      }
    }
    return front.pending() == 0 || (symmetric ? searchDiagonal(front) : searchRows(front));
  }

  /** Tries narrower blocks, and then all pivots as one block, which copes with a zero diagonal. */
  private boolean searchDiagonal(Front front) {
    int width = front.pending();
    while (front.pending() > 0 && width > 0) {
      Job.checkpoint();
      width = Math.min(width, blockWidth(front.pending(), front.height()));
      width = tryBlock(front, width) ? 2 * width : width / 2;
    }
    return front.pending() == 0
        || (front.pending() <= Kernels.LARGEST_INVERSE && tryBlock(front, front.pending()))
        || (front.size > front.summed && front.pending() <= Kernels.LARGEST_INVERSE / 2);
  }

  private boolean searchRows(Front front) {
    if (pivoting == Pivoting.THRESHOLD) {
      searchWideBlocks(front);
    }
    int candidates = front.pending();
    int width = 1;
    while (candidates > 0) {
      width =
          pivoting == Pivoting.PARTIAL
              ? 1
              : Math.min(width, blockWidth(candidates, front.height()));
      exchangeRows(front, width);
      if (tryBlock(front, width)) {
        candidates -= width;
        width *= 2;
      } else if (width > 1) {
        width /= 2;
      } else if (kernels.largest(front.at(0, 0), front.height(), 1) > Double.MIN_NORMAL) {
        front.swapColumns(0, --candidates, kernels);
      } else {
        return false;
      }
    }
    return front.pending() == 0 || front.size > front.summed;
  }

  /** Sets aside the columns that spoil a block, so that the others stay together. */
  private void searchWideBlocks(Front front) {
    int candidates = front.pending();
    int width = candidates;
    while (candidates > 1 && width > 1) {
      width = Math.min(width, blockWidth(candidates, front.height()));
      double[] pivots = exchangeRows(front, width);
      int weakest = 0;
      for (int j = 1; j < width; j++) {
        weakest = pivots[j] < pivots[weakest] ? j : weakest;
      }
      if (pivots[weakest] > 0 && tryBlock(front, width)) {
        candidates -= width;
        width *= 2;
      } else if (pivots[weakest] * pivoting.largestMultiplier <= Vectors.largest(pivots, width)) {
        front.swapColumns(weakest, --candidates, kernels);
      } else {
        width /= 2;
      }
    }
  }

  /**
   * Brings up the rows that partial pivoting chooses for the leading columns. Returns its |pivots|.
   */
  private double[] exchangeRows(Front front, int width) {
    Job.checkpoint();
    int rows = front.pending();
    Panel copy = upperStore.reserve(rows, width);
    double[] column = new double[copy.width * rows];
    for (int j = 0; j < width; j++) {
      front.matrix.read(front.at(0, j).offset, column, 0, column.length);
      copy.write(copy.index(0, j), column, 0, column.length);
    }
    front.swapRows(kernels.partialPivots(copy, rows, width), kernels);
    double[] pivots = new double[width];
    for (int j = 0; j < width; j++) {
      copy.read(copy.index(j, j), column, 0, copy.width);
      pivots[j] = Vectors.largest(column, copy.width);
    }
    return pivots;
  }

  /** Eliminates the leading block, or returns false and leaves the front as it was. */
  private boolean tryBlock(Front front, int width) {
    int border = front.height() - width;
    Panel upper = upperStore.reserve(width + border, width);
    Panel lower = symmetric ? upper.at(width, 0) : lowerStore.reserve(border, width);
    if (!inverter.invert(front.at(0, 0), width, upper)) {
      return false;
    }
    if (border > 0) {
      kernels.multiply(border, width, width, -1, front.at(width, 0), false, upper, true, 0, lower);
      if (!hasSmallMultipliers(lower, border, width)) {
        return false;
      }
      update(front, width, lower, upper);
    }
    upperStore.keep(width + border, width);
    lowerStore.keep(symmetric ? 0 : border, width);
    blocks.add(new Block(front, width, lower, upper));
    definite &= inverter.definite;
    largestInverse = Math.max(largestInverse, inverter.inverseNorm);
    front.done += width;
    return true;
  }

  private boolean hasSmallMultipliers(Panel lower, int border, int width) {
    if (kernels.largest(lower, border, width) <= pivoting.largestMultiplier) {
      return true;
    }
    // In a symmetric block the inverse lies between the columns, and may be what is large.
    boolean small = symmetric;
    for (int j = 0; j < width && small; j++) {
      small = kernels.largest(lower.at(0, j), border, 1) <= pivoting.largestMultiplier;
    }
    return small;
  }

  /** Forms the Schur complement F22 - F21 X F12, and completes the upper panel. */
  private void update(Front front, int width, Panel lower, Panel upper) {
    int border = front.height() - width;
    if (symmetric) {
      int strip = Math.max(STRIP, border / 128 * 16);
      for (int j = 0; j < border; j += strip) {
        kernels.multiply(
            border - j,
            Math.min(strip, border - j),
            width,
            1,
            lower.at(j, 0),
            false,
            front.at(width + j, 0),
            true,
            1,
            front.at(width + j, width + j));
      }
    } else {
      Panel F12 = front.at(0, width);
      kernels.multiply(border, width, width, -1, F12, true, upper, false, 0, upper.at(width, 0));
      kernels.multiply(
          border, border, width, 1, lower, false, F12, false, 1, front.at(width, width));
    }
  }
}
