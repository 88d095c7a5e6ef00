package org.rkmor.internal.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.io.layout.FileOptions;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;
import org.rkmor.internal.value.CellValue;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructArray;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;
import org.rkmor.testing.Program;

/** Files and values for the tests of readers and writers. */
final class Samples {
  private static final double[] EDGES = {
    0, -0.0, 1, Double.MIN_VALUE, -Double.MAX_VALUE, 1e-300, 0.1
  };

  private Samples() {}

  /** Returns a file made by make_samples.py or make_file_samples.m. */
  static Path file(String name) {
    return Program.projectFile("src/test/resources/files/" + name);
  }

  /** Finds the system among variables that no writer of rkmor can put into a file. */
  static StateSpace find(StructValue variables) {
    return new ModelFile(file("object.mat"), FileOptions.NONE).find(variables).model.matrices();
  }

  /** Returns a finite double of any magnitude, often an awkward one. */
  private static double number(Random random) {
    double x = Double.longBitsToDouble(random.nextLong());
    return random.nextInt(4) == 0 || !Double.isFinite(x) ? EDGES[random.nextInt(EDGES.length)] : x;
  }

  static LinearMap matrix(Random random, int rows, int columns, boolean sparse) {
    boolean complex = random.nextInt(3) == 0;
    if (sparse) {
      Triplets pattern = new Triplets(rows, columns);
      for (int k = rows * columns == 0 ? 0 : random.nextInt(rows + columns); k > 0; k--) {
        pattern.add(random.nextInt(rows), random.nextInt(columns), 1, 0);
      }
      SparseMatrix S = pattern.build();
      double[] re = Arrays.stream(S.re).map(x -> random.nextGaussian() * 1e-200).toArray();
      return new SparseMatrix(
          rows,
          S.start,
          S.row,
          re,
          complex && re.length > 0 ? Arrays.stream(re).map(x -> number(random)).toArray() : null);
    }
    DenseMatrix X = DenseMatrix.zeros(rows, columns, complex && rows * columns > 0);
    for (int k = 0; k < rows * columns; k++) {
      X.set(k % rows, k / rows, number(random), complex ? number(random) : 0);
    }
    return X;
  }

  static StateSpace system(Random random, int n) {
    int m = 1 + random.nextInt(3);
    int p = 1 + random.nextInt(3);
    return new StateSpace(
        matrix(random, n, n, random.nextBoolean()),
        matrix(random, n, m, random.nextBoolean()),
        matrix(random, p, n, random.nextBoolean()),
        matrix(random, p, m, false).toDense(),
        random.nextBoolean() ? null : matrix(random, n, n, random.nextBoolean()),
        random.nextBoolean() ? 0 : random.nextDouble());
  }

  static StructValue variables(Random random, int count) {
    return struct(random, count, 0);
  }

  private static StructValue struct(Random random, int count, int depth) {
    StructValue struct = new StructValue();
    for (int k = 0; k < count; k++) {
      struct.put(
          k == 3 ? "a_name_that_is_longer_than_thirty_one_characters" : "v" + k,
          value(random, depth));
    }
    return struct;
  }

  private static Value value(Random random, int depth) {
    int rows = random.nextInt(5);
    int columns = random.nextInt(5);
    switch (random.nextInt(depth < 3 ? 9 : 6)) {
      case 0:
      case 1:
        return NumericValue.of(matrix(random, rows, columns, random.nextBoolean()));
      case 2:
        return new NumericValue(
            matrix(random, rows, 2 * columns, false), new int[] {rows, columns, 2}, "double");
      case 3:
        String type =
            random.nextInt(8) == 0
                ? "logical"
                : Arrays.asList(Storage.values()).get(random.nextInt(10)).type;
        int range = type.equals("logical") ? 2 : 100;
        int least = type.startsWith("int") ? -50 : 0;
        return new NumericValue(
            Matrices.build(rows, columns, (i, j) -> new Complex(least + random.nextInt(range))),
            new int[] {rows, columns},
            type);
      case 4:
        return new TextValue("= \"é€'\n,x".substring(random.nextInt(10)));
      case 5:
        return TextValue.ofRows(Arrays.asList("abc", "def"));
      case 6:
        return struct(random, rows, depth + 1);
      case 7:
        return StructArray.of(
            Arrays.asList(
                struct(random, 1 + rows, depth + 1), struct(random, 1 + rows, depth + 1)));
      default:
        return CellValue.column(new ArrayList<>(struct(random, rows, depth + 1).fields().values()));
    }
  }

  /** Returns the command that runs a test class in a JVM with a heap of 256 MB. */
  static List<String> java(Class<?> main, Object... arguments) {
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        Program.java(),
        "-Xmx256m",
        "-XX:-UsePerfData",
        "-cp",
        System.getProperty("java.class.path"),
        main.getName());
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    return command;
  }
}
