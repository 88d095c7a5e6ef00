package org.rkmor.internal.commands;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rkmor.RkmorException;
import org.rkmor.internal.io.ModelFile;
import org.rkmor.internal.io.layout.FileOption;
import org.rkmor.internal.io.layout.FileOptions;
import org.rkmor.internal.io.layout.SystemFinder;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.results.StructureReplies;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.structure.SecondOrderForm;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;

/** Systems as commands take and return them. */
public final class Systems {
  private static final Map<FileOption, Parameter<?>> BY_OPTION = new EnumMap<>(FileOption.class);

  static {
    for (FileOption option : FileOption.values()) {
      boolean indices = option == FileOption.INPUTS || option == FileOption.OUTPUTS;
      Parameter.Syntax syntax = indices ? Parameter.Syntax.NUMBERS : Parameter.Syntax.TEXT;
      BY_OPTION.put(option, Parameters.any(option.key, syntax, option.option.help));
    }
  }

  /** The model that a command works on. */
  public static final Parameter<Model> SYSTEM = parameter("sys", "The model.");

  /** A reduced model to hold against {@link #SYSTEM}. */
  public static final Parameter<Model> REDUCED = parameter("rsys", "The reduced model.");

  /** The options that say where in a file the system is. */
  public static final List<Parameter<?>> FILE_OPTIONS =
      Collections.unmodifiableList(new ArrayList<>(BY_OPTION.values()));

  /** Those of them that every function on a model takes too. */
  static final List<Parameter<?>> DAMPING_OPTIONS =
      Lists.filter(
          FILE_OPTIONS,
          option ->
              option.isCalled(FileOption.RAYLEIGH.key)
                  || option.isCalled(FileOption.DAMPING_RATIO.key));

  private Systems() {}

  /** Returns the model of a call, with the damping that its options give. */
  static Model damped(Call call) {
    Value value = call.given().get(SYSTEM);
    if (value instanceof ModelValue || DAMPING_OPTIONS.stream().noneMatch(call::has)) {
      return call.get(SYSTEM);
    }
    if (value instanceof TextValue) {
      return ModelFile.load(ModelFile.locate(((TextValue) value).text), fileOptions(call)).model;
    }
    SecondOrderForm form = SecondOrderForm.of(call.get(SYSTEM));
    if (form == null) {
      throw Errors.badInput(
          "Rayleigh and DampingRatio need a model of second order. Give it by M and K.");
    }
    if (!form.model.damping.isZero()) {
      throw Errors.badInput(
          "The model has a damping already. Set its Damping to 0 to replace that, or give it a field Rayleigh or DampingRatio to add to it.");
    }
    StructValue struct = StructureReplies.value(form.model);
    DAMPING_OPTIONS.stream()
        .filter(call::has)
        .forEach(
            option -> struct.put(option.name, Objects.requireNonNull(call.given().get(option))));
    return SystemFinder.inStruct(struct);
  }

  private static Parameter<Model> parameter(String name, String help) {
    return new Parameter<>(
        name, Parameter.Syntax.SYSTEM, help, value -> true, value -> read(name, value));
  }

  /** Reads a file name, or a struct with fields A, B, C and optionally D, E and Ts. */
  static Model read(String name, Value value) {
    if (value instanceof ModelValue) {
      return ((ModelValue) value).model;
    }
    if (value instanceof TextValue) {
      return ModelFile.load(ModelFile.locate(((TextValue) value).text), FileOptions.NONE).model;
    }
    if (!(value instanceof StructValue)) {
      throw Errors.badInput(
          name
              + " must be one model object, a struct with fields A, B and C, or a file name, not a "
              + value.describe()
              + ".");
    }
    try {
      return SystemFinder.inStruct((StructValue) value);
    } catch (RkmorException e) {
      throw name.equals("sys")
          ? e
          : new RkmorException(e.kind(), "In " + name + ": " + e.getMessage());
    }
  }

  /** Returns the {@link #FILE_OPTIONS} that were given. */
  public static FileOptions fileOptions(Call call) {
    Map<FileOption, Value> options = new EnumMap<>(FileOption.class);
    BY_OPTION.forEach((option, parameter) -> options.put(option, call.given().get(parameter)));
    options.values().removeIf(Objects::isNull);
    return new FileOptions(options);
  }
}
