package org.rkmor.internal.structure;

import org.rkmor.RkmorException;
import org.rkmor.internal.dense.Cholesky;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.HermitianEigen;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Products;
import org.rkmor.internal.krylov.DoubledSum;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.SecondOrderModel;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Lists;

/**
 * A second-order model on a few displacements. The equations are projected on the same shapes,
 * which keeps symmetry and definiteness. The result has M = I.
 */
public final class Condensation {
  public final SecondOrderModel model;

  /** For the states [q; q'] of the result. */
  public final Bases bases;

  private Condensation(
      SecondOrderForm form,
      DenseMatrix left,
      DenseMatrix right,
      DenseMatrix damping,
      DenseMatrix K) {
    SecondOrderModel whole = form.model;
    model =
        new SecondOrderModel(
            Matrices.identity(K.rows()),
            new SecondOrderModel.Damping(damping),
            K,
            whole.loads.adjointTimes(left).adjoint(),
            whole.Cp.times(right),
            whole.Cv.times(right),
            whole.D(),
            whole.sampleTime());
    DenseMatrix none = right.times(0);
    bases =
        form.lift(
            new Bases(
                Matrices.beside(whole.M.adjointTimes(left), none), Matrices.beside(right, none)),
            new Bases(Matrices.beside(none, left), Matrices.beside(none, right)));
  }

  /** Takes independent shapes. */
  public static Condensation of(SecondOrderForm form, DenseMatrix shapes) {
    SecondOrderModel whole = form.model;
    Lu mass = Lu.of(shapes.adjointTimes(whole.M.times(shapes)));
    if (!shapes.isEmpty() && mass.isSingular()) {
      throw withoutMass();
    }
    DenseMatrix left = mass.solve(shapes.adjoint()).adjoint();
    return new Condensation(
        form,
        left,
        shapes,
        left.adjointTimes(whole.damping.matrix(shapes.rows()).times(shapes)),
        left.adjointTimes(whole.K.times(shapes)));
  }

  /**
   * The same for a symmetric structure, whose result is in its own modes: K is diagonal, with exact
   * zeros for rigid bodies.
   */
  public static Condensation of(Structure structure, DenseMatrix given) {
    DenseMatrix root = Cholesky.of(given.adjointTimes(structure.M.times(given)));
    if (root == null) {
      throw withoutMass();
    }
    DenseMatrix normal = given.copy();
    Products.divideRight(normal, root, false);
    HermitianEigen eigen =
        new HermitianEigen(normal.adjointTimes(DoubledSum.product(structure.K, normal)));
    DenseMatrix shapes = normal.times(eigen.U);
    // The small eigenvalues of that matrix have the errors of its largest, which their own shapes
    // do not.
    return ofModes(
        structure,
        shapes,
        Lists.doubles(
            shapes.columns(), j -> RigidModes.stiffness(structure.K, shapes.columnRange(j, 1))));
  }

  /** Takes shapes of unit mass that K does not couple, with their squared frequencies. */
  static Condensation ofModes(Structure structure, DenseMatrix shapes, double[] squares) {
    int count = squares.length;
    DenseMatrix K = DenseMatrix.zeros(count, count, false);
    DenseMatrix damping =
        structure.rest == null ? K.copy() : shapes.adjointTimes(structure.rest.times(shapes));
    if (structure.rest != null && structure.rest.isSymmetric()) {
      damping = damping.plus(damping.adjoint()).times(0.5);
    }
    for (int i = 0; i < count; i++) {
      K.set(i, i, squares[i]);
      damping.set(
          i,
          i,
          damping.re(i, i)
              + structure.alpha
              + structure.beta * squares[i]
              + 2 * structure.ratio * Math.sqrt(Math.max(0, squares[i])));
    }
    return new Condensation(structure.form, shapes, shapes, damping, K);
  }

  private static RkmorException withoutMass() {
    return Errors.singular(
        "Some of the motions to keep have no mass, so the result has no regular M. Lower the order, or leave out Structure.");
  }
}
