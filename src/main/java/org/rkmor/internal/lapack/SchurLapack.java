package org.rkmor.internal.lapack;

/**
 * LAPACKE for balancing, QZ and the reordering of Schur forms, in the manner of {@link Lapack}. The
 * reordering routines take their work space from the caller, because the plain LAPACKE_dtrsen of
 * some releases writes through a null pointer.
 */
public final class SchurLapack {
  static {
    OpenBlas.bind(SchurLapack.class);
  }

  private SchurLapack() {}

  public static native int LAPACKE_dgebal_work(
      int layout, byte job, int n, long a, int lda, int[] low, int[] high, double[] scale);

  public static native int LAPACKE_zgebal_work(
      int layout, byte job, int n, long a, int lda, int[] low, int[] high, double[] scale);

  public static native int LAPACKE_dpotrf_work(int layout, byte triangle, int n, long a, int lda);

  public static native int LAPACKE_zpotrf_work(int layout, byte triangle, int n, long a, int lda);

  public static native int LAPACKE_dgges3(
      int layout,
      byte left,
      byte right,
      byte sort,
      long select,
      int n,
      long a,
      int lda,
      long b,
      int ldb,
      int[] selected,
      double[] re,
      double[] im,
      double[] beta,
      long q,
      int ldq,
      long z,
      int ldz);

  public static native int LAPACKE_zgges3(
      int layout,
      byte left,
      byte right,
      byte sort,
      long select,
      int n,
      long a,
      int lda,
      long b,
      int ldb,
      int[] selected,
      double[] alpha,
      double[] beta,
      long q,
      int ldq,
      long z,
      int ldz);

  public static native int LAPACKE_dtrsen_work(
      int layout,
      byte job,
      byte vectors,
      int[] select,
      int n,
      long t,
      int ldt,
      long u,
      int ldu,
      double[] re,
      double[] im,
      int[] selected,
      double[] condition,
      double[] separation,
      double[] work,
      int workLength,
      int[] integers,
      int integerLength);

  public static native int LAPACKE_ztrsen_work(
      int layout,
      byte job,
      byte vectors,
      int[] select,
      int n,
      long t,
      int ldt,
      long u,
      int ldu,
      double[] values,
      int[] selected,
      double[] condition,
      double[] separation,
      double[] work,
      int workLength);

  public static native int LAPACKE_ztgsen_work(
      int layout,
      int job,
      int left,
      int right,
      int[] select,
      int n,
      long a,
      int lda,
      long b,
      int ldb,
      double[] alpha,
      double[] beta,
      long q,
      int ldq,
      long z,
      int ldz,
      int[] selected,
      double[] leftNorm,
      double[] rightNorm,
      double[] separation,
      double[] work,
      int workLength,
      int[] integers,
      int integerLength);
}
