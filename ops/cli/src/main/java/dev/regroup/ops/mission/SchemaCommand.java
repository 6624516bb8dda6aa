package dev.regroup.ops.mission;

import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.reading.MissionSchema;
import picocli.CommandLine.Command;

@Command(name = "schema", description = "Prints the JSON Schema of a mission file.")
final class SchemaCommand extends Subcommand {
  @Override
  public Integer call() {
    out().print(MissionSchema.json());
    return ExitCode.DONE;
  }
}
