package org.rkmor.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs Octave on the built jar, with matlab, the helpers of the benchmarks and src/test/octave on
 * its path and the project's root as its folder. An error in Octave, such as a failed assert, fails
 * the test. Without Octave and its control package the test is skipped, which .ci/run does not
 * accept.
 */
public final class Octave {
  private static final boolean INSTALLED = isInstalled();

  private Octave() {}

  /** Runs a script or function of src/test/octave, and returns what it printed. */
  public static String script(String name) {
    return eval(name + ";");
  }

  /** Runs the code, and returns what it printed. */
  public static String eval(String code) {
    return Program.run(command(code)).expect(0).output;
  }

  /** Returns the command that runs the code, for a test that changes its environment. */
  public static ProcessBuilder command(String code) {
    String folders =
        Stream.of("matlab", "benchmarks/baselines", "benchmarks/support", "src/test/octave")
            .map(Program::projectFile)
            .filter(Files::exists)
            .map(Octave::quote)
            .collect(Collectors.joining(", "));
    return bare("addpath(" + folders + ");\n" + code);
  }

  /** Returns the command that runs the code with nothing added to the path. */
  public static ProcessBuilder bare(String code) {
    assumeTrue(INSTALLED, "Octave with its control package is not installed");
    return octave(code);
  }

  /** Returns a path or other text as a literal of Octave. */
  public static String quote(Object text) {
    return "'" + text.toString().replace("'", "''") + "'";
  }

  private static ProcessBuilder octave(String code) {
    return new ProcessBuilder(
        "octave-cli", "--quiet", "--no-init-file", "--no-history", "--eval", code);
  }

  private static boolean isInstalled() {
    try {
      return Program.run(octave("pkg load control")).status == 0;
    } catch (UncheckedIOException notFound) {
      return false;
    }
  }
}
