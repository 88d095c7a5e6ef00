package org.rkmor.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.io.layout.Exports;
import org.rkmor.internal.io.layout.FileOption;
import org.rkmor.internal.io.layout.FileOptions;
import org.rkmor.internal.io.layout.Place;
import org.rkmor.internal.io.layout.Shape;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.OpaqueValue;
import org.rkmor.internal.value.SkippedValue;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.Value;

/** Reads the matrices of one model that have files of their own: its set, and what options name. */
final class MatrixFiles implements Exports {
  /** A stray file that is this much larger than the model's own is none of its matrices. */
  private static final double LARGEST_STRAY = 100;

  private final DataFile file;
  private final FileOptions options;
  private final Map<String, DataFile> archive;
  private final OptionFiles named;
  private final Map<String, DataFile> sources = new HashMap<>();
  private final Map<String, LinearMap> known = new HashMap<>();
  private final Set<String> loads = new LinkedHashSet<>();

  private @Nullable MatrixSet set;
  private @Nullable Table leader;

  /** Takes the file that was named, and the members of the archive if it is in one. */
  MatrixFiles(DataFile file, FileOptions options, Map<String, DataFile> archive) {
    this.file = file;
    this.options = options;
    this.archive = archive;
    named = new OptionFiles(file, options, archive);
  }

  private MatrixSet set() {
    set = set == null ? MatrixSet.of(file) : set;
    return set;
  }

  /** Returns the matrices of the set. One that an option replaces need not be readable. */
  StructValue variables() {
    Map<String, List<DataFile>> members = set().members();
    // With an E the model is of first order, whatever its A is called.
    if (options.has(FileOption.E)
        && set().name.word.matches("(?i)stif.*")
        && !members.containsKey("A")) {
      members.put("A", members.remove("K"));
    }
    int order = order(members);
    StructValue variables = new StructValue();
    members.forEach(
        (matrix, files) -> {
          sources.put(matrix, files.get(0));
          variables.put(matrix, member(matrix, files, shape(matrix, members.keySet()), order));
        });
    return variables;
  }

  private Value member(String matrix, List<DataFile> files, Shape shape, int order) {
    FileOption option = FileOption.ofVariable(matrix);
    try {
      if (files.size() > 1) {
        throw Errors.badFile(
            files.stream().map(one -> "'" + one.label + "'").collect(Collectors.joining(" and "))
                + " stand for the same matrix. Remove one"
                + (option == null ? "." : ", or name the right one with " + option.phrase() + "."));
      }
      return NumericValue.of(matrix(files.get(0), "", shape, order));
    } catch (RkmorException e) {
      boolean replaced = (option != null && options.has(option)) || named.contains(files.get(0));
      if (e.kind() == RkmorException.Kind.CANCELLED
          || !replaced
          || options.operands().anyMatch(matrix::equalsIgnoreCase)) {
        throw e;
      }
      return new OpaqueValue("file that an option replaces");
    }
  }

  /** Reads A or K first, since it tells the size and the style of the other files. */
  private int order(Map<String, List<DataFile>> members) {
    for (FileOption option : Arrays.asList(FileOption.A, FileOption.STIFFNESS)) {
      LinearMap given = read(options.operand(option), Shape.SQUARE, -1);
      if (given != null) {
        return given.rows();
      }
    }
    return Stream.of("A", "MA", "K")
        .map(members::get)
        .filter(Objects::nonNull)
        .findFirst()
        .map(files -> matrix(files.get(0), "", Shape.SQUARE, -1).rows())
        .orElse(-1);
  }

  private Shape shape(String matrix, Set<String> all) {
    boolean second = !all.contains("A") && !all.contains("MA") && !options.has(FileOption.A);
    boolean otherOutput =
        all.contains("F")
            || all.contains("Cp")
            || options.has(FileOption.C)
            || options.has(FileOption.OUTPUTS);
    boolean otherDamping = Stream.of("E", "F", "Damping").anyMatch(all::contains);
    if (matrix.matches("B|MB")) {
      return Shape.INPUT;
    } else if (matrix.matches("C[pv]?|F|G")) {
      return matrix.equals("C") && second && otherOutput ? Shape.SQUARE : Shape.OUTPUT;
    }
    return matrix.matches("Ts|dt") || (matrix.equals("D") && (!second || otherDamping))
        ? Shape.OTHER
        : Shape.SQUARE;
  }

  @Override
  public @Nullable LinearMap read(String name, Shape shape, int order) {
    DataFile found = named.locate(name);
    return found == null ? null : matrix(found, named.part(name), shape, order);
  }

