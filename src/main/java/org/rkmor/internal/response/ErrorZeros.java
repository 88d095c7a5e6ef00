package org.rkmor.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.krylov.PointSet;
import org.rkmor.internal.krylov.ShiftedSolves;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.units.Preparation;

/**
 * Where a reduced model with one input and one output interpolates: the zeros of G - Gr. For a
 * truncated model no formula gives them (Bertram and Fassbender, Section 6).
 */
public final class ErrorZeros {
  public static final Option<Complex[]> GUESSES =
      Option.points("Guesses", "Find only the zeros near these points.");

  /** Above this size a sparse model is not made dense for the QZ algorithm. */
  private static final int LARGEST_SPARSE = 2000;

  private ErrorZeros() {}

  /** Returns the zeros that the guesses lead to, or all zeros if there are no guesses. */
  public static List<ErrorZero> of(Model full, Model reduced, Settings settings) {
    Complex[] guesses = settings.find(GUESSES);
    List<ErrorZero> zeros = find(full, reduced, guesses == null ? null : Arrays.asList(guesses));
    int lost = zeros.size() - ErrorZero.meaningful(zeros).size();
    if (lost > 0 && (guesses != null || lost == zeros.size())) {
      Warnings.notInterpolating(
          "%s of the %s no zero of G - Gr that stands clear of rounding. info.Zeros lists them.",
          lost, guesses != null ? "guesses led to" : "candidates gave");
    }
    return zeros;
  }

  private static List<ErrorZero> find(Model full, Model reduced, @Nullable List<Complex> guesses) {
    ZeroRefinement refinement = new ZeroRefinement(new Verifier(full, reduced, 0));
    if (full.inputs() != 1 || full.outputs() != 1) {
      throw Errors.unsupported(
          "interppoints needs one input and one output, and sys is %s. Select one channel of both models.",
          full.D().shape());
    }
    if (guesses != null) {
      return distinct(refine(refinement, guesses));
    }
    if (full.isSparse() && full.states() > LARGEST_SPARSE) {
      throw Errors.tooLarge(
          "All zeros of a sparse model are found up to %s states, and sys has %s. Give Guesses to find the zeros near them.",
          LARGEST_SPARSE, full.states());
    }
    boolean real = !full.isComplex() && !reduced.isComplex();
    List<Complex> starts =
        new ArrayList<>(
            eigenvalues(
                Preparation.of(full).part().matrices(), Preparation.of(reduced).part().matrices()));
    starts.removeIf(s -> s.isInfinite() || s.isNaN() || (real && s.getImaginary() < 0));
    List<ErrorZero> zeros = refine(refinement, starts);
    for (int k = 0; real && k < starts.size(); k++) {
      if (starts.get(k).getImaginary() != 0) {
        zeros.add(zeros.get(k).conjugate());
      }
    }
    zeros.addAll(atInfinity(refinement));
    zeros.sort(
        Comparator.comparingDouble((ErrorZero zero) -> zero.point.abs())
            .thenComparingDouble(zero -> zero.point.getImaginary()));
    return distinct(zeros);
  }

  private static List<ErrorZero> refine(ZeroRefinement refinement, List<Complex> starts) {
    AtomicInteger done = new AtomicInteger();
    return ShiftedSolves.map(
        refinement.verifier.full.pencil(),
        starts.size(),
        k -> {
          Job.progress("zeros", done.incrementAndGet(), Double.NaN);
          return starts.get(k).isInfinite()
              ? refinement.atInfinity()
              : refinement.from(starts.get(k));
        });
  }

  private static List<ErrorZero> atInfinity(ZeroRefinement refinement) {
    try {
      return ErrorZero.meaningful(Collections.singletonList(refinement.atInfinity()));
    } catch (RkmorException e) {
      if (e.kind() != RkmorException.Kind.UNSUPPORTED) {
        throw e;
      }
      // With a singular E there are no Markov parameters to compare.
      return new ArrayList<>();
    }
  }

  /** The zeros of a system are the eigenvalues of its pencil [A B; C D] - s [E 0; 0 0]. */
  private static List<Complex> eigenvalues(StateSpace full, StateSpace reduced) {
    int n = full.states();
    int size = n + reduced.states() + 1;
    boolean complex = full.isComplex() || reduced.isComplex();
    try (Scope scope = Scope.open()) {
      DenseMatrix A = DenseMatrix.zeros(size, size, complex);
      DenseMatrix E = DenseMatrix.zeros(size, size, complex);
      place(full, 0, 1, A, E);
      place(reduced, n, -1, A, E);
      // Scaling the border moves no zero, and at the size of A it suffers least from rounding.
      double norm = Norms.largestPart(A.block(0, 0, size - 1, size - 1));
      for (DenseMatrix border :
          Arrays.asList(A.columnRange(size - 1, 1), A.rowRange(size - 1, 1))) {
        border.scale(
            norm == 0 || Norms.largestPart(border) == 0 ? 1 : norm / Norms.largestPart(border));
      }
      return Eigenvalues.of(A, E);
    }
  }

  private static void place(StateSpace system, int first, int sign, DenseMatrix A, DenseMatrix E) {
    int n = system.states();
    int last = A.rows() - 1;
    A.block(first, first, n, n).assign(system.A.toDense());
    A.block(first, last, n, 1).assign(system.B.toDense());
    A.block(last, first, 1, n).add(sign, system.C.toDense());
    A.block(last, last, 1, 1).add(sign, system.D);
    E.block(first, first, n, n)
        .assign(system.E == null ? Matrices.identity(n) : system.E.toDense());
  }

  /** The starts that belong to one multiple zero all end at its centre. */
  private static List<ErrorZero> distinct(List<ErrorZero> zeros) {
    List<ErrorZero> distinct = new ArrayList<>();
    for (ErrorZero zero : zeros) {
      if (!zero.meaningful
          || distinct.stream()
              .noneMatch(
                  known ->
                      known.meaningful
                          && (PointSet.coincide(known.point, zero.point)
                              || known.point.subtract(zero.point).abs()
                                  <= Math.min(known.uncertainty, zero.uncertainty)))) {
        distinct.add(zero);
      }
    }
    return distinct;
  }
}
