package org.rkmor.internal.descriptor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.FactorCost;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.units.Preparation;

/**
 * Takes the {@link ProperPart} of a model to dense matrices with one state for each finite pole,
 * for the direct solvers. The states and equations are some of the model's own, so that a grading
 * is kept. The others are eliminated.
 */
public final class FiniteStates implements Split {
  /**
   * An entry that rounding changes by this share stands for a zero. Left in, it would move an
   * integrator off 0.
   */
  private static final double NOISE = 0.1;

  private final Pencil pencil;
  private final SparseMatrix states;

  /** The chosen equations, each with what the eliminated ones add to it. */
  private final DenseMatrix W;

  private final StateSpace part;

  /**
   * Returns the split to prepared dense matrices. A model with one state for each pole stays as it
   * is.
   */
  public static Split of(Model proper) {
    if (proper.pencil().poles() == proper.states()) {
      return () -> proper;
    }
    Split states = new FiniteStates(proper);
    return states.then(Preparation.of(states.part()));
  }

  /**
   * Predicts the time to choose the states, which matters where constraints fix many that have a
   * mass.
   */
  public static double seconds(Model proper) {
    LinearMap E = proper.matrices().E;
    double heavy =
        E == null || proper.pencil().poles() == proper.states() ? 0 : withMass(E).cardinality();
    return 8
        * heavy
        * Math.pow(Math.max(0, heavy - proper.pencil().poles()), 2)
        * FactorCost.SECONDS_PER_BYTE;
  }

  private static BitSet withMass(LinearMap E) {
    BitSet states = new BitSet();
    E.forEachNonzero((i, j, re, im) -> states.set(j));
    return states;
  }

  private FiniteStates(Model proper) {
    StateSpace system = proper.matrices();
    pencil = system.pencil();
    LinearMap E = Objects.requireNonNull(system.E);
    Memory.require(
        (system.isComplex() ? 16.0 : 8.0) * 3 * pencil.size() * pencil.poles(),
        Format.fill("Eliminating all but %s of %s states", pencil.poles(), pencil.size()));
    states = chosen(pencil, E);
    SparseMatrix equations = chosen(pencil.adjoint(), E.adjoint());
    W = project(pencil.adjoint(), equations.toDense());
    part = eliminated(system, W, equations);
    try (Scope scope = Scope.open()) {
      Twin twin = new Twin(system, pencil.poles());
      Pencil other = new FinitePencil(twin.system, twin.series);
      StateSpace noisy =
          eliminated(
              twin.system.withPorts(
                  other.restrict(twin.system.B.toDense()),
                  other.adjoint().restrict(twin.system.C.adjoint().toDense()).adjoint(),
                  system.D),
              project(other.adjoint(), equations.toDense()),
              equations);
      Stream.<Function<StateSpace, LinearMap>>of(s -> s.A, s -> s.B, s -> s.C, s -> s.E)
          .filter(matrix -> matrix.apply(part) != null && matrix.apply(noisy) != null)
          .forEach(
              matrix ->
                  Twin.dropNoise(
                      matrix.apply(part).toDense(), matrix.apply(noisy).toDense(), NOISE));
    }
  }

  private StateSpace eliminated(StateSpace system, DenseMatrix left, SparseMatrix equations) {
    UnaryOperator<LinearMap> reduce =
        X -> Scope.keeping(() -> states.adjointTimes(X.adjointTimes(left)).adjoint());
    return new StateSpace(
        reduce.apply(system.A),
        equations.adjointTimes(system.B.toDense()),
        states.adjointTimes(system.C.adjoint().toDense()).adjoint(),
        system.D,
        reduce.apply(Objects.requireNonNull(system.E)),
        system.sampleTime);
  }

  /** Projects states on those of the finite poles, in place and some columns at a time. */
  public static DenseMatrix project(Pencil pencil, DenseMatrix X) {
    if (pencil.poles() == pencil.size()) {
      return X;
    }
    int width = 128;
    DenseMatrix projected = X.isComplex() || !pencil.isComplex() ? X : X.copyAs(true);
    for (int j = 0; j < X.columns(); j += width) {
      try (Scope scope = Scope.open()) {
        DenseMatrix some = projected.columnRange(j, Math.min(width, X.columns() - j));
        some.assign(pencil.factor(Complex.INF).solve(pencil.applyE(some)));
      }
    }
    return projected;
  }

  /**
   * Returns the unit vectors of the states that have a mass, without those that constraints fix
   * best.
   */
  private static SparseMatrix chosen(Pencil pencil, LinearMap E) {
    BitSet free = withMass(E);
    int[] heavy = free.stream().toArray();
    int surplus = heavy.length - pencil.poles();
    if (surplus > 0) {
      try (Scope scope = Scope.open()) {
        DenseMatrix finite = project(pencil, SparseMatrix.units(pencil.size(), heavy).toDense());
        DenseMatrix algebraic =
            Matrices.identity(heavy.length)
                .minus(Selection.of(finite, heavy, Selection.all(heavy.length)));
        Arrays.stream(diagonalPivots(algebraic, surplus)).forEach(k -> free.clear(heavy[k]));
      }
    }
    return SparseMatrix.units(pencil.size(), free.stream().toArray());
  }

  /**
   * Eliminates a projector of that rank by its largest diagonal entries, which have no unit. What
   * is left after each step is a projector too, so its trace ensures the next pivot.
   */
  private static int[] diagonalPivots(DenseMatrix P, int rank) {
    int n = P.rows();
    DenseMatrix L = DenseMatrix.zeros(n, rank, P.isComplex());
    DenseMatrix U = L.copy();
    List<Complex> diagonal = new ArrayList<>(Lists.generate(n, i -> P.get(i, i)));
    int[] pivots = new int[rank];
    for (int k = 0; k < rank; k++) {
      Job.checkpoint();
      int p =
          IntStream.range(0, n)
              .reduce(0, (i, j) -> diagonal.get(j).abs() > diagonal.get(i).abs() ? j : i);
      pivots[k] = p;
      try (Scope scope = Scope.open()) {
        DenseMatrix column =
            P.columnRange(p, 1).minus(L.columnRange(0, k).timesAdjoint(U.block(p, 0, 1, k)));
        DenseMatrix row =
            P.rowRange(p, 1).minus(L.block(p, 0, 1, k).timesAdjoint(U.columnRange(0, k)));
        L.columnRange(k, 1).assign(column.times(diagonal.get(p).reciprocal()));
        U.columnRange(k, 1).assign(row.adjoint());
        for (int i = 0; i < n; i++) {
          diagonal.set(i, diagonal.get(i).subtract(L.get(i, k).multiply(row.get(0, i))));
        }
      }
    }
    return pivots;
  }

  @Override
  public Model part() {
    return part;
  }

  @Override
  public Bases lift(Bases bases) {
    return new Bases(W.times(bases.W), project(pencil, states.times(bases.V)));
  }
}
