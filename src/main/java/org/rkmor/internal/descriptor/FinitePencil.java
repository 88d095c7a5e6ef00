package org.rkmor.internal.descriptor;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.DerivedFactorization;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.model.DerivedPencil;
import org.rkmor.internal.model.Magnitudes;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * A pencil with a singular E, on the states and equations of its finite poles. There E has an
 * inverse, so the methods need not know. No projector is ever formed.
 */
final class FinitePencil extends DerivedPencil {
  private final Laurent series;
  private final Magnitudes sizes;
  private final boolean adjoint;
  private final boolean discrete;

  FinitePencil(StateSpace system, Laurent series) {
    this(system.pencil(), series, new Magnitudes(system), false, system.isDiscrete());
  }

  private FinitePencil(
      Pencil base, Laurent series, Magnitudes sizes, boolean adjoint, boolean discrete) {
    super(base);
    this.series = series;
    this.sizes = sizes;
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

  /**
   * The projection E R B is also B + A X0 B. Each row takes the form whose terms are smaller, since
   * either may cancel: at a floating capacitor, or where B drives hardly any pole.
   */
  @Override
  public DenseMatrix restrict(DenseMatrix B) {
    try (Scope scope = Scope.open()) {
      List<DenseMatrix> terms = series.times(B, adjoint);
      double[] ofE = sizes.times(0, 1, Rows.largestParts(terms.get(0)), adjoint);
      double[] ofA = sizes.times(1, 0, Rows.largestParts(terms.get(1)), adjoint);
      double[] ofB = Rows.largestParts(B);
      double[] direct = Lists.doubles(ofB.length, i -> ofE[i] <= ofB[i] + ofA[i] ? 1 : 0);
      DenseMatrix first = applyE(terms.get(0));
      DenseMatrix second = B.plus(applyA(terms.get(1)));
      Matrices.scaleRows(first, direct);
      Matrices.scaleRows(second, Lists.doubles(direct.length, i -> 1 - direct[i]));
      return scope.keep(first.plus(second));
    }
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
    return new FinitePencil(base.adjoint(), series, sizes, !adjoint, discrete);
  }
}
