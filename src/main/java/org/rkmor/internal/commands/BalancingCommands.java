package org.rkmor.internal.commands;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rkmor.internal.gramian.GramianFactor;
import org.rkmor.internal.gramian.GramianOptions;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.reduction.BalancedTruncation;
import org.rkmor.internal.reduction.Elimination;
import org.rkmor.internal.reduction.Form;
import org.rkmor.internal.reduction.LqgTruncation;
import org.rkmor.internal.reduction.ModalTruncation;
import org.rkmor.internal.reduction.Orders;
import org.rkmor.internal.reduction.Reduced;
import org.rkmor.internal.reduction.SecondOrderTruncation;
import org.rkmor.internal.reduction.StateElimination;
import org.rkmor.internal.results.BalancingReplies;
import org.rkmor.internal.results.LqgReply;
import org.rkmor.internal.results.ModelReplies;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.results.StoredAnalysis;
import org.rkmor.internal.results.StructureReplies;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;
import org.rkmor.internal.value.Values;

/** balred, hsvd, balreal, gram, modred, modalred and lqgbalred. */
final class BalancingCommands {
  private static final Parameter<int[]> ORDER = Parameters.of(Orders.ORDER);
  private static final Parameter<StructValue> INFO =
      Parameters.info("The info of an earlier call on this model, whose work is reused.", "HSV");
  private static final Parameter<String> TYPE =
      Parameters.choice(
          "type",
          new String[] {"c", "o", "cf", "of"},
          "c or o for a gramian, cf or of for its factor.");
  private static final Parameter<Value> ELIM =
      Parameters.any(
          "elim",
          Parameter.Syntax.NUMBERS,
          "The states to drop: their numbers, or one logical value for each state.");

  /** 'mdc' and 'del' are the names that older scripts use. */
  private static final Parameter<Elimination> METHOD =
      Parameters.choice(
              "method", new String[] {"MatchDC", "Truncate", "mdc", "del"}, Elimination.OPTION.help)
          .map(name -> name.matches("Truncate|del") ? Elimination.TRUNCATE : Elimination.MATCH_DC);

  /** The other properties of balredOptions and hsvdOptions, which pass at MATLAB's defaults. */
  private static final Parameter<?>[] FIXED = {
    fixed("ErrorBound", "absolute", Parameter.Syntax.TEXT),
    fixed("Regularization", "auto", Parameter.Syntax.TEXT),
    fixed("SepTol", "10", Parameter.Syntax.NUMBERS),
    fixed("AbsTol", "0", Parameter.Syntax.NUMBERS),
    fixed("RelTol", "1e-08", Parameter.Syntax.NUMBERS)
  };

  private BalancingCommands() {}

  static List<Command> all() {
    return Arrays.asList(
        Command.onModel(
                "balred", "Reduces a model by balanced truncation.", BalancingCommands::balred)
            .allows(ORDER, INFO)
            .accepts(BalancedTruncation.OPTIONS)
            .accepts(FIXED),
        Command.onModel("hsvd", "Computes the Hankel singular values.", BalancingCommands::hsvd)
            .accepts(BalancedTruncation.HSVD_OPTIONS)
            .accepts(FIXED),
        Command.onModel("balreal", "Computes a balanced realization.", BalancingCommands::balreal)
            .accepts(BalancedTruncation.BALREAL_OPTIONS)
            .accepts(FIXED),
        Command.onModel(
                "gram", "Computes a gramian or its Cholesky factor.", BalancingCommands::gram)
            .requires(TYPE)
            .accepts(GramianOptions.OF_GRAMIANS),
        Command.onModel("modred", "Drops the given states from a model.", BalancingCommands::modred)
            .requires(ELIM)
            .allows(METHOD),
        Command.onModel(
                "modalred",
                "Keeps the lowest modes, or those of a band.",
                (model, call) -> StructureReplies.of(ModalTruncation.of(model, call.settings())))
            .allows(ORDER)
            .accepts(ModalTruncation.OPTIONS),
        Command.onModel(
                "lqgbalred",
                "Reduces a model by LQG balanced truncation.",
                BalancingCommands::lqgbalred)
            .allows(ORDER)
            .accepts(LqgTruncation.OPTIONS));
  }

  private static Settings settings(Call call) {
    Arrays.stream(FIXED).forEach(call::find);
    return call.settings();
  }

  private static Settings withOrders(String command, Call call) {
    Settings settings = settings(call);
    if (!Orders.areAsked(settings) && call.outputCount() < 2) {
      throw Errors.badInput(
          "%s needs an order or MaxError. [~,info] = rkmor.%s(sys) only analyses the model.",
          command, command);
    }
    return settings;
  }

  private static Reply balred(Model model, Call call) {
    boolean info = call.outputCount() > 1;
    StoredAnalysis stored =
        new StoredAnalysis(call.get(INFO, new StructValue()), model, withOrders("balred", call));
    if (stored.settings.get(Form.OPTION) == Form.SECOND_ORDER) {
      return StructureReplies.of(new SecondOrderTruncation(model, stored.settings));
    }
    return BalancingReplies.balred(stored.reduce(info), info);
  }

  private static Reply hsvd(Model model, Call call) {
    return BalancingReplies.hsvd(
        BalancedTruncation.of(model, settings(call), true), call.outputCount() > 1);
  }

  private static Reply balreal(Model model, Call call) {
    Settings settings = settings(call).with(Reduced.BASES, call.outputCount() > 2);
    return BalancingReplies.balreal(BalancedTruncation.realization(model, settings));
  }

  private static Reply lqgbalred(Model model, Call call) {
    LqgTruncation reduced = LqgTruncation.of(model, withOrders("lqgbalred", call));
    return call.outputCount() > 1 ? LqgReply.of(reduced) : ModelReplies.of(reduced);
  }

  private static Reply gram(Model model, Call call) {
    String type = call.get(TYPE);
    Model side = type.startsWith("c") ? model : model.dual();
    return Reply.of(
        "W",
        type.endsWith("f")
            ? GramianFactor.of(side, call.settings()).cholesky()
            : GramianFactor.gramian(side, call.settings()));
  }

  private static Reply modred(Model model, Call call) {
    Elimination elimination = call.get(METHOD, Settings.NONE.get(Elimination.OPTION));
    return ModelReplies.modred(
        model.states(),
        StateElimination.of(model, numbers(call.get(ELIM), model.states()), 1, elimination),
        elimination);
  }

  /** Reads the numbers of states, or a mask as MATLAB's find does. */
  private static double[] numbers(Value elim, int n) {
    double[] entries = Values.reals("elim", elim);
    if (!((NumericValue) elim).type.equals("logical") || entries.length == 0) {
      return entries;
    }
    if (entries.length != n) {
      throw Errors.badInput(
          "elim has %s logical values. It must have one for each of the %s states.",
          entries.length, n);
    }
    return IntStream.rangeClosed(1, n).filter(k -> entries[k - 1] != 0).asDoubleStream().toArray();
  }

  private static Parameter<String> fixed(String name, String only, Parameter.Syntax syntax) {
    return Parameters.any(name, syntax, "For MATLAB's option sets; only " + only + " is supported.")
        .map(
            value -> {
              String given =
                  value instanceof TextValue
                      ? ((TextValue) value).text
                      : Format.number(Values.real(name, value));
              if (!given.equalsIgnoreCase(only)) {
                throw Errors.unsupported(
                    "%s is %s, and rkmor supports only %s. Leave the option out.",
                    name, given, only);
              }
              return given;
            });
  }
}
