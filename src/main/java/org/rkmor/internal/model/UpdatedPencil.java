package org.rkmor.internal.model;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.DerivedFactorization;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.runtime.Scope;

/**
 * The pencil sE - (A - U V') with few columns in U and V, such as a closed loop. The update is
 * never added to A: solves use the factors of sE - A and the formula of Sherman, Morrison and
 * Woodbury.
 */
public final class UpdatedPencil extends DerivedPencil {

  private final DenseMatrix U;
  private final DenseMatrix V;

  public UpdatedPencil(Pencil base, DenseMatrix U, DenseMatrix V) {
    super(base);
    this.U = U;
    this.V = V;
  }

  @Override
  public boolean isComplex() {
    return base.isComplex() || U.isComplex() || V.isComplex();
  }

  @Override
  public boolean isHermitian() {
    return false;
  }

  @Override
  public DenseMatrix applyA(DenseMatrix X) {
    return Scope.keeping(() -> base.applyA(X).minus(U.times(V.adjointTimes(X))));
  }

  @Override
  public @Nullable Factorization tryFactor(Complex s) {
    if (s.isInfinite()) {
      return base.tryFactor(s);
    }
    try (Scope scope = Scope.open()) {
      Factorization factors = base.tryFactor(s);
      if (factors == null) {
        return null;
      }
      DenseMatrix Y = factors.solve(U);
      Lu capacitance = Lu.overwriting(Matrices.identity(U.columns()).plus(V.adjointTimes(Y)));
      // (M + U V')^-1 = (I - Y (I + V' Y)^-1 V') M^-1, with Y = M^-1 U.
      UnaryOperator<DenseMatrix> plain =
          B -> {
            DenseMatrix X = factors.solve(B);
            return X.minus(Y.times(capacitance.solve(V.adjointTimes(X))));
          };
      UnaryOperator<DenseMatrix> adjoint =
          B -> factors.solveAdjoint(B.minus(V.times(capacitance.solveAdjoint(Y.adjointTimes(B)))));
      return capacitance.isSingular()
          ? null
          : scope.keep(new DerivedFactorization(factors, plain, adjoint, Y, capacitance));
    }
  }

  @Override
  public Pencil adjoint() {
    return new UpdatedPencil(base.adjoint(), /* U= */ V, /* V= */ U);
  }
}
