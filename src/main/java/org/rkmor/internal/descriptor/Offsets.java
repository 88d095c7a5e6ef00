package org.rkmor.internal.descriptor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Transversal;
import org.rkmor.internal.sparse.Triplets;

/**
 * The powers of s that the pattern of a pencil shows at infinity (Pryce's signature method):
 *
 * <pre>sE - A = diag(s^-rows) (J + Q1 / s + Q2 / s^2 + ...) diag(s^columns)</pre>
 *
 * <p>A row's offset says how often its equation must be differentiated. If J is regular, the pencil
 * has exactly {@link #poles} finite poles. No unit or order changes any of this.
 */
final class Offsets {
  final int[] rows;
  final int[] columns;

  /** For each column a row in which J has an entry. */
  final int[] rowOf;

  private final SparseMatrix A;
  private final SparseMatrix E;

  private Offsets(SparseMatrix A, SparseMatrix E, int[] rowOf) {
    this.A = A;
    this.E = E;
    this.rowOf = rowOf;
    rows = new int[A.rows()];
    columns = new int[A.rows()];
    // The least offsets with columns[j] - rows[i] >= the degree of entry (i, j), and equal on the
    // transversal.
    int[] degree =
        IntStream.range(0, rows.length).map(j -> E.get(rowOf[j], j).abs() > 0 ? 1 : 0).toArray();
    for (int[] before = {}; !Arrays.equals(before, rows); ) {
      Job.checkpoint();
      before = rows.clone();
      A.forEachNonzero((i, j, re, im) -> columns[j] = Math.max(columns[j], rows[i]));
      E.forEachNonzero((i, j, re, im) -> columns[j] = Math.max(columns[j], rows[i] + 1));
      IntStream.range(0, rows.length).forEach(j -> rows[rowOf[j]] = columns[j] - degree[j]);
    }
  }

  /** Returns null if the pattern makes sE - A singular for every s. */
  static @Nullable Offsets of(SparseMatrix A, SparseMatrix E) {
    Triplets weights = new Triplets(A.rows(), A.rows());
    E.forEachNonzero((i, j, re, im) -> weights.add(i, j, 2, 0));
    A.forEachNonzero((i, j, re, im) -> weights.add(i, j, E.get(i, j).abs() > 0 ? 0 : 1, 0));
    int[] rowOf = Transversal.of(weights.build());
    return rowOf == null ? null : new Offsets(A, E, rowOf);
  }

  int poles() {
    return Arrays.stream(columns).sum() - Arrays.stream(rows).sum();
  }

  /** Returns the k of the term to which an entry of A belongs. For one of E it is less by 1. */
  int term(int i, int j) {
    return columns[j] - rows[i];
  }

  /** Returns J for k = 0, and else Qk. */
  SparseMatrix term(int k) {
    Triplets Q = new Triplets(rows.length, rows.length);
    A.forEachNonzero(
        (i, j, re, im) -> {
          if (term(i, j) == k) {
            Q.add(i, j, -re, -im);
          }
        });
    E.forEachNonzero(
        (i, j, re, im) -> {
          if (term(i, j) == k + 1) {
            Q.add(i, j, re, im);
          }
        });
    return Q.build();
  }

  /** Returns the highest power of s that the inverse of the pencil may have. */
  int highestPower() {
    return Math.max(
        0, Arrays.stream(rows).max().orElse(0) - Arrays.stream(columns).min().orElse(0));
  }
}
