package org.rkmor.internal.results;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.gramian.GramianFactor;
import org.rkmor.internal.gramian.SolverReport;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.reduction.BalancedTruncation;
import org.rkmor.internal.reduction.Elimination;
import org.rkmor.internal.reduction.Ranking;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructValue;

/** The outputs and summaries of balred, hsvd and balreal. */
public final class BalancingReplies {
  /** Larger factors would take info past the 2 GB of a MAT variable, and the result with it. */
  private static final double FACTOR_BYTES = 1.9e9;

  private static final int MOST_ROWS = 30;

  private BalancingReplies() {}

  public static Reply balred(BalancedTruncation reduced, boolean withInfo) {
    Reply reply =
        ModelReplies.of(reduced)
            .summary(
                () ->
                    reduced.proper.isEmpty()
                        ? valueTable(reduced.ranking)
                            + "No model was reduced: give an order or MaxError.\n"
                        : orderTable(reduced));
    return withInfo ? reply.output("info", info(reduced)) : reply;
  }

  public static Reply hsvd(BalancedTruncation analysed, boolean withInfo) {
    Reply reply =
        new Reply()
            .output("hsv", analysed.ranking.values())
            .summary(() -> valueTable(analysed.ranking));
    return withInfo ? reply.output("info", info(analysed)) : reply;
  }

  public static Reply balreal(BalancedTruncation balanced) {
    StateSpace model = balanced.models().get(0);
    Reply reply =
        new Reply()
            .output("sysb", ModelReplies.value(model))
            .output("g", Arrays.copyOf(balanced.ranking.values(), balanced.orders()[0]))
            .summary(() -> valueTable(balanced.ranking));
    return balanced.bases == null
        ? reply
        : reply.output("TL", balanced.bases.W.adjoint()).output("TR", balanced.bases.V);
  }

  private static StructValue info(BalancedTruncation reduced) {
    Ranking ranking = reduced.ranking;
    SolverReport report = ranking.gramians.report;
    StructValue info =
        ModelReplies.withCommonFields(ModelReplies.values("HSV", ranking), reduced)
            .put("Solver", report.solver.toString())
            .put("Converged", report.converged)
            .put("Factorizations", report.factorizations)
            .put("QuadratureError", report.quadratureError)
            .put("ProjectionError", report.projectionError);
    if (reduced.settings.get(BalancedTruncation.FACTORS, false)) {
      GramianFactor P = ranking.factor(false);
      GramianFactor Q = ranking.factor(true);
      boolean fit = factorsFit(P, Q, reduced.bases);
      info.put("Rr", fit && P != null ? NumericValue.of(P.cholesky()) : NumericValue.empty())
          .put("Ro", fit && Q != null ? NumericValue.of(Q.cholesky()) : NumericValue.empty());
    }
    return info.put("Reuse", StoredAnalysis.write(ranking, reduced.settings));
  }

  private static boolean factorsFit(
      @Nullable GramianFactor P, @Nullable GramianFactor Q, @Nullable Bases bases) {
    double beside =
        bases == null
            ? 0
            : (bases.V.isComplex() ? 32.0 : 16.0) * bases.V.rows() * bases.V.columns();
    return (P == null ? 0 : P.choleskyBytes()) + (Q == null ? 0 : Q.choleskyBytes()) + beside
        <= FACTOR_BYTES;
  }

  /** Lists the leading Hankel singular values, each with the bound of the order that ends there. */
  private static String valueTable(Ranking ranking) {
    double[] hsv = ranking.values();
    double[] bounds = ranking.orders().errorBounds();
    List<String> titles = Arrays.asList("Order", "Hankel singular value", boundTitle(ranking));
    return heading(ranking)
        + Format.table(
            titles,
            Math.min(hsv.length, MOST_ROWS),
            k -> Arrays.asList(k + 1, hsv[k], Format.error(bounds[k + 1])))
        + (hsv.length > MOST_ROWS
            ? "... and " + (hsv.length - MOST_ROWS) + " more; --json or -o gives all.\n"
            : "");
  }

  private static String orderTable(BalancedTruncation reduced) {
    Ranking ranking = reduced.ranking;
    double[] hsv = Arrays.copyOf(ranking.values(), ranking.values().length + 1);
    double[] bounds = ranking.orders().errorBounds();
    int[] r = reduced.orders();
    Elimination how = BalancedTruncation.elimination(reduced.settings);
    List<String> titles =
        Arrays.asList("Order", "Projection", "First value dropped", boundTitle(ranking));
    return heading(ranking)
        + Format.table(
            titles,
            r.length,
            k -> Arrays.asList(r[k], how, Format.error(hsv[r[k]]), Format.error(bounds[r[k]])));
  }

  static String heading(Ranking ranking) {
    return Format.fill(
        "States: %s%s. Inputs: %s. Outputs: %s. %s%s\n",
        ranking.model.states(),
        ranking.kept == null ? "" : " (" + ranking.kept.model.states() + " unstable)",
        ranking.model.inputs(),
        ranking.model.outputs(),
        ranking.polynomial().index == 0 ? "" : "Index: " + ranking.polynomial().index + ". ",
        solver(ranking));
  }

  static String solver(Ranking ranking) {
    SolverReport report = ranking.gramians.report;
    return "Solver: " + report.solver + (report.converged ? "." : ", not converged.");
  }

  private static String boundTitle(Ranking ranking) {
    return ranking.isEstimate() ? "Error estimate" : "Error bound";
  }
}
