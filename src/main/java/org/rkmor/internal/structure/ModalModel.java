package org.rkmor.internal.structure;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.model.Scaling;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Resource;
import org.rkmor.internal.runtime.Scope;

/**
 * A structure projected on the closed shapes of an {@link EnergyBasis}, in the modes of that
 * projection. Each has the mass 1 / (frequency^2 + shift).
 */
public final class ModalModel implements Resource {
  final Structure structure;
  final double shift;
  final DenseMatrix vectors;
  final double[] mass;

  /** Exactly 0 for a rigid body. */
  final double[] stiffness;

  /** The damping that couples the modes, or null. */
  final @Nullable DenseMatrix rest;

  /** Each has one row for a mode. */
  final DenseMatrix B;

  final DenseMatrix Cp;
  final DenseMatrix Cv;

  /** What the inertia of each mode deflects in the frontier. */
  final DenseMatrix massTail;

  /** The same for the rest of the damping, and for its transpose. */
  final DenseMatrix restTail;

  final DenseMatrix dualRestTail;

  /** False if M has shown a direction of negative mass. */
  final boolean physical;

  /**
   * {@code ports} are the {@link Structure#ports} on the leading shapes, outside which they have no
   * part.
   */
  ModalModel(Structure structure, EnergyBasis basis, RigidModes loose, DenseMatrix ports) {
    this.structure = structure;
    shift = basis.stiffness.shift;
    int r = basis.closed();
    int open = basis.frontier();
    Modes modes = new Modes(basis.mass().block(0, 0, r, r));
    physical = modes.semidefinite;
    vectors = modes.vectors;
    mass = modes.mass;
    stiffness =
        Lists.doubles(
            r,
            i -> i >= loose.buckled && i < loose.buckled + loose.rigid ? 0 : 1 - shift * mass[i]);
    rest =
        structure.rest == null
            ? null
            : vectors.adjointTimes(basis.damping().block(0, 0, r, r).times(vectors));
    massTail = basis.mass().block(r, 0, open, r).times(vectors);
    restTail = basis.damping().block(r, 0, open, r).times(vectors);
    dualRestTail = basis.damping().block(0, r, r, open).adjointTimes(vectors);
    DenseMatrix modal = vectors.rowRange(0, ports.rows()).adjointTimes(ports);
    int m = structure.form.model.inputs();
    int p = structure.form.model.outputs();
    B = modal.columnRange(0, m);
    Cp = modal.columnRange(m, p);
    Cv = modal.columnRange(m + p, p);
  }

  private ModalModel(ModalModel all, int from, int count) {
    structure = all.structure;
    shift = all.shift;
    physical = all.physical;
    vectors = all.vectors.columnRange(from, count);
    mass = Arrays.copyOfRange(all.mass, from, from + count);
    stiffness = Arrays.copyOfRange(all.stiffness, from, from + count);
    rest = all.rest == null ? null : all.rest.block(from, from, count, count);
    B = all.B.rowRange(from, count);
    Cp = all.Cp.rowRange(from, count);
    Cv = all.Cv.rowRange(from, count);
    massTail = all.massTail.columnRange(from, count);
    restTail = all.restTail.columnRange(from, count);
    dualRestTail = all.dualRestTail.columnRange(from, count);
  }

  /** Returns a view of the modes from the first number up to the second. */
  ModalModel select(int from, int to) {
    return new ModalModel(this, from, to - from);
  }

  /** Counts the modes that have a mass. They come first. */
  int massive() {
    return (int) Arrays.stream(mass).filter(value -> value > 0).count();
  }

  public int size() {
    return mass.length;
  }

  /** Returns the undamped frequency, which is infinite without mass. */
  public double frequency(int mode) {
    return Math.sqrt(Math.abs(stiffness[mode]) / mass[mode]);
  }

  /** Returns half the critical damping. */
  double critical(int mode) {
    return Math.sqrt(Math.max(0, stiffness[mode]) * mass[mode]);
  }

  /** Returns the damping of a mode without the rest. */
  double proportional(int mode) {
    return structure.alpha * mass[mode]
        + structure.beta * stiffness[mode]
        + 2 * structure.ratio * critical(mode);
  }

  double damping(int mode) {
    return proportional(mode) + (rest == null ? 0 : rest.re(mode, mode));
  }

  /** Returns the lowest frequency of an elastic mode. */
  double lowest() {
    return IntStream.range(0, size())
        .mapToDouble(this::frequency)
        .filter(w -> w > 0 && Double.isFinite(w))
        .min()
        .orElse(Math.sqrt(shift));
  }

  /**
   * Returns by what share of its squared frequency a mode may miss a true one. Its error is about
   * the square of that.
   */
  double residual(int mode) {
    return mass[mode] == 0 ? 0 : Norms.frobenius(massTail.columnRange(mode, 1)) / mass[mode];
  }

