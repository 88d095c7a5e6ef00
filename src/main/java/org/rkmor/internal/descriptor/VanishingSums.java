package org.rkmor.internal.descriptor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Products;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.model.Conditioning;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.PencilScaling;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.StrongComponents;
import org.rkmor.internal.sparse.Triplets;

/**
 * The sums of rows that vanish within an irreducible block of a singular J. Each takes the place of
 * one of its rows, and has rows of one offset only.
 */
final class VanishingSums {
  /** Up to this size a block gets an SVD, and beyond it inverse iteration for one null vector. */
  private static final int SMALL = 300;

  /** The shift of that iteration, relative to the diagonal. */
  private static final double SHIFT = 1e-11;

  private static final int ITERATIONS = 6;

  /** The null vector of a large block is right to this, which allows for a condition of 1e6. */
  private static final double ROUGH = 1e-9;

  private final Offsets offsets;
  private final double given;
  private final Triplets weights;
  private final int[] blockOfColumn;

  /** For each replaced row its block, and the relative error of its weights. */
  private final Map<Integer, Integer> blockOfRow = new HashMap<>();

  private final double[] errors;
  private double magnified;

  /** {@code noise} is the relative error of the entries of J. */
  VanishingSums(SparseMatrix J, Offsets offsets, double noise) {
    this.offsets = offsets;
    given = noise;
    magnified = noise;
    int n = J.rows();
    weights = new Triplets(n, n);
    errors = new double[n];
    blockOfColumn = StrongComponents.of(J, offsets.rowOf);
    int[] place = new int[n];
    IntStream.range(0, n)
        .boxed()
        .collect(Collectors.groupingBy(j -> blockOfColumn[j]))
        .values()
        .stream()
        .filter(columns -> columns.size() > 1)
        .forEach(columns -> search(J, columns, place));
    IntStream.range(0, n)
        .filter(i -> !blockOfRow.containsKey(i))
        .forEach(i -> weights.add(i, i, 1, 0));
  }

  boolean isEmpty() {
    return blockOfRow.isEmpty();
  }

  /** Returns the relative error of the entries after the sums. */
  double noise() {
    return magnified;
  }

  /** {@code place} is zero, and is left so. */
  private void search(SparseMatrix J, List<Integer> columns, int[] place) {
    Job.checkpoint();
    int[] rows = columns.stream().mapToInt(j -> offsets.rowOf[j]).toArray();
    IntStream.range(0, rows.length).forEach(k -> place[rows[k]] = k + 1);
    Triplets block = new Triplets(rows.length, rows.length);
    for (int c = 0; c < rows.length; c++) {
      for (int k = J.start[columns.get(c)]; k < J.start[columns.get(c) + 1]; k++) {
        if (place[J.row[k]] > 0) {
          block.add(place[J.row[k]] - 1, c, J.re[k], J.imaginary(k));
        }
      }
    }
    Arrays.stream(rows).forEach(i -> place[i] = 0);
    SparseMatrix M = block.build();
    try (Scope scope = Scope.open()) {
      int number = blockOfColumn[columns.get(0)];
      if (rows.length <= SMALL || 10L * M.row.length > (long) rows.length * rows.length) {
        searchSmall(M.toDense(), rows, number);
      } else {
        searchLarge(M, rows, number);
      }
    }
  }

  private void searchSmall(DenseMatrix M, int[] rows, int block) {
    // Rows and columns with equal maxima may still hide a small entry that the determinant needs.
    double[] units = PencilScaling.equivalence(M, M.copy()).left;
    Svd svd = Svd.of(M);
    int rank = svd.rank(given);
    if (rank < rows.length) {
      double error = given * svd.values[0] / svd.values[rank - 1];
      magnified = Math.max(magnified, Math.min(error, ROUGH));
      add(svd.U.columnRange(rank, rows.length - rank), units, rows, block, error);
    }
  }

