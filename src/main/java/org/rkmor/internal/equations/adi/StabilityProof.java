package org.rkmor.internal.equations.adi;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.krylov.Arnoldi;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.krylov.PoleError;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.response.TransferFunction;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * Cheap proofs that a pencil is stable. ADI meets only the poles that B or C excite, so without a
 * proof the others have to be searched for by {@link Adi#probe}.
 */
public final class StabilityProof {
  /** More than the integrators that a model has. */
  private static final int RITZ_VALUES = 16;

  private final StateSpace system;
  private final StabilityRegion region;
  private final double offset;

  /** G at DC, once that has been factored. */
  private @Nullable DenseMatrix dcGain;

  private final Scope owner = Scope.current();
  private final boolean definiteE;

  /** Null unless it proves the pencil stable. */
  private final @Nullable Dominance dominance;

  /** Whether the poles are known to be stable by the margin. */
  private boolean keepsMargin;

  /** Whether factoring has proved -A positive definite. */
  private boolean definiteA;

  /** Asks for plain stability. */
  public StabilityProof(Model model) {
    this(model, StabilityRegion.of(model));
  }

  /**
   * Fails with {@code rkmor:unsupported} if E is singular, and with {@code rkmor:unstable} for a
   * pole at DC.
   */
  public StabilityProof(Model model, StabilityRegion wanted) {
    this.system = model.matrices();
    if (!Pencils.hasInvertibleE(system.pencil())) {
      throw Pencils.singularE();
    }
    definiteE = system.pencil().mass() == Pencil.Mass.DEFINITE;
    Dominance rows =
        definiteE && !system.isDiscrete() && system.A instanceof SparseMatrix
            ? new Dominance((SparseMatrix) system.A, -1)
            : null;
    dominance = rows != null && rows.provesDefinite ? rows : null;
    try (Scope scope = Scope.open()) {
      boolean evident =
          dominance != null
              && (wanted.offset == 0
                  || (system.E == null
                      && dominance.gap > wanted.offset * Math.max(1, dominance.height)));
      Factorization factors = evident ? null : factorAtDc();
      region = factors == null ? wanted : suited(wanted, factors);
      offset = region.offset;
      keepsMargin =
          factors == null
              || (!system.isDiscrete()
                  && (dominance != null || (definiteE && definiteA))
                  && (offset == 0
                      || new InverseIteration(system.pencil())
                          .excludesPolesWithin(safeRadius(), factors)));
    }
  }

  /** Returns the region that the poles are to lie in. */
  public StabilityRegion region() {
    return region;
  }

  /** The slowest poles are the largest Ritz values of the inverse. */
  private StabilityRegion suited(StabilityRegion wanted, Factorization factors) {
    Pencil pencil = system.pencil();
    if (wanted.slowRates() == 0
        || new InverseIteration(pencil).excludesPolesWithin(wanted.slowRates(), factors)) {
      return wanted;
    }
    UnaryOperator<DenseMatrix> inverse = x -> factors.solve(pencil.applyE(x));
    DenseMatrix basis =
        Arnoldi.basis(inverse, InverseIteration.noise(pencil.size()), RITZ_VALUES, 0);
    return wanted.suiting(
        Lists.map(Arnoldi.ritzValues(inverse, basis), value -> value.reciprocal().negate()));
  }

  /** Returns G(0), or G(1) in discrete time. */
  public DenseMatrix dcGain() {
    if (dcGain == null) {
      try (Scope scope = Scope.open()) {
        factorAtDc();
      }
    }
    return Objects.requireNonNull(dcGain);
  }

  /**
   * Says whether the pencil is proved stable. False means that it is not known. May fail with
   * {@code rkmor:unstable} if a pole is proved to lie within the margin.
   */
  public boolean isProved() {
    if (system.isDiscrete()) {
      return system.E == null && system.A.normOne() < 1 - offset;
    }
    if (!keepsMargin && definiteE && definiteA && system.pencil().poles() == system.states()) {
      requireDefiniteAtMargin();
      keepsMargin = true;
    }
    return keepsMargin;
  }

  private Factorization factorAtDc() {
    Factorization factors = system.pencil().tryFactor(system.dcPoint());
    if (factors == null
        || (dominance == null && PoleError.isPole(system, system.dcPoint(), factors))) {
      throw PoleWatch.unstableAt(system.dcPoint());
    }
    definiteA = Pencils.isKnownDefinite(factors);
    DenseMatrix gain = TransferFunction.from(system, factors);
    gain.moveTo(owner);
    dcGain = gain;
    return factors;
  }

  /** Returns a modulus beyond which the poles of a pencil that is proved stable keep the margin. */
  private double safeRadius() {
    if (system.pencil().isHermitian()) {
      return offset;
    }
    double floor = system.E == null ? 1 : new Dominance(SparseMatrix.of(system.E), 1).gap;
    if (dominance == null || !(floor > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    // The poles lie in a disc of this diameter that touches the axis at 0: -Re s >= |s|^2 / width.
    double width = 2 * dominance.discRadius / floor;
    return Math.max(width * offset, Math.sqrt(width * offset));
  }

  /** With E and -A positive definite, the margin is kept just if -A - offset E is so too. */
  private void requireDefiniteAtMargin() {
    Pencil pencil = system.pencil();
    try (Scope scope = Scope.open()) {
      Factorization factors = pencil.tryFactor(new Complex(-offset));
      if (factors == null || !Pencils.isKnownDefinite(factors)) {
        double slowest = new InverseIteration(pencil).distance(Complex.ZERO);
        throw PoleWatch.unstableAt(new Complex(-Math.min(offset, slowest)));
      }
    }
  }
}