  /** Returns the gain of a mode alone at its resonance, or the static one if it has none. */
  double peak(int mode) {
    double w = mass[mode] == 0 ? 1 / structure.beta : frequency(mode);
    double velocity = Norms.frobenius(Cv.rowRange(mode, 1));
    return Norms.frobenius(B.rowRange(mode, 1))
        * (Norms.frobenius(Cp.rowRange(mode, 1))
                / Math.min(
                    Math.abs(stiffness[mode]), mass[mode] == 0 ? 1 : w * Math.abs(damping(mode)))
            + (velocity == 0 ? 0 : velocity / Math.abs(damping(mode))));
  }

  /**
   * Returns rough Hankel singular values: half the peak of each mode twice, in descending order.
   */
  public double[] roughValues() {
    return IntStream.range(0, 2 * size())
        .mapToDouble(k -> stiffness[k / 2] > 0 ? -peak(k / 2) / 2 : Double.NEGATIVE_INFINITY)
        .filter(value -> !Double.isNaN(value))
        .sorted()
        .map(value -> -value)
        .toArray();
  }

  /** Returns the sizes of the displacement and the velocity of each mode at unit energy. */
  double[][] units() {
    double lowest = lowest();
    return new double[][] {
      Lists.doubles(
          size(),
          i ->
              stiffness[i] == 0
                  ? 1 / (lowest * Math.sqrt(mass[i]))
                  : 1 / Math.sqrt(Math.abs(stiffness[i]))),
      Lists.doubles(size(), i -> mass[i] == 0 ? lowest : 1 / Math.sqrt(mass[i]))
    };
  }

  /**
   * Returns the first-order model whose states are the displacements and then the velocities, in
   * those units.
   */
  public StateSpace firstOrder() {
    int r = size();
    double[] q = units()[0];
    double[] v = units()[1];
    DenseMatrix A = DenseMatrix.zeros(2 * r, 2 * r, false);
    DenseMatrix E = Matrices.identity(2 * r);
    if (rest != null) {
      A.block(r, r, r, r).add(-1, rest);
      new Scaling(v, v).apply(A.block(r, r, r, r));
    }
    for (int i = 0; i < r; i++) {
      A.set(i, r + i, v[i] / q[i]);
      A.set(r + i, i, -v[i] * stiffness[i] * q[i]);
      A.set(r + i, r + i, -v[i] * damping(i) * v[i]);
      E.set(r + i, r + i, mass[i] == 0 ? 0 : 1);
    }
    return new StateSpace(
        A,
        Matrices.above(B.times(0), scaled(B, v)),
        Matrices.above(scaled(Cp, q), scaled(Cv, v)).adjoint(),
        structure.form.model.D(),
        E,
        0);
  }

  static DenseMatrix scaled(DenseMatrix X, double[] rows) {
    DenseMatrix copy = X.copy();
    Matrices.scaleRows(copy, rows);
    return copy;
  }

  /** Returns the finite poles. Those of a proportional damping come mode by mode. */
  public List<Complex> poles() {
    if (rest == null) {
      return IntStream.range(0, size())
          .mapToObj(this::poles)
          .flatMap(List::stream)
          .collect(Collectors.toList());
    }
    try (Scope scope = Scope.open()) {
      StateSpace system = firstOrder();
      return Lists.filter(
          system.E == null
              ? Eigenvalues.of(system.A.toDense())
              : Eigenvalues.of(system.A.toDense(), system.E.toDense()),
          pole -> Double.isFinite(pole.abs()));
    }
  }

  /**
   * Says whether to choose modes in that band is to choose poles. The lowest elastic mode must
   * swing, and the band must not part the two poles of a rigid body.
   */
  public boolean hasPolesInOrder(double from, double to) {
    double w = lowest();
    double alpha = structure.alpha;
    boolean rigid = size() > 0 && stiffness[0] <= 0;
    return alpha + (structure.beta * w + 2 * structure.ratio) * w < 2 * w
        && (!rigid
            || (stiffness[0] == 0 && alpha < Math.min(w, to) && (from == 0 || from > alpha)));
  }

  /** Returns the poles of a mode alone, the slower one first. */
  List<Complex> poles(int mode) {
    double d = damping(mode);
    double square = d * d - 4 * mass[mode] * stiffness[mode];
    if (square < 0) {
      Complex pole = new Complex(-d, Math.sqrt(-square)).divide(2 * mass[mode]);
      return Arrays.asList(pole, pole.conjugate());
    }
    double sum = -(d + Math.copySign(Math.sqrt(square), d)) / 2;
    return Lists.filter(
        Arrays.asList(
            new Complex(stiffness[mode] == 0 ? 0 : stiffness[mode] / sum),
            new Complex(sum / mass[mode])),
        pole -> Double.isFinite(pole.abs()));
  }

  @Override
  public List<DenseMatrix> parts() {
    return Stream.of(vectors, rest, B, massTail, restTail, dualRestTail)
        .filter(Objects::nonNull)
        .collect(Collectors.toList());
  }
}
