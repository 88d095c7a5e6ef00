package org.rkmor.internal.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Products;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.dense.RandomMatrices;
import org.rkmor.internal.dense.Schur;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.runtime.Scope;

/**
 * A subspace that holds the states x(s) = (sE - A)^-1 B over bands of frequencies, and a small
 * model for them. With M = (s0 E - A)^-1 E at a fixed real s0, x(s) = (I + (s - s0) M)^-1 x(s0).
 * The projection of that needs no invertible E, and no stable pole.
 */
public final class BandSpace {
  /**
   * Random combinations of the states, which give the norm of a residual to a factor of about two.
   */
  private static final int SKETCH = 8;

  /** The blocks that one factorization adds. Solves are much cheaper than it. */
  private static final int DEPTH = 3;

  /** A direction of unit columns that is new by less than this is rounding. */
  private static final double DEPENDENT = 1e-13;

  /** The rounding errors in a residual, relative to its terms. */
  private static final double ROUNDING = 100 * Norms.EPS;

  private final Pencil pencil;
  private final boolean real;
  private final double centre;
  private final Factorization atCentre;
  private final DenseMatrix start;
  private final DenseMatrix sketch;
  private final Scope owner = Scope.current();
  private DenseMatrix V;
  private DenseMatrix MV;
  private Small small;

  /** The factors are those of the pencil at the centre. */
  public BandSpace(
      Pencil pencil, DenseMatrix B, boolean real, double centre, Factorization atCentre) {
    this.pencil = pencil;
    this.real = real;
    this.centre = centre;
    this.atCentre = atCentre;
    start = atCentre.solve(B).copyAs(!real);
    sketch = RandomMatrices.gaussian(new Random(1), B.rows(), SKETCH).times(1 / Math.sqrt(SKETCH));
    V = DenseMatrix.zeros(B.rows(), 0, !real);
    MV = V.copy();
    append(start);
    small = new Small();
  }

  public int size() {
    return V.columns();
  }

  /** Returns the poles of the small model. Those that matter in the bands are the true ones. */
  public List<Complex> poles() {
    return small.poles;
  }

  /** Returns the residual at a frequency, beyond its rounding errors, relative to the input. */
  public double residual(double frequency) {
    try (Scope scope = Scope.open()) {
      DenseMatrix y = small.states(frequency);
      double distance = Math.hypot(frequency, centre);
      double residual =
          distance
              * (Norms.frobenius(small.defect.times(y))
                  - ROUNDING * small.norm * Norms.frobenius(y));
      return Double.isNaN(residual) || residual <= 0 ? 0 : residual / Norms.frobenius(small.input);
    }
  }

  /**
   * Adds the error at a frequency, and what follows from it. The factors are those at a point next
   * to it. Takes effect at {@link #update}.
   */
  public void extend(double frequency, Factorization factors) {
    try (Scope scope = Scope.open()) {
      DenseMatrix y = small.U.times(small.states(frequency));
      DenseMatrix known = V.columnRange(0, y.rows());
      DenseMatrix fresh = OrthonormalBasis.outside(known, MV.columnRange(0, y.rows()).times(y));
      for (int block = 0; block < DEPTH && !fresh.isEmpty(); block++) {
        Job.checkpoint();
        DenseMatrix X = factors.solve(pencil.applyE(fresh));
        fresh =
            OrthonormalBasis.extension(V, OrthonormalBasis.unitColumns(X), DEPENDENT, X.columns());
        append(X);
      }
    }
  }

  private void append(DenseMatrix X) {
    try (Scope scope = Scope.open()) {
      DenseMatrix unit = OrthonormalBasis.unitColumns(X);
      DenseMatrix fresh =
          OrthonormalBasis.extension(
              V,
              real && X.isComplex() ? Matrices.beside(unit.realPart(), unit.imaginaryPart()) : unit,
              DEPENDENT,
              pencil.poles() - size());
      Bases old = new Bases(MV, V);
      V = Matrices.beside(V, fresh);
      MV = Matrices.beside(MV, atCentre.solve(pencil.applyE(fresh)));
      new Bases(MV, V).moveTo(owner);
      old.free();
    }
  }

  /** Makes the small model that of the present space. */
  public void update() {
    small.free();
    small = new Small();
    small.moveTo(owner);
  }

  /**
   * Returns a factor of the sum of x x' over the frequencies, each with its weight. For a real
   * model the negative frequencies count too.
   */
  public DenseMatrix factor(double[] frequencies, double[] weights) {
    int m = start.columns();
    int batch = Math.max(64, 4 * size() / Math.max(1, m));
    try (Scope outer = Scope.open()) {
      DenseMatrix F = DenseMatrix.zeros(size(), 0, true);
      for (int from = 0; from < frequencies.length; from += batch) {
        Job.checkpoint();
        try (Scope scope = Scope.open()) {
          List<DenseMatrix> blocks = new ArrayList<>(Collections.singletonList(F));
          for (int k = from; k < Math.min(from + batch, frequencies.length); k++) {
            blocks.add(small.states(frequencies[k]).times(Math.sqrt(weights[k])));
          }
          F = scope.keep(Qr.narrowFactor(Matrices.beside(size(), blocks)).copy());
          blocks.get(0).free();
        }
      }
      F = small.U.times(F);
      return outer.keep(
          V.times(
              real
                  ? Qr.narrowFactor(
                      Matrices.beside(F.realPart(), F.imaginaryPart()).times(Math.sqrt(2)))
                  : F));
    }
  }

  /** The projection V' M V = U T U', in the states of its complex Schur form. */
  private final class Small implements Resource {
    final DenseMatrix U;
    final DenseMatrix input;

    /** The sketch of what M takes out of the space. */
    final DenseMatrix defect;

    final double norm;
    final List<Complex> poles;

    /** T, whose diagonal is shifted for each solve. */
    private final DenseMatrix shifted;

    private final List<Complex> diagonal;

    Small() {
      try (Scope scope = Scope.open()) {
        DenseMatrix H = V.adjointTimes(MV);
        Schur schur = Schur.overwriting(H.copyAs(true));
        U = scope.keep(schur.U);
        shifted = scope.keep(schur.T);
        diagonal = schur.eigenvalues;
        norm = H.normOne();
        input = scope.keep(U.adjointTimes(V.adjointTimes(start)));
        defect =
            scope.keep(sketch.adjointTimes(MV).minus(sketch.adjointTimes(V).times(H)).times(U));
        poles =
            Lists.filter(
                Lists.map(diagonal, value -> new Complex(centre).subtract(value.reciprocal())),
                pole -> Double.isFinite(pole.abs()));
      }
    }

    DenseMatrix states(double frequency) {
      Complex t = new Complex(-centre, frequency).reciprocal();
      IntStream.range(0, diagonal.size()).forEach(i -> shifted.set(i, i, diagonal.get(i).add(t)));
      DenseMatrix y = input.times(t);
      Products.divideLeft(shifted, false, y);
      return y;
    }

    @Override
    public List<DenseMatrix> parts() {
      return Arrays.asList(U, shifted, input, defect);
    }
  }
}
