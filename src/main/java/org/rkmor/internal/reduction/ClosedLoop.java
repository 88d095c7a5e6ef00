package org.rkmor.internal.reduction;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.equations.Spectrum;
import org.rkmor.internal.equations.adi.Adi;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Polynomial;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.model.UpdatedPencil;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;

/** A plant with a small controller u = K y, and whether that loop is stable. */
final class ClosedLoop {
  private final StateSpace plant;
  private final DenseMatrix L;
  private final DenseMatrix F;

  /** The dynamics of the controller, with the path through the plant's feedthrough. */
  private final DenseMatrix own;

  /** The outputs of the plant also have the polynomial, of degree 1 at most. */
  ClosedLoop(StateSpace plant, Polynomial polynomial, StateSpace given) {
    this.plant = plant;
    StateSpace controller =
        polynomial.isZero() ? given : withDerivative(given, polynomial.coefficients.get(0));
    // The states of the controller get the unit in which it drives the plant as strongly as it is
    // driven.
    double unit =
        Scaling.factor(
            Math.sqrt(Norms.frobenius(plant.C.adjointTimes(controller.B.toDense().adjoint())))
                / Math.sqrt(Norms.frobenius(plant.B.times(controller.C.toDense()))));
    L = controller.B.toDense().times(1 / unit);
    F = controller.C.toDense().times(unit);
    own = controller.A.toDense().plus(L.times(plant.D.times(F)));
  }

  /**
   * With y = yp + M u', the controller x' = A x + L y, u = F x sees yp through the mass I - L M F.
   */
  private static StateSpace withDerivative(StateSpace controller, DenseMatrix M) {
    DenseMatrix mass =
        Matrices.identity(controller.states())
            .minus(controller.B.times(M.times(controller.C.toDense())));
    return new StateSpace(controller.A, controller.B, controller.C, null, mass, 0).explicit();
  }

  /** Returns the least stable pole if it is not stable, from all poles. */
  @Nullable Complex unstablePole() {
    LinearMap A =
        beside(plant.A, own)
            .addBlock(0, plant.states(), 1, plant.B.times(F))
            .addBlock(plant.states(), 0, 1, plant.C.adjointTimes(L.adjoint()).adjoint())
            .build(false);
    DenseMatrix B =
        Matrices.above(plant.B.toDense(), DenseMatrix.zeros(own.rows(), plant.inputs(), false));
    DenseMatrix C =
        Matrices.beside(plant.C.toDense(), DenseMatrix.zeros(plant.outputs(), own.rows(), false));
    return Spectrum.of(new StateSpace(A, B, C, null, mass(), 0)).worstOutside();
  }

  /**
   * Decides for a large plant, whose couplings to the controller stay apart as an update of low
   * rank. The loop is stable just if a random state dies out, since that has a part in every mode.
   */
  boolean diesOut(int maxSteps) {
    int r = own.rows();
    int n = plant.states();
    DenseMatrix U = diagonal(plant.B.toDense(), L).times(-1);
    DenseMatrix V =
        Matrices.beside(
            Matrices.above(DenseMatrix.zeros(n, plant.inputs(), false), F.adjoint()),
            Matrices.above(
                plant.C.toDense().adjoint(), DenseMatrix.zeros(r, plant.outputs(), false)));
    return Adi.diesOut(
        new UpdatedPencil(Pencils.of(beside(plant.A, own).build(plant.isSparse()), mass()), U, V),
        Matrices.above(
            plant.pencil().restrict(InverseIteration.noise(n)), InverseIteration.noise(r)),
        maxSteps);
  }

  private @Nullable LinearMap mass() {
    return plant.E == null ? null : beside(plant.E, SparseMatrix.identity(own.rows())).build();
  }

  private static DenseMatrix diagonal(DenseMatrix first, DenseMatrix second) {
    return beside(first, second).build(false).toDense();
  }

  private static Triplets beside(LinearMap first, LinearMap second) {
    return new Triplets(first.rows() + second.rows(), first.columns() + second.columns())
        .addBlock(0, 0, 1, first)
        .addBlock(first.rows(), first.columns(), 1, second);
  }
}
