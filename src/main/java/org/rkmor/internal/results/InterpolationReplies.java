package org.rkmor.internal.results;

import org.rkmor.internal.equations.rk.ButcherTableau;
import org.rkmor.internal.equations.rk.QuadratureResult;
import org.rkmor.internal.krylov.PointSet;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.reduction.interpolation.Interpolation;
import org.rkmor.internal.reduction.interpolation.RungeKuttaGramian;
import org.rkmor.internal.reduction.interpolation.RungeKuttaReduction;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructValue;

/** The outputs and summaries of rkbalred, bpod, ratinterp, rkgram, rkpoints and tableau. */
public final class InterpolationReplies {
  private InterpolationReplies() {}

  public static Reply of(Interpolation reduced) {
    return of(reduced, new StructValue());
  }

  public static Reply of(RungeKuttaReduction result) {
    return of(
        result.reduced,
        new StructValue()
            .put("Steps", result.P.steps)
            .put("DualSteps", result.Q.steps)
            .put("Residual", result.P.residual)
            .put("DualResidual", result.Q.residual)
            .put("History", result.P.history)
            .put("DualHistory", result.Q.history)
            .put("Converged", result.converged));
  }

  private static Reply of(Interpolation reduced, StructValue details) {
    boolean[] stable = reduced.stable();
    StructValue info =
        reduced.ranking == null
            ? new StructValue()
            : ModelReplies.values("HSV", reduced.ranking).put("Recomputed", reduced.recomputed);
    StoredConditions.write(info, reduced.conditions, reduced.model);
    info.put("Verification", VerificationReplies.report(reduced.verification))
        .put("Stable", NumericValue.logical(stable));
    ModelReplies.withCommonFields(info, reduced).put("Factorizations", reduced.factorizations);
    details.fields().forEach(info::put);
    return ModelReplies.of(reduced)
        .output("info", info)
        .verdict(!reduced.verification.failed())
        .summary(() -> summary(reduced, stable));
  }

  private static String summary(Interpolation reduced, boolean[] stable) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < stable.length; k++) {
      StateSpace model = reduced.proper.get(k);
      text.append(
          Format.fill(
              "Reduced %s states to %s. The model is %s and %s.\n",
              reduced.model.states(),
              model.states(),
              model.isComplex() ? "complex" : "real",
              stable[k] ? "stable" : "unstable"));
    }
    if (reduced.recomputed) {
      text.append(
          "Rounding in the time steps lost conditions, so the same spaces were recomputed by rational Arnoldi.\n");
    }
    if (!reduced.verification.entries.isEmpty()) {
      return Format.fill(
          "%sPredicted interpolation points and measured errors:\n%s",
          text, VerificationReplies.table(reduced.verification));
    }
    return text
        + (reduced.conditions.isEmpty()
            ? "No interpolation points are promised for it; interppoints finds those that it has.\n"
            : reduced.conditions.size()
                + " interpolation points are predicted and were not verified.\n");
  }

  public static Reply of(RungeKuttaGramian gramian) {
    QuadratureResult run = gramian.run;
    StructValue info =
        new StructValue()
            .put("Residual", run.residual)
            .put("History", run.history)
            .put("Steps", run.steps)
            .put("Points", NumericValue.of(gramian.points.points()))
            .put("Multiplicities", gramian.points.multiplicities())
            .put("Factorizations", gramian.factorizations)
            .put("Converged", gramian.converged);
    return new Reply()
        .output("Z", gramian.Z)
        .output("info", info)
        .mustConverge(gramian.mustConverge)
        .summary(
            "Z is %s, from %s steps and %s factorizations. The relative Lyapunov residual is %s.\n",
            gramian.Z.shape(),
            run.steps.length,
            gramian.factorizations,
            Format.error(run.residual));
  }

  public static Reply of(PointSet points) {
    return new Reply()
        .output("points", NumericValue.of(points.points()))
        .output("mult", points.multiplicities());
  }

  public static Reply of(ButcherTableau tableau) {
    return new Reply()
        .output(
            "t",
            new StructValue()
                .put("Lambda", tableau.Lambda)
                .put("beta", tableau.beta)
                .put("betaTilde", tableau.betaTilde));
  }
}
