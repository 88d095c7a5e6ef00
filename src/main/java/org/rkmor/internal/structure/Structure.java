package org.rkmor.internal.structure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.SecondOrderModel;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * A real second-order model in continuous time whose M and K are symmetric. Its damping may be
 * anything.
 */
public final class Structure {
  public final SecondOrderForm form;
  final SparseMatrix M;
  final SparseMatrix K;

  /** The damping is alpha M + beta K + rest, and this ratio in every mode. */
  final double alpha;

  final double beta;
  final @Nullable SparseMatrix rest;
  final double ratio;

  private Structure(SecondOrderForm form, SparseMatrix M, SparseMatrix K) {
    this.form = form;
    this.M = M;
    this.K = K;
    LinearMap viscous = form.model.damping.viscous;
    DampingFit fit = viscous == null ? null : new DampingFit(M, SparseMatrix.of(viscous), K);
    alpha = fit == null ? 0 : fit.alpha;
    beta = fit == null ? 0 : fit.beta;
    rest = fit == null ? null : fit.rest;
    ratio = form.model.damping.ratio;
  }

  /** Returns null for any other model. */
  public static @Nullable Structure of(Model model) {
    SecondOrderForm form = model.isDiscrete() ? null : SecondOrderForm.of(model);
    if (form == null || form.model.isComplex() || form.model.states() == 0) {
      return null;
    }
    SparseMatrix M = Symmetrizer.mean(SparseMatrix.of(form.model.M));
    SparseMatrix K = M == null ? null : Symmetrizer.mean(SparseMatrix.of(form.model.K));
    return M == null
            || K == null
            || IntStream.range(0, M.rows()).anyMatch(i -> M.get(i, i).getReal() < 0)
        ? null
        : new Structure(form, M, K);
  }

  public int size() {
    return K.rows();
  }

  /** Says whether each mode of M and K moves on its own. */
  public boolean isProportional() {
    return rest == null;
  }

  /** Says whether nothing takes energy out. Gyroscopic forces do not. */
  public boolean isUndamped() {
    return alpha == 0
        && beta == 0
        && ratio == 0
        && (rest == null
            || IntStream.range(0, size()).allMatch(i -> rest.get(i, i).getReal() == 0));
  }

  int[] massless() {
    return IntStream.range(0, size()).filter(i -> M.get(i, i).getReal() == 0).toArray();
  }

  /**
   * Returns the index of the first-order form: a massless node is algebraic, and its velocity too
   * unless it is damped.
   */
  public int index() {
    return Arrays.stream(massless())
        .map(i -> beta > 0 || (rest != null && rest.get(i, i).getReal() != 0) ? 1 : 2)
        .max()
        .orElse(0);
  }

  /** Returns [B Cp' Cv']. */
  DenseMatrix ports() {
    SecondOrderModel model = form.model;
    return Matrices.beside(
        model.loads.toDense(), model.Cp.adjoint().toDense(), model.Cv.adjoint().toDense());
  }

  /**
   * Returns the rate from which on the highest modes have real poles: they creep, as damping by the
   * stiffness holds them.
   */
  public double creepRate() {
    return 0.99 * (1 - ratio) / beta;
  }

  /**
   * Returns the highest undamped frequency of a mode that can have a pole of that modulus, below
   * the {@link #creepRate}.
   */
  public double highestModeFor(double modulus) {
    return Math.max(
        modulus, Math.sqrt(alpha * modulus / Math.max(0.01, 1 - ratio - beta * modulus)));
  }

  /**
   * Returns the shapes with their massless nodes in equilibrium, but for those that a dashpot
   * holds. What a load adds there is no motion of a mass.
   */
  public DenseMatrix inEquilibrium(DenseMatrix shapes) {
    int[] nodes =
        Arrays.stream(massless())
            .filter(i -> rest == null || rest.get(i, i).getReal() == 0)
            .toArray();
    Factorization local =
        nodes.length == 0 || shapes.isEmpty() ? null : Pencils.factorAlone(K.select(nodes, nodes));
    SparseMatrix places = SparseMatrix.units(size(), nodes);
    return local == null
        ? shapes
        : shapes.minus(places.times(local.solve(places.adjointTimes(K.times(shapes)))));
  }
}
