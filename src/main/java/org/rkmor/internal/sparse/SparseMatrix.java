package org.rkmor.internal.sparse;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Resource;

/**
 * A matrix in compressed sparse columns on the Java heap. Row indices ascend within each column and
 * do not repeat. The arrays are shared, never copied and never changed.
 */
public final class SparseMatrix implements LinearMap {
  private final int rows;

  /** Column j holds the entries start[j] to start[j + 1] - 1. */
  public final int[] start;

  public final int[] row;
  public final double[] re;

  /** Null for a real matrix. */
  public final double @Nullable [] im;

  /** The transpose, once a product has needed it. */
  private @Nullable SparseMatrix byRows;

  public SparseMatrix(int rows, int[] start, int[] row, double[] re, double @Nullable [] im) {
    int count = start[start.length - 1];
    Errors.check(
        start[0] == 0
            && row.length == count
            && re.length == count
            && (im == null || im.length == count),
        "sparse arrays do not fit");
    this.rows = rows;
    this.start = start;
    this.row = row;
    this.re = re;
    this.im = im;
  }

  public static SparseMatrix identity(int n) {
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    int[] start = new int[n + 1];
    for (int j = 0; j <= n; j++) {
      start[j] = j;
    }
    return new SparseMatrix(n, start, Arrays.copyOf(start, n), ones, null);
  }

  /** Returns a sparse matrix itself, and the nonzero entries of a dense one. */
  public static SparseMatrix of(LinearMap matrix) {
    if (matrix instanceof SparseMatrix) {
      return (SparseMatrix) matrix;
    }
    Triplets triplets = new Triplets(matrix.rows(), matrix.columns());
    matrix.forEachNonzero(triplets::add);
    return triplets.build();
  }

  /** Returns the stored entries of a sparse matrix, and the nonzero ones of a dense one. */
  public static long countNonzeros(LinearMap matrix) {
    if (matrix instanceof SparseMatrix) {
      return ((SparseMatrix) matrix).row.length;
    }
    DenseMatrix X = matrix.toDense();
    double[] x = X.newColumn();
    int width = X.isComplex() ? 2 : 1;
    long count = 0;
    for (int j = 0; j < X.columns(); j++) {
      X.readColumn(j, x);
      for (int k = 0; k < x.length; k += width) {
        count += x[k] != 0 || x[k + width - 1] != 0 ? 1 : 0;
      }
    }
    return count;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return start.length - 1;
  }

  @Override
  public boolean isComplex() {
    return im != null;
  }

  @Override
  public DenseMatrix times(DenseMatrix X) {
    return SparseProducts.transposeTimes(byRows(), /* conjugate= */ false, X);
  }

  @Override
  public DenseMatrix adjointTimes(DenseMatrix X) {
    return SparseProducts.transposeTimes(this, /* conjugate= */ true, X);
  }

  private synchronized SparseMatrix byRows() {
    if (byRows == null) {
      byRows = isSymmetric() ? this : transpose();
    }
    return byRows;
  }

  @Override
  public SparseMatrix adjoint() {
    return transpose(-1);
  }

  public SparseMatrix transpose() {
    return transpose(1);
  }

  private SparseMatrix transpose(int sign) {
    int[] newStart = new int[rows + 1];
    for (int i : row) {
      newStart[i + 1]++;
    }
    for (int i = 0; i < rows; i++) {
      newStart[i + 1] += newStart[i];
    }
    int[] next = newStart.clone();
    int[] newRow = new int[row.length];
    double[] newRe = new double[row.length];
    double[] newIm = im == null ? null : new double[row.length];
    for (int j = 0; j < columns(); j++) {
      for (int k = start[j]; k < start[j + 1]; k++) {
        int place = next[row[k]]++;
        newRow[place] = j;
        newRe[place] = re[k];
        if (im != null && newIm != null) {
          newIm[place] = sign * im[k];
        }
      }
    }
    return new SparseMatrix(columns(), newStart, newRow, newRe, newIm);
  }

  @Override
  public Complex get(int i, int j) {
    int k = Arrays.binarySearch(row, start[j], start[j + 1], i);
    return k < 0 ? Complex.ZERO : new Complex(re[k], imaginary(k));
  }

