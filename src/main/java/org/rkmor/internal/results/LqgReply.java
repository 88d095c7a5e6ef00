package org.rkmor.internal.results;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.rkmor.internal.gramian.SolverReport;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.reduction.BalancedTruncation;
import org.rkmor.internal.reduction.LqgTruncation;
import org.rkmor.internal.reduction.Ranking;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructValue;

/** The outputs and summary of lqgbalred. */
public final class LqgReply {
  private LqgReply() {}

  public static Reply of(LqgTruncation reduced) {
    Ranking ranking = reduced.ranking;
    SolverReport report = ranking.gramians.report;
    List<StateSpace> controllers = Lists.map(reduced.proper, reduced::controller);
    boolean[] stabilizes = Lists.flags(controllers, reduced::stabilizes);
    double[] residuals = {reduced.residual(false), reduced.residual(true)};
    StructValue info =
        ModelReplies.withCommonFields(ModelReplies.values("CharacteristicValues", ranking), reduced)
            .put("Controller", ModelReplies.value(controllers))
            .put("Stabilizes", NumericValue.logical(stabilizes))
            .put("Residuals", residuals)
            .put("Solver", report.solver.toString())
            .put("Converged", report.converged);
    if (reduced.settings.get(BalancedTruncation.FACTORS, false)) {
      info.put("Rr", Objects.requireNonNull(ranking.factor(false)).Z.adjoint())
          .put("Ro", Objects.requireNonNull(ranking.factor(true)).Z.adjoint());
    }
    return ModelReplies.of(reduced)
        .output("info", info)
        .summary(() -> heading(ranking, residuals) + orderTable(reduced, stabilizes));
  }

  private static String heading(Ranking ranking, double[] residuals) {
    return Format.fill(
        "States: %s. %s Riccati residuals: %s (filter), %s (regulator).\n%s",
        ranking.model.states(),
        BalancingReplies.solver(ranking),
        Format.error(residuals[0]),
        Format.error(residuals[1]),
        AnalysisReplies.line(
            "Leading characteristic values:", Arrays.stream(ranking.values()).limit(10).toArray()));
  }

  private static String orderTable(LqgTruncation reduced, boolean[] stabilizes) {
    String error = "Coprime-factor error " + (reduced.ranking.isEstimate() ? "estimate" : "bound");
    List<String> titles = Arrays.asList("Order", error, "Controller stabilizes the full model");
    double[] bounds = reduced.ranking.orders().errorBounds();
    int[] r = reduced.orders();
    IntFunction<String> loop = k -> stabilizes[k] ? "yes" : "no";
    return r.length == 0
        ? ""
        : Format.table(
            titles, r.length, k -> Arrays.asList(r[k], Format.error(bounds[r[k]]), loop.apply(k)));
  }
}
