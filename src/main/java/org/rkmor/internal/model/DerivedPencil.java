package org.rkmor.internal.model;

import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.sparse.FactorCost;

/** A pencil that is factored through another, and is like it unless it says otherwise. */
public abstract class DerivedPencil implements Pencil {
  protected final Pencil base;

  protected DerivedPencil(Pencil base) {
    this.base = base;
  }

  @Override
  public int size() {
    return base.size();
  }

  @Override
  public boolean isComplex() {
    return base.isComplex();
  }

  @Override
  public boolean isHermitian() {
    return base.isHermitian();
  }

  @Override
  public boolean hasIdentityE() {
    return base.hasIdentityE();
  }

  @Override
  public FactorCost cost(Complex s) {
    return base.cost(s);
  }

  @Override
  public int poles() {
    return base.poles();
  }

  @Override
  public DenseMatrix restrict(DenseMatrix B) {
    return base.restrict(B);
  }

  @Override
  public Mass mass() {
    return base.mass();
  }

  @Override
  public DenseMatrix applyA(DenseMatrix X) {
    return base.applyA(X);
  }

  @Override
  public DenseMatrix applyE(DenseMatrix X) {
    return base.applyE(X);
  }
}
