package org.rkmor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.rkmor.internal.io.layout.SystemFinder;
import org.rkmor.internal.results.ModelReplies;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.value.CellValue;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructArray;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;

/** The outputs of an operation, copied to the Java heap under names such as "info.HSV". */
final class NamedOutputs {
  private final Map<String, Matrix> matrices = new LinkedHashMap<>();
  private final Map<String, List<String>> texts = new LinkedHashMap<>();
  private final Map<String, List<LinearSystem>> systems = new LinkedHashMap<>();

  NamedOutputs(Map<String, Value> outputs) {
    outputs.forEach(this::add);
  }

  private void add(String name, Value value) {
    if (value instanceof NumericValue) {
      matrices.put(name, Matrix.fromInternal(((NumericValue) value).matrix));
    } else if (value instanceof TextValue) {
      texts.computeIfAbsent(name, unused -> new ArrayList<>()).add(((TextValue) value).text);
    } else if (value instanceof CellValue) {
      texts.put(name, new ArrayList<>());
      ((CellValue) value).elements.forEach(element -> add(name, element));
    } else if (value instanceof StructArray) {
      ((StructArray) value).elements.forEach(element -> add(name, element));
    } else if (value instanceof StructValue
        && ((StructValue) value).get("A") instanceof NumericValue) {
      systems
          .computeIfAbsent(name, unused -> new ArrayList<>())
          .add(LinearSystem.fromInternal(SystemFinder.inStruct((StructValue) value).matrices()));
    } else if (value instanceof StructValue) {
      ((StructValue) value).fields().forEach((field, inner) -> add(name + "." + field, inner));
    }
  }

  /**
   * Returns the output of that name as a struct again, for a later operation. Call inside a job.
   */
  StructValue struct(String name) {
    StructValue struct = new StructValue();
    fieldsOf(name, matrices, (field, matrix) -> struct.put(field, matrix.toInternal()));
    fieldsOf(name, texts, (field, lines) -> struct.put(field, String.join("\n", lines)));
    fieldsOf(
        name,
        systems,
        (field, models) ->
            struct.put(field, ModelReplies.value(models.get(0).toInternal().matrices())));
    return struct;
  }

  private static <T> void fieldsOf(String name, Map<String, T> kind, BiConsumer<String, T> action) {
    kind.forEach(
        (path, value) -> {
          if (path.startsWith(name + ".") && path.indexOf('.', name.length() + 1) < 0) {
            action.accept(path.substring(name.length() + 1), value);
          }
        });
  }

  Matrix matrix(String name) {
    return find(matrices, name);
  }

  List<String> texts(String name) {
    return Collections.unmodifiableList(find(texts, name));
  }

  List<LinearSystem> systems(String name) {
    return Collections.unmodifiableList(find(systems, name));
  }

  private static <T> T find(Map<String, T> kind, String name) {
    T found = kind.get(name);
    if (found == null) {
      throw Errors.badInput(
          "This result has no %s of that kind. It has: %s.",
          name, String.join(", ", kind.keySet()));
    }
    return found;
  }
}
