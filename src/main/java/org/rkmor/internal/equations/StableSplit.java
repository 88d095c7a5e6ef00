package org.rkmor.internal.equations;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.dense.Lu;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.dense.Norms;
import org.rkmor.internal.dense.Products;
import org.rkmor.internal.krylov.KeptPart;
import org.rkmor.internal.model.Bases;
import org.rkmor.internal.model.Rom;
import org.rkmor.internal.model.StabilityRegion;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Scope;

/**
 * Splits a triangular form into an unstable and a stable part that do not act on each other.
 *
 * <p>With the unstable poles in front, the couplings T12 and S12 vanish under [I Y; 0 I] from the
 * left and [I X; 0 I] from the right if T1 X + T12 + Y T2 = 0 and S1 X + S12 + Y S2 = 0.
 */
final class StableSplit {
  /** Parts that are this much larger than their sum cancel too many digits. */
  private static final double LARGE_COUPLING = 1e5;

  /** Rounding spreads a pole of multiplicity up to four over this many rounding errors. */
  private static final double CLUSTER = Math.pow(Norms.EPS, -0.75);

  private StableSplit() {}

  /**
   * Returns the unstable part, or null if there is none. The trailing block of the form, with the
   * trailing columns of L and R, is then the stable part. With {@code keepClusters}, what may be a
   * multiple pole stays together without a trial of the split.
   */
  static @Nullable Rom of(
      StateSpace system, SchurPencil form, StabilityRegion region, boolean keepClusters) {
    Set<Pole> kept = new HashSet<>();
    form.poles.stream().filter(pole -> !pole.isIn(region)).forEach(kept::add);

    List<Pole> chain = MultiplePoles.integrators(form.poles, region);
    if (form.irreducible && !Collections.disjoint(chain, kept)) {
      kept.addAll(chain);
    }
    if (keepClusters) {
      kept.addAll(MultiplePoles.fragments(form.poles, kept, region));
    }
    return around(system, form, kept, region);
  }

  /** The same for any set of poles, which grows by those that cannot be parted from it. */
  static @Nullable Rom around(
      StateSpace system, SchurPencil form, Set<Pole> kept, StabilityRegion region) {
    while (!kept.isEmpty()) {
      Job.checkpoint();
      if (kept.size() == form.size()) {
        return whole(system);
      }
      int count = moveToFront(form, kept);
      form.separateBases();
      try (Scope scope = Scope.open()) {
        Coupling coupling = new Coupling(form.triangular, count);
        if (Norms.largestPart(coupling.X) > LARGE_COUPLING) {
          kept.addAll(nearestOfCluster(form.poles, count));
        }
        if (kept.size() == count) {
          // Balancing can hide the coupling, by blowing up the very errors that split the pole.
          Set<Pole> fragments = MultiplePoles.fragments(form.poles, kept, region);
          if (!fragments.isEmpty() && projectorSize(system, form, coupling) > LARGE_COUPLING) {
            kept.addAll(fragments);
          }
        }
        if (kept.size() == count) {
          return scope.keep(separate(system, form, coupling));
        }
      }
    }
    return null;
  }

  /** A model without a stable part keeps its states, so that no transformation rounds it. */
  private static Rom whole(StateSpace system) {
    try (Scope scope = Scope.open()) {
      DenseMatrix V = Matrices.identity(system.states());
      DenseMatrix W = system.E == null ? V.copy() : Lu.of(system.E.toDense()).solveAdjoint(V);
      return scope.keep(projected(system, system.A.adjointTimes(W).adjoint(), W, V));
    }
  }

  private static int moveToFront(SchurPencil form, Set<Pole> kept) {
    boolean[] chosen = new boolean[form.size()];
    for (int i = 0; i < chosen.length; i++) {
      if (form.triangular.closesPair(i) && (chosen[i - 1] || kept.contains(form.poles.get(i)))) {
        kept.addAll(form.poles.subList(i - 1, i + 1));
        chosen[i - 1] = true;
      }
      chosen[i] = kept.contains(form.poles.get(i));
    }
    form.moveToFront(chosen);
    return kept.size();
  }

