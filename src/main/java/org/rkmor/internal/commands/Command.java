package org.rkmor.internal.commands;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.reduction.BalancedTruncation;
import org.rkmor.internal.reduction.Reduced;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;

/** One operation: its parameters and its body. The bridge and the command line run it. */
public final class Command {
  public static final Parameter<Integer> THREADS = Parameters.of(Option.THREADS);
  public static final Parameter<Boolean> QUIET = Parameters.flag("Quiet", "Show no progress.");

  public final String name;
  public final String purpose;
  private final Function<Call, Reply> body;
  private final List<Parameter<?>> required = new ArrayList<>();
  private final List<Parameter<?>> optional = new ArrayList<>();
  private final List<Parameter<?>> options = new ArrayList<>(Arrays.asList(THREADS, QUIET));

  public Command(String name, String purpose, Function<Call, Reply> body) {
    this.name = name;
    this.purpose = purpose;
    this.body = body;
  }

  /** Returns a command whose first argument is the model. */
  static Command onModel(String name, String purpose, BiFunction<Model, Call, Reply> body) {
    return new Command(name, purpose, call -> body.apply(Systems.damped(call), call))
        .requires(Systems.SYSTEM);
  }

  /** Declares the leading arguments. */
  Command requires(Parameter<?>... parameters) {
    required.addAll(Arrays.asList(parameters));
    return this;
  }

  /** Declares arguments that may follow. One that does not recognize the next value is skipped. */
  Command allows(Parameter<?>... parameters) {
    optional.addAll(Arrays.asList(parameters));
    return this;
  }

  /** Declares name-value options. */
  Command accepts(Parameter<?>... parameters) {
    options.addAll(options.size() - 2, Arrays.asList(parameters));
    return this;
  }

  Command accepts(List<Option<?>> ofMethod) {
    return accepts(ofMethod.stream().map(Parameters::of).toArray(Parameter<?>[]::new));
  }

  public List<Parameter<?>> requiredArguments() {
    return Collections.unmodifiableList(required);
  }

  public List<Parameter<?>> optionalArguments() {
    return Collections.unmodifiableList(optional);
  }

  public List<Parameter<?>> options() {
    return Collections.unmodifiableList(options);
  }

  /** Sorts MATLAB's argument list: arguments, then name-value pairs or structs of options. */
  public Call bind(List<Value> arguments, int outputCount) {
    // A caller who takes info gets all of it. The command line has to ask for the large parts.
    boolean info = outputCount > 1;
    Call call =
        new Call(
            outputCount,
            Settings.NONE.with(Reduced.BASES, info).with(BalancedTruncation.FACTORS, info));
    Deque<Value> rest = new ArrayDeque<>(arguments);
    for (Parameter<?> parameter : required) {
      if (rest.isEmpty()) {
        throw Errors.badInput(
            "%s needs the argument %s. See help rkmor.%s.", name, parameter.name, name);
      }
      call.set(parameter, rest.removeFirst());
    }
    for (Parameter<?> parameter : optional) {
      if (!rest.isEmpty()
          && !namesOption(rest.getFirst())
          && parameter.recognizes(rest.getFirst())) {
        call.set(parameter, rest.removeFirst());
      }
    }
    while (!rest.isEmpty()) {
      Value next = rest.removeFirst();
      if (next instanceof StructValue) {
        ((StructValue) next).fields().forEach((key, value) -> call.set(option(key), value));
      } else if (next instanceof TextValue) {
        Parameter<?> option = option(((TextValue) next).text);
        if (rest.isEmpty()) {
          throw Errors.badInput("The option %s has no value.", option.name);
        }
        call.set(option, rest.removeFirst());
      } else {
        throw Errors.badInput(
            "Argument %s of %s is a %s where the name of an option should stand. See help rkmor.%s.",
            arguments.size() - rest.size(), name, next.describe(), name);
      }
    }
    return call;
  }

  /**
   * Returns the options of a function call. The command line has those of the damping among its
   * file options.
   */
  private List<Parameter<?>> named() {
    List<Parameter<?>> all = new ArrayList<>(options);
    all.addAll(
        required.indexOf(Systems.SYSTEM) == 0 ? Systems.DAMPING_OPTIONS : Collections.emptyList());
    return all;
  }

  private boolean namesOption(Value value) {
    return value instanceof TextValue
        && named().stream().anyMatch(option -> option.isCalled(((TextValue) value).text));
  }

  private Parameter<?> option(String text) {
    for (Parameter<?> option : named()) {
      if (option.isCalled(text)) {
        return option;
      }
    }
    throw Option.unknown(name, text, Lists.map(options, option -> option.name));
  }

  /** Runs the command inside the current job. The reply lives in the current scope. */
  public Reply run(Call call) {
    call.find(QUIET);
    // Warnings of an earlier run that failed in this job do not belong to this one.
    Job.takeWarnings();
    return Parallel.withThreads(call.get(THREADS, Integer.MAX_VALUE), () -> body.apply(call))
        .withWarnings();
  }
}
