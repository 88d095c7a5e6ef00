package org.rkmor.internal.krylov;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.DerivedFactorization;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.DerivedPencil;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.runtime.Scope;

/**
 * A pencil without some of its poles. Each solve is one with the whole pencil, between two
 * projections that remove their states, so nothing fills in.
 */
public final class DeflatedPencil extends DerivedPencil {
  /**
   * Within this share of the fastest rate of a removed pole, the whole pencil counts as singular.
   */
  private static final double AT_POLE = 1e4 * Norms.EPS;

  /** It is then factored beside the point: at first this share of that rate away. */
  private static final double BESIDE = 1e-8;

  /** That distance is at most this share of the one to the other poles. */
  private static final double CONTRACTION = 0.01;

  private final Bases bases;
  private final DenseMatrix dynamics;
  private final boolean adjoint;
  private final double rate;

  /**
   * The bases span deflating subspaces, with W' E V = I and W' A V = dynamics. {@code rate} is the
   * size of A over that of E.
   */
  public DeflatedPencil(Pencil base, Bases bases, DenseMatrix dynamics, double rate) {
    this(base, bases, dynamics, false, rate);
  }

  private DeflatedPencil(
      Pencil base, Bases bases, DenseMatrix dynamics, boolean adjoint, double rate) {
    super(base);
    this.adjoint = adjoint;
    this.bases = bases;
    this.dynamics = dynamics;
    this.rate = rate;
  }

  @Override
  public int poles() {
    return base.poles() - dynamics.rows();
  }

  @Override
  public boolean isComplex() {
    return base.isComplex() || dynamics.isComplex();
  }

  @Override
  public DenseMatrix restrict(DenseMatrix B) {
    return Scope.keeping(() -> equations(base.restrict(B)));
  }

  private DenseMatrix equations(DenseMatrix B) {
    return B.minus(applyE(bases.V.times(bases.W.adjointTimes(B))));
  }

  private DenseMatrix states(DenseMatrix X) {
    return X.minus(bases.V.times(bases.W.adjointTimes(applyE(X))));
  }

  @Override
  public @Nullable Factorization tryFactor(Complex s) {
    return s.isInfinite() || distance(dynamics, adjoint ? s.conjugate() : s) > AT_POLE * rate
        ? projected(s)
        : fromBeside(s);
  }

  /** Returns the least change of a small matrix that makes s one of its eigenvalues. */
  static double distance(DenseMatrix M, Complex s) {
    try (Scope scope = Scope.open()) {
      return Svd.values(M.plus(s.negate(), Matrices.identity(M.rows())))[M.rows() - 1];
    }
  }

  private @Nullable Factorization projected(Complex s) {
    Factorization factors = base.tryFactor(s);
    DeflatedPencil dual = adjoint();
    return factors == null
        ? null
        : new DerivedFactorization(
            factors,
            B -> states(factors.solve(equations(B))),
            B -> dual.states(factors.solveAdjoint(dual.equations(B))));
  }

  /**
   * Solves (sE - A) X = B as the limit of X = ((s + d) E - A)^-1 (B + d E X). Returns null if s is
   * another pole.
   */
  private @Nullable Factorization fromBeside(Complex s) {
    for (double d = BESIDE * rate;
        d > Norms.EPS * Norms.EPS * rate;
        d *= CONTRACTION * CONTRACTION) {
      try (Scope scope = Scope.open()) {
        Factorization near = projected(s.add(d));
        Complex gap =
            near == null
                ? null
                : Pencils.unlessSingular(() -> new InverseIteration(this).offsetOfPole(near));
        if (near == null || gap == null) {
          return null;
        }
        if (d <= CONTRACTION * gap.abs()) {
          double step = d;
          int steps = (int) Math.ceil(Math.log(Norms.EPS) / Math.log(d / gap.abs()));
          return scope.keep(
              new DerivedFactorization(
                  near,
                  B -> iterate(this, near, B, step, steps),
                  B -> iterate(adjoint(), near.adjoint(), B, step, steps)));
        }
      }
    }
    return null;
  }

  private static DenseMatrix iterate(
      Pencil pencil, Factorization near, DenseMatrix B, double d, int steps) {
    DenseMatrix X = near.solve(B);
    for (int k = 1; k < steps; k++) {
      try (Scope scope = Scope.open()) {
        X.assign(near.solve(B.plus(new Complex(d), pencil.applyE(X))));
      }
    }
    return X;
  }

  @Override
  public DeflatedPencil adjoint() {
    return new DeflatedPencil(
        base.adjoint(), new Bases(/* W= */ bases.V, /* V= */ bases.W), dynamics, !adjoint, rate);
  }
}