  /**
   * Rounding scatters a multiple pole on the boundary, such as that of a rigid body, to both sides.
   * Returns the nearest stable poles that may be such fragments of the first {@code count} poles.
   */
  private static List<Pole> nearestOfCluster(List<Pole> poles, int count) {
    List<Complex> unstable = Lists.map(poles.subList(0, count), Pole::value);
    List<Pole> stable = poles.subList(count, poles.size());
    double[] distances =
        stable.stream()
            .map(Pole::value)
            .mapToDouble(
                pole ->
                    unstable.stream()
                        .mapToDouble(other -> pole.subtract(other).abs())
                        .min()
                        .orElse(0))
            .toArray();
    double reach = 2 * Arrays.stream(distances).min().orElse(0);
    return IntStream.range(0, stable.size())
        .filter(i -> distances[i] <= Math.min(reach, CLUSTER * stable.get(i).noise()))
        .mapToObj(stable::get)
        .collect(Collectors.toList());
  }

  /** Returns the largest entry of V W' E, the projector on the unstable part in the given units. */
  private static double projectorSize(StateSpace system, SchurPencil form, Coupling coupling) {
    DenseMatrix W = leftBasis(form, coupling);
    DenseMatrix V = form.R.columnRange(0, W.columns());
    return Norms.largestPart(V.timesAdjoint(system.E == null ? W : system.E.adjointTimes(W)));
  }

  /** Returns W, with W' E V = I for the leading columns V of R. */
  private static DenseMatrix leftBasis(SchurPencil form, Coupling coupling) {
    int k = coupling.X.rows();
    DenseMatrix W = form.L.columnRange(0, k).copy();
    Products.multiply(1, form.L.columnRange(k, form.size() - k), false, coupling.Y, true, 1, W);
    DenseMatrix S1 = form.triangular.part(0, k).S;
    if (S1 != null) {
      Products.divideRight(W, S1, true);
    }
    return W;
  }

  private static Rom separate(StateSpace system, SchurPencil form, Coupling coupling) {
    int k = coupling.X.rows();
    DenseMatrix V = form.R.columnRange(0, k).copy();
    DenseMatrix W = leftBasis(form, coupling);
    form.shiftRightBasis(coupling.X);
    if (k <= KeptPart.MOST_POLES) {
      return KeptPart.of(system, new Bases(W, V));
    }
    DenseMatrix A = form.triangular.T.block(0, 0, k, k).copy();
    DenseMatrix S1 = form.triangular.part(0, k).S;
    if (S1 != null) {
      Products.divideLeft(S1, false, A);
    }
    return projected(system, A, W, V);
  }

  private static Rom projected(StateSpace system, DenseMatrix A, DenseMatrix W, DenseMatrix V) {
    return new Rom(
        new StateSpace(
            A,
            system.B.adjointTimes(W).adjoint(),
            system.C.times(V),
            null,
            null,
            system.sampleTime),
        new Bases(W, V));
  }

  /** X and Y. Eliminating X leaves F Y S2 - Y T2 = T12 - F S12, with F = T1 S1^-1. */
  private static final class Coupling {
    final DenseMatrix X;
    final DenseMatrix Y;

    Coupling(TriangularPencil pencil, int k) {
      int trailing = pencil.size() - k;
      TriangularPencil stable = pencil.part(k, k + trailing);
      DenseMatrix F = pencil.T.block(0, 0, k, k).times(-1);
      Y = pencil.T.block(0, k, k, trailing).times(-1);
      DenseMatrix S = pencil.S;
      if (S != null) {
        Products.divideRight(F, S.block(0, 0, k, k), false);
        Y.subtractTimes(F, S.block(0, k, k, trailing));
      }
      TriangularSylvester.solvePlain(new TriangularPencil(F, null), stable, Y);
      if (S == null) {
        X = Y.times(-1);
      } else {
        X = S.block(0, k, k, trailing).times(-1);
        X.subtractTimes(Y, S.block(k, k, trailing, trailing));
        Products.divideLeft(S.block(0, 0, k, k), false, X);
      }
    }
  }
}
