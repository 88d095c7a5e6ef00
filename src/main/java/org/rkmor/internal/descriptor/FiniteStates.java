package org.rkmor.internal.descriptor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.dense.RandomMatrices;
import org.rkmor.internal.dense.Rows;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;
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
    BitSet free = new BitSet();
    E.forEachNonzero((i, j, re, im) -> free.set(j));
    int[] heavy = free.stream().toArray();
    int surplus = heavy.length - pencil.poles();
    try (Scope scope = Scope.open()) {
      DenseMatrix random = RandomMatrices.gaussian(new Random(1), pencil.size(), surplus);
      Matrices.scaleRows(random, Lists.doubles(pencil.size(), j -> free.get(j) ? 1 : 0));
      DenseMatrix algebraic = random.minus(project(pencil, random.copy()));
      // A row times the size of the same row on the dual side has no unit.
      Matrices.scaleRows(
          algebraic, Rows.largestParts(random.minus(pencil.adjoint().restrict(random))));
      DenseMatrix fixed = Selection.of(algebraic, heavy, Selection.all(surplus));
      Arrays.stream(Qr.pivoted(Qr.overwriting(fixed).q().adjoint()).leadingPivots())
          .forEach(k -> free.clear(heavy[k]));
    }
    int[] kept = free.stream().toArray();
    Triplets units = new Triplets(pencil.size(), kept.length);
    IntStream.range(0, kept.length).forEach(k -> units.add(kept[k], k, 1, 0));
    return units.build();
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
