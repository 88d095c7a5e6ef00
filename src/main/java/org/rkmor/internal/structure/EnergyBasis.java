package org.rkmor.internal.structure;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.HermitianEigen;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.krylov.OrthonormalBasis;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * Shapes W that are orthonormal in the energy of the {@link Stiffness}, each with the load P that
 * holds it. So W' P = I, and no shape is ever multiplied by K, which would cancel the digits of the
 * low modes.
 *
 * <p>The leading shapes are closed: the deflections under their inertia and damping forces are in
 * the basis too. What a model on those leaves out therefore lies in the others, the frontier, and
 * can be measured on small matrices.
 */
final class EnergyBasis {
  /** A load that is new by less than this share is rounding. */
  private static final double DEPENDENT = 1e-12;

  /**
   * The same for a dashpot, whose entries carry the rounding of the larger damping that was taken
   * from them.
   */
  private static final double DEPENDENT_IN_REST = 1e-10;

  /** Shapes whose energies are further from orthogonal are mixed, and then solved for again. */
  private static final double WELL_APART = 1e-5;

  final Stiffness stiffness;

  /** The damping that is no multiple of M and K, or null. */
  private final @Nullable SparseMatrix rest;

  private final boolean symmetricRest;
  private final Scope owner = Scope.current();

  /** P and W, with room to grow. */
  private Bases store;

  private int size;
  private int closed;

  /** W' M W and W' rest W. */
  private DenseMatrix mass = DenseMatrix.zeros(0, 0, false);

  private DenseMatrix damping = DenseMatrix.zeros(0, 0, false);

  EnergyBasis(Stiffness stiffness, @Nullable SparseMatrix rest) {
    this.stiffness = stiffness;
    this.rest = rest;
    symmetricRest = rest == null || rest.isSymmetric();
    DenseMatrix none = DenseMatrix.zeros(stiffness.M.rows(), 0, false);
    store = new Bases(none, none.copy());
  }

  int size() {
    return size;
  }

  int closed() {
    return closed;
  }

  int frontier() {
    return size - closed;
  }

  DenseMatrix shapes() {
    return store.V.columnRange(0, size);
  }

  DenseMatrix loads() {
    return store.W.columnRange(0, size);
  }

  DenseMatrix mass() {
    return mass;
  }

  DenseMatrix damping() {
    return damping;
  }

  /** Adds the deflections under these loads to the frontier, as far as they are new. */
  void extend(DenseMatrix given) {
    extend(given, given.columns());
  }

  /** The loads from that column on come from the rest of the damping. */
  private void extend(DenseMatrix given, int firstOfRest) {
    try (Scope scope = Scope.open()) {
      DenseMatrix P = newPart(given, firstOfRest);
      for (int pass = 0; !P.isEmpty(); pass++) {
        Job.checkpoint();
        DenseMatrix W = stiffness.solve(P);
        W.subtractTimes(shapes(), loads().adjointTimes(W));
        Whitening mix = new Whitening(W.adjointTimes(P));
        P = P.times(mix.factor);
        if (mix.least > WELL_APART || pass == 3) {
          append(W.times(mix.factor), P);
          return;
        }
        P.subtractTimes(loads(), shapes().adjointTimes(P));
      }
    }
  }

  /** Adds shapes that are known exactly, with their loads. The basis must be empty. */
  void start(DenseMatrix W, DenseMatrix P) {
    try (Scope scope = Scope.open()) {
      DenseMatrix mix = new Whitening(W.adjointTimes(P)).factor;
      append(W.times(mix), P.times(mix));
    }
  }

  /** Returns independent loads that do no work on the shapes so far. */
  private DenseMatrix newPart(DenseMatrix given, int firstOfRest) {
    double[] inverse = Arrays.stream(stiffness.units).map(unit -> 1 / unit).toArray();
    DenseMatrix P = given.copy();
    Matrices.scaleRows(P, inverse);
    P = OrthonormalBasis.unitColumns(P);
    P.columnRange(firstOfRest, P.columns() - firstOfRest).scale(DEPENDENT / DEPENDENT_IN_REST);
    Matrices.scaleRows(P, stiffness.units);
    for (int pass = 0; pass < 2; pass++) {
      P.subtractTimes(loads(), shapes().adjointTimes(P));
    }
    Matrices.scaleRows(P, inverse);
    Qr qr = Qr.pivoted(P);
    double largest = Norms.largestPart(qr.r());
    P =
        qr.q()
            .columnRange(
                0,
                largest <= DEPENDENT ? 0 : Math.min(P.rows() - size, qr.rank(DEPENDENT / largest)));
    Matrices.scaleRows(P, stiffness.units);
    P.subtractTimes(loads(), shapes().adjointTimes(P));
    return P;
  }

