package org.rkmor.internal.io.layout;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.StateSpace;

/** A system, and where it was found. */
public final class FoundSystem {
  public final Model model;

  /** The expression that leads to its struct or object; empty for the top level. */
  public final String variable;

  /** Such as "second order" or "ss object". */
  public final String layout;

  /** The variable, file or option text that each matrix came from, by the name of its option. */
  public final Map<String, String> read;

  private final Roles roles;

  FoundSystem(Model model, String layout, Roles roles) {
    this.model = model;

    this.layout = layout;
    this.roles = roles;
    variable = roles.place.path;
    read = Collections.unmodifiableMap(roles.sources);
  }

  /** Returns the variables, fields and neighbouring files that are no part of the system. */
  public List<String> unused() {
    return Leftovers.names(roles);
  }

  /** Says whether a matrix of the system is, or equals, the variable of that name. */
  public boolean uses(String name) {
    LinearMap own = roles.found.get(FileOption.ofVariable(name));
    return roles.used.contains(roles.top.fields.get(name))
        || (own != null && Blocks.equal(own, roles.top.matrix(name)));
  }

  boolean isSameAs(FoundSystem found) {
    StateSpace system = model.matrices();
    StateSpace other = found.model.matrices();
    return system.sampleTime == other.sampleTime
        && Blocks.equal(system.B, other.B)
        && Blocks.equal(system.C, other.C)
        && Blocks.equal(system.D, other.D)
        && Blocks.equal(system.A, other.A)
        && Blocks.equal(system.E, other.E);
  }
}
