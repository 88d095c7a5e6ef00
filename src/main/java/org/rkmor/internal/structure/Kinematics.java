package org.rkmor.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.SecondOrderModel;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Transversal;
import org.rkmor.internal.sparse.Triplets;

/**
 * The equations N q' = N v of a first-order model, which say that half of its states are the
 * velocities of the others. With a diagonal N they may stand anywhere, in any units. Any other N
 * must fill half of the rows, as in E = [D M; M 0] and A = [-K 0; 0 M].
 */
final class Kinematics {
  final SecondOrderModel model;

  private final int[] rows;
  private final int[] dynamic;
  private final int[] positions;
  private final int[] velocities;

  /** Each state of a velocity is this multiple of q'. */
  private final double[] units;

  private final SparseMatrix N;

  /** The part of the damping that stands in E. */
  private final SparseMatrix dampingInE;

  private Kinematics(
      StateSpace system,
      SparseMatrix E,
      int[] rows,
      int[] positions,
      int[] velocities,
      double[] units) {
    this.rows = rows;
    this.positions = positions;
    this.velocities = velocities;
    this.units = units;
    int n = rows.length;
    SparseMatrix A = SparseMatrix.of(system.A);
    int[] others = others(rows);
    dynamic = paired(others, A.select(others, positions), E.select(others, velocities));
    N = E.select(rows, positions);
    dampingInE = E.select(dynamic, positions);
    UnaryOperator<SparseMatrix> onRates =
        X -> SparseMatrix.of(new Scaling(Scaling.identity(X.rows()).left, units).scaled(X));
    SparseMatrix inA = onRates.apply(A.select(dynamic, velocities)).times(-1);
    SparseMatrix C = SparseMatrix.of(system.C);
    int[] outputs = Selection.all(system.outputs());
    model =
        new SecondOrderModel(
            onRates.apply(E.select(dynamic, velocities)),
            new SecondOrderModel.Damping(
                dampingInE.re.length == 0
                    ? inA
                    : new Triplets(n, n)
                        .addBlock(0, 0, 1, inA)
                        .addBlock(0, 0, 1, dampingInE)
                        .build()),
            A.select(dynamic, positions).times(-1),
            SparseMatrix.of(system.B).select(dynamic, Selection.all(system.inputs())),
            C.select(outputs, positions),
            onRates.apply(C.select(outputs, velocities)),
            system.D,
            system.sampleTime);
  }

  /** Returns null if the model has no such equations. */
  static @Nullable Kinematics of(StateSpace system) {
    if (system.states() % 2 != 0
        || system.states() == 0
        || system.A.isComplex()
        || (system.E != null && system.E.isComplex())) {
      return null;
    }
    SparseMatrix E =
        system.E == null ? SparseMatrix.identity(system.states()) : SparseMatrix.of(system.E);
    BitSet driven = new BitSet();
    system.B.forEachNonzero((i, j, re, im) -> driven.set(i));
    Kinematics found = diagonal(system, E, driven);
    for (int choice = 0; found == null && choice < 4; choice++) {
      found = inHalves(system, E, driven, choice / 2, choice % 2);
    }
    return found;
  }

  /** Returns for each row its only column with an entry, or a negative number. */
  private static int[] loneEntries(LinearMap X) {
    int[] column = new int[X.rows()];
    Arrays.fill(column, -1);
    X.forEachNonzero((i, j, re, im) -> column[i] = column[i] == -1 ? j : -2);
    return column;
  }

