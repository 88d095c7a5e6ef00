package org.rkmor;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rkmor.internal.dense.Cholesky;
import org.rkmor.internal.dense.Eigenvalues;
import org.rkmor.internal.dense.Factorization;
import org.rkmor.internal.dense.Qr;
import org.rkmor.internal.dense.Schur;
import org.rkmor.internal.dense.Svd;
import org.rkmor.internal.lapack.OpenBlas;
import org.rkmor.internal.lapack.Parallel;
import org.rkmor.internal.model.FactorizationCache;
import org.rkmor.internal.model.Pencil;

/** Data flows one way: front, command, method, pencil, kernel. */
class ArchitectureTest {
  /** A package may use those before it. The public API, org.rkmor, stands beside commands. */
  private static final List<String> ORDER =
      Arrays.asList(
          "runtime lapack dense sparse options value model krylov units descriptor structure response equations gramian analysis reduction io validation results commands report bridge cli"
              .split(" "));

  private static final String INTERNAL = "org.rkmor.internal.";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(RkmorException.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void packagesUseOnlyThoseBelowThem() {
    List<String> violations = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (JavaClass origin : CLASSES) {
      if (origin.getName().startsWith(INTERNAL)) {
        seen.add(level(origin));
        for (Dependency dependency : origin.getDirectDependenciesFromSelf()) {
          if (!mayUse(origin, dependency.getTargetClass().getBaseComponentType())) {
            violations.add(dependency.getDescription());
          }
        }
      }
    }
    assertTrue(seen.size() > 5, "the classes were not found");
    assertEquals("", String.join("\n", violations));
  }

  @Test
  void commandsOnlyParseAndFormat() {
    noClasses()
        .that()
        .resideInAnyPackage(INTERNAL + "commands..", INTERNAL + "results..")
        .should()
        .dependOnClassesThat(
            assignableTo(Factorization.class)
                .or(
                    belongToAnyOf(
                        Pencil.class,
                        FactorizationCache.class,
                        Qr.class,
                        Svd.class,
                        Schur.class,
                        Cholesky.class,
                        Eigenvalues.class))
                .or(
                    resideInAnyPackage(INTERNAL + "lapack..", INTERNAL + "sparse.direct..")
                        .and(not(belongToAnyOf(Parallel.class, OpenBlas.class))))
                .or(
                    nameMatching(
                        ".*\\.(Verifier|Resolvent|Interpolant|RationalKrylov|SolverPolicy)")))
        .because("factorizations and verification belong to the methods, which every front shares")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineEndsTheProcess() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + "cli")
        .should()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  @Test
  void commandsResolveFileNamesAgainstTheCallersFolder() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + "commands..")
        .should()
        .callMethod(Paths.class, "get", String.class, String[].class)
        .because("FileNames.resolve follows the cd of MATLAB and Octave")
        .check(CLASSES);
  }

  private static boolean mayUse(JavaClass origin, JavaClass target) {
    String name = target.getName();
    if (name.startsWith(INTERNAL)) {
      return level(target) <= level(origin);
    }
    return !name.startsWith("org.rkmor.")
        || name.matches("org\\.rkmor\\.(RkmorException|Warning)(\\$.*)?");
  }

  private static int level(JavaClass type) {
    String name = type.getName().substring(INTERNAL.length()).replaceFirst("\\..*", "");
    assertTrue(ORDER.contains(name), "The package " + name + " has no place in the order.");
    return ORDER.indexOf(name);
  }

  @Test
  void thePublicApiCallsTheMethodsItself() {
    noClasses()
        .that()
        .resideInAPackage("org.rkmor")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(INTERNAL + "commands..", INTERNAL + "bridge..", INTERNAL + "cli..")
        .check(CLASSES);
  }

  @Test
  void nothingReadsTheTextOfAnErrorToDecide() throws IOException {
    Pattern parsing =
        Pattern.compile(
            "([mM]essage\\(\\)\\)?|\\bmessage)\\s*\\.(contains|split|matches|startsWith|endsWith|indexOf|replace)");
    try (Stream<Path> sources = Files.walk(Paths.get("src/main/java"))) {
      for (Path file : sources.filter(Files::isRegularFile).collect(Collectors.toList())) {
        assertFalse(
            parsing.matcher(new String(Files.readAllBytes(file), UTF_8)).find(), file::toString);
      }
    }
  }
}
