package org.rkmor.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.RandomMatrices;
import org.rkmor.internal.dense.Selection;
import org.rkmor.internal.krylov.InverseIteration;
import org.rkmor.internal.krylov.OrthonormalBasis;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;

/**
 * Grows a {@link Projection} until it holds the lowest modes of M and K, whether the ports see them
 * or not. A count of inertia then proves that none is missing.
 */
public final class ModeSearch {
  /** The error of a shape is about this, and that of its frequency the square. */
  private static final double RESIDUAL = 1e-9;

  /** The least share by which a count of inertia keeps away from a squared frequency. */
  private static final double APART = 1e-6;

  /** Each random shape brings one copy of a repeated mode. */
  private static final int FIRST_SEEDS = 4;

  private static final int MOST_MODES = 1000;

  /** Up to this size all modes cost no more than a few. */
  private static final int SMALL = 150;

  private final Projection projection;
  private final Stiffness stiffness;
  private final Random random = new Random(1);
  private final double apart;
  private boolean complete;
  private boolean proved = true;

  public ModeSearch(Projection projection) {
    this.projection = projection;
    stiffness = projection.basis.stiffness;
    apart = Math.min(0.1, Math.max(APART, 100 * projection.loose.ofData));
    complete = projection.structure.size() <= SMALL;
    if (complete) {
      projection.complete();
    }
  }

  /** Says whether it is proved that no mode is missing. */
  public boolean isProved() {
    return proved;
  }

  /** Finds all modes up to a frequency, and returns their number. */
  public int upTo(double frequency) {
    int most =
        complete || Double.isInfinite(frequency)
            ? projection.structure.size()
            : countBelow(frequency * frequency * (1 + apart), 1);
    double top = frequency * (1 + 4 * apart);
    int count =
        find(
            Math.max(most, loose()),
            found -> found <= loose() || projection.model().frequency(found - 1) <= top);
    ModalModel modal = projection.model();
    return (int)
        IntStream.range(0, count)
            .filter(i -> modal.stiffness[i] <= 0 || modal.frequency(i) <= frequency)
            .count();
  }

  private int loose() {
    return projection.loose.buckled + projection.loose.rigid;
  }

  /**
   * Finds that many of the lowest modes, and returns their number, which is less if there are no
   * more.
   */
  public int lowest(int wanted) {
    return find(wanted, this::isNoneMissing);
  }

  private int find(int wanted, IntPredicate isWhole) {
    int count = Math.min(wanted, projection.structure.size());
    if (count > MOST_MODES && !complete) {
      throw Errors.tooLarge(
          "That takes the lowest %s modes, and at most %s are computed. Ask for fewer, or use balred with FreqIntervals.",
          count, MOST_MODES);
    }
    for (int seeds = FIRST_SEEDS;
        !complete;
        seeds = Math.min(2 * seeds, Math.max(FIRST_SEEDS, count))) {
      complete = !projection.seed(RandomMatrices.gaussian(random, stiffness.M.rows(), seeds));
      converge(count);
      if (projection.model().massive() >= count && isWhole.test(count)) {
        break;
      }
    }
    return Math.min(count, projection.model().massive());
  }

  private void converge(int count) {
    while (projection.canGrow()) {
      try (Scope scope = Scope.open()) {
        ModalModel modal = projection.model();
        int[] open =
            IntStream.range(0, Math.min(count, modal.size()))
                .filter(i -> modal.residual(i) > RESIDUAL)
                .toArray();
        if (open.length == 0 && modal.massive() >= count) {
          return;
        }
        requireRoom(count);
        Job.progress("Modes", Math.min(count, modal.size()) - open.length, Double.NaN);
        projection.round(
            OrthonormalBasis.unitColumns(
                Selection.of(modal.massTail, Selection.all(modal.massTail.rows()), open)),
            0,
            null);
      }
    }
  }

  private void requireRoom(int count) {
    if (projection.model().size() > 8 * count + MOST_MODES) {
      throw Errors.notConverged(
          "The lowest %s modes do not settle on %s shapes. Ask for fewer, or use balred.",
          count, projection.model().size());
    }
  }

  /** Counts just below the last mode and its repetitions, any of which will do. */
  private boolean isNoneMissing(int count) {
    ModalModel modal = projection.model();
    int first = count - 1;
    while (first > loose()
        && modal.frequency(first - 1) > (1 - 8 * apart) * modal.frequency(first)) {
      first--;
    }
    return first < loose()
        || countBelow(Math.pow(modal.frequency(first), 2) * (1 - apart), -1) <= first;
  }

  /** Moves on that way from a shift at which the factors do not show the inertia. */
  private int countBelow(double square, int way) {
    for (int attempt = 0; attempt < 4; attempt++) {
      Job.progress("Counting modes", attempt, Double.NaN);
      int count = stiffness.modesBelow(square * (1 + way * attempt * apart));
      if (count >= 0) {
        return count;
      }
    }
    if (way > 0) {
      throw Errors.notConverged(
          "The modes below the frequency %s could not be counted. Move that end of the band a little, or give an order.",
          Math.sqrt(square));
    }
    proved = false;
    Warnings.notConverged(
        "No count of inertia could confirm that the modes below the frequency %s are complete. Ask for one mode more or less.",
        Math.sqrt(square));
    return 0;
  }

  /**
   * Grows until the poles up to that modulus have settled too, which differ from the modes where
   * damping couples those.
   */
  public void settlePoles(double modulus) {
    int count = projection.model().size();
    while (projection.canGrow()) {
      try (Scope scope = Scope.open()) {
        ModalModel modal = projection.model();
        DynamicStiffness dynamics = new DynamicStiffness(modal);
        List<DenseMatrix> open = new ArrayList<>();
        for (Complex pole :
            Lists.filter(
                modal.poles(),
                s ->
                    s.getImaginary() >= 0
                        && s.abs() <= modulus
                        && s.abs() > APART * modal.lowest())) {
          open.addAll(
              Lists.filter(
                  Arrays.asList(
                      leak(modal, dynamics, pole, false), leak(modal, dynamics, pole, true)),
                  leak -> Norms.frobenius(leak) > 100 * RESIDUAL));
        }
        if (open.isEmpty()) {
          return;
        }
        requireRoom(count);
        DenseMatrix all =
            OrthonormalBasis.unitColumns(Matrices.beside(modal.massTail.rows(), open));
        projection.round(Matrices.beside(all.realPart(), all.imaginaryPart()), 1 / modulus, null);
      }
    }
  }

  /** Returns the residual of the right or left shape of a pole, by inverse iteration beside it. */
  private DenseMatrix leak(
      ModalModel modal, DynamicStiffness dynamics, Complex pole, boolean left) {
    UnaryOperator<DenseMatrix> solver =
        dynamics.at(pole.multiply(1 + APART), modal::proportional, left);
    DenseMatrix shape = InverseIteration.noise(modal.size());
    for (int step = 0; step < 3; step++) {
      shape = OrthonormalBasis.unitColumns(solver.apply(ModalModel.scaled(shape, modal.mass)));
    }
    return modal
        .massTail
        .times(shape)
        .times(pole.multiply(pole))
        .plus(pole, (left ? modal.dualRestTail : modal.restTail).times(shape));
  }
}