  private static @Nullable Kinematics diagonal(StateSpace system, SparseMatrix E, BitSet driven) {
    int[] inE = loneEntries(E);
    int[] inA = loneEntries(system.A);
    BitSet taken = new BitSet();
    List<Integer> found = new ArrayList<>();
    for (int i = 0; i < inE.length; i++) {
      if (!driven.get(i)
          && inE[i] >= 0
          && inA[i] >= 0
          && inE[i] != inA[i]
          && !taken.get(inE[i])
          && !taken.get(inA[i])) {
        taken.set(inE[i]);
        taken.set(inA[i]);
        found.add(i);
      }
    }
    int[] rows =
        found.stream().sorted(Comparator.comparingInt(i -> inE[i])).mapToInt(i -> i).toArray();
    return 2 * rows.length < inE.length
        ? null
        : new Kinematics(
            system,
            E,
            rows,
            Arrays.stream(rows).map(i -> inE[i]).toArray(),
            Arrays.stream(rows).map(i -> inA[i]).toArray(),
            Lists.doubles(
                rows.length,
                k ->
                    E.get(rows[k], inE[rows[k]]).getReal()
                        / system.A.get(rows[k], inA[rows[k]]).getReal()));
  }

  private static @Nullable Kinematics inHalves(
      StateSpace system, SparseMatrix E, BitSet driven, int rowHalf, int positionHalf) {
    int n = system.states() / 2;
    IntFunction<int[]> half = k -> IntStream.range(k * n, (k + 1) * n).toArray();
    int[] rows = half.apply(rowHalf);
    int[] positions = half.apply(positionHalf);
    int[] velocities = half.apply(1 - positionHalf);
    if (Arrays.stream(rows).anyMatch(driven::get)
        || !isEmpty(E, rowHalf, 1 - positionHalf)
        || !isEmpty(system.A, rowHalf, positionHalf)) {
      return null;
    }
    SparseMatrix N = E.select(rows, positions);
    SparseMatrix other = SparseMatrix.of(system.A).select(rows, velocities);
    try (Scope scope = Scope.open()) {
      if (!Arrays.equals(N.start, other.start)
          || !Arrays.equals(N.row, other.row)
          || !Arrays.equals(N.re, other.re)
          || Pencils.factorAlone(N) == null) {
        return null;
      }
    }
    return new Kinematics(system, E, rows, positions, velocities, Scaling.identity(n).left);
  }

  private static boolean isEmpty(LinearMap X, int rowHalf, int columnHalf) {
    int n = X.rows() / 2;
    boolean[] empty = {true};
    X.forEachNonzero((i, j, re, im) -> empty[0] &= i / n != rowHalf || j / n != columnHalf);
    return empty[0];
  }

  private static int[] others(int[] rows) {
    BitSet taken = new BitSet();
    Arrays.stream(rows).forEach(taken::set);
    return IntStream.range(0, 2 * rows.length).filter(i -> !taken.get(i)).toArray();
  }

  /**
   * Puts the equation of each node in its place. In a definite matrix, the diagonal has the largest
   * product of all choices.
   */
  private static int[] paired(int[] rows, SparseMatrix K, SparseMatrix M) {
    int[] places =
        K.isSymmetric() && M.isSymmetric() ? Selection.all(rows.length) : Transversal.of(M);
    places = places == null ? Transversal.of(K) : places;
    return places == null ? rows : Arrays.stream(places).map(k -> rows[k]).toArray();
  }

  /** Takes the halves of bases for the states [q; q'] to those of the first-order model. */
  Bases lift(Bases upper, Bases lower) {
    int size = 2 * rows.length;
    DenseMatrix kinematic = upper.W.minus(dampingInE.adjointTimes(lower.W));
    return new Bases(
        SparseMatrix.units(size, rows)
            .times(
                kinematic.isEmpty()
                    ? kinematic
                    : Objects.requireNonNull(Pencils.factorAlone(N)).solveAdjoint(kinematic))
            .plus(SparseMatrix.units(size, dynamic).times(lower.W)),
        SparseMatrix.units(size, positions)
            .times(upper.V)
            .plus(SparseMatrix.units(size, velocities).times(ModalModel.scaled(lower.V, units))));
  }

  Bases displacements(Bases bases) {
    return new Bases(
        Selection.of(bases.W, dynamic, Selection.all(bases.W.columns())),
        Selection.of(bases.V, positions, Selection.all(bases.V.columns())));
  }
}
