package org.rkmor.internal.descriptor;

import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.model.Conditioning;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * Adds up equations whose leading terms cancel, until the pattern shows the structure of the pencil
 * (Murota's combinatorial relaxation). In a circuit those are the nodes of capacitors without a
 * path to ground, and then of resistors that only coils feed. Everything stays sparse.
 */
final class Cancellations {
  /** Circuits take two rounds, and one more for each further null vector of a large block. */
  private static final int MOST_ROUNDS = 12;

  private SparseMatrix A;
  private SparseMatrix E;
  private SparseMatrix left;

  /** The adjoint of the sums of columns. */
  private SparseMatrix right;

  /** The relative error of the entries, which each round of sums magnifies. */
  private double noise = Conditioning.NOISE;

  Cancellations(LinearMap A, LinearMap E) {
    this.A = SparseMatrix.of(A);
    this.E = SparseMatrix.of(E);
    left = SparseMatrix.identity(A.rows());
    right = left;
  }

  /** Returns null if what cancels is more than a sum of equations with one offset. */
  @Nullable Laurent reveal() {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Job.progress("Structure of the pencil", round, Double.NaN);
      Offsets offsets = Offsets.of(A, E);
      if (offsets == null) {
        throw Laurent.singularPencil(
            round == 0
                ? "too few equations hold some of its states"
                : "some of its equations add up to 0 = 0");
      }
      try (Scope scope = Scope.open()) {
        SparseMatrix J = offsets.term(0);
        Factorization factors = Pencils.factorAlone(J);
        if (factors != null && !Conditioning.isSingular(J, factors, noise)) {
          return scope.keep(new Laurent(offsets, factors, left, right.adjoint()));
        }
        VanishingSums sums = new VanishingSums(J, offsets, noise);
        if (sums.isEmpty()) {
          return null;
        }
        // The common voltage of floating capacitors may be huge, and must not meet their rounding
        // errors.
        Offsets dual = round > 0 ? null : Offsets.of(A.adjoint(), E.adjoint());
        VanishingSums columns = dual == null ? null : new VanishingSums(dual.term(0), dual, noise);
        A = sums.applyTo(A, (i, j) -> offsets.term(i, j) == 0);
        E = sums.applyTo(E, (i, j) -> offsets.term(i, j) == 1);
        left = sums.applyTo(left, (i, j) -> false);
        noise = sums.noise();
        if (dual != null && columns != null) {
          A = columns.applyTo(A.adjoint(), (i, j) -> dual.term(i, j) == 0).adjoint();
          E = columns.applyTo(E.adjoint(), (i, j) -> dual.term(i, j) == 1).adjoint();
          right = columns.applyTo(right, (i, j) -> false);
          noise = Math.max(noise, columns.noise());
        }
      }
    }
    return null;
  }
}