  @Override
  public void forEachNonzero(Visitor visitor) {
    for (int j = 0; j < columns(); j++) {
      for (int k = start[j]; k < start[j + 1]; k++) {
        if (re[k] != 0 || imaginary(k) != 0) {
          visitor.visit(row[k], j, re[k], imaginary(k));
        }
      }
    }
  }

  /** Returns the imaginary part of the stored entry k. */
  public double imaginary(int k) {
    return im == null ? 0 : im[k];
  }

  @Override
  public SparseMatrix abs() {
    double[] moduli = new double[re.length];
    Arrays.setAll(moduli, k -> Norms.modulus(re[k], imaginary(k)));
    return new SparseMatrix(rows, start, row, moduli, null);
  }

  @Override
  public DenseMatrix toDense() {
    DenseMatrix X = DenseMatrix.zeros(rows, columns(), isComplex());
    for (int j = 0; j < columns(); j++) {
      for (int k = start[j]; k < start[j + 1]; k++) {
        X.set(row[k], j, re[k], imaginary(k));
      }
    }
    return X;
  }

  @Override
  public boolean isFinite() {
    return isFinite(re) && (im == null || isFinite(im));
  }

  private static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isIdentity() {
    boolean identity = rows == columns() && row.length == rows;
    for (int k = 0; identity && k < rows; k++) {
      identity = start[k] == k && row[k] == k && re[k] == 1 && imaginary(k) == 0;
    }
    return identity;
  }

  @Override
  public boolean isHermitian() {
    return mirrors(-1);
  }

  /** Says whether the matrix equals its transpose exactly, without conjugation. */
  public boolean isSymmetric() {
    return mirrors(1);
  }

  /** A sweep over the columns meets the entries of row i in the order of those of column i. */
  private boolean mirrors(int sign) {
    int[] next = start.clone();
    boolean equal = rows == columns();
    for (int j = 0; equal && j < rows; j++) {
      equal = mirrorsColumn(j, next, sign);
    }
    return equal;
  }

  private boolean mirrorsColumn(int j, int[] next, int sign) {
    for (int k = start[j]; k < start[j + 1]; k++) {
      int twin = next[row[k]]++;
      if (twin == start[row[k] + 1]
          || row[twin] != j
          || re[twin] != re[k]
          || imaginary(twin) != sign * imaginary(k)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double normOne() {
    double largest = 0;
    for (int j = 0; j < columns(); j++) {
      double sum = 0;
      for (int k = start[j]; k < start[j + 1]; k++) {
        sum += Norms.modulus(re[k], imaginary(k));
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }

  @Override
  public List<Resource> parts() {
    return Collections.emptyList();
  }

  public SparseMatrix times(double factor) {
    return new SparseMatrix(
        rows(),
        start,
        row,
        Arrays.stream(re).map(x -> factor * x).toArray(),
        im == null ? null : Arrays.stream(im).map(x -> factor * x).toArray());
  }

  /** Returns those columns of the identity. */
  public static SparseMatrix units(int size, int[] places) {
    double[] ones = new double[places.length];
    Arrays.fill(ones, 1);
    return new SparseMatrix(
        size, IntStream.rangeClosed(0, places.length).toArray(), places, ones, null);
  }

  /** Returns the entries in those distinct rows and columns, in their order. */
  public SparseMatrix select(int[] chosenRows, int[] chosenColumns) {
    int[] place = new int[rows()];
    IntStream.range(0, chosenRows.length).forEach(k -> place[chosenRows[k]] = k + 1);
    Triplets chosen = new Triplets(chosenRows.length, chosenColumns.length);
    for (int j = 0; j < chosenColumns.length; j++) {
      for (int k = start[chosenColumns[j]]; k < start[chosenColumns[j] + 1]; k++) {
        if (place[row[k]] > 0 && (re[k] != 0 || imaginary(k) != 0)) {
          chosen.add(place[row[k]] - 1, j, re[k], imaginary(k));
        }
      }
    }
    return chosen.build();
  }
}
