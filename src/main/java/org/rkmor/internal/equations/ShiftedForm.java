package org.rkmor.internal.equations;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Reordering;
import org.rkmor.internal.dense.Schur;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.krylov.PoleError;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.PencilScaling;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * The triangular form of a stiff pencil. With K = sE - A at the geometric mean s of the slowest and
 * the fastest pole, the Schur form K^-1 E = U S U' gives K^-1 A = U (sS - I) U' as well. Both ends
 * of the spectrum then lose only the root of its spread.
 */
final class ShiftedForm {
  /** A smaller spread of the poles leaves no digit to gain. */
  private static final double LEAST_SPREAD = 1e3;

  /** With a pole at 0 and no other known, the spread is taken to be this. */
  private static final double ASSUMED_SPREAD = 1e12;

  /** The damping ratio that the slowest pole is taken to have at most, as in a structure. */
  private static final double USUAL_DAMPING = 0.01;

  /** A smaller damping ratio is as a rule rounding. */
  private static final double LEAST_DAMPING = 1e-8;

  /**
   * A shift towards a pole beyond this spread would cost the other slow ones their digits, so
   * beside them it counts as 0.
   */
  private static final double WIDEST_SPREAD = 1e22;

  private ShiftedForm() {}

  /**
   * Returns null if the form would gain nothing, or if E is singular.
   *
   * @param known the poles that are known not to be 0
   * @param least the rate of the slowest pole that counts, or 0
   */
  static @Nullable SchurPencil of(
      DenseMatrix A, @Nullable DenseMatrix E, List<Complex> known, double least) {
    try (Scope scope = Scope.open()) {
      DenseMatrix mass = new TriangularPencil(A, E).explicitS();
      double fastest = 1 / slowest(Pencils.of(mass, A));
      double slowest = slowest(Pencils.of(A, E));
      List<Complex> poles = Lists.filter(known, pole -> pole.abs() > fastest / WIDEST_SPREAD);
      boolean stiffWithout = poles.stream().anyMatch(pole -> pole.abs() < fastest / LEAST_SPREAD);
      if (!(slowest > (stiffWithout ? fastest / WIDEST_SPREAD : 0)) || hasPoleAtZero(A, E)) {
        slowest = poles.stream().mapToDouble(Complex::abs).min().orElse(fastest / ASSUMED_SPREAD);
      }
      slowest = Math.max(slowest, least);
      if (!(fastest > LEAST_SPREAD * slowest && Double.isFinite(fastest))) {
        return null;
      }
      SchurPencil form = at(shift(slowest, fastest, poles), A, mass);
      return form == null ? null : scope.keep(form);
    }
  }

  /**
   * A pole p errs by eps s below the shift s, and by eps |p|^2 / s above it. Returns the shift at
   * which the worst of either kind are equal, against their damping.
   */
  private static double shift(double slowest, double fastest, List<Complex> poles) {
    double below = USUAL_DAMPING * slowest;
    double above = fastest;
    for (Complex pole : poles) {
      double damping = Math.abs(pole.getReal());
      if (damping > LEAST_DAMPING * pole.abs()) {
        below = Math.min(below, damping);
        above = Math.max(above, pole.abs() / damping * pole.abs());
      }
    }
    return Math.sqrt(below) * Math.sqrt(above);
  }

  /** Rounding in the data moves such a pole off 0, and its digits then mean nothing. */
  private static boolean hasPoleAtZero(DenseMatrix A, @Nullable DenseMatrix E) {
    try (Scope scope = Scope.open()) {
      StateSpace system = StateSpace.withoutOutputs(A, DenseMatrix.zeros(A.rows(), 0, false), E, 0);
      return PoleError.isPole(system, Complex.ZERO, system.pencil().factor(Complex.ZERO));
    }
  }

  private static double slowest(Pencil pencil) {
    try (Scope scope = Scope.open()) {
      return new InverseIteration(pencil).distance(Complex.ZERO);
    }
  }

  /** An unstable pole next to the shift would dominate K^-1 E, so the shift moves on from one. */
  private static @Nullable SchurPencil at(double mean, DenseMatrix A, DenseMatrix E) {
    Pencil pencil = Pencils.of(A, E);
    for (double ratio : new double[] {1, -1, 3, -3, 10, -10}) {
      Complex s = new Complex(ratio * Norms.powerOfTwo(mean));
      Factorization K = pencil.tryFactor(s);
      if (K != null && new InverseIteration(pencil).offsetOfPole(K).abs() > s.abs() / 100) {
        return decompose(s.getReal(), K, E);
      }
    }
    return null;
  }

  private static SchurPencil decompose(double s, Factorization K, DenseMatrix E) {
    SchurPencil.COMPUTED.incrementAndGet();
    DenseMatrix S = K.solve(E);
    Scaling scaling = PencilScaling.similarity(S);
    double norm = S.normOne();
    Schur schur = Schur.overwriting(S);
    List<Complex> values = slowFirst(schur, Math.abs(s));
    DenseMatrix T = S.times(s).minus(Matrices.identity(S.rows()));
    List<Pole> poles =
        Lists.map(values, mu -> new Pole(mu.multiply(s).subtract(1), mu, Math.abs(s) * norm, norm));
    SchurPencil inner = new SchurPencil(schur.U, schur.U, new TriangularPencil(T, S), poles, true);
    inner.undo(scaling);
    SchurPencil form =
        new SchurPencil(K.solveAdjoint(inner.L), inner.R, inner.triangular, poles, true);
    for (int i = 1; i < S.rows(); i++) {
      if (S.re(i, i - 1) != 0) {
        rotate(form, S, i - 1);
      }
    }
    poles.forEach(pole -> pole.shift = Math.abs(s));
    return form;
  }

  /**
   * Sorts the poles beyond the shift roughly by their rate, and returns the eigenvalues in the new
   * order. K magnifies the fast rows of an observability gramian, whose rounding errors would reach
   * every pole after them.
   */
  private static List<Complex> slowFirst(Schur schur, double shift) {
    List<Complex> values = new ArrayList<>(schur.eigenvalues);
    for (double speed : new double[] {1e6, 1e4, 1e2}) {
      Predicate<Complex> slower = mu -> mu.abs() * shift * speed > 1;
      Reordering.schur(schur.T, schur.U, Lists.flags(values, slower));
      values.sort(Comparator.comparing(mu -> !slower.test(mu)));
    }
    return values;
  }

  /** Makes the 2-by-2 block of S at i triangular, as it is after QZ. */
  private static void rotate(SchurPencil form, DenseMatrix S, int i) {
    double length = Math.hypot(S.re(i, i), S.re(i + 1, i));
    double cosine = S.re(i, i) / length;
    double sine = S.re(i + 1, i) / length;
    try (Scope scope = Scope.open()) {
      DenseMatrix G = Matrices.ofRows(new double[] {cosine, -sine}, new double[] {sine, cosine});
      for (DenseMatrix X : form.triangular.parts()) {
        DenseMatrix rows = X.block(i, i, 2, X.columns() - i);
        rows.assign(G.adjointTimes(rows));
      }
      form.L.columnRange(i, 2).assign(form.L.columnRange(i, 2).times(G));
    }
    S.set(i + 1, i, 0);
  }
}
