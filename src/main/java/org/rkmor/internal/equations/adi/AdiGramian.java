package org.rkmor.internal.equations.adi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Products;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.runtime.Scope;

/** One gramian of an {@link Adi} run. */
public final class AdiGramian {
  private final Scope owner = Scope.current();
  private final Adi adi;
  private final GrowingFactor Z;
  private final List<AdiStep> steps = new ArrayList<>();
  private final AdiIteration side;

  AdiGramian(Adi adi, DenseMatrix B, boolean adjoint, boolean compress) {
    this.adi = adi;
    Z = new GrowingFactor(B.rows(), B.columns(), adi.isComplex(), compress);
    side = adi.addSide(B, adjoint, compress, this::append);
  }

  private void append(AdiStep step, DenseMatrix V, double scale) {
    step.forEachBlock(V, (weight, block) -> Z.append(weight * scale, block));
    if (step.G != null) {
      step.G.moveTo(owner);
    }
    steps.add(step);
  }

  /** Makes the next {@link Adi#run} go on until the residual is smaller by this factor. */
  public void tighten(double factor) {
    side.tol = Math.min(side.tol, factor * side.residual());
  }

  /** Says whether the columns of the factor are no longer those of the steps. */
  public boolean hasShed() {
    return Z.hasShed();
  }

  /** Returns the state so far. Its Z is a view that a further run invalidates. */
  public AdiResult result() {
    DenseMatrix factor = Z.matrix();
    return new AdiResult(
        side, factor, !Z.hasLostSpan() && steps.stream().allMatch(step -> step.G == null));
  }

  /** Returns the factor of Q projected on this one, with [B, W] in the place of B. */
  public ProjectedGramian project(AdiResult Q, DenseMatrix B) {
    AdiResult P = result();
    Pencil adjoint = adi.pencil().adjoint();
    DenseMatrix onEZ =
        adjoint.hasIdentityE()
            ? Q.Z.adjointTimes(P.Z)
            : Q.Z.columns() <= P.Z.columns()
                ? product(Q.Z, adjoint::applyE, P.Z)
                : product(P.Z, adi.pencil()::applyE, Q.Z).adjoint();
    DenseMatrix onB = Q.Z.adjointTimes(Matrices.beside(B, P.W));
    DenseMatrix onAZ =
        Z.hasShed()
            ? product(Q.Z, adjoint::applyA, P.Z)
            : retrace(onEZ, onB.columnRange(B.columns(), B.columns()).copy());
    return new ProjectedGramian(
        Matrices.beside(onEZ, onB, onAZ),
        Q.W.adjointTimes(P.Z),
        adi.isDiscrete(),
        Q.residual,
        Q.converged);
  }

  /** Returns map(Y)' X, by chunks of Y that are small in memory and wide enough for BLAS. */
  private static DenseMatrix product(DenseMatrix Y, UnaryOperator<DenseMatrix> map, DenseMatrix X) {
    DenseMatrix product = DenseMatrix.uninitialized(Y.columns(), X.columns(), Y.isComplex());
    int chunks = 2 * ((Y.columns() + 95) / 96);
    Parallel.forEach(
        chunks,
        chunk -> {
          int top = Y.columns() * chunk / chunks;
          int height = Y.columns() * (chunk + 1) / chunks - top;
          try (Scope scope = Scope.open()) {
            Products.multiply(
                1,
                map.apply(Y.columnRange(top, height)),
                true,
                X,
                false,
                0,
                product.rowRange(top, height));
          }
        });
    return product;
  }

  /**
   * Returns L A Z from L E Z and L W without touching a long vector, by A V = s E V - W G. The
   * steps are taken backwards, where W grows and nothing cancels.
   */
  private DenseMatrix retrace(DenseMatrix onEZ, DenseMatrix onW) {
    DenseMatrix onAZ = DenseMatrix.uninitialized(onEZ.rows(), onEZ.columns(), onEZ.isComplex());
    int end = onEZ.columns();
    for (int k = steps.size() - 1; k >= 0; k--) {
      AdiStep step = steps.get(k);
      int width = (step.pair ? 2 : 1) * (step.G == null ? onW : step.G).columns();
      end -= width;
      try (Scope scope = Scope.open()) {
        DenseMatrix onEV = step.fromBlocks(onEZ.columnRange(end, width));
        step.advance(onW, onEV, -1);
        List<DenseMatrix> blocks = new ArrayList<>();
        step.forEachBlock(
            onEV.times(step.s).minus(step.select(onW)),
            (weight, block) -> blocks.add(block.times(weight)));
        onAZ.columnRange(end, width).assign(Matrices.beside(onEZ.rows(), blocks));
      }
    }
    return onAZ;
  }
}
