package org.rkmor.internal.sparse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;

/** The irreducible diagonal blocks of a sparse matrix, by Tarjan's search without recursion. */
public final class StrongComponents {
  private StrongComponents() {}

  /**
   * Returns a number for the block of each column. {@code rowOf} names the row of its diagonal
   * entry.
   */
  public static int[] of(SparseMatrix M, int[] rowOf) {
    int n = M.columns();
    int[] columnOf = new int[n];
    IntStream.range(0, n).forEach(j -> columnOf[rowOf[j]] = j);
    int[] visit = new int[n];
    int[] earliest = new int[n];
    int[] next = M.start.clone();
    int[] block = new int[n];
    Deque<Integer> path = new ArrayDeque<>();
    Deque<Integer> open = new ArrayDeque<>();
    int visited = 0;
    for (int root = 0; root < n; root++) {
      if (visit[root] == 0) {
        path.push(root);
      }
      while (!path.isEmpty()) {
        int j = path.element();
        if (visit[j] == 0) {
          visit[j] = ++visited;
          earliest[j] = visited;
          open.push(j);
        }
        if (next[j] < M.start[j + 1]) {
          int other = columnOf[M.row[next[j]]];
          if (visit[other] == 0) {
            path.push(other);
          } else {
            earliest[j] = block[other] == 0 ? Math.min(earliest[j], earliest[other]) : earliest[j];
            next[j]++;
          }
          continue;
        }
        path.pop();
        while (earliest[j] == visit[j] && block[j] == 0) {
          block[open.pop()] = visit[j];
        }
      }
    }
    return block;
  }
}
