package org.rkmor.internal.gramian;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.runtime.Resource;

/**
 * What every solver returns: the factors for the part that has gramians, and that part balanced.
 */
public final class Gramians implements Resource {
  /** What the solver had to set aside. Its part is in the states of the problem. */
  public final Split split;

  /** P = Zc Zc' and Q = Zo Zo'. Null where one was never formed. */
  public final @Nullable DenseMatrix Zc;

  public final @Nullable DenseMatrix Zo;
  public final BalancedModel balanced;

  /** The exact DC gain of the part; null if the balanced model has it to rounding. */
  public final @Nullable DenseMatrix dcGain;

  public final SolverReport report;

  public Gramians(
      Split split,
      @Nullable DenseMatrix Zc,
      @Nullable DenseMatrix Zo,
      BalancedModel balanced,
      @Nullable DenseMatrix dcGain,
      SolverReport report) {
    this.split = split;
    this.Zc = Zc;
    this.Zo = Zo;
    this.balanced = balanced;
    this.dcGain = dcGain;
    this.report = report;
  }

  /** Balances a model whose factors Zo and Zc are both at hand. */
  public static Gramians of(
      Model model, Split split, Bases factors, int leading, SolverReport report) {
    return new Gramians(
        split, factors.V, factors.W, BalancedModel.of(model, factors, leading), null, report);
  }

  /** The same for a problem from which nothing was split. */
  static Gramians of(Problem problem, Bases factors, SolverReport report) {
    Model model = problem.model;
    return of(model, () -> model, factors, problem.leading, report);
  }

  /** Returns these gramians of a split's part as those of the whole. */
  Gramians within(Split outer) {
    return new Gramians(outer.then(split), Zc, Zo, balanced, dcGain, report);
  }

  Gramians reporting(SolverReport other) {
    return new Gramians(split, Zc, Zo, balanced, dcGain, other);
  }

  @Override
  public List<Resource> parts() {
    return Stream.of(split.kept(), Zc, Zo, balanced, dcGain)
        .filter(Objects::nonNull)
        .collect(Collectors.toList());
  }
}
