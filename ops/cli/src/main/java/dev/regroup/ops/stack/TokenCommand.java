package dev.regroup.ops.stack;

import dev.regroup.ops.access.Role;
import dev.regroup.ops.access.TokenFile;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "token",
    description = "Makes a token, prints it once, and adds its hash to a server's token file.")
@SuppressWarnings("NullAway.Init")
final class TokenCommand extends Subcommand {

  @Parameters(index = "0", paramLabel = "ROLE", description = "viewer, operator, robot or bridge.")
  Role role;

  @Parameters(
      index = "1",
      paramLabel = "NAME",
      description = "Who holds it. For a robot, its name in the missions.")
  String name;

  @Option(names = "--tokens", required = true, paramLabel = "FILE", description = "The file.")
  Path file;

  @Override
  public Integer call() {
    if (name.isEmpty() || !name.equals(name.strip()) || !name.equals(PlainText.printable(name))) {
      throw CommandFailure.badInput("a name is one line of text, with no space at either end");
    }
    try {
      out().println(TokenFile.issue(file, role, name));
    } catch (IOException e) {
      throw CommandFailure.cannotWrite(file, e);
    }
    return ExitCode.DONE;
  }
}
