package org.rkmor.internal.descriptor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;

/**
 * The series of (sE - A)^-1 at infinity, as far as R / s + X0 + X1 s + X2 s^2 + ... Each term costs
 * one solve with the J of the {@link Offsets}. R inverts E on the finite poles: R E and E R are the
 * projectors on their states and equations.
 */
final class Laurent implements Resource {
  final int poles;
  private final Offsets offsets;
  private final SparseMatrix J;
  private final Factorization factors;
  private final List<SparseMatrix> later;

  /** The offsets are those of left (sE - A) right. */
  private final LinearMap left;

  private final LinearMap right;

  Laurent(Offsets offsets, Factorization factors, LinearMap left, LinearMap right) {
    this.offsets = offsets;
    J = offsets.term(0);
    this.factors = factors;
    this.left = left;
    this.right = right;
    poles = offsets.poles();
    later = Lists.generate(offsets.highestPower() + 1, k -> offsets.term(k + 1));
  }

  /**
   * Most models show their structure in their pattern. Circuits do so once some equations are added
   * up. What is hidden more deeply takes dense work.
   */
  static Laurent of(LinearMap A, LinearMap E) {
    Laurent found = new Cancellations(A, E).reveal();
    if (found != null) {
      return found;
    }
    Staircase form = new Staircase(A, E);
    Offsets offsets = Offsets.of(SparseMatrix.of(form.A), SparseMatrix.of(form.E));
    Factorization J = offsets == null ? null : Pencils.factorAlone(offsets.term(0));
    if (offsets == null || J == null) {
      throw singularPencil("its algebraic equations do not fix their states");
    }
    return new Laurent(offsets, J, form.left, form.right);
  }

  static RkmorException singularPencil(String finding) {
    return Errors.singular(
        "sE - A is singular for every s, so the model has no transfer function: %s. Look for a missing or repeated equation, a node without a path to ground, or a pressure that is fixed nowhere.",
        finding);
  }

  /** Returns R B, X0 B, X1 B and so on, or the same with their adjoints. */
  List<DenseMatrix> times(DenseMatrix B, boolean adjoint) {
    int[] rows = adjoint ? negated(offsets.columns) : offsets.rows;
    int[] columns = adjoint ? negated(offsets.rows) : offsets.columns;
    int top = Arrays.stream(rows).max().orElse(0);
    try (Scope scope = Scope.open()) {
      DenseMatrix given = adjoint ? right.adjointTimes(B) : left.times(B);
      // Row j of step t is the coefficient of s^(top - t - columns[j]).
      List<DenseMatrix> steps = new ArrayList<>();
      for (int t = 0; t <= later.size(); t++) {
        Job.checkpoint();
        try (Scope inner = Scope.open()) {
          DenseMatrix known = rowsAt(given, rows, top - t);
          for (int k = 1; k <= t; k++) {
            SparseMatrix Q = later.get(k - 1);
            known =
                known.minus(adjoint ? Q.adjointTimes(steps.get(t - k)) : Q.times(steps.get(t - k)));
          }
          steps.add(inner.keep(Norms.largestPart(known) == 0 ? known : solve(known, adjoint)));
        }
      }
      return Lists.generate(
          steps.size(),
          k ->
              scope.keep(
                  Scope.keeping(
                      () -> {
                        DenseMatrix X =
                            DenseMatrix.zeros(
                                B.rows(),
                                B.columns(),
                                steps.stream().anyMatch(DenseMatrix::isComplex));
                        for (int t = 0; t < steps.size(); t++) {
                          X.add(1, rowsAt(steps.get(t), columns, top - t - (k - 1)));
                        }
                        return adjoint ? left.adjointTimes(X) : right.times(X);
                      })));
    }
  }

  /** One step of refinement makes the error small in every equation, whatever its units (Skeel). */
  private DenseMatrix solve(DenseMatrix B, boolean adjoint) {
    Factorization side = adjoint ? factors.adjoint() : factors;
    DenseMatrix X = side.solve(B);
    return X.plus(side.solve(B.minus(adjoint ? J.adjointTimes(X) : J.times(X))));
  }

  private static int[] negated(int[] offsets) {
    return Arrays.stream(offsets).map(k -> -k).toArray();
  }

  /** Returns X with zeros in the rows of any other offset. */
  private static DenseMatrix rowsAt(DenseMatrix X, int[] offsets, int wanted) {
    DenseMatrix rows = X.copy();
    Matrices.scaleRows(rows, Lists.doubles(offsets.length, i -> offsets[i] == wanted ? 1 : 0));
    return rows;
  }

  @Override
  public List<Resource> parts() {
    return Arrays.asList(factors, left, right);
  }
}
