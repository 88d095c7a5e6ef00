package org.rkmor.internal.structure;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.krylov.RefinedSolve;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.FactorCost;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;

/**
 * Solves with K + shift M, the one real factorization that a structure needs. The shift is the
 * least that makes the matrix definite beyond its rounding, which a floating body needs.
 */
final class Stiffness {
  /** The first shift, as a share of the typical stiffness over mass of a node. */
  private static final double LEAST_SHIFT = 1e-12;

  private static final double SHIFT_STEP = 100;

  /**
   * A solve is refined if rounding in the factors moves the lowest mode by more than this share.
   */
  private static final double TOLERATED = 1e-7;

  /** With fewer entries in K, refinement costs no noticeable time. */
  private static final int FEW_ENTRIES = 50_000;

  final SparseMatrix M;
  final SparseMatrix K;
  final double shift;

  /** The roots of the diagonal of K + shift M, which are the units of the equations. */
  final double[] units;

  /** The largest stiffness over mass of a node. */
  final double fastest;

  /** Its pencil is tM + K. */
  private final StateSpace system;

  private final Factorization factors;
  private boolean refines;
  private int factorizations;

  private Stiffness(
      StateSpace system,
      Structure structure,
      double shift,
      double fastest,
      Factorization factors,
      int factorizations) {
    this.system = system;
    M = structure.M;
    K = structure.K;
    this.shift = shift;
    this.fastest = fastest;
    this.factors = factors;
    this.factorizations = factorizations;
    units =
        Lists.doubles(
            M.rows(), i -> Math.sqrt(K.get(i, i).getReal() + shift * M.get(i, i).getReal()));
    refines = K.re.length < FEW_ENTRIES;
  }

  /** Returns null if no shift makes it definite, as with a constraint by a multiplier. */
  static @Nullable Stiffness of(Structure structure) {
    SparseMatrix M = structure.M;
    SparseMatrix K = structure.K;
    double[] rates =
        IntStream.range(0, K.rows())
            .mapToDouble(i -> Math.abs(K.get(i, i).getReal()) / M.get(i, i).getReal())
            .filter(rate -> rate > 0 && Double.isFinite(rate))
            .sorted()
            .toArray();
    double typical = rates.length == 0 ? 1 : rates[(rates.length - 1) / 2];
    SparseMatrix A = K.times(-1);
    StateSpace system =
        StateSpace.withoutOutputs(A, new Triplets(K.rows(), 0).build(), M, 0)
            .restrictedTo(Pencils.sparse(A, M));
    int count = 0;
    for (double share = LEAST_SHIFT; share < SHIFT_STEP * SHIFT_STEP; share *= SHIFT_STEP) {
      Job.progress("Factoring the stiffness", count++, Double.NaN);
      Factorization factors = system.pencil().tryFactor(new Complex(share * typical));
      if (factors != null
          && (Pencils.isKnownDefinite(factors)
              || Pencils.negativeEigenvalues(system.pencil(), share * typical) == 0)) {
        return new Stiffness(
            system,
            structure,
            share * typical,
            rates.length == 0 ? 1 : rates[rates.length - 1],
            factors,
            count);
      }
      if (factors != null) {
        factors.free();
      }
    }
    return null;
  }

  DenseMatrix solve(DenseMatrix loads) {
    return refines
        ? RefinedSolve.of(system, new Complex(shift), factors::solve, loads).X
        : factors.solve(loads);
  }

  /**
   * Returns the share by which rounding K moves the squared frequency of a shape of unit energy.
   */
  double rounding(DenseMatrix shape) {
    try (Scope scope = Scope.open()) {
      DenseMatrix scaled = shape.copy();
      Matrices.scaleRows(scaled, units);
      return Norms.EPS * Math.pow(Norms.frobenius(scaled), 2);
    }
  }

  /** Takes the rounding of the lowest elastic mode. */
  void refineFor(double rounding) {
    refines |= rounding > TOLERATED;
  }

  /** Factors K + tM, and returns null if that is singular. */
  @Nullable Factorization factor(double t) {
    factorizations++;
    return system.pencil().tryFactor(new Complex(t));
  }

  /**
   * Counts the modes with a lower squared frequency, by Sylvester's law of inertia. Returns -1 if
   * the factors do not show it.
   */
  int modesBelow(double square) {
    factorizations++;
    return Pencils.negativeEigenvalues(system.pencil(), -square);
  }

  FactorCost cost() {
    return system.pencil().cost(Complex.ONE);
  }

  int factorizations() {
    return factorizations;
  }
}
