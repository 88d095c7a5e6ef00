package org.rkmor.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.commands.Call;
import org.rkmor.internal.commands.Command;
import org.rkmor.internal.commands.CommandTable;
import org.rkmor.internal.commands.Systems;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.gramian.Balancer;
import org.rkmor.internal.gramian.GramianOptions;
import org.rkmor.internal.gramian.Solver;
import org.rkmor.internal.krylov.RefinedSolve;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.reduction.Balancing;
import org.rkmor.internal.reduction.Ranking;
import org.rkmor.internal.results.ModelReplies;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;

/** Small matrices and seeded random systems for tests. */
public final class Fixtures {
  private Fixtures() {}

  /** Reads a real matrix such as "1 2; 3 4". */
  public static DenseMatrix matrix(String text) {
    return Matrices.ofRows(
        Arrays.stream(text.split(";", -1))
            .map(
                row ->
                    Arrays.stream(row.trim().split("\\s+", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toArray(double[][]::new));
  }

  public static StateSpace system(String A, String B, String C) {
    return new StateSpace(matrix(A), matrix(B), matrix(C), null, null, 0);
  }

  public static DenseMatrix gaussian(Random random, int rows, int columns, boolean complex) {
    return Matrices.build(
        rows,
        columns,
        (i, j) -> new Complex(random.nextGaussian(), complex ? random.nextGaussian() : 0));
  }

  /** Returns a continuous-time system with A + A' negative definite and E positive definite. */
  public static StateSpace stableSystem(
      Random random, int n, int inputs, int outputs, boolean complex, boolean mass) {
    DenseMatrix G = gaussian(random, n, n, complex);
    DenseMatrix K = gaussian(random, n, n, complex);
    DenseMatrix A = K.minus(K.adjoint()).times(1 / Math.sqrt(n));
    A.add(-1.0 / n, G.timesAdjoint(G));
    A.add(-0.1, Matrices.identity(n));
    DenseMatrix E = mass ? K.timesAdjoint(K).times(0.5 / n).plus(Matrices.identity(n)) : null;
    return new StateSpace(
        A,
        gaussian(random, n, inputs, complex),
        gaussian(random, outputs, n, complex),
        gaussian(random, outputs, inputs, complex),
        E,
        0);
  }

  /** Analyses a model for balanced truncation. */
  public static Ranking analyse(Model model, Solver solver) {
    return Balancing.analyse(
        model, Balancer.LYAPUNOV, Settings.NONE.with(GramianOptions.SOLVER, solver));
  }

  /** Returns C (sE - A)^-1 B + D by one dense solve, refined in doubled precision. */
  public static DenseMatrix transfer(StateSpace system, Complex s) {
    Lu lu = Lu.of(system.shifted(s));
    return system.C.times(RefinedSolve.of(system, s, lu::solve, system.B.toDense()).X)
        .plus(system.D);
  }

  /** Runs a command on MATLAB-like arguments: values, systems, matrices, numbers and text. */
  public static Reply run(String name, Object... arguments) {
    return runFor(4, name, arguments);
  }

  /** The same for a caller who takes that many outputs. With one, the commands take short cuts. */
  public static Reply runFor(int outputs, String name, Object... arguments) {
    Command command = CommandTable.named(name);
    return command.run(
        command.bind(
            Arrays.stream(arguments).map(Fixtures::value).collect(Collectors.toList()), outputs));
  }

  private static Value value(Object argument) {
    if (argument instanceof StateSpace) {
      return ModelReplies.value((StateSpace) argument);
    } else if (argument instanceof LinearMap) {
      return NumericValue.of((LinearMap) argument);
    } else if (argument instanceof Number) {
      return NumericValue.of(((Number) argument).doubleValue());
    } else if (argument instanceof double[]) {
      return NumericValue.of((double[]) argument);
    } else if (argument instanceof Boolean) {
      return NumericValue.logical((Boolean) argument);
    } else if (argument instanceof String || argument instanceof Path) {
      return new TextValue(argument.toString());
    }
    return (Value) argument;
  }

  /** Returns an output or a field of one, by a path such as "info.HSV". */
  public static Value output(Reply reply, String path) {
    String[] names = path.split("\\.", -1);
    Value value = reply.outputs().get(names[0]);
    for (int i = 1; i < names.length; i++) {
      value = ((StructValue) value).get(names[i]);
    }
    assertNotNull(value, path);
    return value;
  }

  public static DenseMatrix outputMatrix(Reply reply, String path) {
    return ((NumericValue) output(reply, path)).matrix.toDense();
  }

  public static StateSpace outputSystem(Reply reply, String path) {
    return new Call(1).set(Systems.SYSTEM, output(reply, path)).get(Systems.SYSTEM).matrices();
  }

  /** Returns the first entry of an output of a command that must not warn. */
  public static double quietNumber(String path, String name, Object... arguments) {
    Reply reply = run(name, arguments);
    assertEquals(Collections.emptyList(), reply.warnings());
    return outputMatrix(reply, path).re(0, 0);
  }
}
