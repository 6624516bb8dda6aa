package dev.regroup.ops.access;

import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "token",
    description = "Makes a token, prints it once, and adds its hash to a server's token file.")
@SuppressWarnings("NullAway.Init")
final class TokenCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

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
      spec.commandLine().getOut().println(TokenFile.issue(file, role, name));
    } catch (IOException e) {
      throw CommandFailure.cannotWrite(file, e);
    }
    return ExitCode.DONE;
  }
}
