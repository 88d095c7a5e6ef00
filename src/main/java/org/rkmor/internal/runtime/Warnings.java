package org.rkmor.internal.runtime;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rkmor.Warning;

/** Short names for the warnings of the current job. They take values as {@link Errors} does. */
public final class Warnings {
  private Warnings() {}

  public static void notConverged(String message, Object... values) {
    Job.warn(Warning.Kind.NOT_CONVERGED, Format.fill(message, values));
  }

  public static void orderChanged(String message, Object... values) {
    Job.warn(Warning.Kind.ORDER_CHANGED, Format.fill(message, values));
  }

  public static void unstableResult(String message, Object... values) {
    Job.warn(Warning.Kind.UNSTABLE_RESULT, Format.fill(message, values));
  }

  public static void notInterpolating(String message, Object... values) {
    Job.warn(Warning.Kind.NOT_INTERPOLATING, Format.fill(message, values));
  }

  public static void slowDecay(String message, Object... values) {
    Job.warn(Warning.Kind.SLOW_DECAY, Format.fill(message, values));
  }

  /** Runs a trial. If it throws or returns null, its warnings go with it. */
  public static <T> @Nullable T ofTrial(Supplier<@Nullable T> work) {
    List<Warning> kept = Job.takeWarnings();
    try {
      T result = work.get();
      if (result != null) {
        kept.addAll(Job.takeWarnings());
      }
      return result;
    } finally {
      Job.takeWarnings();
      kept.forEach(warning -> Job.warn(warning.kind(), warning.message()));
    }
  }

  /** Runs work that only serves as a check. Its warnings say nothing about the user's result. */
  public static <T> T ignoring(Supplier<T> work) {
    return Objects.requireNonNull(
        ofTrial(
            () -> {
              T result = work.get();
              Job.takeWarnings();
              return result;
            }));
  }
}
