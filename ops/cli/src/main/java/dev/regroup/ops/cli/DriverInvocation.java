package dev.regroup.ops.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.regroup.driver.Command;
import dev.regroup.driver.Invocation;
import dev.regroup.driver.Option;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.mission.MissionArgument;
import dev.regroup.reading.MissionFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Puts drivers' options and commands on the command line. */
public final class DriverInvocation implements Invocation {
  private final CommandSpec spec;
  private final Map<Option<?>, ArgSpec> arguments = new HashMap<>();

  /** Adds the options to the command. */
  public DriverInvocation(CommandSpec spec, List<Option<?>> options) {
    this.spec = spec;
    for (Option<?> option : options) {
      ArgSpec argument =
          option.name().startsWith("--")
              ? OptionSpec.builder(option.name())
                  .paramLabel(option.label())
                  .type(option.type())
                  .required(option.required())
                  .description(option.description())
                  .build()
              : PositionalParamSpec.builder()
                  .index(String.valueOf(spec.positionalParameters().size()))
                  .paramLabel(option.label())
                  .type(option.type())
                  .required(option.required())
                  .description(option.description())
                  .build();
      spec.add(argument);
      arguments.put(option, argument);
    }
  }

  static CommandSpec specOf(Command command) {
    return new Action(command).invocation.spec;
  }

  private static final class Action implements Callable<Integer> {
    private final Command command;
    private final DriverInvocation invocation;

    Action(Command command) {
      this.command = command;
      CommandSpec spec = CommandSpec.wrapWithoutInspection(this).name(command.name());
      spec.usageMessage().description(command.description());
      invocation = new DriverInvocation(spec, command.options());
    }

    @Override
    public Integer call() {
      return command.action().applyAsInt(invocation);
    }
  }

  @Override
  public <T> Optional<T> value(Option<T> option) {
    Object value = requireNonNull(arguments.get(option), option.name()).getValue();
    return Optional.ofNullable(value).map(option.type()::cast);
  }

  @Override
  public MissionFile readMission(Path file) {
    return MissionArgument.of(file).read(err());
  }

  @Override
  public PrintWriter out() {
    return spec.commandLine().getOut();
  }

  @Override
  public PrintWriter err() {
    return spec.commandLine().getErr();
  }

  @Override
  public void printTable(List<List<String>> rows) {
    Table table = new Table(rows.get(0).toArray(String[]::new));
    rows.stream().skip(1).forEach(row -> table.row(row.toArray(String[]::new)));
    table.print(out());
  }

  @Override
  public void printJson(Object value) {
    out().println(new String(Json.bytes(value), UTF_8));
  }

  @Override
  public RuntimeException badInput(String message) {
    return CommandFailure.badInput(message);
  }

  @Override
  public RuntimeException cannotRead(Path file, IOException cause) {
    return CommandFailure.cannotRead(file, cause);
  }

  @Override
  public RuntimeException cannotWrite(Path file, IOException cause) {
    return CommandFailure.cannotWrite(file, cause);
  }
}
