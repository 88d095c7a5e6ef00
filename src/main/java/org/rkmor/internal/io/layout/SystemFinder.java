package org.rkmor.internal.io.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.dense.LinearMap;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Job;
import org.rkmor.internal.value.CellValue;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.ObjectValue;
import org.rkmor.internal.value.SkippedValue;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.TextValue;
import org.rkmor.internal.value.Value;

/** Finds the one system among variables, or says why not and which option settles it. */
public final class SystemFinder {
  private static final int MOST_NAMED = 12;

  private final Place top;
  private final FileOptions options;

  /** Null for a struct that was passed as a model. */
  private final @Nullable Exports files;

  private SystemFinder(StructValue variables, FileOptions options, @Nullable Exports files) {
    this.top = Place.top(variables);
    this.options = options;
    this.files = files;
  }

  public static FoundSystem inFile(StructValue variables, FileOptions options, Exports files) {
    return new SystemFinder(variables, options, files).find();
  }

  /**
   * Reads a struct that was passed as a model. Its own fields win over what is nested in it. The
   * wrappers send a tf or zpk object as a struct with the cells of tfdata or zpkdata.
   */
  public static Model inStruct(StructValue struct) {
    SystemFinder finder = new SystemFinder(struct, FileOptions.NONE, null);
    Place top = finder.top;
    if (top.spelling("A") != null) {
      return finder.read(top).model;
    }
    boolean transfer =
        Stream.of("den", "p").anyMatch(name -> struct.get(name) instanceof CellValue)
            && ModelObjects.holdsTransferFunction(top);
    return (transfer
            ? finder.read(Place.within("", new ObjectValue("tf", struct)).get(0))
            : finder.find())
        .model;
  }

  /** Says whether anything among the variables looks like a system or a part of one. */
  public static boolean suggestsSystem(StructValue variables) {
    SystemFinder finder = new SystemFinder(variables, FileOptions.NONE, null);
    return Place.within("", variables).stream()
        .anyMatch(
            place ->
                (finder.isCandidate(place) && isPlausible(place))
                    || !example(place).isEmpty()
                    || (place.matrix("C") != null
                        && (finder.isCandidate(place) || place.matrix("B") != null)));
  }

  private FoundSystem find() {
    List<Place> candidates = candidates();
    List<FoundSystem> systems = new ArrayList<>();
    Map<Place, RkmorException> failures = new LinkedHashMap<>();
    for (Place place : candidates) {
      Job.checkpoint();
      try {
        FoundSystem found = read(place);
        if (systems.isEmpty() || !systems.get(0).isSameAs(found)) {
          systems.add(found);
        }
      } catch (RkmorException e) {
        if (e.kind() == RkmorException.Kind.TOO_LARGE) {
          throw e;
        }
        failures.put(place, e);
      }
    }
    // An incomplete model is a rival too, unless it is what a complete one was built from.
    List<Place> rivals =
        failures.keySet().stream()
            .filter(SystemFinder::isPlausible)
            .filter(
                place ->
                    systems.stream()
                        .noneMatch(
                            found -> Blocks.equal(place.matrix("A"), found.model.matrices().A)))
            .collect(Collectors.toList());
    if (systems.size() + rivals.size() > 1) {
      throw several(
          Stream.concat(
                  systems.stream().map(found -> found.variable),
                  rivals.stream().map(place -> place.path))
              .collect(Collectors.toList()));
    }
    if (systems.isEmpty()) {
      if (failures.isEmpty()) {
        top.fields.fields().values().stream()
            .filter(value -> value instanceof SkippedValue && ((SkippedValue) value).excess != null)
            .forEach(SkippedValue::requireRead);
      }
      throw failures.isEmpty()
          ? none()
          : Objects.requireNonNull(
              failures.get(rivals.isEmpty() ? candidates.get(0) : rivals.get(0)));
    }
    return systems.get(0);
  }

  private List<Place> candidates() {
    Value variable = options.get(FileOption.VARIABLE);
    List<Place> places = Place.within("", top.fields);
    if (variable instanceof TextValue) {
      places = selected(((TextValue) variable).text.trim());
    }
    List<Place> candidates = places.stream().filter(this::isCandidate).collect(Collectors.toList());
    boolean named = options.has(FileOption.A) || options.has(FileOption.STIFFNESS);
    boolean firstWins = variable != null || named;
    if (firstWins
        && !places.isEmpty()
        && (candidates.isEmpty()
            ? named
            : candidates.get(0).equals(places.get(0))
                && (variable == null || isOwn(places.get(0), variable)))) {
      return places.subList(0, 1);
    }
    // A transfer function beside a state-space model is taken to be derived from it.
    List<Place> stateSpace =
        candidates.stream()
            .filter(place -> !ModelObjects.isTransferFunction(place.className))
            .collect(Collectors.toList());
    return stateSpace.stream().anyMatch(SystemFinder::isPlausible)
            || stateSpace.size() == candidates.size()
        ? stateSpace
        : candidates;
  }

  /** Tells the place that Variable names from the first element of an array that it names. */
  private static boolean isOwn(Place place, Value variable) {
    return place.path.length() <= ((TextValue) variable).text.trim().length();
  }

