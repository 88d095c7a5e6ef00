package org.rkmor.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.HermitianEigen;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Products;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * How far the response of a {@link ModalModel} can lie from that of the whole structure.
 *
 * <p>With Z = s^2 M + s D + K, take any motions of the closed shapes for the inputs and for the
 * outputs. Their residuals have the parts e in those shapes, and the sizes r in all. The error is
 * then e_c' Zr^-1 e_b + r_c' Z^-1 r_b, and the damping bounds Z^-1: a mode that the basis has
 * missed cannot rise above its resonance. The motions are those of the least residual, which bounds
 * the share of any such mode in the ports.
 */
public final class ResponseError {
  /** Twice the damping ratio that a missed mode is taken to have at least. */
  private static final double LEAST_LOSS = 1e-6;

  private static final int PER_DECADE = 4;

  /**
   * A consistent mass raises the highest frequency over that of a single node, but by less than
   * this.
   */
  private static final double ABOVE_NODES = 10;

  private final ModalModel modal;
  private final Structure structure;
  private final DynamicStiffness dynamics;
  private final boolean symmetric;
  private final double top;

  /**
   * The least share of the stiffness that the rest of the damping adds, and the least loss of a
   * mode.
   */
  private final double restBeta;

  private final double leastLoss;

  /** The errors at some real s, from which that of a DampingRatio follows. */
  private final Map<Double, Double> onRealAxis = new TreeMap<>();

  /** The error at one frequency. */
  public static final class Sample {
    public final double frequency;
    public final double error;

    /** The residuals in the frontier, real and of unit norm on each side. */
    final DenseMatrix directions;

    /** The factor of M in Z, over that of K. */
    final Complex rate;

    Sample(double frequency, double error, DenseMatrix directions, Complex rate) {
      this.frequency = frequency;
      this.error = error;
      this.directions = directions;
      this.rate = rate;
    }
  }

  ResponseError(ModalModel modal, EnergyBasis basis) {
    this.modal = modal;
    structure = modal.structure;
    dynamics = new DynamicStiffness(modal);
    symmetric = structure.rest == null || structure.rest.isSymmetric();
    double highest = ABOVE_NODES * Math.sqrt(basis.stiffness.fastest);
    double[] values =
        structure.rest == null || basis.size() == 0
            ? new double[1]
            : new HermitianEigen(basis.damping().plus(basis.damping().adjoint()).times(0.5)).values;
    restBeta = values[0];
    top = Math.max(highest, (structure.beta + Math.max(0, restBeta)) * highest * highest);
    boolean proved =
        structure.alpha + structure.beta + structure.ratio > 0
            && restBeta >= -Math.sqrt(Norms.EPS) * values[values.length - 1];
    leastLoss =
        Math.max(
            LEAST_LOSS,
            proved
                ? 0
                : IntStream.range(0, modal.size())
                    .filter(i -> modal.critical(i) > 0)
                    .mapToDouble(i -> Math.abs(modal.damping(i)) / modal.critical(i))
                    .min()
                    .orElse(0));
    if (structure.ratio > 0) {
      grid().forEach(t -> onRealAxis.put(t, measure(new Complex(t), 0, 0, 1).error));
    }
  }

  private List<Double> grid() {
    double from = modal.lowest() / 2;
    int count = (int) Math.ceil(PER_DECADE * Math.log10(Math.max(top / from, 1)));
    return Lists.generate(count + 1, k -> from * Math.pow(10, (double) k / PER_DECADE));
  }

  /**
   * Returns the frequencies at which the error can peak: at each resonance, between two, and on a
   * grid beyond all. No bands stand for all frequencies.
   */
  public List<Double> candidates(List<double[]> bands) {
    double[] resonances =
        modal.poles().stream()
            .filter(pole -> pole.getImaginary() > Math.abs(pole.getReal()))
            .mapToDouble(Complex::getImaginary)
            .filter(w -> w > modal.lowest() / 2)
            .sorted()
            .toArray();
    List<Double> all = new ArrayList<>(grid());
    for (int k = 0; k < resonances.length; k++) {
      all.add(resonances[k]);
      all.add(
          Math.sqrt(
              resonances[k]
                  * (k + 1 < resonances.length ? resonances[k + 1] : 1.5 * resonances[k])));
    }
    bands.forEach(band -> all.addAll(Arrays.asList(band[0], band[1])));
    return Lists.filter(
        all,
        w ->
            w > 0
                && (bands.isEmpty()
                    || bands.stream().anyMatch(band -> w >= band[0] && w <= band[1])));
  }

