package org.rkmor.internal.krylov;

import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Pencils;

/**
 * The iteration v = (sE - A)^-1 E v from a fixed random vector. Its part along the mode of a pole p
 * grows by 1 / |s - p| a step, so the nearest pole prevails, whatever the units of the states.
 */
public final class InverseIteration {
  /** Parts at twice the distance of the nearest pole shrink by 1e-5 in this many steps. */
  public static final int STEPS = 16;

  /** Rayleigh quotient iteration converges quadratically, or not at all. */
  private static final int ROUNDS = 5;

  /** The residual of an eigenpair at which its next quotient is right to rounding. */
  private static final double CONVERGED = 1e-9;

  /** A random vector has less than this along a given mode with a chance of about 1e-6. */
  private static final double VANISHED = 1e-6;

  private final Pencil pencil;
  private DenseMatrix v;
  private DenseMatrix previous;

  /** Its vectors live in the current scope. */
  public InverseIteration(Pencil pencil) {
    this.pencil = pencil;
    v = noise(pencil.size());
    previous = v;
  }

  /** Returns the same random vector in every run. */
  public static DenseMatrix noise(int n) {
    return Matrices.column(new SplittableRandom(2).doubles(n, -1, 1).toArray());
  }

  /** Takes a step from the unit vector along v, and returns how much that grew. */
  private double step(Factorization factors) {
    previous = v.times(1 / Norms.frobenius(v));
    v = factors.solve(pencil.applyE(previous));
    return Norms.frobenius(v);
  }

  /** Estimates the distance from s to the nearest pole. It is 0 where sE - A is singular. */
  public double distance(Complex s) {
    Double growth = Pencils.unlessSingular(() -> growth(pencil.factor(s)));
    return growth == null ? 0 : 1 / growth;
  }

  private double growth(Factorization factors) {
    double growth = 1 / offsetOfPole(factors).abs();
    factors.free();
    return growth;
  }

  /**
   * Estimates p - s for the nearest pole p, from the factors of sE - A. Between two conjugate poles
   * single steps grow erratically, the more so in uneven units, so the modulus comes from the mean
   * growth of the later ones.
   */
  public Complex offsetOfPole(Factorization factors) {
    return offsetOfPole(factors, STEPS);
  }

  /** The same from an even number of steps. */
  public Complex offsetOfPole(Factorization factors, int steps) {
    double logGrowth = 0;
    for (int step = 0; step < steps; step++) {
      double growth = step(factors);
      if (!(growth > 0 && Double.isFinite(growth))) {
        return growth == 0 ? Complex.INF : Complex.ZERO;
      }
      logGrowth += step < steps / 2 ? 0 : Math.log(growth);
    }
    double phase = -previous.adjointTimes(v).get(0, 0).getArgument();
    return new Complex(-Math.cos(phase), -Math.sin(phase))
        .multiply(Math.exp(-2 * logGrowth / steps));
  }

  /**
   * Returns the vector of a pole that lies within rounding of the factored point, for which a few
   * steps suffice.
   */
  static DenseMatrix nearestVector(Pencil pencil, Factorization factors, DenseMatrix start) {
    InverseIteration iteration = new InverseIteration(pencil);
    iteration.v = start;
    for (int step = 0; step < 3; step++) {
      iteration.step(factors);
    }
    return iteration.v.times(1 / Norms.frobenius(iteration.v));
  }

  /** Says whether no pole can lie within the radius, since the part along it could not shrink. */
  public boolean excludesPolesWithin(double radius, Factorization factors) {
    double length = Norms.frobenius(v);
    for (int step = 0; step < STEPS && length >= VANISHED && Double.isFinite(radius); step++) {
      length *= radius * step(factors);
    }
    return length < VANISHED;
  }

  /** Returns the pole to which Rayleigh quotient iteration converges, or null if it does not. */
  public @Nullable Complex poleNear(Complex start) {
    Complex s = start;
    for (int round = 0; round < ROUNDS; round++) {
      if (distance(s) == 0) {
        return s;
      }
      DenseMatrix quotient = previous.adjointTimes(v);
      Complex growth = quotient.get(0, 0);
      if (!(growth.abs() > 0) || growth.isInfinite()) {
        return null;
      }
      s = s.subtract(growth.reciprocal());
      if (Norms.frobenius(v.minus(previous.times(quotient))) < CONVERGED * growth.abs()) {
        return s;
      }
      if (round == 0 && s.getImaginary() == 0) {
        // On the real axis the iteration could never choose between two conjugate poles.
        s = new Complex(start.getReal(), 0.1 * start.abs());
      }
    }
    return null;
  }
}
