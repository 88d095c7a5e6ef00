package org.rkmor.internal.units;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.testing.Variants;

/**
 * A model in other units of its states, equations, ports and time, in another order and storage.
 */
final class Restatement {
  /** 2^40 is twelve decades. */
  private static final int OCTAVES = 40;

  final StateSpace system;

  /** The factors of B and of C, and by which the model is faster. */
  final double input;

  final double output;
  final double speed;
  final String name;

  private Restatement(StateSpace system, double input, double output, double speed, String name) {
    this.system = system;
    this.input = input;
    this.output = output;
    this.speed = speed;
    this.name = name;
  }

  static Restatement none(StateSpace system) {
    return new Restatement(system, 1, 1, 1, "as given");
  }

  /** With {@code exact}, all factors are powers of two. */
  static Restatement of(StateSpace given, Random random, boolean exact) {
    int n = given.states();
    DoubleSupplier factor =
        () ->
            exact
                ? Math.scalb(1.0, random.nextInt(2 * OCTAVES + 1) - OCTAVES)
                : Math.pow(2, OCTAVES * (2 * random.nextDouble() - 1));
    int kind = random.nextInt(4);
    double[] right = units(n, kind, factor);
    boolean similar = random.nextBoolean();
    double[] left = similar ? Scaling.ofUnits(right).left : units(n, random.nextInt(4), factor);
    double input = factor.getAsDouble();
    double output = factor.getAsDouble();
    double speed = random.nextInt(4) == 0 ? 1 : factor.getAsDouble();
    int[] columns = order(n, random);
    int[] rows = similar || random.nextInt(3) > 0 ? columns : order(n, random);
    boolean sparse = random.nextBoolean();
    BiFunction<LinearMap, Double, LinearMap> restate =
        (X, multiple) -> {
          DenseMatrix Y =
              Selection.of(
                  new Scaling(left, right).scaled(X.toDense()).toDense().times(multiple),
                  rows,
                  columns);
          return sparse ? SparseMatrix.of(Y) : Y;
        };
    double rate = given.isDiscrete() ? 1 : speed;
    DenseMatrix B = given.B.toDense().times(input * rate);
    DenseMatrix C = given.C.toDense().times(output);
    Matrices.scaleRows(B, left);
    Matrices.scaleColumns(C, right);
    StateSpace system =
        new StateSpace(
            restate.apply(given.A, rate),
            Selection.of(B, rows, Selection.all(B.columns())),
            Selection.of(C, Selection.all(C.rows()), columns),
            null,
            similar && given.E == null ? null : restate.apply(Variants.mass(given), 1.0),
            given.sampleTime / speed);
    return new Restatement(
        system,
        input,
        output,
        speed,
        String.format(
            "units %d, similar %b, reordered %b, sparse %b, speed %.0e",
            kind, similar, !Arrays.equals(rows, columns), sparse, speed));
  }

  /**
   * The units are the same, scattered, one for each half of the states, or drifting from the first
   * state to the last.
   */
  private static double[] units(int n, int kind, DoubleSupplier factor) {
    double first = factor.getAsDouble();
    double last = factor.getAsDouble();
    return Lists.doubles(
        n,
        i ->
            kind == 0
                ? 1
                : kind == 1
                    ? factor.getAsDouble()
                    : kind == 2
                        ? (2 * i < n ? first : last)
                        : Norms.powerOfTwo(first * Math.pow(last / first, i / (n - 1.0))));
  }

  private static int[] order(int n, Random random) {
    List<Integer> order = Lists.generate(n, i -> i);
    if (random.nextBoolean()) {
      Collections.shuffle(order, random);
    }
    return order.stream().mapToInt(i -> i).toArray();
  }
}
