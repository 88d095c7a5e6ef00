package org.rkmor.internal.descriptor;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.RandomMatrices;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.Pencil;
import org.rkmor.internal.model.Polynomial;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;
import org.rkmor.internal.units.Preparation;

/**
 * Splits the transfer function of a model with a singular E into a proper part and a polynomial.
 * The part has the same states and the same sparse A and E. Its ports are projected on the finite
 * poles, and its D has the constant of the polynomial.
 */
public final class ProperPart implements Split {

  /**
   * A coefficient is a true one if the twin has this much the same. By chance, as few agree so
   * well.
   */
  private static final double AGREEMENT = 1e-3;

  private static final double BEST_AGREEMENT = 1e-7;

  /** Random ports, which show the index. */
  private static final int PROBES = 2;

  private final StateSpace part;
  private final Polynomial polynomial;

  /** Prepares the model, and splits it if its E is singular. */
  public static Split of(Model model) {
    return after(Preparation.of(model));
  }

  /**
   * For the methods that work at finite points on any regular pencil: a structure that cannot be
   * found stays in the part.
   */
  public static Split ifFound(Preparation units) {
    try {
      return after(units);
    } catch (RkmorException e) {
      if (e.kind() != RkmorException.Kind.UNSUPPORTED) {
        throw e;
      }
      return units;
    }
  }

  public static Split after(Preparation units) {
    StateSpace system = units.part().matrices();
    return system.pencil().mass() != Pencil.Mass.SINGULAR
        ? units
        : units.then(new ProperPart(system));
  }

  private ProperPart(StateSpace system) {
    Memory.require(
        (system.isComplex() ? 16.0 : 8.0)
            * 12
            * system.states()
            * (system.inputs() + system.outputs()),
        Format.fill(
            "Separating the algebraic part of %s states with %s inputs and %s outputs",
            system.states(), system.inputs(), system.outputs()));
    Laurent series = Laurent.of(system.A, Objects.requireNonNull(system.E));
    Pencil finite = new FinitePencil(system, series);
    List<DenseMatrix> powers = certainPowers(system, series);
    int m = system.inputs();
    int p = system.outputs();
    List<DenseMatrix> ofPorts = Lists.map(powers, M -> M.block(0, 0, p, m).copy());
    int length = length(ofPorts);
    polynomial =
        new Polynomial(Math.max(length(powers), 1), ofPorts.subList(1, Math.max(1, length)));
    part =
        new StateSpace(
                system.A,
                finite.restrict(system.B.toDense()),
                finite.adjoint().restrict(system.C.adjoint().toDense()).adjoint(),
                ofPorts.get(0),
                system.E,
                system.sampleTime)
            .restrictedTo(finite);
  }

  private static int length(List<DenseMatrix> powers) {
    return IntStream.range(0, powers.size())
            .filter(k -> Norms.largestPart(powers.get(k)) > 0)
            .max()
            .orElse(-1)
        + 1;
  }

  /**
   * Returns the coefficients of 1, s, s^2 and so on. What is zero but for rounding must be an exact
   * zero, or the result would grow without bound. It shows in a {@link Twin}.
   */
  private static List<DenseMatrix> certainPowers(StateSpace system, Laurent series) {
    try (Scope scope = Scope.open()) {
      List<DenseMatrix> powers = powers(system, series);
      DenseMatrix constant = powers.get(0).block(0, 0, system.outputs(), system.inputs());
      if (powers.size() > 1 || Norms.largestPart(constant.minus(system.D)) > 0) {
        Twin twin = new Twin(system, series.poles);
        List<DenseMatrix> others = powers(twin.system, twin.series);
        IntStream.range(0, powers.size())
            .forEach(
                k ->
                    dropNoise(
                        powers.get(k), k < others.size() ? others.get(k) : powers.get(k).times(0)));
      }
      return Lists.map(powers, scope::keep);
    }
  }

  /** The last rows and columns belong to the probes. Only their own block is of use. */
  private static List<DenseMatrix> powers(StateSpace system, Laurent series) {
    DenseMatrix probes = RandomMatrices.gaussian(new Random(1), system.states(), 2 * PROBES);
    List<DenseMatrix> states =
        series.times(Matrices.beside(system.B.toDense(), probes.columnRange(0, PROBES)), false);
    int m = system.inputs();
    return Lists.generate(
        states.size() - 1,
        k -> {
          DenseMatrix X = states.get(k + 1);
          DenseMatrix M = system.C.times(X.columnRange(0, m));
          return new Triplets(M.rows() + PROBES, m + PROBES)
              .addBlock(0, 0, 1, k == 0 ? M.plus(system.D) : M)
              .addBlock(
                  M.rows(),
                  m,
                  1,
                  probes.columnRange(PROBES, PROBES).adjointTimes(X.columnRange(m, PROBES)))
              .build(false)
              .toDense();
        });
  }

  private static void dropNoise(DenseMatrix M, DenseMatrix twin) {
    double share = Math.max(BEST_AGREEMENT, AGREEMENT / Math.max(1, SparseMatrix.countNonzeros(M)));
    Twin.dropNoise(M, twin, share);
  }

  @Override
  public Model part() {
    return part;
  }

  @Override
  public Polynomial polynomial() {
    return polynomial;
  }
}