  private void append(DenseMatrix W, DenseMatrix P) {
    int count = W.columns();
    reserve(size + count);
    store.V.columnRange(size, count).assign(W);
    store.W.columnRange(size, count).assign(Lu.of(P.adjointTimes(W)).solve(P.adjoint()).adjoint());
    size += count;
    DenseMatrix beside = shapes().adjointTimes(stiffness.M.times(W));
    mass = bordered(mass, beside, beside);
    beside = rest == null ? beside.times(0) : shapes().adjointTimes(rest.times(W));
    damping =
        bordered(
            damping,
            beside,
            rest == null || symmetricRest ? beside : shapes().adjointTimes(rest.adjointTimes(W)));
  }

  private void reserve(int columns) {
    int n = store.V.rows();
    if (columns > store.V.columns()) {
      int room = Math.min(n, Math.max(2 * columns, 64));
      Memory.require(
          16.0 * n * room,
          Format.fill("A basis of %s shapes of a structure with %s degrees of freedom", room, n));
      Bases larger =
          new Bases(
              DenseMatrix.uninitialized(n, room, false), DenseMatrix.uninitialized(n, room, false));
      larger.W.columnRange(0, size).assign(loads());
      larger.V.columnRange(0, size).assign(shapes());
      larger.moveTo(owner);
      store.free();
      store = larger;
    }
  }

  /** Takes the new columns, and the transposes of the new rows. */
  private DenseMatrix bordered(DenseMatrix X, DenseMatrix columns, DenseMatrix rows) {
    int old = X.rows();
    DenseMatrix larger = DenseMatrix.uninitialized(size, size, false);
    larger.block(0, 0, old, old).assign(X);
    larger.rowRange(old, size - old).assign(rows.adjoint());
    larger.columnRange(old, size - old).assign(columns);
    larger.moveTo(owner);
    X.free();
    return larger;
  }

  void closeAll() {
    advance(frontier());
  }

  /** Closes the span of independent combinations of the frontier. */
  void close(DenseMatrix directions) {
    int open = frontier();
    if (directions.columns() < open) {
      try (Scope scope = Scope.open()) {
        DenseMatrix Q = Qr.overwriting(Matrices.beside(directions, Matrices.identity(open))).q();
        for (DenseMatrix X : Arrays.asList(shapes(), loads(), mass, damping)) {
          X.columnRange(closed, open).assign(X.columnRange(closed, open).times(Q));
        }
        for (DenseMatrix X : Arrays.asList(mass, damping)) {
          X.rowRange(closed, open).assign(Q.adjointTimes(X.rowRange(closed, open)));
        }
      }
    }
    advance(Math.min(open, directions.columns()));
  }

  private void advance(int count) {
    try (Scope scope = Scope.open()) {
      DenseMatrix W = shapes().columnRange(closed, count);
      closed += count;
      DenseMatrix inertia = stiffness.M.times(W);
      extend(
          rest == null
              ? inertia
              : symmetricRest
                  ? Matrices.beside(inertia, rest.times(W))
                  : Matrices.beside(inertia, rest.times(W), rest.adjointTimes(W)),
          count);
    }
  }

  /** The mixture of some shapes that makes their matrix of energies the identity. */
  private static final class Whitening {
    final DenseMatrix factor;

    /** The least eigenvalue of that matrix with a unit diagonal. */
    final double least;

    Whitening(DenseMatrix energies) {
      double[] scale =
          Lists.doubles(energies.rows(), i -> 1 / Math.sqrt(Math.abs(energies.re(i, i))));
      DenseMatrix G = energies.plus(energies.adjoint()).times(0.5);
      new Scaling(scale, scale).apply(G);
      HermitianEigen eigen = new HermitianEigen(G);
      least = Arrays.stream(eigen.values).min().orElse(1);
      factor = eigen.U;
      Matrices.scaleRows(factor, scale);
      Matrices.scaleColumns(
          factor,
          Arrays.stream(eigen.values)
              .map(value -> 1 / Math.sqrt(Math.max(value, Norms.EPS)))
              .toArray());
    }
  }
}
