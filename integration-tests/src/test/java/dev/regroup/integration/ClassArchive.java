package dev.regroup.integration;

import dev.regroup.ops.cli.Regroup;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The class path of the tests' processes, with a class-data archive that halves each server's
 * start.
 */
final class ClassArchive {
  /** An archive covers only jars, and they must come first. */
  private static final Map<Boolean, String> BY_JAR =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
          .collect(
              Collectors.partitioningBy(
                  entry -> entry.endsWith(".jar"), Collectors.joining(File.pathSeparator)));

  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final String CLASS_PATH = BY_JAR.get(true) + File.pathSeparator + BY_JAR.get(false);

  /** None where it cannot be made, as before the modules are packaged. */
  static final List<String> OPTIONS = make();

  private ClassArchive() {}

  private static List<String> make() {
    Path archive = Path.of("target", "classes.jsa").toAbsolutePath();
    try {
      Files.deleteIfExists(archive);
      Process training =
          new ProcessBuilder(
                  JAVA,
                  "-XX:+UseSerialGC",
                  "-XX:TieredStopAtLevel=1",
                  "-XX:ArchiveClassesAtExit=" + archive,
                  "-cp",
                  BY_JAR.get(true),
                  Regroup.class.getName(),
                  "run",
                  "../examples/procure-samples.yaml",
                  "--speed",
                  "20")
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      boolean made =
          training.waitFor(3, TimeUnit.MINUTES)
              && training.exitValue() == 0
              && Files.exists(archive);
      training.destroyForcibly();
      return made ? List.of("-XX:SharedArchiveFile=" + archive, "-Xlog:disable") : List.of();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
