package org.rkmor.internal.dense;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.RkmorException;
import org.rkmor.internal.lapack.Blas;
import org.rkmor.internal.lapack.Lapack;
import org.rkmor.internal.lapack.SchurLapack;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;

/**
 * Moves chosen eigenvalues of a Schur or QZ form to the front, in place. Both groups keep their
 * order, and a conjugate pair of a real form moves if either half is chosen.
 */
public final class Reordering {
  private Reordering() {}

  /** T = V' T V and U = U V. Returns the eigenvalues in their new order. */
  public static List<Complex> schur(DenseMatrix T, DenseMatrix U, boolean[] chosen) {
    int n = chosen.length;
    int[] select = flags(chosen, T, U);
    double[] re = new double[2 * n + 1];
    double[] im = new double[n + 1];
    double[] work = new double[2 * n + 2];
    check(
        T.isComplex()
            ? SchurLapack.LAPACKE_ztrsen_work(
                Blas.COLUMN_MAJOR,
                (byte) 'N',
                (byte) 'V',
                select,
                n,
                T.address(),
                T.stride(),
                U.address(),
                U.stride(),
                re,
                new int[1],
                new double[1],
                new double[1],
                work,
                n + 1)
            : SchurLapack.LAPACKE_dtrsen_work(
                Blas.COLUMN_MAJOR,
                (byte) 'N',
                (byte) 'V',
                select,
                n,
                T.address(),
                T.stride(),
                U.address(),
                U.stride(),
                re,
                im,
                new int[1],
                new double[1],
                new double[1],
                work,
                n + 1,
                new int[1],
                1));
    return Eigenvalues.collect(T, re, im);
  }

  /** (T, S) = W' (T, S) V, Q = Q W and Z = Z V. */
  public static void pencil(
      DenseMatrix T, DenseMatrix S, DenseMatrix Q, DenseMatrix Z, boolean[] chosen) {
    int n = chosen.length;
    int[] select = flags(chosen, T, S, Q, Z);
    if (T.isComplex()) {
      int length = 4 * n + 16;
      check(
          SchurLapack.LAPACKE_ztgsen_work(
              Blas.COLUMN_MAJOR,
              0,
              1,
              1,
              select,
              n,
              T.address(),
              T.stride(),
              S.address(),
              S.stride(),
              new double[2 * n + 1],
              new double[2 * n + 1],
              Q.address(),
              Q.stride(),
              Z.address(),
              Z.stride(),
              new int[1],
              new double[1],
              new double[1],
              new double[2],
              new double[2 * length],
              length,
              new int[1],
              1));
      return;
    }
    int placed = 0;
    for (int k = 0, size; k < n; k += size) {
      size = continues(T, k + 1) ? 2 : 1;
      if (chosen[k] || chosen[k + size - 1]) {
        Job.checkpoint();
        for (int at = k, above; at > placed; at -= above) {
          above = continues(T, at - 1) ? 2 : 1;
          if (!new BlockSwap(T, S, at - above, above, size).apply(Q, Z)) {
            throw tooClose();
          }
        }
        placed += size;
      }
    }
  }

  /** Says whether the row is the second of a 2-by-2 block. */
  private static boolean continues(DenseMatrix T, int row) {
    return row > 0 && row < T.rows() && T.re(row, row - 1) != 0;
  }

  private static int[] flags(boolean[] chosen, DenseMatrix... matrices) {
    int n = chosen.length;
    for (DenseMatrix X : matrices) {
      Errors.check(
          X.rows() == n && X.columns() == n && X.isComplex() == matrices[0].isComplex(),
          "matrices of a Schur form differ");
    }
    return IntStream.rangeClosed(0, n).map(i -> i < n && chosen[i] ? 1 : 0).toArray();
  }

  private static void check(int status) {
    if (status > 0) {
      throw tooClose();
    }
    Lapack.check(status, "reordering a Schur form");
  }

  private static RkmorException tooClose() {
    return Errors.singular(
        "Eigenvalues on both sides of the stability boundary lie too close to be told apart. Move the boundary (Offset) or the poles.");
  }
}
