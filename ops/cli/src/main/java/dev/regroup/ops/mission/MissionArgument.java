package dev.regroup.ops.mission;

import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.MissionReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The mission file on a command line. */
public final class MissionArgument {
  private static final int MOST_WARNINGS = 50;

  @Parameters(
      index = "0",
      paramLabel = "MISSION",
      description = "The mission file, in YAML or JSON.")
  private Path file = Path.of("");

  public static MissionArgument of(Path file) {
    MissionArgument argument = new MissionArgument();
    argument.file = file;
    return argument;
  }

  Path path() {
    return file;
  }

  /** Reads the mission, prints its warnings, and refuses one that no fleet could fly. */
  public MissionFile read(PrintWriter err) {
    MissionFile read = readForPlanning(err);
    read.requirePlannable();
    return read;
  }

  /** For a command whose own first plan will show whether the mission can be flown. */
  public MissionFile readForPlanning(PrintWriter err) {
    MissionFile read;
    try {
      read = MissionReader.read(file);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(file, e);
    }
    warn(read.warnings(), err);
    return read;
  }

  static void warn(List<?> warnings, PrintWriter err) {
    warnings.stream().limit(MOST_WARNINGS).forEach(warning -> err.println("warning: " + warning));
    if (warnings.size() > MOST_WARNINGS) {
      err.println("warning: and " + (warnings.size() - MOST_WARNINGS) + " more");
    }
  }
}
