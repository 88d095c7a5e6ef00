package org.rkmor.internal.reduction.interpolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.equations.Compression;
import org.rkmor.internal.gramian.BalancedModel;
import org.rkmor.internal.krylov.DoubledSum;
import org.rkmor.internal.krylov.OrthonormalBasis;
import org.rkmor.internal.krylov.Resolvent;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.FactorizationCache;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.response.Condition;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.runtime.Scope;

/**
 * The untruncated projection onto two subspaces, and the conditions that it must meet.
 *
 * <p>Its transfer function is that of Algorithm 2 of Bertram and Fassbender. The SVD of Zo' E Zc
 * there loses rank through the lengths of the columns alone, and with it the points of the short
 * ones, so the rank is decided on orthonormal bases here. The realization is not balanced.
 */
public final class Interpolant implements Resource {
  public final List<Condition> conditions;

  /** The order in exact arithmetic, for a minimal model. */
  public final int expectedOrder;

  private final Model system;
  private final Subspace primal;
  private final Subspace dual;

  /** Null for the wider of two sides, which the projection does not keep whole. */
  private final @Nullable OrthonormalBasis right;

  private final @Nullable OrthonormalBasis left;

  public Interpolant(Model system, Subspace primal, Subspace dual) {
    this.system = system;
    this.primal = primal;
    this.dual = dual;
    expectedOrder = Math.min(system.pencil().poles(), Math.min(primal.dimension, dual.dimension));
    right = basis(system, primal, system.B().toDense(), expectedOrder);
    left = basis(system, dual, system.C().adjoint().toDense(), expectedOrder);
    conditions =
        KrylovSpace.conditions(
            right == null ? new KrylovSpace() : primal.known,
            left == null ? new KrylovSpace() : dual.known);
  }

  private static @Nullable OrthonormalBasis basis(
      Model system, Subspace side, DenseMatrix ports, int order) {
    if (Math.min(system.pencil().poles(), side.dimension) > order) {
      return null;
    }
    return OrthonormalBasis.of(
        side.Z,
        !system.isComplex()
            && side.known.isSelfConjugate()
            && side.known.dimension(ports) == side.dimension);
  }

  /** Returns the model of the numerical rank, without any direction at the level of rounding. */
  Rom ofNumericalRank() {
    return project(right == null ? 0 : right.rank, left == null ? 0 : left.rank, Norms.EPS);
  }

  /**
   * Returns the model that keeps the directions of both bases, also where W' E V is at the level of
   * rounding. Such directions give poles of no meaning, yet can carry conditions: a singular E
   * makes W' E V nearly singular wherever G is nearly improper.
   */
  Rom ofFullWidth() {
    int rank = Math.max(right == null ? 0 : right.rank, left == null ? 0 : left.rank);
    return project(rank, rank, Norms.EPS * Norms.EPS);
  }

  /**
   * Returns the same projection from bases that rational Arnoldi computes for the predicted points,
   * or null if those do not determine it. Stages lose digits where the iterates swell by many
   * orders of magnitude, or hardly change from step to step.
   */
  public @Nullable Interpolant recomputed() {
    try (Scope factors = Scope.open()) {
      FactorizationCache cache = new FactorizationCache(system.pencil());
      Subspace V =
          right == null
              ? primal
              : RationalKrylov.of(new Resolvent(system, cache, false), primal.known);
      Subspace W =
          left == null ? dual : RationalKrylov.of(new Resolvent(system, cache, true), dual.known);
      if (V.dimension != primal.dimension || W.dimension != dual.dimension) {
        return null;
      }
      return factors.keep(new Interpolant(system, V, W));
    }
  }

  @Override
  public List<Resource> parts() {
    List<Resource> parts = new ArrayList<>(Arrays.asList(primal, dual));
    Stream.of(right, left).filter(Objects::nonNull).forEach(basis -> parts.add(basis.Q));
    return parts;
  }

  private Rom project(int rightWidth, int leftWidth, double cut) {
    try (Scope scope = Scope.open()) {
      DenseMatrix V = right == null ? null : right.leading(Math.min(rightWidth, expectedOrder));
      DenseMatrix W = left == null ? null : left.leading(Math.min(leftWidth, expectedOrder));
      if (V == null) {
        V = narrowed(primal, system.pencil().adjoint().applyE(Objects.requireNonNull(W)));
      }
      if (W == null) {
        W = narrowed(dual, system.pencil().applyE(V));
      }
      LinearMap E = system.matrices().E;
      double least =
          cut * Norms.two(W.abs().adjointTimes(E == null ? V.abs() : E.abs().times(V.abs())));
      BalancedModel oblique = BalancedModel.of(system, new Bases(W, V), Integer.MAX_VALUE);
      Bases bases =
          oblique.bases(
              (int) Arrays.stream(oblique.values).filter(cosine -> cosine > least).count());
      return scope.keep(projected(bases));
    }
  }

  /** The SVD keeps of the wider factor Z the span of Z Z' Y, where Y is E' W or E V. */
  private DenseMatrix narrowed(Subspace wide, DenseMatrix Y) {
    DenseMatrix Z =
        !system.isComplex() && wide.known.isSelfConjugate()
            ? Compression.realIfPossible(wide.Z)
            : wide.Z;
    return Qr.overwriting(Z.times(Qr.overwriting(Z.adjointTimes(Y)).q())).q();
  }

  /**
   * The terms of A V and E V cancel by the condition of the model, and their rounding would move
   * the conditions as much.
   */
  private Rom projected(Bases rough) {
    StateSpace entries = system.matrices();
    DenseMatrix EV = entries.E == null ? rough.V : DoubledSum.product(entries.E, rough.V);
    DenseMatrix A = rough.W.adjointTimes(DoubledSum.product(entries.A, rough.V));
    DenseMatrix B = entries.B.adjointTimes(rough.W).adjoint();
    // W' E V is the identity only to the rounding that the bases were balanced with.
    Lu mass = Lu.overwriting(rough.W.adjointTimes(EV));
    if (mass.isSingular()) {
      return new Rom(system.project(rough), rough);
    }
    return new Rom(
        system.realize(mass.solve(A), mass.solve(B), entries.C.times(rough.V)),
        new Bases(mass.solve(rough.W.adjoint()).adjoint(), rough.V));
  }
}
