package org.rkmor.internal.sparse.direct;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.NativeBlock;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.runtime.Scope;

/** The factors of a sparse matrix, real or complex. Every solve with them is checked. */
public final class SparseLu implements Factorization {
  /** The most doubles per row, and in all, that one thread solves for at a time. */
  private static final int ROW_DOUBLES = 32;

  private static final int PART_DOUBLES = 1 << 22;

  private final Analysis analysis;
  private final ScaledMatrix matrix;
  private final Factors factors;

  private SparseLu(Analysis analysis, ScaledMatrix matrix, Factors factors) {
    this.analysis = analysis;
    this.matrix = matrix;
    this.factors = factors;
  }

  /**
   * Factors the matrix with these values in the analyzed pattern. They are interleaved if complex,
   * and are overwritten. Returns null if the matrix is singular to working precision.
   */
  public static @Nullable SparseLu of(Analysis analysis, double[] values, boolean complex) {
    int width = complex ? 2 : 1;
    Errors.check(
        values.length == width * analysis.pattern.row.length, "values do not fit their pattern");
    try (Scope scope = Scope.open()) {
      Equilibration scaling = new Equilibration(analysis, values, width);
      ScaledMatrix matrix = new ScaledMatrix(analysis.pattern, values, width, scaling);
      if (!Double.isFinite(matrix.norm(false))) {
        throw Errors.badInput(
            "The entries of sE - A overflow. Rescale the model or choose a smaller s.");
      }
      SparseLu lu = matrix.hasEmptyLine() ? null : factor(analysis, matrix, values);
      return lu == null ? null : scope.keep(lu);
    }
  }

  private static @Nullable SparseLu factor(
      Analysis analysis, ScaledMatrix matrix, double[] values) {
    for (Pivoting pivoting : EnumSet.range(Pivoting.SYMMETRIC, Pivoting.PARTIAL)) {
      if (pivoting == Pivoting.SYMMETRIC && !analysis.symmetric) {
        continue;
      }
      Factors factors = Multifrontal.factor(analysis, matrix, values, pivoting);
      if (factors != null) {
        Regularity verdict = Regularity.of(factors, matrix);
        if (verdict != Regularity.UNCLEAR) {
          return verdict == Regularity.REGULAR ? new SparseLu(analysis, matrix, factors) : null;
        }
        factors.free();
      } else if (pivoting != Pivoting.SYMMETRIC) {
        break;
      }
    }
    return null;
  }

  /** Says whether the factorization proved the matrix real, symmetric and positive definite. */
  public boolean isKnownDefinite() {
    return factors.definite;
  }

  /**
   * Counts those of a real symmetric matrix, given as for {@link #of}. Returns -1 if no pivots on
   * the diagonal show them.
   */
  public static int negativeEigenvalues(Analysis analysis, double[] values) {
    try (Scope scope = Scope.open()) {
      ScaledMatrix matrix =
          new ScaledMatrix(analysis.pattern, values, 1, new Equilibration(analysis, values, 1));
      Factors factors =
          matrix.hasEmptyLine()
              ? null
              : Multifrontal.factor(analysis, matrix, values, Pivoting.SIGNS);
      return factors == null
          ? -1
          : factors.definite
              ? 0
              : Arrays.stream(factors.blocks).mapToInt(Block::negativeEigenvalues).sum();
    }
  }

  @Override
  public DenseMatrix solve(DenseMatrix B) {
    return solve(B, false);
  }

  @Override
  public DenseMatrix solveAdjoint(DenseMatrix B) {
    return solve(B, true);
  }

  private DenseMatrix solve(DenseMatrix B, boolean adjoint) {
    Errors.check(B.rows() == matrix.size(), "right-hand side does not fit");
    boolean complex = matrix.width == 2;
    if (B.isComplex() && !complex) {
      return Matrices.applyReal(Y -> solve(Y, adjoint), B);
    }
    try (Scope scope = Scope.open()) {
      DenseMatrix X = DenseMatrix.uninitialized(B.rows(), B.columns(), complex);
      if (!X.isEmpty()) {
        DenseMatrix right = B.isComplex() == complex ? B : B.copyAs(complex);
        if (!solveWith(factors, right, X, adjoint)) {
          solveSafely(right, X, adjoint);
        }
      }
      return scope.keep(X);
    }
  }

  /** Growth has spoiled the factors, which is so rare that better ones are not kept. */
  private void solveSafely(DenseMatrix B, DenseMatrix X, boolean adjoint) {
    Factors safe = Multifrontal.factor(analysis, matrix, matrix.values(), Pivoting.PARTIAL);
    if (safe == null || !solveWith(safe, B, X, adjoint)) {
      throw Errors.singular(
          "A solve with the sparse matrix sE - A does not reach a backward error of "
              + Format.error(CheckedSolve.LIMIT)
              + ": the matrix is too close to singular. Choose another point s, or rescale the model.");
    }
  }

  private boolean solveWith(Factors used, DenseMatrix B, DenseMatrix X, boolean adjoint) {
    int columns = B.columns();
    // All threads together stay within a quarter of the heap, which is small in MATLAB.
    long room = Math.min(PART_DOUBLES, Runtime.getRuntime().maxMemory() / 32 / Parallel.threads());
    int widest = (int) Math.max(1, Math.min(ROW_DOUBLES, room / B.rows()) / matrix.width);
    int threads =
        analysis.cost(matrix.width == 2).solveSeconds(columns) < 1e-3 ? 1 : Parallel.threads();
    int parts = Math.min(columns, ((columns - 1) / (widest * threads) + 1) * threads);
    IntFunction<Boolean> part =
        k -> {
          int first = (int) ((long) k * columns / parts);
          int count = (int) ((k + 1L) * columns / parts) - first;
          return solvePart(used, B.columnRange(first, count), X.columnRange(first, count), adjoint);
        };
    // The products are too small for threads in BLAS.
    return parts == 1
        ? Parallel.withThreads(1, () -> part.apply(0))
        : !Parallel.map(parts, part).contains(false);
  }

  private boolean solvePart(Factors used, DenseMatrix B, DenseMatrix X, boolean adjoint) {

    try (Scope scope = Scope.open()) {
      return new CheckedSolve(used, matrix, adjoint).solve(B, X);
    }
  }

  @Override
  public long bytes() {
    long doubles = matrix.parts().get(0).length();
    for (NativeBlock chunk : factors.parts()) {
      doubles += chunk.length();
    }
    return 8 * doubles;
  }

  @Override
  public List<Resource> parts() {
    return Arrays.asList(matrix, factors);
  }
}