  /** Returns the response of the modal model. */
  public DenseMatrix response(double frequency) {
    try (Scope scope = Scope.open()) {
      Complex s = new Complex(0, frequency);
      DenseMatrix motion = dynamics.at(s, modal::proportional, false).apply(modal.B);
      return scope.keep(outputs(s).transpose().times(motion).plus(structure.form.model.D()));
    }
  }

  /** Returns roughly the integral of the squared gain, as the sum of those of the modes. */
  public double squaredNorm() {
    return IntStream.range(0, modal.size())
        .filter(i -> modal.mass[i] > 0)
        .mapToDouble(
            i ->
                modal.stiffness[i] > 0 && modal.damping(i) > 0
                    ? Math.pow(modal.peak(i), 2)
                        * Math.min(
                            modal.damping(i) / modal.mass[i], modal.stiffness[i] / modal.damping(i))
                    : Double.POSITIVE_INFINITY)
        .sum();
  }

  private DenseMatrix outputs(Complex s) {
    return modal.Cp.copyAs(true).plus(s, modal.Cv);
  }

  /**
   * Takes a positive frequency. There a DampingRatio acts as the Rayleigh damping that touches it,
   * and a smooth remainder.
   */
  public Sample at(double w) {
    double alpha = structure.alpha + structure.ratio * w;
    double beta = structure.beta + structure.ratio / w;
    double loss = Math.max(alpha / w + (beta + restBeta) * w, leastLoss);
    Complex s = new Complex(0, w);
    Sample sample = measure(s, alpha, beta, loss * w * w / massFactor(s, alpha, beta).abs());
    double remainder =
        onRealAxis.entrySet().stream()
            .mapToDouble(point -> point.getValue() / (w / point.getKey() + point.getKey() / w))
            .sum();
    return new Sample(
        w, sample.error + 2 * structure.ratio * remainder, sample.directions, sample.rate);
  }

  private Complex massFactor(Complex s, double alpha, double beta) {
    return s.add(alpha).multiply(s).subtract(s.multiply(beta).add(1).multiply(modal.shift));
  }

  /** {@code least} is a lower bound of Z in the norm of the energy. */
  private Sample measure(Complex s, double alpha, double beta, double least) {
    Complex ofMass = massFactor(s, alpha, beta);
    Complex rate = ofMass.divide(s.multiply(beta).add(1));
    if (modal.massTail.isEmpty()) {
      return new Sample(s.abs(), 0, modal.massTail.columnRange(0, 0), rate);
    }
    try (Scope scope = Scope.open()) {
      IntToDoubleFunction damping = i -> alpha * modal.mass[i] + beta * modal.stiffness[i];
      UnaryOperator<DenseMatrix> solver = dynamics.at(s, damping, false);
      DenseMatrix inertia = modal.massTail.times(ofMass).copyAs(true);
      Leak ofInputs =
          new Leak(
              symmetric ? solver : dynamics.at(s, damping, true), inertia.plus(s, modal.restTail));
      Leak ofOutputs = symmetric ? ofInputs : new Leak(solver, inertia.plus(s, modal.dualRestTail));
      Residual b = ofInputs.least(modal.B);
      Residual c = ofOutputs.least(outputs(s));
      double error =
          Norms.two(c.inside.transpose().times(solver.apply(b.inside))) + b.size * c.size / least;
      DenseMatrix both = Matrices.beside(b.outside, c.outside);
      return new Sample(
          s.abs(),
          Double.isNaN(error) ? Double.POSITIVE_INFINITY : error,
          scope.keep(Matrices.beside(both.realPart(), both.imaginaryPart())),
          rate);
    }
  }

  /**
   * The map T = tail Zr^-1, from a load on the closed shapes to the residual that it leaves in the
   * frontier.
   */
  private static final class Leak {
    private final DenseMatrix adjoint;

    /** R' R = I + T T'. */
    private final DenseMatrix R;

    Leak(UnaryOperator<DenseMatrix> transposedSolver, DenseMatrix tail) {
      adjoint = transposedSolver.apply(tail.transpose()).conjugate();
      R = Qr.overwriting(Matrices.above(adjoint, Matrices.identity(tail.rows()))).r();
    }

    Residual least(DenseMatrix ports) {
      DenseMatrix t = adjoint.adjointTimes(ports);
      Products.divideLeft(R, true, t);
      double size = Norms.two(t);
      Products.divideLeft(R, false, t);
      double length = Norms.frobenius(t);
      return new Residual(
          adjoint.times(t),
          length > 0 && Double.isFinite(length) ? t.times(1 / length) : t.columnRange(0, 0),
          size);
    }
  }

  private static final class Residual {
    final DenseMatrix inside;
    final DenseMatrix outside;
    final double size;

    Residual(DenseMatrix inside, DenseMatrix outside, double size) {
      this.inside = inside;
      this.outside = outside;
      this.size = size;
    }
  }
}