  /** The name of a matrix selects the struct or file that holds it. */
  private List<Place> selected(String name) {
    Value value = top.find(name);
    if (value == null) {
      throw Errors.badFile(
          "There is no variable '"
              + name
              + "'. Give "
              + FileOption.VARIABLE.phrase()
              + " the name of one that is there.");
    }
    if (!(value instanceof NumericValue)) {
      return Place.within(name, value);
    }
    String parent = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    if (!name.substring(name.lastIndexOf('.') + 1).matches("(?i)[A-EMK]|ABCD")) {
      throw Errors.badFile(
          name
              + " is a matrix, not a struct or object. Name matrices with "
              + FileOption.A.phrase()
              + " and its like.");
    }
    Value holder = parent.isEmpty() ? null : top.find(parent);
    return holder == null ? Arrays.asList(top) : Place.within(parent, holder);
  }

  private boolean isCandidate(Place place) {
    for (FileOption role : Arrays.asList(FileOption.A, FileOption.STIFFNESS)) {
      if (options.get(role) instanceof TextValue) {
        return place.find(options.operand(role)) != null;
      }
    }
    return holds(place, "A")
        || holds(place, "ABCD")
        || (holds(place, "K") && (holds(place, "M") || options.has(FileOption.MASS)))
        || ModelObjects.isStateSpace(place.className)
        || ModelObjects.isTransferFunction(place.className);
  }

  /**
   * A square matrix that exceeds a limit counts, or a smaller model would be taken in its place.
   */
  private static boolean holds(Place place, String name) {
    int[] size = SkippedValue.dimensionsOf(place.fields.get(name));
    return place.matrix(name) != null || (size.length == 2 && size[0] == size[1]);
  }

  /** Tells a model, complete or not, from variables that happen to have such names. */
  private static boolean isPlausible(Place unflattened) {
    Place place = unflattened.flattened();
    LinearMap B = place.matrix("B");
    LinearMap C = place.matrix("C");
    int n = B != null ? B.rows() : C != null ? C.columns() : -1;
    return ModelObjects.isStateSpace(place.className)
        || ModelObjects.isTransferFunction(place.className)
        || place.matrix("ABCD") != null
        || (n > 1
            && (Blocks.fits(place.matrix("A"), n, n) || Blocks.fits(place.matrix("K"), n, n)));
  }

  private FoundSystem read(Place place) {
    Roles roles = new Roles(place.flattened(), top, options, files);
    String layout = place.className.isEmpty() ? "first order" : place.className + " object";
    if (ModelObjects.isStateSpace(place.className)
        || ModelObjects.isTransferFunction(place.className)) {
      ModelObjects.requireSupported(place);
    }
    if (ModelObjects.isTransferFunction(place.className)) {
      roles = derived(place.with(ModelObjects.realize(place, roles.sampleTime() != 0)));
    } else if (place.matrix("ABCD") != null
        && !roles.isGiven(FileOption.A)
        && (place.matrix("A") == null
            || (place.matrix("nx") != null && place.matrix("B") == null))) {
      roles = derived(FirstOrder.unpack(roles), "ABCD", "nx");
      layout = "unpacked from ABCD";
    }
    return SecondOrder.isMeant(roles)
        ? new FoundSystem(SecondOrder.read(roles), "second order", roles)
        : new FoundSystem(FirstOrder.read(roles), layout, roles);
  }

  /** Returns the roles of a place whose matrices were computed from the fields of these names. */
  private Roles derived(Place place, String... names) {
    Roles roles = new Roles(place, top, options, files);
    Arrays.stream(names).map(place::find).filter(Objects::nonNull).forEach(roles.used::add);
    return roles;
  }

  private RkmorException several(List<String> paths) {
    String names =
        paths.stream()
                .limit(MOST_NAMED)
                .map(path -> path.isEmpty() ? topName() + " (the top level)" : path)
                .collect(Collectors.joining(", "))
            + (paths.size() > MOST_NAMED ? ", ..." : "");
    return files != null
        ? Errors.badFile(
            "There are "
                + paths.size()
                + " systems: "
                + names
                + ". Choose one with "
                + FileOption.VARIABLE.phrase()
                + ".")
        : Errors.badInput("The struct holds several models: " + names + ". Pass one of them.");
  }

  private String topName() {
    return Stream.of("A", "ABCD", "K")
        .map(top::spelling)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("A");
  }

  private RkmorException none() {
    String cell =
        top.fields.fields().entrySet().stream()
            .filter(
                field ->
                    field.getValue() instanceof CellValue
                        && top.find(field.getKey() + "{3}") instanceof NumericValue)
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(null);
    String example =
        Place.within("", top.fields).stream()
            .map(SystemFinder::example)
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    return new Roles(top, top, options, files)
        .doubt(
            "There is no matrix A.",
            "Name the variables or files of the matrices with the options 'A', 'B' and 'C' (--A, --B, --C)"
                + example
                + ", and a struct that holds them with 'Variable' (--variable). For a model of second order"
                + " use 'Mass', 'Damping' and 'Stiffness' (--mass, --damping, --stiffness)"
                + (cell == null ? "." : ", each with a name such as " + cell + "{1}."));
  }

  /** Suggests options for names such as Af, Bf and Cf. */
  private static String example(Place place) {
    for (String name : place.fields.fields().keySet()) {
      if (name.contains("A")
          && Stream.of("A", "B", "C")
              .allMatch(role -> place.matrix(name.replaceFirst("A", role)) != null)) {
        return Stream.of("A", "B", "C", "D", "E")
            .filter(role -> place.matrix(name.replaceFirst("A", role)) != null)
            .map(role -> " --" + role + " " + place.pathOf(name.replaceFirst("A", role)))
            .collect(Collectors.joining("", ", such as", ""));
      }
    }
    return "";
  }
}
