package org.rkmor.internal.dense;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.NativeBlock;
import org.rkmor.internal.runtime.Worker;

/**
 * A column-major matrix in native memory, real or complex (real and imaginary parts interleaved).
 *
 * <p>It lives as long as the {@link Scope} in which it was made. {@link #block} and {@link
 * #columnRange} are views of the same memory. Methods that return nothing work in place; all others
 * leave their operands as they are. A result is complex if an operand is.
 */
public final class DenseMatrix implements LinearMap {
  private final NativeBlock data;
  private final long offset;
  private final int rows;
  private final int columns;
  private final int stride;

  /** Doubles per entry. */
  private final int width;

  private DenseMatrix(NativeBlock data, long offset, int rows, int columns, int stride, int width) {
    this.data = data;
    this.offset = offset;
    this.rows = rows;
    this.columns = columns;
    this.stride = stride;
    this.width = width;
  }

  /** Returns a matrix whose every entry the caller will write. */
  public static DenseMatrix uninitialized(int rows, int columns, boolean complex) {
    Errors.check(rows >= 0 && columns >= 0, "negative size");
    int width = complex ? 2 : 1;
    if (8.0 * width * rows * columns > 1e6) {
      Memory.require(
          8.0 * width * rows * columns, "A dense " + rows + "-by-" + columns + " matrix");
    }
    return new DenseMatrix(
        new NativeBlock((long) width * rows * columns), 0, rows, columns, Math.max(1, rows), width);
  }

