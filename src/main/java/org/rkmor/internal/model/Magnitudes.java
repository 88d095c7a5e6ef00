package org.rkmor.internal.model;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.runtime.Scope;

/**
 * The moduli of the entries of a pencil. Products with them give the size of the terms of an
 * equation before they cancel, which is the scale of its rounding errors in any units.
 */
public final class Magnitudes {
  private final LinearMap A;
  private final @Nullable LinearMap E;

  /** A null E is the identity. What is allocated belongs to the current scope. */
  public Magnitudes(LinearMap A, @Nullable LinearMap E) {
    this.A = A.abs();
    this.E = E == null ? null : E.abs();
  }

  public Magnitudes(StateSpace system) {
    this(system.A, system.E);
  }

  /** Returns (ofA |A| + ofE |E|) |X|. */
  public DenseMatrix times(double ofA, double ofE, DenseMatrix X) {
    return product(ofA, ofE, X, LinearMap::times);
  }

  /** Returns (ofA |A| + ofE |E|) x, or the same with the transposes. */
  public double[] times(double ofA, double ofE, double[] x, boolean adjoint) {
    try (Scope scope = Scope.open()) {
      return Rows.largestParts(
          product(
              ofA, ofE, Matrices.column(x), adjoint ? LinearMap::adjointTimes : LinearMap::times));
    }
  }

  private DenseMatrix product(
      double ofA,
      double ofE,
      DenseMatrix X,
      BiFunction<LinearMap, DenseMatrix, DenseMatrix> times) {
    try (Scope scope = Scope.open()) {
      DenseMatrix sizes = X.abs();
      DenseMatrix sum = (E == null ? sizes : times.apply(E, sizes)).times(ofE);
      if (ofA != 0) {
        sum.add(ofA, times.apply(A, sizes));
      }
      return scope.keep(sum);
    }
  }
}
