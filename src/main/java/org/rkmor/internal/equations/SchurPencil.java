package org.rkmor.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Reordering;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.runtime.Scope;

/**
 * A pencil sE - A brought to triangular form: L' A R = T and L' E R = S. L and R are unitary but
 * for the balancing, and for a matrix that has been divided out.
 */
final class SchurPencil implements Resource {
  /** How many forms this process has computed. They are the cost of a dense solver. */
  static final AtomicLong COMPUTED = new AtomicLong();

  final DenseMatrix L;

  /** May be the same matrix as L. */
  DenseMatrix R;

  final TriangularPencil triangular;

  /** In the order of the diagonal. */
  final List<Pole> poles;

  /** Whether no permutation splits the pencil, so that rounding has touched all of T. */
  final boolean irreducible;

  SchurPencil(
      DenseMatrix L,
      DenseMatrix R,
      TriangularPencil triangular,
      List<Pole> poles,
      boolean irreducible) {
    this.L = L;
    this.R = R;
    this.triangular = triangular;
    this.poles = poles;
    this.irreducible = irreducible;
  }

  /**
   * Computes the form, in complex arithmetic if A or E is complex or if asked. The balancing starts
   * from the given units, which for E = I must be a similarity.
   */
  static SchurPencil of(
      LinearMap A,
      @Nullable LinearMap E,
      boolean complex,
      BlockForm method,
      @Nullable Scaling units) {
    boolean anyComplex = complex || A.isComplex() || (E != null && E.isComplex());
    double n = A.rows();
    Memory.require(
        (E == null ? 7 : 10) * (anyComplex ? 16 : 8) * n * n,
        "The dense solver for " + A.rows() + " states");
    Job.progress("Schur form", 0, Double.NaN);
    COMPUTED.incrementAndGet();
    try (Scope scope = Scope.open()) {
      DenseMatrix T = workingCopy(A, anyComplex);
      DenseMatrix S = E == null || E.isIdentity() ? null : workingCopy(E, anyComplex);
      if (units != null) {
        units.apply(T);
        if (S != null) {
          units.apply(S);
        }
      }
      SchurPencil form = Triangularization.of(T, S, method);
      if (units != null) {
        form.undo(units);
      }
      return scope.keep(form);
    }
  }

  private static DenseMatrix workingCopy(LinearMap X, boolean complex) {
    return Scope.keeping(() -> X.toDense().copyAs(complex));
  }

  int size() {
    return triangular.size();
  }

  SchurPencil copy() {
    TriangularPencil both =
        new TriangularPencil(
            triangular.T.copy(), triangular.S == null ? null : triangular.S.copy());
    return new SchurPencil(L.copy(), R.copy(), both, new ArrayList<>(poles), irreducible);
  }

  /** Moves the chosen poles to the front. Conjugate pairs are chosen together. */
  void moveToFront(boolean[] chosen) {
    if (triangular.S != null) {
      Reordering.pencil(triangular.T, triangular.S, L, R, chosen);
    } else if (L.equals(R)) {
      Reordering.schur(triangular.T, R, chosen);
    } else {
      try (Scope scope = Scope.open()) {
        DenseMatrix V = triangular.explicitS();
        Reordering.schur(triangular.T, V, chosen);
        L.assign(L.times(V));
        R.assign(R.times(V));
      }
    }
    List<Pole> before = new ArrayList<>(poles);
    poles.clear();
    IntStream.range(0, size()).filter(i -> chosen[i]).forEach(i -> poles.add(before.get(i)));
    IntStream.range(0, size()).filter(i -> !chosen[i]).forEach(i -> poles.add(before.get(i)));
  }

  /** R = R [I X; 0 I]. */
  void shiftRightBasis(DenseMatrix X) {
    R.columnRange(X.rows(), X.columns()).addTimes(R.columnRange(0, X.rows()), X);
  }

  /** Makes this the form of the pencil as it was before the scaling. */
  void undo(Scaling scaling) {
    if (!Arrays.equals(scaling.left, scaling.right)) {
      separateBases();
    }
    Matrices.scaleRows(L, scaling.left);
    if (!L.equals(R)) {
      Matrices.scaleRows(R, scaling.right);
    }
  }

  /** Gives R memory of its own. */
  void separateBases() {
    if (L.equals(R)) {
      R = L.copy();
    }
  }

  @Override
  public List<Resource> parts() {
    return Arrays.asList(L, R, triangular);
  }
}
