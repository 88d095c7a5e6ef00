package org.rkmor.internal.analysis;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.response.FrequencyResponse;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;
import org.rkmor.internal.structure.ResponseError;
import org.rkmor.internal.structure.StructureResponse;

/**
 * Small models that stand for a large structure in one question each, with an error that cannot
 * change the answer.
 */
final class Surrogates {
  /** The share of a norm that the projection may change. */
  private static final double OF_NORM = 1e-8;

  /**
   * The shares of the largest error of a reduced model to aim at, and to accept beyond that many
   * shapes.
   */
  private static final double OF_ERROR = 1e-4;

  private static final double OF_ERROR_AT_WORST = 0.02;
  private static final int PATIENCE = 200;

  /**
   * The same for the square of the H2 norm, in which the errors at neighbouring frequencies mostly
   * cancel.
   */
  private static final double OF_SQUARE = 1e-7;

  private static final double OF_SQUARE_AT_WORST = 1e-4;

  /**
   * The integral of the square has a share from each of about this many e-fold ranges of frequency.
   */
  private static final double RANGES = 10;

  private Surrogates() {}

  /**
   * Only next to the peak does the response need digits. Elsewhere it must be known to stay below.
   */
  static Model forPeak(Model model) {
    return of(
        model,
        response ->
            error -> {
              double peak = largest(error, w -> gain(error, w));
              return w -> Math.max(OF_NORM * peak, (peak - gain(error, w)) / 2);
            });
  }

  static Model forH2Norm(Model model) {
    return of(
        model,
        response ->
            error -> {
              double square = error.squaredNorm();
              return w ->
                  Double.isFinite(square)
                      ? (response.size() < PATIENCE ? OF_SQUARE : OF_SQUARE_AT_WORST)
                          * square
                          / (RANGES * w * gain(error, w))
                      : square;
            });
  }

  /** For a plot, which shows three digits of the peak. */
  static Model forPoles(Model model) {
    return of(
        model,
        response ->
            error -> {
              double peak = largest(error, w -> gain(error, w));
              return w -> (response.size() < PATIENCE ? OF_ERROR : OF_ERROR_AT_WORST) * peak;
            });
  }

  static Model forError(Model model, Model reduced) {
    return of(
        model,
        response -> {
          FrequencyResponse other = FrequencyResponse.of(reduced.matrices());
          return error -> {
            double peak =
                largest(
                    error, w -> Norms.two(error.response(w).minus(other.atFrequencies(w).get(0))));
            double floor = OF_NORM * largest(error, w -> gain(error, w));
            return w ->
                Math.max(floor, (response.size() < PATIENCE ? OF_ERROR : OF_ERROR_AT_WORST) * peak);
          };
        });
  }

  /** Returns the model itself if it is no large structure, or no small one will do. */
  private static Model of(
      Model model,
      Function<StructureResponse, Function<ResponseError, DoubleUnaryOperator>> allowed) {
    try (Scope scope = Scope.open()) {
      StructureResponse response = StructureResponse.of(model);
      StateSpace small = response == null ? null : response.surrogate(allowed.apply(response));
      if (response != null && small == null && response.isOnlyWay()) {
        Warnings.notConverged(
            "The ports see more resonances than %s shapes can hold, and the result leaves the others out.",
            response.size());
        small = response.present();
      }
      return small == null ? model : scope.keep(small);
    }
  }

  private static double gain(ResponseError error, double frequency) {
    return Norms.two(error.response(frequency));
  }

  private static double largest(ResponseError error, DoubleUnaryOperator size) {
    try (Scope scope = Scope.open()) {
      return error.candidates(Collections.emptyList()).stream()
          .mapToDouble(size::applyAsDouble)
          .map(value -> Double.isNaN(value) ? Double.POSITIVE_INFINITY : value)
          .max()
          .orElse(0);
    }
  }

  /** Returns the response of any model at some frequencies. */
  static List<DenseMatrix> response(
      Model model, double[] frequencies, Function<Integer, FrequencyResponse> general) {
    StructureResponse response =
        frequencies.length > 0 && Arrays.stream(frequencies).allMatch(Double::isFinite)
            ? StructureResponse.of(model)
            : null;
    List<@Nullable DenseMatrix> known =
        response == null ? Collections.nCopies(frequencies.length, null) : response.at(frequencies);
    double[] missing =
        IntStream.range(0, frequencies.length)
            .filter(k -> known.get(k) == null)
            .mapToDouble(k -> frequencies[k])
            .toArray();
    Deque<DenseMatrix> solved =
        new ArrayDeque<>(
            missing.length == 0 && response != null
                ? Collections.emptyList()
                : general.apply(missing.length).atFrequencies(missing));
    return Lists.generate(
        frequencies.length,
        k -> {
          DenseMatrix G = known.get(k);
          return G == null ? solved.remove() : G;
        });
  }
}
