package org.rkmor.internal.gramian;

import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Warnings;

/**
 * The loop that checks a result and tightens its solver. A small residual does not make the values
 * right: it depends on the units of the states, and says little about slow poles.
 */
public final class Refinement {
  /**
   * The values are to be right to this many times Tol, relative to the largest. At the default Tol
   * that is 3e-8, a third of what validate accepts.
   */
  private static final double SLACK = 300;

  /** Rounding in the factors hides a smaller Tol from every check. */
  static final double LEAST_TOL = 1e-12;

  /** A pass gains up to ten digits, so these outlast the range of any model. */
  private static final int MOST_PASSES = 6;

  /** A result that can be checked and improved. */
  public interface Subject {
    /** Estimates the error of the values relative to the largest, independently of the units. */
    double error();

    /** Works toward that error, or returns false if nothing more can be done. */
    boolean tighten(double target);

    /** Returns the error worth working for, where that is less than what is accepted. */
    default double aim(double accepted) {
      return accepted;
    }

    /** Returns the warning for a result that stayed at this error: its cause and a way out. */
    default String shortfall(double error) {
      return describe(error) + " Raise MaxSteps or Tol, or set Solver to 'schur'.";
    }
  }

  private Refinement() {}

  /** Says whether the subject has become accurate, and warns if not. */
  public static boolean refine(Subject subject, double tolerance) {
    double accepted = accepted(tolerance);
    double aim = subject.aim(accepted);
    double error = subject.error();
    for (int pass = 1; pass < MOST_PASSES && !(error <= aim) && subject.tighten(aim); pass++) {
      error = subject.error();
    }
    if (!(error <= accepted)) {
      Warnings.notConverged(subject.shortfall(error));
    }
    return error <= accepted;
  }

  /**
   * Returns the factor for the residual of an iteration. The error falls with it, and a tenth more
   * saves another pass. An error far below the target needs nothing.
   */
  public static double tightening(double error, double target) {
    return error <= target / 3 ? 1 : Math.max(1e-10, 0.1 * target / error);
  }

  /** Returns the first sentence of a shortfall. */
  public static String describe(double error) {
    return "The computed values may be off by "
        + Format.error(Math.min(1, error))
        + " of the largest, as happens with badly scaled or very stiff models.";
  }

  /** Returns the error of the values, relative to the largest, that a Tol stands for. */
  static double accepted(double tolerance) {
    return SLACK * Math.max(tolerance, LEAST_TOL);
  }
}
