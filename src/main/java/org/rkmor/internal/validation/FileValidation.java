package org.rkmor.internal.validation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.rkmor.RkmorException;
import org.rkmor.internal.io.ModelFile;
import org.rkmor.internal.io.ModelFolder;
import org.rkmor.internal.io.layout.FileOptions;
import org.rkmor.internal.io.layout.FoundSystem;
import org.rkmor.internal.options.Option;
import org.rkmor.internal.options.Settings;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.Value;

/** What holding one benchmark file against our results has shown. */
public final class FileValidation {
  public static final List<Option<?>> OPTIONS = Option.join(FileOptions.OPTIONS, Validation.TOL);

  public final String file;

  /** NaN if no system was read. */
  public final double states;

  /** On the Hankel values, the gramians, the response and the norms. */
  public final List<Finding> findings;

  public final Finding overall;

  private FileValidation(Path file, double states, List<Finding> findings, Finding remark) {
    this.file = String.valueOf(file.getFileName());
    this.states = states;
    this.findings = findings;
    overall = findings.stream().reduce(remark, Finding::and);
  }

  private FileValidation(Path file, Finding reason) {
    this(file, Double.NaN, Collections.nCopies(4, Finding.ABSENT), reason);
  }

  /**
   * Validates a file, or each file of a folder. There an unreadable file does not stop the rest.
   */
  public static List<FileValidation> of(Path place, FileOptions options, Settings settings) {
    boolean folder = Files.isDirectory(place);
    List<Path> files = folder ? ModelFolder.list(place) : Collections.singletonList(place);
    if (files.isEmpty()) {
      throw Errors.badFile("The folder '%s' holds no model files.", place);
    }
    List<FileValidation> all = new ArrayList<>();
    for (Path file : files) {
      try (Scope scope = Scope.open()) {
        all.add(ofFile(file, options, settings.get(Validation.TOL), folder));
      } catch (RkmorException e) {
        if (!folder || e.kind() == RkmorException.Kind.CANCELLED) {
          throw e;
        }
        all.add(
            new FileValidation(
                file,
                new Finding(
                    Finding.Verdict.UNREADABLE, Double.NaN, String.valueOf(e.getMessage()))));
      }
    }
    return all;
  }

  private static FileValidation ofFile(
      Path path, FileOptions options, double tolerance, boolean inFolder) {
    ModelFile file = new ModelFile(path, options);
    StructValue variables = file.allVariables();
    FoundSystem found;
    // A file without a whole model fails no check, but options that do not fit it are a mistake.
    boolean chosen = !inFolder && !options.isEmpty();
    try {
      found = chosen ? file.find(variables) : file.search(variables);
    } catch (RkmorException e) {
      if (chosen || e.kind() == RkmorException.Kind.CANCELLED) {
        throw e;
      }
      return new FileValidation(path, Finding.notChecked(String.valueOf(e.getMessage())));
    }
    StructValue results = results(variables, found);
    Validation validation = new Validation(found.model.matrices(), results, tolerance);
    return new FileValidation(
        path,
        found.model.matrices().states(),
        Arrays.asList(
            validation.hankelValues(),
            validation.gramians(),
            validation.response(),
            validation.norms()),
        Finding.notChecked(Validation.hasResults(results) ? "" : "The file holds no results."));
  }

  /**
   * Returns the variables that are no part of the model, and the fields of the struct that holds
   * it.
   */
  private static StructValue results(StructValue variables, FoundSystem found) {
    StructValue results = new StructValue();
    variables
        .fields()
        .forEach(
            (name, value) -> {
              if (!found.uses(name)) {
                results.put(name, value);
              }
            });
    Value holder = variables.get(found.variable);
    if (holder instanceof StructValue) {
      ((StructValue) holder).fields().forEach(results::put);
    }
    return results;
  }
}
