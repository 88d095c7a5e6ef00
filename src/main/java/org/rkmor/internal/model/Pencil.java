package org.rkmor.internal.model;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.sparse.FactorCost;

/** The pencil sE - A as the iterative methods see it, whether it is stored dense or sparse. */
public interface Pencil {
  /** What is known of E. */
  enum Mass {
    SINGULAR,
    REGULAR,
    DEFINITE
  }

  int size();

  /** Returns how many poles it has where it is restricted to some of them, and else its size. */
  int poles();

  /** Returns the part of right-hand sides that drives those poles. That may be B itself. */
  DenseMatrix restrict(DenseMatrix B);

  /**
   * Says whether E is singular but for the errors of its entries, or is proved positive definite.
   */
  Mass mass();

  boolean isComplex();

  /** Says whether A and E are both Hermitian. */
  boolean isHermitian();

  boolean hasIdentityE();

  /** Returns A X as a new matrix. */
  DenseMatrix applyA(DenseMatrix X);

  /** Returns E X as a new matrix. */
  DenseMatrix applyE(DenseMatrix X);

  /**
   * Factors sE - A, or E alone if s is infinite, and returns null if that matrix is singular. The
   * factors are real if the pencil and s are, and belong to the caller's scope. Several threads may
   * factor at once.
   */
  @Nullable Factorization tryFactor(Complex s);

  /** As {@link #tryFactor}, but a singular matrix is the error {@code rkmor:singular}. */
  default Factorization factor(Complex s) {
    Factorization factors = tryFactor(s);
    if (factors == null) {
      throw Errors.singular(
          s.isInfinite()
              ? "E is singular."
              : "sE - A is singular at s = "
                  + Format.number(s)
                  + ", which is a pole of the model to working precision. Choose another point.");
    }
    return factors;
  }

  /** Predicts the cost of {@link #factor} at s. Only whether s is real matters. */
  FactorCost cost(Complex s);

  /** Returns the pencil sE' - A'. It shares the storage and analysis of this one. */
  Pencil adjoint();
}
