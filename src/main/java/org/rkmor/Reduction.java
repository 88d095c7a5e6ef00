package org.rkmor;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.gramian.Balancer;
import org.rkmor.internal.reduction.BalancedTruncation;
import org.rkmor.internal.reduction.LqgTruncation;
import org.rkmor.internal.reduction.ModalTruncation;
import org.rkmor.internal.reduction.Ranking;
import org.rkmor.internal.reduction.Reduced;
import org.rkmor.internal.reduction.SecondOrderTruncation;
import org.rkmor.internal.reduction.interpolation.Interpolation;
import org.rkmor.internal.reduction.interpolation.RungeKuttaReduction;
import org.rkmor.internal.response.Verification;
import org.rkmor.internal.results.BalancingReplies;
import org.rkmor.internal.results.InterpolationReplies;
import org.rkmor.internal.results.LqgReply;
import org.rkmor.internal.results.Reply;
import org.rkmor.internal.results.StructureReplies;

/** A reduced model, which is the {@link #value}, with what is known about its quality. */
public final class Reduction extends Result<LinearSystem> {
  private final List<LinearSystem> models;
  private final double[] hsv;
  private final double[] errorBounds;
  private final List<InterpolationCheck> checks;

  private Reduction(
      List<LinearSystem> models,
      @Nullable Ranking ranking,
      double[] errorBounds,
      Verification verification,
      Reply reply) {
    super(models.get(0), reply);
    this.models = models;
    hsv =
        ranking == null || !ranking.balancer.equals(Balancer.LYAPUNOV)
            ? new double[0]
            : ranking.values();
    this.errorBounds = errorBounds;
    checks = InterpolationCheck.of(verification);
  }

  static Reduction of(BalancedTruncation found) {
    return of(found, found.ranking, Verification.NONE, BalancingReplies.balred(found, true));
  }

  static Reduction of(LqgTruncation found) {
    return of(found, found.ranking, Verification.NONE, LqgReply.of(found));
  }

  private static Reduction of(
      Reduced found, @Nullable Ranking ranking, Verification verification, Reply reply) {
    return new Reduction(
        Operation.list(found.models(), LinearSystem::fromInternal),
        ranking,
        ranking == null ? new double[0] : ranking.orders().errorBounds(),
        verification,
        reply);
  }

  static Reduction of(SecondOrderTruncation found) {
    return new Reduction(
        Operation.list(found.models, model -> LinearSystem.fromInternal(model.matrices())),
        found.ranking,
        StructureReplies.errorBounds(found),
        Verification.NONE,
        StructureReplies.of(found));
  }

  static Reduction of(ModalTruncation found) {
    return new Reduction(
        Collections.singletonList(LinearSystem.fromInternal(found.reduced.matrices())),
        null,
        new double[0],
        Verification.NONE,
        StructureReplies.of(found));
  }

  static Reduction of(Interpolation found) {
    return of(found, found.ranking, found.verification, InterpolationReplies.of(found));
  }

  /** Returns the reduced models, one for each order that was asked for. */
  public List<LinearSystem> models() {
    return models;
  }

  /** Returns the Hankel singular values in descending order; none from a method that has none. */
  public double[] hsv() {
    return hsv.clone();
  }

  /** Returns the error bound of each order, from order 0; none from a method that has none. */
  public double[] errorBounds() {
    return errorBounds.clone();
  }

  /** Returns 0 for a model with an invertible E, and otherwise the index of its equations. */
  public int index() {
    return (int) number("info.Index");
  }

  /** Returns the measured interpolation conditions; none if the method promises none. */
  public List<InterpolationCheck> checks() {
    return checks;
  }

  /**
   * Returns V, with which the full state is about V times the reduced one. Of several orders, each
   * has the leading columns.
   */
  public Matrix v() {
    return matrix("info.V");
  }

  /** Returns W, with W' E V = I. It takes a full state x to the reduced one W' E x. */
  public Matrix w() {
    return matrix("info.W");
  }

  static Reduction of(RungeKuttaReduction found) {
    Interpolation reduced = found.reduced;
    return of(reduced, reduced.ranking, reduced.verification, InterpolationReplies.of(found));
  }
}
