package org.rkmor.internal.dense;

import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.runtime.Resource;

/** A matrix, dense or sparse, real or complex, as far as a model needs to know it. */
public interface LinearMap extends Resource {
  int rows();

  int columns();

  boolean isComplex();

  Complex get(int i, int j);

  /** Takes the entries of a matrix. */
  interface Visitor {
    void visit(int i, int j, double re, double im);
  }

  /** Visits the entries that are not zero, column by column. */
  void forEachNonzero(Visitor visitor);

  /** Returns this X. */
  DenseMatrix times(DenseMatrix X);

  /** Returns this' X. */
  DenseMatrix adjointTimes(DenseMatrix X);

  /** Returns the conjugate transpose as a new matrix. */
  LinearMap adjoint();

  /** Returns the moduli of the entries as a new matrix. */
  LinearMap abs();

  /** Returns a dense matrix itself, not a copy, and a sparse one filled in. */
  DenseMatrix toDense();

  /** Says whether no entry is NaN or infinite. */
  boolean isFinite();

  boolean isIdentity();

  /** Says whether the matrix equals its conjugate transpose exactly. */
  boolean isHermitian();

  /** Returns the largest column sum of moduli. */
  double normOne();

  /** Returns the size as messages show it. */
  default String shape() {
    return rows() + "-by-" + columns();
  }
}
