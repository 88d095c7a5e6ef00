package org.rkmor.internal.dense;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * Exchanges two neighbouring diagonal blocks of a real QZ form (Kagstrom). With T11 R - L T22 = T12
 * and the same in S, the spans of [-R; I] and [-L; I] belong to the lower block.
 *
 * <p>LAPACK's routine refuses well separated poles of stiff models, where S is far smaller than T
 * or a block of S is nearly singular. Here each has its own scale, and S becomes triangular again
 * by rotations within the blocks, which no condition number enters.
 */
final class BlockSwap {
  /** What a swap may leave below the diagonal, relative to the blocks. */
  private static final double RESIDUAL = 40 * Norms.EPS;

  private final List<DenseMatrix> pencil;
  private final int start;
  private final int upper;
  private final int lower;
  private final int size;

  /** The blocks have {@code upper} and {@code lower} rows, from row {@code start} on. */
  BlockSwap(DenseMatrix T, DenseMatrix S, int start, int upper, int lower) {
    pencil = Arrays.asList(T, S);
    this.start = start;
    this.upper = upper;
    this.lower = lower;
    size = upper + lower;
  }

  /** Swaps, and updates the bases. Returns false and changes nothing if the poles are too close. */
  boolean apply(DenseMatrix Q, DenseMatrix Z) {
    List<RealMatrix> blocks = Lists.map(pencil, this::normalized);
    RealVector coupling = solveSylvester(blocks);
    RealMatrix right = basis(coupling, 0);
    RealMatrix left = basis(coupling, upper * lower);
    for (RealMatrix block : blocks) {
      RealMatrix below =
          left.transpose()
              .multiply(block)
              .multiply(right)
              .getSubMatrix(lower, size - 1, 0, lower - 1);
      if (!(below.getFrobeniusNorm() <= RESIDUAL)) {
        return false;
      }
    }
    RealMatrix mass = left.transpose().multiply(blocks.get(1)).multiply(right);
    transform(left.multiply(rotations(mass)), right, Q, Z);
    return true;
  }

  private RealMatrix normalized(DenseMatrix X) {
    double norm = Math.max(Norms.frobenius(X.block(start, start, size, size)), Double.MIN_NORMAL);
    RealMatrix block = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        block.setEntry(i, j, X.re(start + i, start + j) / norm);
      }
    }
    return block;
  }

  /** Returns R and then L, by columns. */
  private RealVector solveSylvester(List<RealMatrix> blocks) {
    int count = upper * lower;
    RealMatrix system = MatrixUtils.createRealMatrix(2 * count, 2 * count);
    double[] target = new double[2 * count];
    for (int row = 0; row < 2 * count; row++) {
      RealMatrix block = blocks.get(row / count);
      int i = row % upper;
      int j = row % count / upper;
      target[row] = block.getEntry(i, upper + j);
      for (int k = 0; k < upper; k++) {
        system.setEntry(row, k + j * upper, block.getEntry(i, k));
      }
      for (int k = 0; k < lower; k++) {
        system.setEntry(row, count + i + k * upper, -block.getEntry(upper + k, upper + j));
      }
    }
    return new LUDecomposition(system, 0).getSolver().solve(MatrixUtils.createRealVector(target));
  }

  /** Returns an orthogonal matrix whose first columns span [-X; I], for the X at that offset. */
  private RealMatrix basis(RealVector coupling, int offset) {
    RealMatrix span = MatrixUtils.createRealMatrix(size, lower);
    for (int j = 0; j < lower; j++) {
      for (int i = 0; i < upper; i++) {
        span.setEntry(i, j, -coupling.getEntry(offset + i + j * upper));
      }
      span.setEntry(upper + j, j, 1);
    }
    return new QRDecomposition(span).getQ();
  }

  /** Returns the G for which both diagonal blocks of G' S are triangular. */
  private RealMatrix rotations(RealMatrix S) {
    RealMatrix G = MatrixUtils.createRealIdentityMatrix(size);
    for (int at : new int[] {0, lower}) {
      if ((at == 0 ? lower : upper) == 2) {
        G.setSubMatrix(
            new QRDecomposition(S.getSubMatrix(at, at + 1, at, at + 1)).getQ().getData(), at, at);
      }
    }
    return G;
  }

  private void transform(RealMatrix left, RealMatrix right, DenseMatrix Q, DenseMatrix Z) {
    try (Scope scope = Scope.open()) {
      DenseMatrix W = Matrices.ofRows(left.getData());
      DenseMatrix V = Matrices.ofRows(right.getData());
      for (DenseMatrix X : pencil) {
        DenseMatrix rows = X.block(start, start, size, X.columns() - start);
        rows.assign(W.adjointTimes(rows));
        multiply(X.block(0, start, start + size, size), V);
        X.block(start + lower, start, upper, lower).scale(0);
      }
      for (int i = start + 1; i < start + size; i++) {
        pencil.get(1).set(i, i - 1, 0);
      }
      multiply(Q.columnRange(start, size), W);
      multiply(Z.columnRange(start, size), V);
    }
  }

  private static void multiply(DenseMatrix columns, DenseMatrix factor) {
    columns.assign(columns.times(factor));
  }
}