  public static DenseMatrix zeros(int rows, int columns, boolean complex) {
    DenseMatrix zeros = uninitialized(rows, columns, complex);
    zeros.data.clear(0, zeros.data.length());
    return zeros;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public boolean isComplex() {
    return width == 2;
  }

  public boolean isEmpty() {
    return rows == 0 || columns == 0;
  }

  /** Returns the leading dimension, in entries. */
  public int stride() {
    return stride;
  }

  /** Returns the address for a native call, having checked the thread and the memory. */
  public long address() {
    Worker.current();
    return isEmpty()
        ? data.address(0, 0)
        : data.address(offset, width * ((long) stride * (columns - 1) + rows));
  }

  @Override
  public List<NativeBlock> parts() {
    return Collections.singletonList(data);
  }

  private long index(int i, int j) {
    if (i < 0 || i >= rows || j < 0 || j >= columns) {
      throw new IndexOutOfBoundsException("(" + i + "," + j + ") of " + shape());
    }
    return offset + width * (i + (long) stride * j);
  }

  public double re(int i, int j) {
    return data.get(index(i, j));
  }

  public double im(int i, int j) {
    return width == 1 ? 0 : data.get(index(i, j) + 1);
  }

  @Override
  public Complex get(int i, int j) {
    return new Complex(re(i, j), im(i, j));
  }

  @Override
  public void forEachNonzero(Visitor visitor) {
    double[] x = newColumn();
    for (int j = 0; j < columns; j++) {
      readColumn(j, x);
      for (int i = 0; i < rows; i++) {
        double im = width == 2 ? x[2 * i + 1] : 0;
        if (x[width * i] != 0 || im != 0) {
          visitor.visit(i, j, x[width * i], im);
        }
      }
    }
  }

  public void set(int i, int j, double re) {
    set(i, j, re, 0);
  }

  public void set(int i, int j, Complex value) {
    set(i, j, value.getReal(), value.getImaginary());
  }

  public void set(int i, int j, double re, double im) {
    long index = index(i, j);
    data.set(index, re);
    if (width == 2) {
      data.set(index + 1, im);
    } else {
      Errors.check(im == 0, "complex entry in a real matrix");
    }
  }

  /** Returns an array that holds one column for {@link #readColumn} and {@link #writeColumn}. */
  public double[] newColumn() {
    return new double[width * rows];
  }

  /** Copies column j, interleaved if complex, to the start of the array. The fast way to loop. */
  public void readColumn(int j, double[] target) {
    if (rows > 0) {
      data.read(index(0, j), target, 0, width * rows);
    }
  }

  public void writeColumn(int j, double[] source) {
    if (rows > 0) {
      data.write(index(0, j), source, 0, width * rows);
    }
  }

  /** Returns a view of {@code height} rows and {@code count} columns from entry (i, j) on. */
  public DenseMatrix block(int i, int j, int height, int count) {
    Errors.check(
        i >= 0 && j >= 0 && height >= 0 && count >= 0 && height <= rows - i && count <= columns - j,
        "block outside its matrix");
    return new DenseMatrix(
        data, offset + width * (i + (long) stride * j), height, count, stride, width);
  }

  /** Returns a view of {@code count} columns from column j on. */
  public DenseMatrix columnRange(int j, int count) {
    return block(0, j, rows, count);
  }

  /** Returns a view of {@code count} rows from row i on. */
  public DenseMatrix rowRange(int i, int count) {
    return block(i, 0, count, columns);
  }

  /** Returns a view of the same entries in another shape. The columns must have no gaps. */
  public DenseMatrix reshape(int height, int count) {
    Errors.check(
        height >= 0
            && count >= 0
            && (long) height * count == (long) rows * columns
            && (stride == rows || columns == 1 || isEmpty()),
        "reshape does not fit");
    return new DenseMatrix(data, offset, height, count, Math.max(1, height), width);
  }

  /** Overwrites this with a matrix of the same size, which may be real where this is complex. */
  public void assign(DenseMatrix source) {
    Entrywise.combine(this, false, Complex.ONE, source);
  }

  /** Adds alpha X to this. */
  public void add(double alpha, DenseMatrix X) {
    add(new Complex(alpha), X);
  }

  public void add(Complex alpha, DenseMatrix X) {
    Entrywise.combine(this, true, alpha, X);
  }

  /** Adds X Y to this, which overlaps neither. */
  public void addTimes(DenseMatrix X, DenseMatrix Y) {
    Products.multiply(1, X, false, Y, false, 1, this);
  }

  public void subtractTimes(DenseMatrix X, DenseMatrix Y) {
    Products.multiply(-1, X, false, Y, false, 1, this);
  }

  /** Subtracts X Y'. */
  public void subtractTimesAdjoint(DenseMatrix X, DenseMatrix Y) {
    Products.multiply(-1, X, false, Y, true, 1, this);
  }

  public void scale(double alpha) {
    Entrywise.combine(this, false, new Complex(alpha), this);
  }

  public DenseMatrix copy() {
    return copyAs(false);
  }

  /** Returns a copy that is complex if this is or if asked. */
  public DenseMatrix copyAs(boolean complex) {
    DenseMatrix copy = uninitialized(rows, columns, complex || isComplex());
    copy.assign(this);
    return copy;
  }

  public DenseMatrix plus(DenseMatrix X) {
    return plus(Complex.ONE, X);
  }

  public DenseMatrix minus(DenseMatrix X) {
    return plus(new Complex(-1), X);
  }

  /** Returns this + alpha X. */
  public DenseMatrix plus(Complex alpha, DenseMatrix X) {
    DenseMatrix sum = copyAs(X.isComplex() || alpha.getImaginary() != 0);
    sum.add(alpha, X);
    return sum;
  }

  public DenseMatrix times(double alpha) {
    return times(new Complex(alpha));
  }

  public DenseMatrix times(Complex alpha) {
    DenseMatrix product = uninitialized(rows, columns, isComplex() || alpha.getImaginary() != 0);
    Entrywise.combine(product, false, alpha, this);
    return product;
  }

  @Override
  public DenseMatrix times(DenseMatrix X) {
    return Products.product(this, false, X, false);
  }

  @Override
  public DenseMatrix adjointTimes(DenseMatrix X) {
    return Products.product(this, true, X, false);
  }

  /** Returns this X'. */
  public DenseMatrix timesAdjoint(DenseMatrix X) {
    return Products.product(this, false, X, true);
  }

  @Override
  public DenseMatrix adjoint() {
    return Entrywise.transpose(this, -1);
  }

  public DenseMatrix transpose() {
    return Entrywise.transpose(this, 1);
  }

  public DenseMatrix conjugate() {
    return Entrywise.conjugate(this);
  }

  public DenseMatrix realPart() {
    return Entrywise.toReal(this, (re, im) -> re);
  }

  /** Returns f of each entry of a real matrix. */
  public DenseMatrix map(DoubleUnaryOperator f) {
    return Entrywise.toReal(this, (re, im) -> f.applyAsDouble(re));
  }

  public DenseMatrix imaginaryPart() {
    return Entrywise.toReal(this, (re, im) -> im);
  }

  @Override
  public DenseMatrix abs() {
    return Entrywise.toReal(this, Norms::modulus);
  }

  @Override
  public DenseMatrix toDense() {
    return this;
  }

  @Override
  public boolean isFinite() {
    return Double.isFinite(Norms.largestPart(this));
  }

  @Override
  public boolean isIdentity() {
    return rows == columns && all((i, j) -> re(i, j) == (i == j ? 1 : 0) && im(i, j) == 0);
  }

  @Override
  public boolean isHermitian() {
    return rows == columns
        && all((i, j) -> i > j || (re(i, j) == re(j, i) && im(i, j) == -im(j, i)));
  }

  /** A property of the entry in row i and column j. */
  public interface EntryTest {
    boolean holds(int i, int j);
  }

  /** Says whether the test holds for every entry. */
  public boolean all(EntryTest test) {
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        if (!test.holds(i, j)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public double normOne() {
    return Norms.one(this);
  }
}
