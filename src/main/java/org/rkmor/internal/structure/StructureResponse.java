package org.rkmor.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencils;
import org.rkmor.internal.model.SecondOrderModel;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.sparse.FactorCost;
import org.rkmor.internal.sparse.Triplets;

/**
 * The response of a large structure, from one real factorization where a basis can reach the
 * frequencies.
 */
public final class StructureResponse {
  /** Against the largest entry of the response at that frequency. */
  private static final double ACCURACY = 1e-9;

  /** Up to this many states the methods for any model are quick. */
  private static final int SMALL = 1000;

  private static final int MOST_PORTS = 60;
  private static final int MOST_SHAPES = 600;

  /** A direct solve at one frequency takes as long as this many real factorizations. */
  private static final int FACTORIZATIONS = 6;

  /** What measuring the error takes for each shape, and the shapes that are always worth it. */
  private static final double SECONDS_PER_SHAPE = 5e-3;

  private static final int LEAST_SHAPES = 60;

  private final Projection projection;

  private StructureResponse(Projection projection) {
    this.projection = projection;
  }

  /** Returns null for a model that is small, or no structure. */
  public static @Nullable StructureResponse of(Model model) {
    Structure structure =
        model.isSparse()
                && model.states() > SMALL
                && !model.D().isEmpty()
                && model.inputs() + model.outputs() <= MOST_PORTS
            ? Structure.of(model)
            : null;
    Projection projection = structure == null ? null : Projection.of(structure);
    return projection == null ? null : new StructureResponse(projection);
  }

  /**
   * Says whether the model cannot be handed to the methods for any model, which need its damping as
   * a matrix.
   */
  public boolean isOnlyWay() {
    return projection.structure.ratio > 0;
  }

  /** Returns the response at finite frequencies, or null for each that is a pole. */
  public List<@Nullable DenseMatrix> at(double[] frequencies) {
    List<Double> positive =
        Arrays.stream(frequencies).map(Math::abs).distinct().boxed().collect(Collectors.toList());
    double least = Math.sqrt(Norms.EPS * projection.model().shift);
    Growth.Demand demand =
        new Growth.Demand() {
          @Override
          public List<Double> frequencies(ResponseError error) {
            return Lists.map(positive, w -> Math.max(w, least));
          }

          @Override
          public DoubleUnaryOperator allowed(ResponseError error) {
            return w -> ACCURACY * Norms.largestPart(error.response(w));
          }
        };
    FactorCost cost = projection.basis.stiffness.cost();
    double worthwhile =
        LEAST_SHAPES
            + positive.size()
                * FACTORIZATIONS
                * cost.factorSeconds()
                / (cost.solveSeconds(Growth.COLUMNS) / Growth.COLUMNS + SECONDS_PER_SHAPE);
    List<ResponseError.Sample> samples =
        new Growth(projection)
            .grow(demand, isOnlyWay() ? MOST_SHAPES : (int) Math.min(MOST_SHAPES, worthwhile));
    ResponseError error = projection.error();
    Map<Double, Double> errors = new HashMap<>();
    IntStream.range(0, positive.size())
        .forEach(k -> errors.put(positive.get(k), samples.get(k).error));
    List<@Nullable DenseMatrix> responses = new ArrayList<>();
    double worst = 0;
    for (double w : frequencies) {
      DenseMatrix G = error.response(w);
      double bound = errors.getOrDefault(Math.abs(w), 0.0);
      double share = bound == 0 ? 0 : bound / Norms.largestPart(G);
      boolean reached = G.isFinite() && (share <= ACCURACY || isOnlyWay());
      worst = reached ? Math.max(worst, share) : worst;
      responses.add(reached ? G : isOnlyWay() ? null : solvedAt(w));
    }
    if (worst > 1e3 * ACCURACY) {
      Warnings.notConverged(
          "The response may be off by %s of its size: a DampingRatio takes more modes at these frequencies than are computed. Keep to lower frequencies, or give Rayleigh instead.",
          Format.error(Math.min(1, worst)));
    }
    return responses;
  }

  /** Factors s^2 M + s D + K, which has an eighth of the work of the first-order form. */
  private @Nullable DenseMatrix solvedAt(double w) {
    SecondOrderModel model = projection.structure.form.model;
    int n = projection.structure.size();
    Job.progress("Frequency response", 0, Double.NaN);
    try (Scope scope = Scope.open()) {
      Triplets Z =
          new Triplets(n, n)
              .addBlock(0, 0, 1, projection.structure.K)
              .addBlock(0, 0, -w * w, projection.structure.M);
      model.damping.matrix(n).forEachNonzero((i, j, re, im) -> Z.add(i, j, 0, w * re));
      Factorization factors = Pencils.factorAlone(Z.build());
      DenseMatrix X =
          factors == null
              ? null
              : Pencils.unlessSingular(() -> factors.solve(model.loads.toDense()));
      return X == null
          ? null
          : scope.keep(
              model.Cp.times(X).plus(new Complex(0, w), model.Cv.times(X)).plus(model.D()));
    }
  }

  /** Returns a small model whose error is within the demand, or null if none is found. */
  public @Nullable StateSpace surrogate(Function<ResponseError, DoubleUnaryOperator> allowed) {
    Growth.Demand demand =
        new Growth.Demand() {
          @Override
          public List<Double> frequencies(ResponseError error) {
            return error.candidates(Collections.emptyList());
          }

          @Override
          public DoubleUnaryOperator allowed(ResponseError error) {
            return allowed.apply(error);
          }
        };
    List<ResponseError.Sample> samples = new Growth(projection).grow(demand, MOST_SHAPES);
    DoubleUnaryOperator limit = allowed.apply(projection.error());
    return samples.stream()
            .allMatch(sample -> sample.error <= limit.applyAsDouble(sample.frequency))
        ? present()
        : null;
  }

  /** Returns the small model as it is now. */
  public StateSpace present() {
    return projection.model().firstOrder();
  }

  /** Returns the number of its modes. */
  public int size() {
    return projection.model().size();
  }
}
