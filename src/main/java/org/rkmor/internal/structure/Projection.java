package org.rkmor.internal.structure;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.descriptor.ProperPart;
import org.rkmor.internal.krylov.OrthonormalBasis;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Polynomial;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * A structure on a basis that grows where its error is. It starts from the rigid bodies and the
 * static deflections of the ports, and goes on as the block Lanczos method does. So it takes the
 * modes that the ports see, however high, and no others.
 */
public final class Projection {
  /** Each round adds this share of shapes before the error is measured again. */
  private static final double GROWTH = 0.2;

  private static final int LEAST_GROWTH = 12;

  /** A direction with a smaller share of the residuals can wait. */
  private static final double MINOR = 1e-3;

  public final Structure structure;
  final EnergyBasis basis;
  final RigidModes loose;
  private final DenseMatrix ports;
  private final Scope owner = Scope.current();
  private @Nullable ModalModel model;

  /** The most directions of one step. */
  private int width;

  private Projection(Structure structure, Stiffness stiffness) {
    this.structure = structure;
    loose = new RigidModes(stiffness);
    basis = new EnergyBasis(stiffness, structure.rest);
    try (Scope scope = Scope.open()) {
      DenseMatrix given = structure.ports();
      startWithoutMass(given);
      basis.extend(structure.M.times(loose.shapes));
      int known = basis.size();
      basis.extend(given);
      width = Math.max(4, basis.size() - known);
      ports = scope.keep(basis.shapes().adjointTimes(given));
      basis.closeAll();
    }
  }

  /** Returns null if the stiffness cannot be made definite, or the mass is not. */
  public static @Nullable Projection of(Structure structure) {
    Stiffness stiffness = Stiffness.of(structure);
    Projection projection = stiffness == null ? null : new Projection(structure, stiffness);
    return projection != null && projection.model().physical ? projection : null;
  }

  /** A load on a massless node moves it at once. No number of modes would give that exactly. */
  private void startWithoutMass(DenseMatrix given) {
    int[] nodes = structure.massless();
    DenseMatrix loads =
        OrthonormalBasis.span(Selection.of(given, nodes, Selection.all(given.columns())));
    if (!loads.isEmpty()) {
      SparseMatrix places = SparseMatrix.units(structure.size(), nodes);
      DenseMatrix shapes =
          places.times(
              Objects.requireNonNull(Pencils.factorAlone(structure.K.select(nodes, nodes)))
                  .solve(loads));
      basis.start(shapes, structure.K.times(shapes));
    }
  }

  /** Returns the model on the present basis. It is freed when that grows. */
  public ModalModel model() {
    if (model == null) {
      try (Scope scope = Scope.open()) {
        model = new ModalModel(structure, basis, loose, ports);
        model.moveTo(owner);
      }
    }
    return model;
  }

  private void forgetModel() {
    if (model != null) {
      model.free();
      model = null;
    }
  }

  /** Returns the error of the present model. What it allocates belongs to the current scope. */
  public ResponseError error() {
    return new ResponseError(model(), basis);
  }

  public int factorizations() {
    return basis.stiffness.factorizations();
  }

  /** Takes every shape, as only a small structure can afford. */
  void complete() {
    forgetModel();
    try (Scope scope = Scope.open()) {
      basis.extend(Matrices.identity(structure.size()));
      basis.closeAll();
    }
  }

  /** Counts the rigid and the buckled modes, which come first. */
  public int looseModes() {
    return loose.buckled + loose.rigid;
  }

  /** Closes the deflections under the inertia of some motions. Says whether any was new. */
  boolean seed(DenseMatrix motions) {
    forgetModel();
    int known = basis.frontier();
    Matrices.scaleRows(
        motions, Arrays.stream(basis.stiffness.units).map(unit -> 1 / unit).toArray());
    basis.extend(structure.M.times(motions));
    int fresh = basis.frontier() - known;
    width = Math.max(width, fresh);
    if (fresh > 0) {
      basis.close(Matrices.identity(basis.frontier()).columnRange(known, fresh));
    }
    return fresh > 0;
  }

  public boolean canGrow() {
    return basis.frontier() > 0;
  }

