package org.rkmor.internal.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.options.Require;
import org.rkmor.internal.response.FrequencyResponse;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Memory;

/** freqresp: the response at a user's frequencies, or at complex points. */
public final class SampledResponse {
  /** Frequencies if all are real, and otherwise values of s or z. */
  public final List<Complex> w;

  public final List<DenseMatrix> H;

  /** The feedthrough, which has the size of each response. */
  public final DenseMatrix D;

  /** Without {@code given}, the frequencies are those that show the response. */
  public SampledResponse(Model model, @Nullable List<Complex> given) {
    D = model.D();
    w =
        given != null
            ? Require.points("w", given)
            : Arrays.stream(FrequencyGrid.showing(model))
                .mapToObj(Complex::new)
                .collect(Collectors.toList());
    boolean frequencies = w.stream().allMatch(s -> s.getImaginary() == 0);
    if (frequencies && model.isDiscrete() && w.stream().anyMatch(Complex::isInfinite)) {
      throw Errors.badInput(
          "w holds Inf. A discrete-time model has a response at finite frequencies only.");
    }
    Memory.require(
        32.0 * model.inputs() * model.outputs() * w.size(),
        "The response at " + w.size() + " frequencies");
    Function<Integer, FrequencyResponse> general =
        count -> FrequencyResponse.of(model.matrices(), count);
    H =
        frequencies
            ? Surrogates.response(model, Lists.doubles(w, Complex::getReal), general)
            : general.apply(w.size()).at(w);
    FrequencyResponse.warnOfUnresolved(
        H.stream().filter(G -> Double.isNaN(Norms.largestPart(G))).count());
  }
}
