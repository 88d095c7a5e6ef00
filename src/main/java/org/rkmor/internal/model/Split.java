package org.rkmor.internal.model;

import org.jspecify.annotations.Nullable;
import org.rkmor.internal.dense.DenseMatrix;

/**
 * Parts a model into what is to be reduced and what is kept as it is, and leads from the states of
 * the first part back to those of the whole.
 */
public interface Split {
  /**
   * Returns the part to reduce. With all that is kept it has the transfer function of the whole.
   */
  Model part();

  /** Returns the kept part, without feedthrough and with bases in the whole; null for none. */
  default @Nullable Rom kept() {
    return null;
  }

  /** Returns what is kept beyond all poles. */
  default Polynomial polynomial() {
    return Polynomial.NONE;
  }

  /** Takes columns from the states of {@link #part} to those of the whole. */
  default Bases lift(Bases bases) {
    return bases;
  }

  /** Lifts a factor of the observability gramian, or of the controllability gramian. */
  default DenseMatrix lift(DenseMatrix Z, boolean observability) {
    DenseMatrix none = Z.columnRange(0, 0);
    return observability ? lift(new Bases(Z, none)).W : lift(new Bases(none, Z)).V;
  }

  /** Returns the split that first does this, and then the inner one on its part. */
  default Split then(Split inner) {
    Split outer = this;
    return new Split() {
      @Override
      public Model part() {
        return inner.part();
      }

      @Override
      public @Nullable Rom kept() {
        Rom first = outer.kept();
        Rom second = inner.kept();
        if (second == null) {
          return first;
        }
        Rom lifted = new Rom(second.model, outer.lift(second.bases));
        return first == null ? lifted : first.plus(lifted);
      }

      @Override
      public Polynomial polynomial() {
        return outer.polynomial().index > 0 ? outer.polynomial() : inner.polynomial();
      }

      @Override
      public Bases lift(Bases bases) {
        return outer.lift(inner.lift(bases));
      }
    };
  }
}