  /**
   * Returns how far rounding the entries of K moves the response at the resonances. No further
   * shape would lessen that, and a direct solve errs as much.
   */
  public double rounding() {
    ModalModel modal = model();
    double lowest = modal.lowest();
    return IntStream.range(0, modal.size())
        .filter(i -> modal.critical(i) > 0 && modal.damping(i) > 0)
        .mapToDouble(
            i ->
                modal.peak(i)
                    * loose.ofData
                    * Math.pow(lowest / modal.frequency(i), 2)
                    * Math.max(1, modal.critical(i) / modal.damping(i)))
        .max()
        .orElse(0);
  }

  /**
   * Closes the leading directions, and then those into which they leak. There the rest of the
   * damping counts by that factor beside the mass. Shifted factors turn the steps to their own
   * rate.
   */
  void round(DenseMatrix start, double ofRest, @Nullable Factorization shifted) {
    int goal = basis.closed() + Math.max(LEAST_GROWTH, (int) (GROWTH * basis.closed()));
    DenseMatrix directions = start;
    while (basis.closed() < goal && basis.frontier() > 0) {
      int from = basis.closed();
      step(leading(directions), shifted);
      directions =
          Matrices.beside(
              leak(basis.mass(), from),
              leak(basis.damping(), from).times(ofRest),
              leak(basis.damping().adjoint(), from).times(ofRest));
    }
    forgetModel();
  }

  private DenseMatrix leak(DenseMatrix X, int from) {
    return X.block(basis.closed(), from, basis.frontier(), basis.closed() - from);
  }

  private DenseMatrix leading(DenseMatrix directions) {
    if (directions.isEmpty()) {
      return Matrices.identity(directions.rows());
    }
    Svd svd = Svd.of(directions);
    return svd.U.columnRange(0, Math.max(1, Math.min(width, svd.rank(MINOR))));
  }

  private void step(DenseMatrix directions, @Nullable Factorization shifted) {
    try (Scope scope = Scope.open()) {
      DenseMatrix closing = directions;
      if (shifted != null) {
        // The new shapes are the old ones less a deflection under their own inertia, so the basis
        // holds them once it has that.
        DenseMatrix shapes =
            shifted.solve(
                basis.loads().columnRange(basis.closed(), basis.frontier()).times(directions));
        basis.extend(structure.M.times(shapes));
        closing = basis.loads().columnRange(basis.closed(), basis.frontier()).adjointTimes(shapes);
      }
      basis.close(closing);
    }
  }

  /**
   * Returns the split whose part is the present model without its algebraic states. The basis must
   * not grow further.
   */
  public Split split() {
    ModalModel modal = model();
    Split proper = ProperPart.of(modal.firstOrder());
    Polynomial own = proper.polynomial();
    return new Split() {
      @Override
      public Model part() {
        return proper.part();
      }

      @Override
      public Polynomial polynomial() {
        return new Polynomial(Math.max(own.index, structure.index()), own.coefficients);
      }

      @Override
      public Bases lift(Bases bases) {
        return Projection.this.lift(modal, proper.lift(bases));
      }
    };
  }

  /** Takes columns from the first-order states of the modal model to those of the user's. */
  Bases lift(ModalModel modal, Bases bases) {
    try (Scope scope = Scope.open()) {
      int r = modal.size();
      double[][] units = modal.units();
      double[] inverse = Arrays.stream(units[0]).map(unit -> 1 / unit).toArray();
      DenseMatrix kinematic =
          basis
              .loads()
              .columnRange(0, modal.vectors.rows())
              .times(modal.vectors.times(ModalModel.scaled(bases.W.rowRange(0, r), inverse)));
      return scope.keep(
          structure.form.lift(
              new Bases(
                  kinematic, shapes(modal, ModalModel.scaled(bases.V.rowRange(0, r), units[0]))),
              new Bases(
                  shapes(modal, ModalModel.scaled(bases.W.rowRange(r, r), units[1])),
                  shapes(modal, ModalModel.scaled(bases.V.rowRange(r, r), units[1])))));
    }
  }

  /** Returns the displacements of combinations of the modes. */
  DenseMatrix shapes(ModalModel modal, DenseMatrix weights) {
    return basis.shapes().columnRange(0, modal.vectors.rows()).times(modal.vectors.times(weights));
  }
}
