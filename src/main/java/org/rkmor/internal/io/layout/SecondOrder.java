package org.rkmor.internal.io.layout;

import static org.rkmor.internal.io.layout.FileOption.DAMPING;
import static org.rkmor.internal.io.layout.FileOption.MASS;
import static org.rkmor.internal.io.layout.FileOption.RAYLEIGH;
import static org.rkmor.internal.io.layout.FileOption.STIFFNESS;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.dense.Matrices;
import org.rkmor.internal.model.SecondOrderModel;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.sparse.SparseMatrix;
import org.rkmor.internal.sparse.Triplets;
import org.rkmor.internal.structure.ModalDamping;

/** The layouts that hold M q'' + damping q' + K q = B u, y = Cp q + Cv q' + D u. */
final class SecondOrder {
  private final Roles roles;
  private final Place place;
  private final LinearMap K;
  private final int n;

  /** Whether the names are those of MATLAB's mechss: C is the damping, F and G the outputs. */
  private final boolean mechss;

  private SecondOrder(Roles roles) {
    this.roles = roles;
    place = roles.place;
    LinearMap stiffness = roles.require(STIFFNESS, "K", -1);
    n = stiffness.rows();
    K = square(STIFFNESS, stiffness);

    mechss = hasMechssNames();
  }

  /** Says whether M and K are the model, and not what an A beside them was built from. */
  static boolean isMeant(Roles roles) {
    if (Stream.of(MASS, DAMPING, STIFFNESS, RAYLEIGH, FileOption.DAMPING_RATIO)
        .anyMatch(roles::isGiven)) {
      return true;
    }
    LinearMap K = roles.place.matrix("K");
    LinearMap A = roles.place.matrix("A");
    LinearMap B = roles.place.matrix("B");
    return !roles.isGiven(FileOption.A)
        && K != null
        && K.rows() == K.columns()
        && Blocks.fits(roles.place.matrix("M"), K.rows(), K.rows())
        && (A == null || (B != null && B.rows() != A.rows() && B.rows() == K.rows()));
  }

  static SecondOrderModel read(Roles roles) {
    return new SecondOrder(roles).system();
  }

  /** F is often a load and G a gyroscopic matrix, so the sizes must fit as well. */
  private boolean hasMechssNames() {
    LinearMap C = place.matrix("C");
    LinearMap F = place.fields.get("F") == null ? null : place.matrix("F");
    LinearMap G = place.fields.get("G") == null ? null : place.matrix("G");
    boolean velocities = G != null && G.columns() == n && (F != null || G.rows() != n);
    return place.spelling("B") != null
        && Stream.of("Cp", "Cv", "Damping").allMatch(name -> place.spelling(name) == null)
        && (isNone(C) || Blocks.fits(C, n, n))
        && (isNone(F) ? velocities : Objects.requireNonNull(F).columns() == n);
  }

  private static boolean isNone(@Nullable LinearMap X) {
    return X == null || Blocks.isEmpty(X) || Blocks.isScalarZero(X);
  }

  private SecondOrderModel system() {
    LinearMap M = square(MASS, roles.lumped(MASS, roles.require(MASS, "M", n), n));
    LinearMap B = roles.input(n);
    roles.check(FileOption.B, B, B.rows() == n, "have " + n + " rows, as K has");
    boolean given = roles.isGiven(FileOption.C) || roles.isGiven(FileOption.OUTPUTS);
    LinearMap Cv = given ? null : roles.named("Cv", FileOption.C, mechss ? "G" : "Cv");
    Cv = isNone(Cv) ? null : Cv;
    String output = mechss ? "F" : place.spelling("Cp") == null ? "C" : "Cp";
    LinearMap Cp = Cv != null && isNone(place.matrix(output)) ? null : roles.output(output, n);
    int outputs = Objects.requireNonNull(Cp == null ? Cv : Cp).rows();
    if (Cp != null && Cv == null && Cp.columns() == 2 * n) {
      Cv = Blocks.columns(Cp, n, n);
      Cp = Blocks.columns(Cp, 0, n);
    }
    for (LinearMap C : Arrays.asList(Cp, Cv)) {
      if (C != null) {
        roles.check(FileOption.C, C, Blocks.fits(C, outputs, n), "be " + outputs + "-by-" + n);
      }
    }
    LinearMap damping = damping(M);
    LinearMap D = roles.find(FileOption.D, feedthroughName(outputs, B.columns()), outputs);
    double ratio = ratio(damping);
    requireNothingLeft(damping == null && ratio == 0);
    Supports supports = new Supports(roles, K);
    LinearMap freeM = supports.fromSquare(M);
    LinearMap freeK = supports.fromSquare(K);
    return new SecondOrderModel(
        freeM,
        ModalDamping.of(freeM, damping == null ? null : supports.fromSquare(damping), freeK, ratio),
        freeK,
        supports.fromInputs(B),
        Cp == null ? null : supports.fromOutputs(Cp),
        Cv == null ? null : supports.fromOutputs(Cv),
        roles.feedthrough(D, outputs, B.columns()),
        roles.sampleTime());
  }

  /** Returns the damping matrix plus Rayleigh's, or null if there is neither. */
  private @Nullable LinearMap damping(LinearMap M) {
    LinearMap stored = roles.find(DAMPING, roles.isGiven(DAMPING) ? null : dampingName(), n);
    stored =
        stored == null || isNone(stored) ? null : square(DAMPING, roles.lumped(DAMPING, stored, n));
    LinearMap given = roles.find(RAYLEIGH, RAYLEIGH.key, -1);
    if (given == null || Blocks.isEmpty(given)) {
      return stored;
    }
    boolean pair = Blocks.fits(given, 1, 2) || Blocks.fits(given, 2, 1);
    roles.check(RAYLEIGH, given, pair && !given.isComplex(), "be two real numbers, [alpha beta]");
    requireMeantBeside(stored, RAYLEIGH, "Rayleigh's");
    List<Complex> factors = Matrices.entries(given.toDense());
    Triplets sum = new Triplets(n, n);
    sum.addBlock(0, 0, 1, stored);
    sum.addBlock(0, 0, factors.get(0).getReal(), M);
    sum.addBlock(0, 0, factors.get(1).getReal(), K);
    return sum.build();
  }

