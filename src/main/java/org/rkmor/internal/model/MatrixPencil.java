package org.rkmor.internal.model;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.runtime.Scope;

/** What dense and sparse pencils share: the products with stored A and E, and the adjoint. */
abstract class MatrixPencil implements Pencil {
  final LinearMap A;

  /** Null stands for the identity. */
  final @Nullable LinearMap E;

  private @Nullable Boolean hermitian;
  private @Nullable Mass mass;

  MatrixPencil(LinearMap A, @Nullable LinearMap E) {
    this.A = A;
    this.E = E;
  }

  @Override
  public int size() {
    return A.rows();
  }

  @Override
  public int poles() {
    return size();
  }

  @Override
  public DenseMatrix restrict(DenseMatrix B) {
    return B;
  }

  @Override
  public synchronized Mass mass() {
    if (mass == null) {
      mass = E == null ? Mass.DEFINITE : examine(E);
    }
    return mass;
  }

  private Mass examine(LinearMap M) {
    try (Scope scope = Scope.open()) {
      Factorization factors = tryFactor(Complex.INF);
      return factors == null
              || !Boolean.FALSE.equals(
                  Pencils.unlessSingular(
                      () -> Conditioning.isSingular(M, factors, Conditioning.NOISE)))
          ? Mass.SINGULAR
          : Pencils.isKnownDefinite(factors) ? Mass.DEFINITE : Mass.REGULAR;
    }
  }

  @Override
  public boolean isComplex() {
    return A.isComplex() || (E != null && E.isComplex());
  }

  /** Says whether the matrix that {@link #factor} forms at s is complex. */
  final boolean isComplexAt(Complex s) {
    return s.isInfinite() ? E != null && E.isComplex() : isComplex() || s.getImaginary() != 0;
  }

  @Override
  public synchronized boolean isHermitian() {
    if (hermitian == null) {
      hermitian = A.isHermitian() && (E == null || E.isHermitian());
    }
    return hermitian;
  }

  @Override
  public boolean hasIdentityE() {
    return E == null;
  }

  @Override
  public DenseMatrix applyA(DenseMatrix X) {
    return A.times(X);
  }

  @Override
  public DenseMatrix applyE(DenseMatrix X) {
    return E == null ? X.copy() : E.times(X);
  }

  @Override
  public Pencil adjoint() {
    return new Adjoint();
  }

  private final class Adjoint extends DerivedPencil {
    Adjoint() {
      super(MatrixPencil.this);
    }

    @Override
    public DenseMatrix applyA(DenseMatrix X) {
      return A.adjointTimes(X);
    }

    @Override
    public DenseMatrix applyE(DenseMatrix X) {
      return E == null ? X.copy() : E.adjointTimes(X);
    }

    @Override
    public @Nullable Factorization tryFactor(Complex s) {
      Factorization factors = base.tryFactor(s.conjugate());
      return factors == null ? null : factors.adjoint();
    }

    @Override
    public Pencil adjoint() {
      return base;
    }
  }
}
