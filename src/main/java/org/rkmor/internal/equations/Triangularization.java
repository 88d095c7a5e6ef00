package org.rkmor.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.IrreducibleBlocks;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Scope;

/**
 * The triangular form with the structure that is there. A permutation splits the pencil into
 * irreducible diagonal blocks, and each gets a {@link BlockForm} of its own. That is quicker for
 * modal and cascaded models, and keeps the errors of one block out of the others.
 */
final class Triangularization {
  private Triangularization() {}

  /** Overwrites A and E, which are both real or both complex. */
  static SchurPencil of(DenseMatrix A, @Nullable DenseMatrix E, BlockForm method) {
    IrreducibleBlocks blocks =
        new IrreducibleBlocks(E == null ? Collections.singletonList(A) : Arrays.asList(A, E));
    if (blocks.count() == 1) {
      return method.of(A, E);
    }
    int n = A.rows();
    DenseMatrix S = new TriangularPencil(A, E).explicitS();
    blocks.permute(A);
    blocks.permute(S);
    DenseMatrix L = DenseMatrix.zeros(n, n, A.isComplex());
    DenseMatrix R = DenseMatrix.zeros(n, n, A.isComplex());
    List<Pole> poles = new ArrayList<>();
    for (int b = 0; b < blocks.count(); b++) {
      Job.checkpoint();
      int from = blocks.starts.get(b);
      int size = blocks.starts.get(b + 1) - from;
      try (Scope scope = Scope.open()) {
        DenseMatrix mass = S.block(from, from, size, size);
        SchurPencil form =
            method.of(A.block(from, from, size, size), mass.isIdentity() ? null : mass);
        poles.addAll(form.poles);
        place(A, from, form.triangular.T, form, true);
        place(S, from, form.triangular.explicitS(), form, E != null);
        for (int i = 0; i < size; i++) {
          L.block(blocks.order[from + i], from, 1, size).assign(form.L.rowRange(i, 1));
          R.block(blocks.order[from + i], from, 1, size).assign(form.R.rowRange(i, 1));
        }
      }
    }
    return new SchurPencil(L, R, new TriangularPencil(A, S.isIdentity() ? null : S), poles, false);
  }

  /** Puts a diagonal block into X, and takes its couplings, if X has any, to the same bases. */
  private static void place(
      DenseMatrix X, int from, DenseMatrix block, SchurPencil form, boolean coupled) {
    int to = from + block.rows();
    X.block(from, from, to - from, to - from).assign(block);
    DenseMatrix above = X.block(0, from, from, to - from);
    DenseMatrix beside = X.block(from, to, to - from, X.columns() - to);
    if (coupled) {
      above.assign(above.times(form.R));
    }
    if (coupled && Norms.largestPart(beside) > 0) {
      beside.assign(form.L.adjointTimes(beside));
    }
  }
}
