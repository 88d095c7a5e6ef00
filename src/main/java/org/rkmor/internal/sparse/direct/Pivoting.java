package org.rkmor.internal.sparse.direct;

/** The rules for choosing pivots, those for solves from the fastest to the safest. */
enum Pivoting {
  /** Diagonal blocks of a symmetric matrix, at half the cost. It may give up. */
  SYMMETRIC(32),

  /** Diagonal blocks where they are stable, and row exchanges where they are not. */
  THRESHOLD(32),

  /** Single pivots that are about the largest in their column. */
  PARTIAL(2),

  /**
   * Diagonal blocks of a symmetric matrix of which only the signs are wanted, so that four digits
   * may go.
   */
  SIGNS(1e4);

  /** The largest multiplier that a pivot may cause. */
  final double largestMultiplier;

  Pivoting(double largestMultiplier) {
    this.largestMultiplier = largestMultiplier;
  }

  boolean isSymmetric() {
    return this == SYMMETRIC || this == SIGNS;
  }
}
