package org.rkmor.internal.model;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;

/**
 * The structure M q'' + damping q' + K q = B u, y = Cp q + Cv q' + D u. Its states are x = [q; q'],
 * so the upper half of a basis holds displacements. A sparse one forms these matrices only when
 * they are asked for.
 *
 * <pre>
 * E = [I 0]   A = [ 0  I      ]   B = [0]   C = [Cp Cv]
 *     [0 M]       [-K -damping]       [B]
 * </pre>
 */
public final class SecondOrderModel implements Model {
  public final LinearMap M;
  public final Damping damping;
  public final LinearMap K;

  /** The B of the second-order equation. */
  public final LinearMap loads;

  public final LinearMap Cp;
  public final LinearMap Cv;

  /** The model without dynamics, which holds the ports and checks them. */
  private final StateSpace ports;

  private @Nullable StateSpace firstOrder;

  /** A viscous matrix, and beside it the same ratio in every mode. */
  public static final class Damping {
    /** Null stands for zero. */
    public final @Nullable LinearMap viscous;

    public final double ratio;
    private final Supplier<@Nullable LinearMap> ofRatio;

    public Damping(@Nullable LinearMap viscous) {
      this(viscous, 0, () -> null);
    }

    /** The matrix of the ratio is full, and so is formed only on demand. */
    public Damping(
        @Nullable LinearMap viscous, double ratio, Supplier<@Nullable LinearMap> ofRatio) {
      this.viscous = viscous;
      this.ratio = ratio;
      this.ofRatio = ofRatio;
    }

    public boolean isZero() {
      return ratio == 0 && (viscous == null || viscous.normOne() == 0);
    }

    /** Returns both parts as one matrix of that size. */
    public SparseMatrix matrix(int size) {
      if (ratio == 0 && viscous != null) {
        return SparseMatrix.of(viscous);
      }
      try (Scope scope = Scope.open()) {
        return new Triplets(size, size)
            .addBlock(0, 0, 1, viscous)
            .addBlock(0, 0, 1, ratio == 0 ? null : ofRatio.get())
            .build();
      }
    }
  }

  /** Null stands for zero; Cp or Cv must be there. */
  public SecondOrderModel(
      LinearMap M,
      Damping damping,
      LinearMap K,
      LinearMap B,
      @Nullable LinearMap Cp,
      @Nullable LinearMap Cv,
      @Nullable DenseMatrix D,
      double sampleTime) {
    this.M = M;
    this.damping = damping;
    this.K = K;
    loads = B;
    int n = K.rows();
    int outputs = Objects.requireNonNull(Cp == null ? Cv : Cp).rows();
    this.Cp = Cp == null ? new Triplets(outputs, n).build() : Cp;
    this.Cv = Cv == null ? new Triplets(outputs, n).build() : Cv;
    ports =
        new StateSpace(
            new Triplets(2 * n, 2 * n).build(),
            new Triplets(2 * n, B.columns()).addBlock(n, 0, 1, B).build(isSparse()),
            new Triplets(outputs, 2 * n)
                .addBlock(0, 0, 1, Cp)
                .addBlock(0, n, 1, Cv)
                .build(isSparse()),
            D,
            null,
            sampleTime);
    // Dense matrices belong to a scope, which must be that of the model.
    firstOrder = isSparse() ? null : assemble();
  }

  /** Returns the same model with another feedthrough. */
  public SecondOrderModel withD(DenseMatrix feedthrough) {
    return new SecondOrderModel(M, damping, K, loads, Cp, Cv, feedthrough, sampleTime());
  }

  private StateSpace assemble() {
    int n = K.rows();
    LinearMap I = SparseMatrix.identity(n);
    return new StateSpace(
        new Triplets(2 * n, 2 * n)
            .addBlock(0, n, 1, I)
            .addBlock(n, 0, -1, K)
            .addBlock(n, n, -1, damping.matrix(n))
            .build(isSparse()),
        ports.B,
        ports.C,
        ports.D,
        new Triplets(2 * n, 2 * n).addBlock(0, 0, 1, I).addBlock(n, n, 1, M).build(isSparse()),
        ports.sampleTime);
  }

  @Override
  public Pencil pencil() {
    return matrices().pencil();
  }

  @Override
  public LinearMap B() {
    return ports.B;
  }

  @Override
  public LinearMap C() {
    return ports.C;
  }

  @Override
  public DenseMatrix D() {
    return ports.D;
  }

  @Override
  public double sampleTime() {
    return ports.sampleTime;
  }

  @Override
  public boolean isSparse() {
    return K instanceof SparseMatrix || M instanceof SparseMatrix;
  }

  @Override
  public boolean isComplex() {
    return given().anyMatch(LinearMap::isComplex);
  }

  @Override
  public Model dual() {
    return matrices().dual();
  }

  @Override
  public synchronized StateSpace matrices() {
    if (firstOrder == null) {
      firstOrder = assemble();
    }
    return firstOrder;
  }

  private Stream<LinearMap> given() {
    return Stream.concat(ports.parts().stream(), Stream.of(M, damping.viscous, K, loads, Cp, Cv))
        .filter(Objects::nonNull);
  }

  @Override
  public List<LinearMap> parts() {
    return Stream.concat(given(), firstOrder == null ? Stream.empty() : firstOrder.parts().stream())
        .collect(Collectors.toList());
  }
}
