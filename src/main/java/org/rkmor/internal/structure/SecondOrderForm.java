package org.rkmor.internal.structure;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.SecondOrderModel;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * A model as one of second order, with the way back to its own states and equations. A first-order
 * model is recognized by its kinematic equations N q' = N v, where v may have units of its own. The
 * other equations are scaled so that M and K are symmetric, if that can be done.
 */
public final class SecondOrderForm {
  public final SecondOrderModel model;
  final double[] rowFactors;

  /** Null if the model was given in second order. */
  private final @Nullable Kinematics kinematics;

  private SecondOrderForm(SecondOrderModel given, @Nullable Kinematics kinematics) {
    this.kinematics = kinematics;
    rowFactors =
        given.isComplex()
            ? Scaling.identity(given.K.rows()).left
            : Symmetrizer.rowFactors(SparseMatrix.of(given.M), SparseMatrix.of(given.K));
    UnaryOperator<LinearMap> scaled =
        X ->
            new Scaling(rowFactors, Scaling.identity(X.columns()).right).scaled(SparseMatrix.of(X));
    if (Arrays.stream(rowFactors).allMatch(factor -> factor == 1)) {
      model = given;
    } else {
      LinearMap M = scaled.apply(given.M);
      LinearMap K = scaled.apply(given.K);
      LinearMap viscous =
          given.damping.viscous == null ? null : scaled.apply(given.damping.viscous);
      model =
          new SecondOrderModel(
              M,
              ModalDamping.of(M, viscous, K, given.damping.ratio),
              K,
              scaled.apply(given.loads),
              given.Cp,
              given.Cv,
              given.D(),
              given.sampleTime());
    }
  }

  /** Returns null if the model is not recognizably of second order. */
  public static @Nullable SecondOrderForm of(Model model) {
    if (model instanceof SecondOrderModel) {
      return new SecondOrderForm((SecondOrderModel) model, null);
    }
    Kinematics found = Kinematics.of(model.matrices());
    return found == null ? null : new SecondOrderForm(found.model, found);
  }

  /** Takes the halves of bases for the states [q; q'] to those of the model as it was given. */
  Bases lift(Bases upper, Bases lower) {
    DenseMatrix dynamic = ModalModel.scaled(lower.W, rowFactors);
    return kinematics == null
        ? new Bases(Matrices.above(upper.W, dynamic), Matrices.above(upper.V, lower.V))
        : kinematics.lift(upper, new Bases(dynamic, lower.V));
  }

  /** Returns the displacements of the states V, and those of the adjoint states W. */
  public Bases displacements(Bases bases) {
    int n = rowFactors.length;
    Bases own =
        kinematics == null
            ? new Bases(bases.W.rowRange(n, n), bases.V.rowRange(0, n))
            : kinematics.displacements(bases);
    return new Bases(
        ModalModel.scaled(own.W, Arrays.stream(rowFactors).map(factor -> 1 / factor).toArray()),
        own.V);
  }
}
