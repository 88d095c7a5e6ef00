package org.rkmor.internal.response;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Format;

/**
 * The measured conditions of a reduced model, one entry for each moment, and the verdict on them.
 */
public final class Verification {
  public static final Verification NONE = new Verification(Collections.emptyList());

  public static final Option<Double> TOL =
      Option.positive("Tol", "A relative error to accept beyond rounding (default: none).");
  public static final List<Option<?>> OPTIONS =
      Arrays.asList(Directions.RIGHT, Directions.LEFT, TOL);

  public final List<Mismatch> entries;

  private Verification(List<Mismatch> entries) {
    this.entries = entries;
  }

  /** {@code tolerance} is a relative error that is accepted beyond rounding; it may be 0. */
  public static Verification of(
      Model full, Model reduced, List<Condition> conditions, double tolerance) {
    return new Verification(new Verifier(full, reduced, tolerance).check(conditions));
  }

  /** Checks a user's points, along the directions of the settings. */
  public static Verification of(
      Model full, Model reduced, List<Complex> points, int[] multiplicities, Settings settings) {
    full.requireComparable(reduced);
    List<Condition> conditions =
        Condition.of(
            points,
            multiplicities,
            Directions.given(full, settings, false),
            Directions.given(full, settings, true));
    return of(full, reduced, conditions, settings.get(TOL, 0.0));
  }

  /**
   * Every condition must match, one at least by more than being negligible, and none be known to
   * differ. Nothing checked is never passed.
   */
  public boolean passed() {
    return !failed() && !differs() && entries.stream().anyMatch(Mismatch::decided);
  }

  /** Says whether the data show a moment to differ, however negligible it is. */
  public boolean differs() {
    return entries.stream().anyMatch(Mismatch::differs);
  }

  public boolean failed() {
    return !entries.stream().allMatch(Mismatch::matched);
  }

  public String verdict() {
    long wrong = count(entry -> !entry.matched() && entry.decided());
    long open = count(entry -> !entry.matched() && !entry.decided());
    long negligible = count(entry -> entry.matched() && !entry.decided());
    String head =
        wrong > 0
            ? Format.fill(
                "Verification FAILED: %s of %s conditions do not hold.", wrong, entries.size())
            : !passed()
                ? "Verification is NOT DECIDED."
                : negligible == 0
                    ? "Verification passed: all " + entries.size() + " conditions hold."
                    : Format.fill(
                        "Verification passed: %s of %s conditions hold.",
                        entries.size() - negligible, entries.size());
    return head
        + (open == 0
            ? ""
            : Format.fill(
                " Rounding leaves %s open: the error is too large to pass, but the model is so ill conditioned that rounding could explain it.",
                open))
        + (negligible == 0
            ? ""
            : Format.fill(
                " In %s the moment is below rounding beside the rest of the response, and %s.",
                negligible,
                differs() ? "the data show that such a moment differs" : "was not checked"));
  }

  private long count(Predicate<Mismatch> test) {
    return entries.stream().filter(test).count();
  }
}