  private void searchLarge(SparseMatrix M, int[] rows, int block) {
    Factorization plain = Pencils.factorAlone(M);
    if (plain != null && !Conditioning.isSingular(M, plain, given)) {
      return;
    }
    Triplets diagonal = new Triplets(rows.length, rows.length);
    IntStream.range(0, rows.length)
        .forEach(k -> diagonal.add(k, k, M.get(k, k).getReal(), M.get(k, k).getImaginary()));
    Pencil pencil = Pencils.of(M, diagonal.build()).adjoint();
    Factorization shifted = pencil.tryFactor(new Complex(-SHIFT));
    DenseMatrix u = InverseIteration.noise(rows.length);
    for (int step = 0; shifted != null && step < ITERATIONS; step++) {
      u = shifted.solve(pencil.applyE(u));
      u.scale(1 / Norms.frobenius(u));
    }
    if (Norms.frobenius(M.adjointTimes(u))
        <= ROUGH * Norms.frobenius(M.abs().adjointTimes(u.abs()))) {
      // Each weight is measured by the size of the terms that it brings into the sum.
      double[] sizes = Products.of(M.abs(), false, Scaling.identity(rows.length).right);
      Matrices.scaleRows(u, sizes);
      add(u.times(1 / Norms.frobenius(u)), Scaling.ofUnits(sizes).left, rows, block, ROUGH);
    }
  }

  /**
   * The weights are diag(units) times the combinations of the orthonormal columns of U that keep to
   * one offset.
   */
  private void add(DenseMatrix U, double[] units, int[] rows, int block, double error) {
    for (int offset : Arrays.stream(rows).map(i -> offsets.rows[i]).distinct().toArray()) {
      DenseMatrix others = U.copy();
      Matrices.scaleRows(
          others, Lists.doubles(rows.length, k -> offsets.rows[rows[k]] == offset ? 0 : 1));
      Svd svd = Svd.of(others);
      int mixed = (int) Arrays.stream(svd.values).filter(value -> value > error).count();
      DenseMatrix pure = U.times(svd.V.columnRange(mixed, U.columns() - mixed)).adjoint();
      if (pure.isEmpty()) {
        continue;
      }
      int[] pivots = Qr.pivoted(pure).leadingPivots();
      DenseMatrix echelon =
          Lu.of(Selection.of(pure, Selection.all(pivots.length), pivots)).solve(pure);
      echelon.forEachNonzero(
          (sum, k, re, im) -> {
            double factor = units[k] / units[pivots[sum]];
            if (Norms.modulus(re, im) > error && offsets.rows[rows[k]] == offset) {
              weights.add(
                  rows[pivots[sum]], rows[k], plain(factor * re, factor * error), factor * im);
            }
          });
      for (int k : pivots) {
        blockOfRow.put(rows[k], block);
        errors[rows[k]] = error;
      }
    }
  }

  /**
   * Returns the nearest power of two, with its sign, if that is within the error. Nodal analysis
   * adds whole equations, and inexact weights would leave a little of what they are to cancel.
   */
  private static double plain(double weight, double error) {
    double power = Math.copySign(Math.scalb(1.0, Math.getExponent(1.5 * weight)), weight);
    return Math.abs(power - weight) <= error ? power : weight;
  }

  /**
   * Returns X with the sums in their rows. What cancels becomes an exact zero.
   *
   * @param inJ says of an entry whether J has it
   */
  SparseMatrix applyTo(SparseMatrix X, BiPredicate<Integer, Integer> inJ) {
    SparseMatrix T = weights.build();
    Triplets sums = new Triplets(X.rows(), X.columns());
    Triplets terms = new Triplets(X.rows(), X.columns());
    X.forEachNonzero(
        (i, j, re, im) -> {
          for (int k = T.start[i]; k < T.start[i + 1]; k++) {
            Complex term = new Complex(T.re[k], T.imaginary(k)).multiply(new Complex(re, im));
            sums.add(T.row[k], j, term.getReal(), term.getImaginary());
            terms.add(T.row[k], j, term.abs(), 0);
          }
        });
    SparseMatrix sizes = terms.build();
    Triplets kept = new Triplets(X.rows(), X.columns());
    sums.build()
        .forEachNonzero(
            (i, j, re, im) -> {
              boolean vanishes =
                  errors[i] > 0
                      && (Norms.modulus(re, im) <= errors[i] * sizes.get(i, j).getReal()
                          || (blockOfRow.getOrDefault(i, -1) == blockOfColumn[j]
                              && inJ.test(i, j)));
              if (!vanishes) {
                kept.add(i, j, re, im);
                double cancelled =
                    errors[i] > 0 ? sizes.get(i, j).getReal() / Norms.modulus(re, im) : 1;
                magnified = Math.max(magnified, Math.min(given * cancelled, ROUGH));
              }
            });
    return kept.build();
  }
}
