package org.rkmor.internal.io.layout;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;

/** The few operations that putting a system together needs, on dense and sparse matrices alike. */
final class Blocks {
  private Blocks() {}

  static boolean fits(@Nullable LinearMap X, int rows, int columns) {
    return X != null && X.rows() == rows && X.columns() == columns;
  }

  static boolean isEmpty(LinearMap X) {
    return X.rows() == 0 || X.columns() == 0;
  }

  static boolean isScalarZero(LinearMap X) {
    return fits(X, 1, 1) && X.normOne() == 0;
  }

  static LinearMap transpose(LinearMap X) {
    return X instanceof SparseMatrix ? ((SparseMatrix) X).transpose() : X.toDense().transpose();
  }

  static LinearMap negate(LinearMap X) {
    return new Triplets(X.rows(), X.columns())
        .addBlock(0, 0, -1, X)
        .build(X instanceof SparseMatrix);
  }

  static LinearMap columns(LinearMap X, int first, int count) {
    return X.toDense().columnRange(first, count).copy();
  }

  /** Returns the real parts on the diagonal of a square matrix. */
  static DoubleStream diagonal(LinearMap X) {
    return IntStream.range(0, X.rows()).mapToDouble(k -> X.get(k, k).getReal());
  }

  /** Says whether the entries agree, however they are stored. */
  static boolean equal(@Nullable LinearMap X, @Nullable LinearMap Y) {
    if (X == null || Y == null || !fits(Y, X.rows(), X.columns())) {
      return X == null && Y == null;
    }
    if (X instanceof DenseMatrix && Y instanceof DenseMatrix) {
      DenseMatrix P = X.toDense();
      DenseMatrix Q = Y.toDense();
      return P.all((i, j) -> P.re(i, j) == Q.re(i, j) && P.im(i, j) == Q.im(i, j));
    }
    return new Triplets(X.rows(), X.columns())
            .addBlock(0, 0, 1, X)
            .addBlock(0, 0, -1, Y)
            .build()
            .normOne()
        == 0;
  }
}
