package org.rkmor.internal.gramian;

import java.util.Locale;

/** The ways to compute gramians, as the option Solver names them. */
public enum Solver {
  AUTO,
  SCHUR,
  SIGN,
  RK,
  FREQUENCY,
  STRUCTURE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
