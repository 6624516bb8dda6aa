package dev.regroup.ops.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh: source <(regroup completion)")
@SuppressWarnings("NullAway.Init")
final class CompletionCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Override
  public Integer call() {
    CommandLine all = new CommandLine(spec.root().userObject());
    Subcommands.neededFor().forEach(all::addSubcommand);
    spec.commandLine().getOut().println(AutoComplete.bash("regroup", all));
    return ExitCode.DONE;
  }
}
