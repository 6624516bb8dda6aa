package dev.regroup.ops.cli;

import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh: source <(regroup completion)")
final class CompletionCommand extends Subcommand {

  @Override
  public Integer call() {
    CommandLine all = new CommandLine(spec().root().userObject());
    Subcommands.neededFor().forEach(all::addSubcommand);
    out().println(AutoComplete.bash("regroup", all));
    return ExitCode.DONE;
  }
}
