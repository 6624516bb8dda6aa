package dev.regroup.ops.mission;

import static java.util.Objects.requireNonNull;

import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.reading.MissionSchema;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Writes a commented starter mission, and the schema for editors beside it.")
final class InitCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A new file. Default: mission.yaml.")
  Path file = Path.of("mission.yaml");

  @Override
  public Integer call() {
    Path schema = file.resolveSibling(MissionSchema.FILE_NAME);
    try (InputStream starter = requireNonNull(getClass().getResourceAsStream("starter.yaml"))) {
      Files.write(file, starter.readAllBytes(), StandardOpenOption.CREATE_NEW);
      if (!Files.exists(schema)) {
        Files.writeString(schema, MissionSchema.json(), StandardOpenOption.CREATE_NEW);
      }
    } catch (IOException e) {
      throw CommandFailure.cannotWrite(file, e);
    }
    out().println(PlainText.printable("Wrote " + file + ". Give it to check, simulate or run."));
    return ExitCode.DONE;
  }
}
