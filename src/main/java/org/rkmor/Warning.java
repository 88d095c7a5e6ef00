package org.rkmor;

/** A reason to look twice at a result that was returned all the same. */
public final class Warning {
  /** What the warning is about. Later releases may add kinds. */
  public enum Kind {
    /** An iteration stopped before it met its tolerance. */
    NOT_CONVERGED("notConverged"),
    /** The result has another order than was asked for or expected. */
    ORDER_CHANGED("orderChanged"),
    /** The reduced model is unstable. */
    UNSTABLE_RESULT("unstableResult"),
    /** A hypothesis of the interpolation theorem is not met, or a condition does not hold. */
    NOT_INTERPOLATING("notInterpolating"),
    /** The Hankel singular values hardly fall, so no small model fits at all frequencies. */
    SLOW_DECAY("slowDecay");

    private final String name;

    Kind(String name) {
      this.name = name;
    }

    /** Returns the identifier that MATLAB and Octave see, such as {@code rkmor:notConverged}. */
    public String identifier() {
      return "rkmor:" + name;
    }
  }

  private final Kind kind;
  private final String message;

  /** Creates a warning of the given kind. */
  public Warning(Kind kind, String message) {
    this.kind = kind;
    this.message = message;
  }

  /** Returns what the warning is about. */
  public Kind kind() {
    return kind;
  }

  /** Returns the cause and the way out. */
  public String message() {
    return message;
  }

  @Override
  public String toString() {
    return kind.identifier() + ": " + message;
  }
}
