package org.rkmor.internal.io.layout;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.value.Value;

/** The options that say where in a file the model is, and what the file leaves out. */
public enum FileOption {
  VARIABLE(
      "Variable",
      "The struct or object that holds the model, such as models{2}; in an archive, its file."),
  A("A", "The variable or file that holds A."),
  B("B", "The variable or file that holds B, or \"C'\" or eye."),
  C("C", "The variable or file that holds C, or \"B'\" or eye."),
  D("D", "The variable or file that holds the feedthrough, or 0."),
  E("E", "The variable or file that holds E, or eye."),
  TS("Ts", "The sample time, or the variable that holds it."),
  MASS("Mass", "The variable or file with the mass matrix of a second-order model (default: M)."),
  DAMPING("Damping", "Its damping matrix (default: D or E), or 0."),
  STIFFNESS("Stiffness", "Its stiffness matrix (default: K)."),
  RAYLEIGH("Rayleigh", "alpha,beta for the damping alpha M + beta K."),
  DAMPING_RATIO("DampingRatio", "The same damping ratio in every mode, such as 0.02."),
  INPUTS("Inputs", "The degrees of freedom or states at which the inputs act, in place of B."),
  OUTPUTS("Outputs", "The degrees of freedom or states that are the outputs, in place of C."),
  TRIANGLE("Triangle", "mirror if the file has one triangle of a symmetric matrix, or keep.");

  /** The name that users give. */
  public final String key;

  /** Its values are checked together, by {@link FileOptions}. */
  @SuppressWarnings("ImmutableEnumChecker")
  public final Option<Value> option;

  FileOption(String key, String help) {
    this.key = key;
    option = Option.of(key, Value.class, help);
  }

  /** Returns the option that replaces the variable of that name, or null. */
  public static @Nullable FileOption ofVariable(String name) {
    String key = name.equals("M") ? MASS.key : name.equals("K") ? STIFFNESS.key : name;
    return Arrays.stream(values())
        .filter(option -> option.key.equals(key))
        .findFirst()
        .orElse(null);
  }

  /** Returns the option as both the functions and the command line spell it. */
  public String phrase() {
    return "the option '"
        + key
        + "' (--"
        + (key.length() == 1 ? key : key.replaceAll("(.)([A-Z])", "$1-$2").toLowerCase(Locale.ROOT))
        + ")";
  }

  /** Returns the form of the matrix that the option gives. */
  Shape shape() {
    switch (this) {
      case A:
      case E:
      case MASS:
      case DAMPING:
      case STIFFNESS:
        return Shape.SQUARE;
      case B:
        return Shape.INPUT;
      case C:
        return Shape.OUTPUT;
      default:
        return Shape.OTHER;
    }
  }
}
