package org.rkmor.internal.report;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.commands.Call;
import org.rkmor.internal.commands.Command;
import org.rkmor.internal.commands.CommandTable;
import org.rkmor.internal.commands.Systems;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.results.Fields;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Progress;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructArray;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.Value;

/** The numbers behind the charts of a report, as the JSON that report.js reads. */
final class ChartData {
  /** More curves than this cannot be told apart. */
  private static final int MOST_MODELS = 5;

  private static final int MOST_RUNS = 2;

  /** Up to this many states, the poles of the full model cost less than the page's other charts. */
  private static final int MOST_POLES = 600;

  /** Why a chart that belongs on the page is missing. */
  final List<String> notes = new ArrayList<>();

  private final JsonObject data = new JsonObject();

  ChartData(Call call, Fields outputs) {
    data.add("hsv", numbers(outputs.reals("hsv", "g", "info.CharacteristicValues", "info.HSV")));
    data.addProperty("lqg", outputs.find("info.CharacteristicValues") != null);
    data.addProperty("estimate", outputs.isTrue("info.ErrorBoundIsEstimate"));
    // An untruncated model interpolates: the bound of balanced truncation says nothing about it.
    boolean truncated = outputs.points("info.Points").isEmpty();
    data.add("bounds", numbers(truncated ? outputs.reals("info.ErrorBound") : new double[0]));
    data.add("orders", numbers(truncated ? outputs.reals("info.Order") : new double[0]));
    data.add("histories", histories(outputs));
    data.add("points", points(outputs.points("info.Points", "report.Point", "points")));
    JsonArray models = new JsonArray();
    for (Value reduced : reducedModels(call, outputs)) {
      Fields result = compare(call, reduced, outputs);
      if (result != null) {
        models.add(responses(result));
      }
    }
    data.add("models", models);
    data.add(
        "poles",
        points(models.isEmpty() ? Collections.emptyList() : poles(call.get(Systems.SYSTEM))));
  }

  /** Returns the JSON with every character escaped that could end a script. */
  String json() {
    return new Gson().toJson(data);
  }

  /**
   * Returns pairs of step and residual by name: those of the info, or else those shown as progress.
   */
  private static JsonObject histories(Fields outputs) {
    JsonObject curves = new JsonObject();
    double[] primal = outputs.reals("info.History");
    double[] dual = outputs.reals("info.DualHistory");
    for (int k = 0; k < primal.length; k++) {
      addStep(curves, dual.length == 0 ? "gramian" : "controllability gramian", k + 1, primal[k]);
    }
    for (int k = 0; k < dual.length; k++) {
      addStep(curves, "observability gramian", k + 1, dual[k]);
    }
    if (curves.isEmpty()) {
      addProgress(curves);
    }
    return curves;
  }

  private static void addStep(JsonObject curves, String name, int step, double residual) {
    if (!curves.has(name)) {
      curves.add(name, new JsonArray());
    }
    curves.getAsJsonArray(name).add(numbers(step, residual));
  }

  /** An iteration that starts again, as an inner one does, gets a further curve. */
  private static void addProgress(JsonObject curves) {
    Map<String, Integer> lastSteps = new HashMap<>();
    Map<String, Integer> runs = new HashMap<>();
    for (Progress progress : Job.history()) {
      Integer last = lastSteps.put(progress.stage, progress.step);
      int run =
          runs.merge(progress.stage, last == null || progress.step < last ? 1 : 0, Integer::sum);
      if (run <= MOST_RUNS) {
        addStep(
            curves,
            progress.stage + (run == 1 ? "" : ", run " + run),
            progress.step,
            progress.residual);
      }
    }
  }

  private List<? extends Value> reducedModels(Call call, Fields outputs) {
    Value reduced = call.given().getOrDefault(Systems.REDUCED, outputs.find("rsys"));
    if (reduced instanceof StructArray) {
      List<StructValue> all = ((StructArray) reduced).elements;
      if (all.size() > MOST_MODELS) {
        notes.add("Responses are drawn for the first " + MOST_MODELS + " reduced models.");
      }
      return all.subList(0, Math.min(all.size(), MOST_MODELS));
    }
    return reduced == null || reduced instanceof NumericValue
        ? Collections.emptyList()
        : Collections.singletonList(reduced);
  }

  private @Nullable Fields compare(Call call, Value reduced, Fields outputs) {
    if (outputs.find("result.ErrorGain") != null) {
      return outputs;
    }
    Command compare = CommandTable.named("compare");
    List<Value> arguments = new ArrayList<>();
    arguments.add(Objects.requireNonNull(call.given().get(Systems.SYSTEM)));
    arguments.add(reduced);
    if (outputs.find("info.Order") != null && outputs.points("info.Points").isEmpty()) {
      arguments.add(Objects.requireNonNull(outputs.find("info")));
    }
    Call comparison = compare.bind(arguments, 1);
    comparison.set(
        Command.THREADS, call.given().getOrDefault(Command.THREADS, NumericValue.empty()));
    try {
      return new Fields(compare.run(comparison).outputs());
    } catch (RkmorException e) {
      Job.checkpoint();
      notes.add("The responses could not be computed. " + e.getMessage());
      return null;
    }
  }

  private static JsonObject responses(Fields compared) {
    JsonObject model = new JsonObject();
    for (String name :
        "Frequencies Gain ReducedGain ErrorGain ErrorBound PeakError RelativeError Ts"
            .split(" ", -1)) {
      model.add(name, numbers(compared.reals("result." + name)));
    }
    model.add("Poles", points(compared.points("result.ReducedPoles")));
    model.addProperty("Order", compared.points("result.ReducedPoles").size());
    return model;
  }

  private static List<Complex> poles(Model system) {
    if (system.states() > MOST_POLES) {
      return Collections.emptyList();
    }
    try {
      return Eigenvalues.of(system.matrices().explicit().A.toDense());
    } catch (RkmorException singularMassMatrix) {
      return Collections.emptyList();
    }
  }

  /** JSON has no Inf, so what is not finite is null. */
  private static JsonArray numbers(double... values) {
    JsonArray array = new JsonArray();
    Arrays.stream(values).forEach(x -> array.add(Double.isFinite(x) ? Double.valueOf(x) : null));
    return array;
  }

  private static JsonArray points(List<Complex> points) {
    JsonArray array = new JsonArray();
    points.stream().distinct().forEach(z -> array.add(numbers(z.getReal(), z.getImaginary())));
    return array;
  }
}
