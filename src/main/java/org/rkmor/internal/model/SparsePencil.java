package org.rkmor.internal.model;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.sparse.CommonPattern;
import org.rkmor.internal.sparse.FactorCost;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.direct.Analysis;
import org.rkmor.internal.sparse.direct.SparseLu;

/** A pencil that is factored by the sparse direct solver, with one analysis for all shifts. */
final class SparsePencil extends MatrixPencil {
  private @Nullable Shifts shifts;
  private @Nullable Shifts infinity;

  SparsePencil(LinearMap A, @Nullable LinearMap E) {
    super(A, E);
  }

  /** The matrices sE - A, which share a pattern. */
  private static final class Shifts {
    final SparseMatrix A;
    final SparseMatrix E;
    final Analysis analysis;

    Shifts(SparseMatrix A, SparseMatrix E) {
      CommonPattern common = new CommonPattern(A, E);
      this.A = common.first;
      this.E = common.second;
      analysis = new Analysis(this.A, A.isSymmetric() && E.isSymmetric());
    }

    /** Returns the values of sE - weight A. */
    double[] real(double s, double weight) {
      double[] values = new double[A.re.length];
      for (int k = 0; k < values.length; k++) {
        values[k] = s * E.re[k] - weight * A.re[k];
      }
      return values;
    }

    double[] complex(double re, double im, double weight) {
      double[] values = new double[Math.multiplyExact(2, A.re.length)];
      for (int k = 0; k < A.re.length; k++) {
        values[2 * k] = re * E.re[k] - im * E.imaginary(k) - weight * A.re[k];
        values[2 * k + 1] = re * E.imaginary(k) + im * E.re[k] - weight * A.imaginary(k);
      }
      return values;
    }
  }

  private SparseMatrix sparseE() {
    return E == null ? SparseMatrix.identity(size()) : SparseMatrix.of(E);
  }

  /**
   * A mass matrix with a much thinner pattern than A, such as a diagonal, gets its own analysis.
   */
  private synchronized Shifts shiftsFor(Complex s) {
    if (s.isInfinite()) {
      if (infinity == null) {
        SparseMatrix mass = sparseE();
        infinity =
            mass.row.length > 0.7 * SparseMatrix.of(A).row.length
                ? shiftsFor(Complex.ZERO)
                : new Shifts(mass, mass);
      }
      return infinity;
    }
    if (shifts == null) {
      shifts = new Shifts(SparseMatrix.of(A), sparseE());
    }
    return shifts;
  }

  @Override
  public @Nullable Factorization tryFactor(Complex s) {
    Shifts family = shiftsFor(s);
    Complex factor = s.isInfinite() ? Complex.ONE : s;
    double weight = s.isInfinite() ? 0 : 1;
    boolean complex = isComplexAt(s);
    double[] values =
        complex
            ? family.complex(factor.getReal(), factor.getImaginary(), weight)
            : family.real(factor.getReal(), weight);
    return SparseLu.of(family.analysis, values, complex);
  }

  @Override
  public FactorCost cost(Complex s) {
    return shiftsFor(s).analysis.cost(isComplexAt(s));
  }

  int negativeEigenvalues(double s) {
    Shifts family = shiftsFor(Complex.ZERO);
    return SparseLu.negativeEigenvalues(family.analysis, family.real(s, 1));
  }
}
