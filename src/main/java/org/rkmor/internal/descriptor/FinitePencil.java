package org.rkmor.internal.descriptor;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.DerivedFactorization;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.model.DerivedPencil;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.runtime.Scope;

/**
 * A pencil with a singular E, on the states and equations of its finite poles. There E has an
 * inverse, so the methods need not know. No projector is ever formed.
 */
final class FinitePencil extends DerivedPencil {
  private final Laurent series;
  private final boolean adjoint;
  private final boolean discrete;

  FinitePencil(Pencil base, Laurent series, boolean adjoint, boolean discrete) {
    super(base);
    this.series = series;
    this.adjoint = adjoint;
    this.discrete = discrete;
  }

  @Override
  public int poles() {
    return series.poles;
  }

  private DenseMatrix divide(DenseMatrix B, boolean byAdjoint) {
    return Scope.keeping(() -> series.times(B, byAdjoint != adjoint).get(0));
  }

  @Override
  public DenseMatrix restrict(DenseMatrix B) {
    return Scope.keeping(() -> applyE(divide(B, false)));
  }

  /**
   * In continuous time an iteration leaves the rounding errors outside the finite poles as they
   * are. In discrete time infinity is unstable, so each solve removes them.
   */
  @Override
  public @Nullable Factorization tryFactor(Complex s) {
    if (s.isInfinite()) {
      return DerivedFactorization.borrowed(B -> divide(B, false), B -> divide(B, true));
    }
    Factorization factors = base.tryFactor(s);
    return factors == null || !discrete
        ? factors
        : new DerivedFactorization(
            factors,
            B -> divide(applyE(factors.solve(B)), false),
            B -> divide(base.adjoint().applyE(factors.solveAdjoint(B)), true));
  }

  @Override
  public Mass mass() {
    return Mass.REGULAR;
  }

  @Override
  public Pencil adjoint() {
    return new FinitePencil(base.adjoint(), series, !adjoint, discrete);
  }
}
