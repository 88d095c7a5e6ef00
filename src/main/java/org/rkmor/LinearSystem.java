package org.rkmor;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;
import org.rkmor.internal.io.layout.SystemFinder;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.results.StructureReplies;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.structure.ModalDamping;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructValue;

/** The immutable system E x' = A x + B u, y = C x + D u, in continuous or discrete time. */
public final class LinearSystem {
  /** Null where a damping ratio would fill too large a matrix. */
  private final @Nullable Matrix A;

  /** The fields of the second-order model, which then stand in. */
  private final Map<String, Matrix> structure;

  private final Matrix B;
  private final Matrix C;
  private final Matrix D;
  private final @Nullable Matrix E;
  private final double sampleTime;

  private LinearSystem(
      Matrix A, Matrix B, Matrix C, Matrix D, @Nullable Matrix E, double sampleTime) {
    this(A, B, C, D, E, sampleTime, Collections.emptyMap());
  }

  private LinearSystem(
      @Nullable Matrix A,
      Matrix B,
      Matrix C,
      Matrix D,
      @Nullable Matrix E,
      double sampleTime,
      Map<String, Matrix> structure) {
    this.A = A;
    this.structure = structure;
    this.B = B;
    this.C = C;
    this.D = D;
    this.E = E;
    this.sampleTime = sampleTime;
  }

  /** Returns the continuous-time system with D = 0 and E = I. Sizes and entries are checked. */
  public static LinearSystem of(Matrix A, Matrix B, Matrix C) {
    return new LinearSystem(
            A,
            B,
            C,
            Job.run(() -> Matrix.fromInternal(DenseMatrix.zeros(C.rows(), B.columns(), false))),
            null,
            0)
        .checked();
  }

  /**
   * Returns M q'' + damping q' + K q = B u, y = Cp q + Cv q', with the states [q; q']. A null Cv is
   * zero.
   */
  public static LinearSystem ofSecondOrder(
      Matrix M, Matrix damping, Matrix K, Matrix B, Matrix Cp, @Nullable Matrix Cv) {
    return ofSecondOrder(
        () -> new StructValue().put("Damping", damping.toInternal()), M, K, B, Cp, Cv);
  }

  /**
   * Returns a structure with the same damping ratio in every mode. That fills A, so beyond 1,500
   * degrees of freedom only the methods for structures take it.
   */
  public static LinearSystem ofModalDamping(
      Matrix M, double dampingRatio, Matrix K, Matrix B, Matrix Cp, @Nullable Matrix Cv) {
    return ofSecondOrder(
        () -> new StructValue().put("DampingRatio", dampingRatio), M, K, B, Cp, Cv);
  }

  private static LinearSystem ofSecondOrder(
      Supplier<StructValue> damping, Matrix M, Matrix K, Matrix B, Matrix Cp, @Nullable Matrix Cv) {
    return Job.run(
        () -> {
          StructValue fields =
              damping
                  .get()
                  .put("M", M.toInternal())
                  .put("K", K.toInternal())
                  .put("B", B.toInternal())
                  .put("Cp", Cp.toInternal());
          return fromInternal(
              SystemFinder.inStruct(Cv == null ? fields : fields.put("Cv", Cv.toInternal())));
        });
  }

  /** Returns the system with another feedthrough. */
  public LinearSystem withD(Matrix feedthrough) {
    return new LinearSystem(A, B, C, feedthrough, E, sampleTime, structure).checked();
  }

  /** Returns the system with another mass matrix. */
  public LinearSystem withE(Matrix mass) {
    return new LinearSystem(a(), B, C, D, mass, sampleTime).checked();
  }

  /**
   * Returns the system with another sample time: 0 for continuous time, -1 for an unspecified one.
   */
  public LinearSystem withSampleTime(double time) {
    return new LinearSystem(A, B, C, D, E, time, structure).checked();
  }

  private LinearSystem checked() {
    Job.run(() -> toInternal().states());
    return this;
  }

  static LinearSystem fromInternal(Model model) {
    if (!ModalDamping.canBeFormed(model)) {
      Map<String, Matrix> fields = new LinkedHashMap<>();
      StructureReplies.value(model)
          .fields()
          .forEach(
              (name, value) ->
                  fields.put(name, Matrix.fromInternal(((NumericValue) value).matrix)));
      return new LinearSystem(
          null,
          Matrix.fromInternal(model.B()),
          Matrix.fromInternal(model.C()),
          Matrix.fromInternal(model.D()),
          null,
          0,
          fields);
    }
    StateSpace system = model.matrices();
    return new LinearSystem(
        Matrix.fromInternal(system.A),
        Matrix.fromInternal(system.B),
        Matrix.fromInternal(system.C),
        Matrix.fromInternal(system.D),
        system.E == null ? null : Matrix.fromInternal(system.E),
        system.sampleTime);
  }

  Model toInternal() {
    if (A == null) {
      StructValue fields = new StructValue();
      structure.forEach((name, matrix) -> fields.put(name, matrix.toInternal()));
      return SystemFinder.inStruct(fields.put("D", D.toInternal()).put("Ts", sampleTime));
    }
    return new StateSpace(
        A.toInternal(),
        B.toInternal(),
        C.toInternal(),
        D.toInternal().toDense(),
        E == null ? null : E.toInternal(),
        sampleTime);
  }

  /** Returns A. */
  public Matrix a() {
    if (A == null) {
      throw ModalDamping.tooLarge(order() / 2);
    }
    return A;
  }

  /** Returns B. */
  public Matrix b() {
    return B;
  }

  /** Returns C. */
  public Matrix c() {
    return C;
  }

  /** Returns D. */
  public Matrix d() {
    return D;
  }

  /** Returns E, or nothing for the identity. */
  public Optional<Matrix> e() {
    if (A == null) {
      throw ModalDamping.tooLarge(order() / 2);
    }
    return Optional.ofNullable(E);
  }

  /** Returns the sample time, which is 0 in continuous time. */
  public double sampleTime() {
    return sampleTime;
  }

  /** Returns the number of states. */
  public int order() {
    return B.rows();
  }

  @Override
  public String toString() {
    return Format.fill(
        "%s-time system of order %s with a %s-by-%s transfer function",
        sampleTime == 0 ? "continuous" : "discrete", order(), D.rows(), D.columns());
  }
}
