package org.rkmor.internal.analysis;

import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.descriptor.ProperPart;
import org.rkmor.internal.gramian.GramianFactor;
import org.rkmor.internal.gramian.Solver;
import org.rkmor.internal.gramian.SolverReport;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.runtime.Scope;

/** The H2 norm: the root of trace(C P C') from a factor of P, plus trace(D D') in discrete time. */
public final class H2Norm {
  public final double value;

  /** True if the factor is a low-rank one, which approaches the gramian from below. */
  public final boolean lowerBound;

  /** Null if no gramian was needed, or none exists. */
  public final @Nullable Solver solver;

  private H2Norm(double value, @Nullable SolverReport report) {
    this.value = value;
    solver = report == null ? null : report.solver;
    lowerBound = report != null && !report.exact;
  }

  /**
   * The norm is infinite for an unstable or improper model, and for a continuous one with
   * feedthrough.
   */
  public static H2Norm of(Model whole) {
    try (Scope scope = Scope.open()) {
      Model given = Surrogates.forH2Norm(whole);
      Split split = Pencils.hasInvertibleE(given.pencil()) ? () -> given : ProperPart.of(given);
      Model model = split.part();
      double feedthrough = Norms.frobenius(model.D());
      if (!split.polynomial().isZero() || (!model.isDiscrete() && feedthrough > 0)) {
        return new H2Norm(Double.POSITIVE_INFINITY, null);
      }
      Model narrow = model.outputs() < model.inputs() ? model.dual() : model;
      GramianFactor gramian = GramianFactor.forH2Norm(narrow);
      return new H2Norm(
          Math.hypot(Norms.frobenius(narrow.C().times(gramian.Z)), feedthrough), gramian.report);
    } catch (RkmorException e) {
      if (e.kind() != RkmorException.Kind.UNSTABLE) {
        throw e;
      }
      return new H2Norm(Double.POSITIVE_INFINITY, null);
    }
  }
}
