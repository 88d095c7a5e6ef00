package org.rkmor.internal.io.layout;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;

/** The values given to the file options, checked as far as that is possible without the file. */
public final class FileOptions {
  public static final FileOptions NONE = new FileOptions(Collections.emptyMap());

  public static final List<Option<?>> OPTIONS =
      Lists.map(Arrays.asList(FileOption.values()), one -> one.option);

  /** A sign, an operand and a transposition. */
  static final Pattern EXPRESSION = Pattern.compile("(?s)\\s*(-?)\\s*(.*?)\\s*(\\.?'|)\\s*");

  /** The names under which a matrix is taken without an option. */
  private static final Pattern OWN_NAMES =
      Pattern.compile("(?i)[A-GKM]|C[pv]|ABCD|MC?[AB]|Mc|Mass|Damping|Stiffness");

  private final Map<FileOption, Value> values = new EnumMap<>(FileOption.class);

  /**
   * An empty value counts as not given, except that an empty D, E or Damping says there is none.
   */
  public FileOptions(Map<FileOption, Value> given) {
    given.forEach(
        (option, value) -> {
          boolean empty =
              value instanceof TextValue
                  ? ((TextValue) value).text.isEmpty()
                  : value instanceof NumericValue
                      && ((NumericValue) value).count() == 0
                      && !Arrays.asList(FileOption.D, FileOption.E, FileOption.DAMPING)
                          .contains(option);
          if (!empty) {
            values.put(option, value);
          }
        });
    Value variable = values.get(FileOption.VARIABLE);
    if (variable != null && !(variable instanceof TextValue)) {
      throw Errors.badInput("Variable must be text, not a " + variable.describe() + ".");
    }
    if (has(FileOption.TRIANGLE) && !operand(FileOption.TRIANGLE).matches("(?i)mirror|keep")) {
      throw Errors.badInput("Triangle must be 'mirror' or 'keep'.");
    }
    requireApart(FileOption.B, FileOption.INPUTS);
    requireApart(FileOption.C, FileOption.OUTPUTS);
    for (FileOption second :
        Arrays.asList(
            FileOption.MASS,
            FileOption.DAMPING,
            FileOption.STIFFNESS,
            FileOption.RAYLEIGH,
            FileOption.DAMPING_RATIO)) {
      requireApart(FileOption.A, second);
    }
  }

  /** Returns those among the settings. */
  public static FileOptions of(Settings settings) {
    Map<FileOption, Value> given = new EnumMap<>(FileOption.class);
    Arrays.stream(FileOption.values())
        .filter(one -> settings.has(one.option))
        .forEach(one -> given.put(one, settings.get(one.option)));
    return new FileOptions(given);
  }

  private void requireApart(FileOption one, FileOption other) {
    if (has(one) && has(other)) {
      throw Errors.badInput("Give " + one.phrase() + " or " + other.phrase() + ", not both.");
    }
  }

  public FileOptions with(FileOption option, Value value) {
    Map<FileOption, Value> all = new EnumMap<>(values);
    all.put(option, value);
    return new FileOptions(all);
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  public boolean has(FileOption option) {
    return values.containsKey(option);
  }

  @Nullable Value get(FileOption option) {
    return values.get(option);
  }

  /** Returns the text of an option without its sign and transposition; empty if it is no text. */
  public String operand(FileOption option) {
    Value value = values.get(option);
    Matcher parts = EXPRESSION.matcher(value instanceof TextValue ? ((TextValue) value).text : "");
    return parts.matches() ? parts.group(2) : "";
  }

  /** Returns what may name a variable or a file. */
  public Stream<String> operands() {
    return values.keySet().stream()
        .filter(option -> option != FileOption.VARIABLE && option != FileOption.TRIANGLE)
        .map(this::operand)
        .filter(name -> !name.isEmpty());
  }

  /** Says whether a variable or field of that name may be a matrix of the model. */
  public boolean mayNeed(String name) {
    return OWN_NAMES.matcher(name).matches()
        || operands()
            .anyMatch(
                text ->
                    text.equals(name)
                        || Arrays.stream(text.split("\\W", -1)).anyMatch(name::equalsIgnoreCase));
  }
}
