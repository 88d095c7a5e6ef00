package org.rkmor.internal.reduction;

import org.rkmor.internal.options.Option;

/** The form of a reduced model, as the option Structure names it. */
public enum Form {
  FIRST_ORDER("first-order"),
  SECOND_ORDER("second-order");

  public static final Option<Form> OPTION =
      Option.of(
              "Structure",
              Form.class,
              "second-order gives M, Damping and K, and the order then counts degrees of freedom.")
          .byDefault(FIRST_ORDER);

  private final String text;

  Form(String text) {
    this.text = text;
  }

  @Override
  public String toString() {
    return text;
  }
}