  private void requireMeantBeside(@Nullable LinearMap stored, FileOption added, String what) {
    if (stored != null
        && stored.normOne() != 0
        && roles.sources.containsKey(DAMPING.key)
        && roles.isGiven(added)
        && !roles.isGiven(DAMPING)) {
      throw Errors.badFile(
          "The model has the damping matrix %s already. Give %s that name to add %s to it, or 0 to replace it.",
          String.valueOf(roles.sources.get(DAMPING.key)), DAMPING.phrase(), what);
    }
  }

  private double ratio(@Nullable LinearMap damping) {
    FileOption role = FileOption.DAMPING_RATIO;
    LinearMap given = roles.find(role, role.key, -1);
    if (given == null || Blocks.isEmpty(given)) {
      return 0;
    }
    double ratio =
        Blocks.fits(given, 1, 1) && !given.isComplex() ? given.get(0, 0).getReal() : Double.NaN;
    if (!(ratio >= 0 && ratio < 1) || roles.sampleTime() != 0) {
      throw Errors.badInput(
          "DampingRatio must be one number from 0 to below 1, such as 0.02 for 2 percent, for a model in continuous time.");
    }
    requireMeantBeside(damping, role, "the ratio");
    return ratio;
  }

  /** Collections call the damping D or E. */
  private @Nullable String dampingName() {
    if (mechss
        || place.fields.get("Damping") != null
        || Blocks.fits(place.matrix("Damping"), n, n)) {
      return mechss ? "C" : "Damping";
    }
    List<String> names =
        Stream.of("D", "E")
            .filter(name -> Blocks.fits(place.matrix(name), n, n))
            .collect(Collectors.toList());
    if (names.size() == 2 && n > 1 && Objects.requireNonNull(place.matrix("D")).normOne() == 0) {
      return "E";
    }
    return names.size() == 1 || (names.size() == 2 && n == 1 && place.fields.get("E") == null)
        ? names.get(0)
        : null;
  }

  /** Engineers call the damping C, so a square C is in doubt even where it gives the outputs. */
  private boolean mayDamp(String name, boolean undamped) {
    boolean unused = !roles.used.contains(place.fields.get(name));
    boolean square = Blocks.fits(place.matrix(name), n, n);
    if (square && name.matches("(?i)[CDE]")) {
      return unused || undamped || (name.equals("C") && !roles.isGiven(FileOption.C));
    }
    return undamped && unused && square && !name.equals("Ts") && n == 1;
  }

  private void requireNothingLeft(boolean undamped) {
    if (roles.isGiven(DAMPING)
        || (!roles.inFile() && (!undamped || place.fields.get("Damping") != null))) {
      return;
    }
    Set<String> others = new LinkedHashSet<>(Leftovers.squares(roles, n).keySet());
    if (!roles.found.containsKey(DAMPING)) {
      place.fields.fields().keySet().stream()
          .filter(name -> mayDamp(name, undamped))
          .forEach(others::add);
      others.addAll(undamped ? Leftovers.dampingFactors(roles) : Collections.emptyList());
    }
    if (!others.isEmpty()) {
      throw roles.doubt(
          "M and K form a model of second order, and "
              + others.stream().map(roles::label).collect(Collectors.joining(" or "))
              + (undamped ? " may hold its damping." : " may be part of it too."),
          "Give "
              + DAMPING.phrase()
              + " the name of the viscous damping matrix, or 0."
              + (undamped
                  ? " Or give "
                      + RAYLEIGH.phrase()
                      + " the factors [alpha beta] of M and K, or "
                      + FileOption.DAMPING_RATIO.phrase()
                      + " a ratio."
                  : "")
              + (others.contains("C")
                  ? " With the value C for the damping, the outputs come from "
                      + FileOption.C.phrase()
                      + " or "
                      + FileOption.OUTPUTS.phrase()
                      + "."
                  : ""),
          "Give the struct a field Damping, which may be 0, or Rayleigh = [alpha beta], or a DampingRatio.");
    }
  }

  /** A D of the size of K is feedthrough only if a name or an option says so. */
  private @Nullable String feedthroughName(int outputs, int inputs) {
    LinearMap D = place.matrix("D");
    if (D == null || !Blocks.fits(D, n, n) || mechss || place.fields.get("Damping") != null) {
      return place.fields.get("D") != null || Blocks.fits(D, outputs, inputs) ? "D" : null;
    }
    String name = String.valueOf(place.spelling("D"));
    if (!roles.used.contains(place.fields.get(name))
        && !roles.isGiven(FileOption.D)
        && roles.found.containsKey(DAMPING)
        && Blocks.fits(D, outputs, inputs)
        && D.normOne() != 0) {
      throw roles.doubt(
          name + " may be a damping matrix or feedthrough.",
          "Give "
              + FileOption.D.phrase()
              + " the value "
              + name
              + " if it is feedthrough, and 0 if not.");
    }
    return null;
  }

  private LinearMap square(FileOption role, LinearMap X) {
    roles.check(role, X, Blocks.fits(X, n, n), "be " + n + "-by-" + n);
    return Triangles.settle(roles, role, X, n > 2 || X instanceof SparseMatrix);
  }
}
