package org.rkmor.internal.sparse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;

/**
 * Gives each column of a square matrix a row of its own, so that the product of the moduli of those
 * entries is the largest. No scaling of rows or columns changes that choice. It is the assignment
 * problem for the costs -log |entry|, solved by shortest augmenting paths (Duff and Koster).
 */
public final class Transversal {
  private final SparseMatrix M;
  private final double[] cost;

  /** cost - rowPrice - columnPrice is never negative, and zero where a column has its row. */
  private final double[] rowPrice;

  private final double[] columnPrice;
  private final int[] rowOf;
  private final int[] columnOf;

  /** The state of one search: how far each row is from the free column, and by which column. */
  private final double[] distance;

  private final int[] via;

  private Transversal(SparseMatrix M) {
    this.M = M;
    int n = M.rows();
    cost = Lists.doubles(M.row.length, k -> -Math.log(Norms.modulus(M.re[k], M.imaginary(k))));
    distance = Lists.doubles(n, i -> Double.POSITIVE_INFINITY);
    rowPrice = distance.clone();
    IntStream.range(0, cost.length)
        .forEach(k -> rowPrice[M.row[k]] = Math.min(rowPrice[M.row[k]], cost[k]));
    columnPrice =
        Lists.doubles(
            n,
            j ->
                IntStream.range(M.start[j], M.start[j + 1])
                    .mapToDouble(k -> cost[k] - rowPrice[M.row[k]])
                    .min()
                    .orElse(0));
    rowOf = IntStream.range(0, n).map(j -> -1).toArray();
    columnOf = rowOf.clone();
    via = new int[n];
  }

  /** Returns the row of each column, or null if the pattern makes the matrix singular. */
  public static int @Nullable [] of(LinearMap matrix) {
    Transversal search = new Transversal(SparseMatrix.of(matrix));
    return IntStream.range(0, matrix.columns()).allMatch(search::augment) ? search.rowOf : null;
  }

  /** Dijkstra's search from a free column to the nearest free row. */
  private boolean augment(int start) {
    Job.checkpoint();
    PriorityQueue<double[]> queue =
        new PriorityQueue<>(Comparator.comparingDouble(entry -> entry[0]));
    List<Integer> touched = new ArrayList<>();
    List<Integer> settled = new ArrayList<>();
    relax(start, 0, queue, touched);
    while (!queue.isEmpty()) {
      double[] nearest = queue.remove();
      int i = (int) nearest[1];
      if (nearest[0] > distance[i]) {
        continue;
      }
      if (columnOf[i] < 0) {
        reprice(start, settled, distance[i]);
        flip(i);
        touched.forEach(row -> distance[row] = Double.POSITIVE_INFINITY);
        return true;
      }
      settled.add(i);
      relax(columnOf[i], distance[i], queue, touched);
    }
    return false;
  }

  private void relax(int j, double sofar, PriorityQueue<double[]> queue, List<Integer> touched) {
    for (int k = M.start[j]; k < M.start[j + 1]; k++) {
      int i = M.row[k];
      double length = sofar + Math.max(0, cost[k] - rowPrice[i] - columnPrice[j]);
      if (length < distance[i]) {
        distance[i] = length;
        via[i] = j;
        touched.add(i);
        queue.add(new double[] {length, i});
      }
    }
  }

  private void reprice(int start, List<Integer> settled, double length) {
    columnPrice[start] += length;
    for (int i : settled) {
      rowPrice[i] -= length - distance[i];
      columnPrice[columnOf[i]] += length - distance[i];
    }
  }

  private void flip(int freeRow) {
    for (int i = freeRow; i >= 0; ) {
      int j = via[i];
      int displaced = rowOf[j];
      rowOf[j] = i;
      columnOf[i] = j;
      i = displaced;
    }
  }
}
