package org.rkmor.internal.structure;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.SecondOrderModel;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;

/** The damping matrix that gives every mode of a structure the same ratio. */
public final class ModalDamping {
  /** The matrix is full, and takes all modes. */
  static final int LARGEST = 1500;

  private ModalDamping() {}

  public static SecondOrderModel.Damping of(
      LinearMap M, @Nullable LinearMap viscous, LinearMap K, double ratio) {
    if (ratio == 0) {
      return new SecondOrderModel.Damping(viscous);
    }
    // These outlive the scope in which a dense M or K was read.
    SparseMatrix mass = SparseMatrix.of(M);
    SparseMatrix stiffness = SparseMatrix.of(K);
    return new SecondOrderModel.Damping(viscous, ratio, () -> matrix(mass, stiffness, ratio));
  }

  /** Says whether the first-order matrices of a model can be had. */
  public static boolean canBeFormed(Model model) {
    return !(model instanceof SecondOrderModel)
        || ((SecondOrderModel) model).damping.ratio == 0
        || model.states() <= 2 * LARGEST;
  }

  private static DenseMatrix matrix(SparseMatrix M, SparseMatrix K, double ratio) {
    int n = K.rows();
    SparseMatrix none = new Triplets(n, 0).build();
    Structure structure =
        Structure.of(
            new SecondOrderModel(
                M, new SecondOrderModel.Damping(null), K, none, none.adjoint(), null, null, 0));
    if (structure != null && n > LARGEST) {
      throw tooLarge(n);
    }
    Projection projection = structure == null ? null : Projection.of(structure);
    if (structure == null || projection == null) {
      throw Errors.badInput(
          "DampingRatio needs real modes, and so a real symmetric M and K without constraints. Give Damping or Rayleigh instead.");
    }
    projection.complete();
    ModalModel modal = projection.model();
    DenseMatrix loads = projection.basis.loads().times(modal.vectors);
    Matrices.scaleColumns(
        loads, Lists.doubles(modal.size(), i -> Math.sqrt(2 * ratio * modal.critical(i))));
    DenseMatrix damping = loads.timesAdjoint(loads);
    Matrices.scaleRows(
        damping, Arrays.stream(structure.form.rowFactors).map(factor -> 1 / factor).toArray());
    return damping;
  }

  public static RkmorException tooLarge(int n) {
    return Errors.tooLarge(
        "DampingRatio stands for a full damping matrix, which this method would have to form for %s degrees of freedom. balred, hsvd, modalred, freqresp, compare and norm do without it. Reduce the model first, or give Rayleigh instead.",
        n);
  }
}
