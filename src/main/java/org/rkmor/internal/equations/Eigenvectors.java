package org.rkmor.internal.equations;

import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Selection;

/**
 * The right and left vectors of single poles of a triangular form, by back substitution, in the
 * states of the pencil.
 */
final class Eigenvectors {
  private final SchurPencil form;

  /** The left vectors are the right ones of this, upside down. */
  private final TriangularPencil reversed;

  Eigenvectors(SchurPencil form) {
    this.form = form;
    reversed = form.triangular.reversedAdjoint();
  }

  DenseMatrix right(int index) {
    return form.R.times(
        new Substitution(form.triangular, form.poles.get(index).value()).nullVector(index));
  }

  DenseMatrix left(int index) {
    Complex pole = form.poles.get(index).value().conjugate();
    return form.L.times(
        Selection.reversedRows(
            new Substitution(reversed, pole).nullVector(form.size() - 1 - index)));
  }

  /** Solves (T - pole S) x = 0. Above the entries found so far, x holds the right-hand side. */
  private static final class Substitution {
    private final TriangularPencil pencil;
    private final Complex pole;

    /** With its real and imaginary parts interleaved. */
    private final double[] x;

    private final double[] column;

    Substitution(TriangularPencil pencil, Complex pole) {
      this.pencil = pencil;
      this.pole = pole;
      x = new double[2 * pencil.size()];
      column = pencil.T.newColumn();
    }

    DenseMatrix nullVector(int index) {
      int start = pencil.closesPair(index) ? index - 1 : index;
      if (pencil.closesPair(start + 1)) {
        int row =
            Math.max(entry(start, start).abs(), entry(start, start + 1).abs())
                    > Math.max(entry(start + 1, start).abs(), entry(start + 1, start + 1).abs())
                ? start
                : start + 1;
        Complex first = entry(row, start + 1).negate();
        Complex second = entry(row, start);
        double size = Math.max(first.abs(), second.abs());
        set(start, first.divide(size), start);
        set(start + 1, second.divide(size), start);
      } else {
        set(start, Complex.ONE, start);
      }
      for (int end = start; end > 0; end -= pencil.closesPair(end - 1) ? 2 : 1) {
        if (pencil.closesPair(end - 1)) {
          solvePair(end - 2);
        } else {
          set(
              end - 1,
              divide(get(end - 1), entry(end - 1, end - 1), terms(end - 1, end - 1)),
              end - 1);
        }
      }
      DenseMatrix vector = DenseMatrix.uninitialized(pencil.size(), 1, true);
      vector.writeColumn(0, x);
      return Matrices.realIfPossible(vector.times(1 / Norms.largestPart(vector)));
    }

    private void solvePair(int i) {
      int j = i + 1;
      Complex determinant =
          entry(i, i).multiply(entry(j, j)).subtract(entry(i, j).multiply(entry(j, i)));
      double terms = terms(i, i) * terms(j, j) + terms(i, j) * terms(j, i);
      Complex first = entry(j, j).multiply(get(i)).subtract(entry(i, j).multiply(get(j)));
      Complex second = entry(i, i).multiply(get(j)).subtract(entry(j, i).multiply(get(i)));
      set(i, divide(first, determinant, terms), i);
      set(j, divide(second, determinant, terms), i);
    }

    /** A repeated pole leaves a pivot of zero, for which its rounding error stands. */
    private static Complex divide(Complex above, Complex pivot, double terms) {
      double least = Norms.EPS * terms;
      return above.abs() == 0
          ? above
          : pivot.abs() > least ? above.divide(pivot) : above.divide(least);
    }

    private Complex mass(int i, int j) {
      return pencil.S != null ? pencil.S.get(i, j) : i == j ? Complex.ONE : Complex.ZERO;
    }

    private Complex entry(int i, int j) {
      return pencil.T.get(i, j).subtract(pole.multiply(mass(i, j)));
    }

    private double terms(int i, int j) {
      return pencil.T.get(i, j).abs() + pole.abs() * mass(i, j).abs();
    }

    private Complex get(int i) {
      return new Complex(x[2 * i], x[2 * i + 1]);
    }

    /** Sets entry j, and takes its share from that many rows above. */
    private void set(int j, Complex value, int rows) {
      x[2 * j] = value.getReal();
      x[2 * j + 1] = value.getImaginary();
      add(value.negate(), pencil.T, j, rows);
      if (pencil.S != null) {
        add(value.multiply(pole), pencil.S, j, rows);
      }
    }

    private void add(Complex factor, DenseMatrix M, int j, int rows) {
      M.rowRange(0, rows).readColumn(j, column);
      boolean complex = M.isComplex();
      for (int i = 0; i < rows; i++) {
        double re = column[complex ? 2 * i : i];
        double im = complex ? column[2 * i + 1] : 0;
        x[2 * i] += factor.getReal() * re - factor.getImaginary() * im;
        x[2 * i + 1] += factor.getReal() * im + factor.getImaginary() * re;
      }
    }
  }
}
