package org.rkmor.internal.model;

import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.direct.SparseLu;

/** Chooses how a pencil is factored. */
public final class Pencils {
  /** Up to this order dense LU is the quicker, whatever the pattern. */
  private static final int SMALL = 64;

  /** The largest share of nonzero entries at which the sparse solver is used. */
  private static final double DENSITY = 0.1;

  private Pencils() {}

  /** Returns the pencil sE - A, where a null E is the identity. */
  public static Pencil of(LinearMap A, @Nullable LinearMap E) {
    return A instanceof SparseMatrix && A.rows() > SMALL && isThin(A) && (E == null || isThin(E))
        ? new SparsePencil(A, E == null ? null : SparseMatrix.of(E))
        : new DensePencil(A, E);
  }

  /** Returns the pencil that the sparse solver factors, whatever its size. */
  public static Pencil sparse(SparseMatrix A, SparseMatrix E) {
    return new SparsePencil(A, E);
  }

  /**
   * Counts those of sE - A for a real symmetric pencil from {@link #sparse}, or returns -1 if that
   * fails.
   */
  public static int negativeEigenvalues(Pencil pencil, double s) {
    return ((SparsePencil) pencil).negativeEigenvalues(s);
  }

  private static boolean isThin(LinearMap M) {
    return SparseMatrix.countNonzeros(M) <= DENSITY * M.rows() * M.columns();
  }

  /** Says whether factoring proved the matrix positive definite. False means that it is unknown. */
  public static boolean isKnownDefinite(Factorization factors) {
    // An adjoint or conjugate has the factors that it shares as its only part.
    Resource owner = factors;
    while (!(owner instanceof SparseLu) && owner.parts().size() == 1) {
      owner = owner.parts().get(0);
    }
    return owner instanceof SparseLu && ((SparseLu) owner).isKnownDefinite();
  }

  /** Says whether E is invertible to working precision. */
  public static boolean hasInvertibleE(Pencil pencil) {
    return pencil.mass() != Pencil.Mass.SINGULAR;
  }

  /** Factors a matrix that belongs to no pencil. Returns null if it is singular. */
  public static @Nullable Factorization factorAlone(LinearMap M) {
    return of(M, M).tryFactor(Complex.INF);
  }

  /** Returns the error of every method that needs an invertible E. */
  public static RkmorException singularE() {
    return Errors.unsupported(
        "E is singular to working precision, and this method needs an invertible E. Call balreal or balred first, which remove the algebraic states. If their result still has an E, the response grows with frequency and the method does not apply.");
  }

  /** Returns null if the work meets a singular matrix. A sparse one may show so only in a solve. */
  public static <T> @Nullable T unlessSingular(Supplier<@Nullable T> work) {
    try {
      return work.get();
    } catch (RkmorException e) {
      if (e.kind() != RkmorException.Kind.SINGULAR) {
        throw e;
      }
      return null;
    }
  }
}
