package org.rkmor.internal.model;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;

/** What a singular E adds to a transfer function beyond its feedthrough: M1 s + M2 s^2 + ... */
public final class Polynomial implements Resource {
  /** That of an invertible E. */
  public static final Polynomial NONE = new Polynomial(0, Collections.emptyList());

  /** The index of the pencil. It exceeds the degree, also where no port shows that. */
  public final int index;

  /** M1, M2 and so on. The last is not zero. */
  public final List<DenseMatrix> coefficients;

  public Polynomial(int index, List<DenseMatrix> coefficients) {
    this.index = index;
    this.coefficients = coefficients;
  }

  public boolean isZero() {
    return coefficients.isEmpty();
  }

  /** Returns the largest difference of two coefficients, relative to the larger. */
  public double distance(Polynomial other) {
    if (coefficients.size() != other.coefficients.size()) {
      return 1;
    }
    try (Scope scope = Scope.open()) {
      double largest = 0;
      for (int k = 0; k < coefficients.size(); k++) {
        DenseMatrix own = coefficients.get(k);
        DenseMatrix theirs = other.coefficients.get(k);
        double gap = Norms.largestPart(own.minus(theirs));
        largest =
            gap == 0
                ? largest
                : Math.max(
                    largest, gap / Math.max(Norms.largestPart(own), Norms.largestPart(theirs)));
      }
      return largest;
    }
  }

  /**
   * Adds it to a dense system with E = I. The new states come last: some inputs or outputs, and
   * their derivatives.
   */
  public StateSpace addTo(StateSpace proper) {
    if (isZero()) {
      return proper;
    }
    Polynomial dual = new Polynomial(index, Lists.map(coefficients, DenseMatrix::adjoint));
    int[] used = usedInputs();
    if (dual.usedInputs().length < used.length) {
      return dual.addTo(proper.dual()).dual();
    }
    int r = proper.states();
    int k = used.length;
    int added = k * (coefficients.size() + 1);
    SparseMatrix I = SparseMatrix.identity(added);
    Triplets C = new Triplets(proper.outputs(), r + added).addBlock(0, 0, 1, proper.C);
    for (int power = 1; power <= coefficients.size(); power++) {
      C.addBlock(
          0,
          r + power * k,
          1,
          Selection.of(coefficients.get(power - 1), Selection.all(proper.outputs()), used));
    }
    Triplets B = new Triplets(r + added, proper.inputs()).addBlock(0, 0, 1, proper.B);
    IntStream.range(0, k).forEach(i -> B.add(r + i, used[i], -1, 0));
    return new StateSpace(
        new Triplets(r + added, r + added)
            .addBlock(0, 0, 1, proper.A)
            .addBlock(r, r, 1, I)
            .build(false),
        B.build(false),
        C.build(false),
        proper.D,
        new Triplets(r + added, r + added)
            .addBlock(0, 0, 1, SparseMatrix.identity(r))
            .addBlock(r + k, r, 1, SparseMatrix.identity(added - k))
            .build(false),
        proper.sampleTime);
  }

  private int[] usedInputs() {
    return IntStream.range(0, coefficients.get(0).columns())
        .filter(
            j -> coefficients.stream().anyMatch(M -> Norms.largestPart(M.columnRange(j, 1)) > 0))
        .toArray();
  }

  @Override
  public List<DenseMatrix> parts() {
    return coefficients;
  }

  /**
   * Adds it to a dense discrete system, and delays the sum until it is proper. That keeps the gain
   * at every frequency.
   */
  public StateSpace addDelayedTo(StateSpace proper) {
    if (isZero()) {
      return proper;
    }
    int n = proper.states();
    int m = proper.inputs();
    int degree = coefficients.size();
    int size = n + degree * m;
    SparseMatrix I = SparseMatrix.identity(m);
    Triplets A = new Triplets(size, size).addBlock(0, 0, 1, proper.A).addBlock(0, n, 1, proper.B);
    Triplets C =
        new Triplets(proper.outputs(), size)
            .addBlock(0, 0, 1, proper.C)
            .addBlock(0, n, 1, proper.D);
    for (int power = 1; power < degree; power++) {
      A.addBlock(n + (power - 1) * m, n + power * m, 1, I);
      C.addBlock(0, n + power * m, 1, coefficients.get(power - 1));
    }
    return new StateSpace(
        A.build(false),
        new Triplets(size, m).addBlock(size - m, 0, 1, I).build(false),
        C.build(false),
        coefficients.get(degree - 1),
        proper.E == null
            ? null
            : new Triplets(size, size)
                .addBlock(0, 0, 1, proper.E)
                .addBlock(n, n, 1, SparseMatrix.identity(size - n))
                .build(false),
        proper.sampleTime);
  }
}
