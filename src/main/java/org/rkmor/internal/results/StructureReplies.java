package org.rkmor.internal.results;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.gramian.SolverReport;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.SecondOrderModel;
import org.rkmor.internal.reduction.ModalTruncation;
import org.rkmor.internal.reduction.SecondOrderTruncation;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.sparse.Triplets;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructArray;
import org.rkmor.internal.value.StructValue;

/** The outputs and summaries of modalred, and of balred with a result of second order. */
public final class StructureReplies {
  private static final int MOST_ROWS = 30;

  private StructureReplies() {}

  /** Returns a model in its own form. */
  public static StructValue value(Model model) {
    if (!(model instanceof SecondOrderModel)) {
      return ModelReplies.value(model.matrices());
    }
    SecondOrderModel second = (SecondOrderModel) model;
    LinearMap viscous = second.damping.viscous;
    StructValue struct =
        new StructValue()
            .put("M", second.M)
            .put(
                "Damping",
                viscous == null ? new Triplets(second.K.rows(), second.K.rows()).build() : viscous)
            .put("K", second.K)
            .put("B", second.loads)
            .put("Cp", second.Cp)
            .put("Cv", second.Cv)
            .put("D", second.D())
            .put("Ts", second.sampleTime());
    return second.damping.ratio == 0 ? struct : struct.put("DampingRatio", second.damping.ratio);
  }

  public static Reply of(ModalTruncation found) {
    StructValue info =
        new StructValue()
            .put("Order", found.order)
            .put("Index", found.index)
            .put("Poles", NumericValue.of(found.poles))
            .put("Frequency", found.frequencies())
            .put("Damping", found.dampingRatios())
            .put("Complete", found.complete);
    return new Reply()
        .output("rsys", value(found.reduced))
        .output("info", withBases(info, found.bases))
        .summary(() -> table(found));
  }

  private static StructValue withBases(StructValue info, @Nullable Bases bases) {
    return bases == null ? info : info.put("V", bases.V).put("W", bases.W);
  }

  private static String table(ModalTruncation found) {
    double[] frequencies = found.frequencies();
    double[] ratios = found.dampingRatios();
    int[] shown =
        IntStream.range(0, frequencies.length)
            .filter(k -> found.reduced.isComplex() || found.poles.get(k).getImaginary() >= 0)
            .toArray();
    return Format.fill(
            "Poles kept: %s.%s\n",
            frequencies.length, found.complete ? " None of their range is missing." : "")
        + Format.table(
            Arrays.asList("Frequency (rad/s)", "Frequency (Hz)", "Damping ratio"),
            Math.min(shown.length, MOST_ROWS),
            k ->
                Arrays.asList(
                    frequencies[shown[k]], frequencies[shown[k]] / (2 * Math.PI), ratios[shown[k]]))
        + (shown.length > MOST_ROWS
            ? "... and " + (shown.length - MOST_ROWS) + " more; --json or -o gives all.\n"
            : "");
  }

  /** Returns the measured error of each order at its place, and no bound for the others. */
  public static double[] errorBounds(SecondOrderTruncation found) {
    double[] bounds =
        new double[found.models.stream().mapToInt(model -> model.K.rows() + 1).max().orElse(0)];
    Arrays.fill(bounds, Double.POSITIVE_INFINITY);
    IntStream.range(0, found.models.size())
        .forEach(k -> bounds[found.models.get(k).K.rows()] = found.errors.get(k));
    return bounds;
  }

  public static Reply of(SecondOrderTruncation found) {
    SolverReport report = found.ranking.gramians.report;
    StructValue info =
        new StructValue()
            .put("HSV", found.ranking.values())
            .put("ErrorBound", errorBounds(found))
            .put("ErrorBoundIsEstimate", true)
            .put("Error", Lists.doubles(found.errors, Double::doubleValue))
            .put("Order", Lists.doubles(found.models, model -> model.K.rows()))
            .put("Index", found.ranking.polynomial().index)
            .put("Solver", report.solver.toString())
            .put("Converged", report.converged)
            .put("Factorizations", report.factorizations)
            .put("ProjectionError", report.projectionError);
    return new Reply()
        .output(
            "rsys",
            found.models.isEmpty()
                ? NumericValue.empty()
                : StructArray.of(Lists.map(found.models, StructureReplies::value)))
        .output("info", withBases(info, found.bases))
        .summary(
            () ->
                BalancingReplies.heading(found.ranking)
                    + Format.table(
                        Arrays.asList("Degrees of freedom", "Measured error"),
                        found.models.size(),
                        k ->
                            Arrays.asList(
                                found.models.get(k).K.rows(), Format.error(found.errors.get(k)))));
  }
}