  private LinearMap matrix(DataFile from, String part, Shape shape, int order) {
    String key = from.label + ":" + part + ":" + shape;
    LinearMap matrix = known.get(key);
    if (matrix == null) {
      matrix = from.read(source -> parse(source, from.name, part, shape, order));
      known.put(key, matrix);
    }
    return matrix;
  }

  private LinearMap parse(ByteSource source, String name, String part, Shape shape, int order)
      throws IOException {
    FileFormat format = FileFormat.of(source);
    if (!format.isMatrix()) {
      return variable(
          MatFiles.variables(source, new Bystanders(one -> part.isEmpty() || part.contains(one))),
          name,
          part);
    }
    List<LinearMap> matrices;
    if (format == FileFormat.TABLE) {
      Table table = TableReader.read(source, leader);
      matrices = Arrays.asList(table.matrix(shape, order, leader));

      leader = leader == null && order < 0 && shape == Shape.SQUARE ? table : leader;
    } else if (format == FileFormat.HARWELL_BOEING) {
      matrices = HarwellBoeingReader.read(source);
    } else {
      matrices = Arrays.asList(MatrixMarketReader.read(source).matrix);
    }
    if (part.isEmpty()) {
      if (matrices.size() > 1 && matrices.get(1).normOne() != 0) {
        loads.add(name + ":rhs");
      }
      return matrices.get(0);
    }
    if (!part.equals("rhs") || matrices.size() < 2) {
      throw Errors.badFile("It holds one matrix and no '" + part + "'. Name the file alone.");
    }
    return matrices.get(1);
  }

  private static LinearMap variable(StructValue variables, String name, String part) {
    Collection<Value> all = variables.fields().values();
    Value value =
        !part.isEmpty()
            ? Place.top(variables).find(part)
            : all.size() == 1 ? all.iterator().next() : null;
    SkippedValue.requireRead(value);
    if (!(value instanceof NumericValue) || ((NumericValue) value).dimensions.length > 2) {
      throw Errors.badFile(
          "It holds "
              + (all.isEmpty() ? "nothing" : String.join(", ", variables.fields().keySet()))
              + ". Name one matrix as '"
              + name
              + ":VARIABLE'. If only its name makes it a matrix of this model, rename it.");
    }
    return ((NumericValue) value).matrix;
  }

  @Override
  public @Nullable String fileOf(String variable) {
    DataFile source = sources.get(variable);
    return source == null ? null : source.name;
  }

  /** Beside a file that is a whole model, only those named as one of its matrices count. */
  private Stream<DataFile> others() {
    Stream<DataFile> others = Stream.empty();
    if (file.format().isMatrix()) {
      others = set().strays().stream();
    } else if (file.path == null || Files.isReadable(file.path.resolveSibling(""))) {
      others = set().files().stream().filter(other -> !other.equals(file) && !isModel(other));
    }
    return others.filter(other -> !named.contains(other));
  }

  /** Tells the set that convert has made of a file from matrices that the file lacks. */
  private static boolean isModel(DataFile other) {
    MatrixSet own = MatrixSet.of(other);
    return own.isModel() && own.leader().format().isMatrix();
  }

  @Override
  public List<String> unused(List<String> variables) {
    List<String> names = new ArrayList<>();
    for (String variable : variables) {
      DataFile source = sources.get(variable);
      if (source == null || !named.contains(source)) {
        names.add(source == null ? variable : source.name);
      }
    }
    Stream.concat(others(), file.format().isMatrix() ? set().loose() : Stream.empty())
        .filter(other -> !named.contains(other))
        .distinct()
        .forEach(other -> names.add(other.name));
    archive.forEach(
        (path, member) -> {
          if (!file.neighbours().contains(member) && !named.contains(member)) {
            names.add(path);
          }
        });
    loads.stream()
        .filter(load -> options.operands().noneMatch(given -> given.endsWith(load)))
        .forEach(names::add);
    return names;
  }

  @Override
  public Map<String, LinearMap> straySquares(int order) {
    Map<String, LinearMap> squares = new LinkedHashMap<>();
    for (DataFile other : others().collect(Collectors.toList())) {
      try {
        if (other.size() <= LARGEST_STRAY * (double) file.size() + 1e6) {
          LinearMap X = matrix(other, "", Shape.SQUARE, order);
          if (X.rows() == order && (X.columns() == order || X.columns() == 1)) {
            squares.put(other.name, X);
          } else {
            X.free();
          }
        }
      } catch (RkmorException e) {
        if (e.kind() == RkmorException.Kind.CANCELLED) {
          throw e;
        }
      }
    }
    return squares;
  }

  @Override
  public boolean isLedByTable() {
    return leader != null;
  }
}
