package dev.regroup.ops.staging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.geometry.Point;
import dev.regroup.mission.StagedFault;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.ops.remote.Server;
import dev.regroup.reading.FaultFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inject",
    description = "Sends faults to a live mission: one, a file of them, or a random stream.")
final class InjectCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "ID", description = "The mission's id.")
  String id = "";

  @Option(names = "--robot", paramLabel = "NAME", description = "Send one fault to this robot.")
  @Nullable String robot;

  @Option(
      names = "--lose",
      split = ",",
      paramLabel = "SKILL",
      description = "The skills that it loses, or all.")
  List<String> lose = new ArrayList<>();

  @Option(
      names = "--restore",
      split = ",",
      paramLabel = "SKILL",
      description = "The skills that it regains. All ends every fault.")
  List<String> restore = new ArrayList<>();

  @Option(
      names = "--kind",
      split = ",",
      paramLabel = "KIND",
      description =
          "One of lose, restore, silence, flap, drain, slow, drop_commands, hang, fail_work, block, carry, reboot and misreport. With --rate, those to choose from.")
  List<String> kinds = new ArrayList<>();

  @Option(
      names = "--skills",
      split = ",",
      paramLabel = "SKILL",
      description = "Those that flap. Default: all.")
  List<String> skills = new ArrayList<>();

  @Option(
      names = "--amount",
      paramLabel = "N",
      description =
          "For flap, seconds between changes; for drain, the charge left; for slow, the share of its speed; for block, the radius.")
  @Nullable Double amount;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "When the fault ends by itself. Default: never.")
  double duration;

  @Option(
      names = "--task",
      paramLabel = "NAME",
      description = "For fail_work, the task that every robot fails.")
  @Nullable String task;

  @Option(
      names = "--at",
      arity = "2",
      paramLabel = "METRES",
      description = "For block, carry and misreport, the x and y.")
  double[] at = {};

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description =
          "Send this file's faults. With -, send each line of standard input as it comes.")
  @Nullable Path file;

  @Option(
      names = "--rate",
      paramLabel = "N",
      description = "Send random faults, N a second on the mission's clock.")
  @Nullable Double rate;

  @Option(names = "--count", paramLabel = "N", description = "How many random faults. Default: 10.")
  long count = 10;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same faults. Default: 1.")
  long seed = 1;

  @Option(names = "--dry-run", description = "Print the faults, and send none.")
  boolean dryRun;

  @Mixin Server server = new Server();

  @Override
  public Integer call() throws InterruptedException {
    validate();
    Injector injector = new Injector(server, id, dryRun, out());
    if (robot != null) {
      injector.send(single(robot));
    } else if (rate != null) {
      List<String> choices = kinds.isEmpty() ? injector.kinds() : kinds;
      stream(
          Stream.generate(new RandomFaults(injector.robots().values(), choices, rate, seed))
              .limit(count),
          injector);
    } else if (file != null) {
      try {
        stream(
            file.toString().equals("-") ? standardInput(injector) : inOrderOfTime(file, injector),
            injector);
      } catch (IOException e) {
        throw CommandFailure.cannotRead(file, e);
      }
    }
    return ExitCode.DONE;
  }

  private void validate() {
    kinds.replaceAll(kind -> kind.replace('-', '_'));
    boolean detailed =
        !lose.isEmpty()
            || !restore.isEmpty()
            || !skills.isEmpty()
            || amount != null
            || task != null
            || at.length > 0
            || duration != 0;
    if (Stream.of(robot, file, rate).filter(Objects::nonNull).count() != 1) {
      throw CommandFailure.badInput("choose one of --robot, --file and --rate");
    } else if (robot != null
        && kinds.size() + Integer.signum(lose.size()) + Integer.signum(restore.size()) != 1) {
      throw CommandFailure.badInput("--robot takes one of --lose, --restore and --kind");
    } else if ((robot == null && detailed) || (file != null && !kinds.isEmpty())) {
      throw CommandFailure.badInput("the options that describe one fault go with --robot");
    } else if (!skills.isEmpty() && kinds.isEmpty()) {
      throw CommandFailure.badInput("--skills goes with --kind");
    } else if (!StagedFault.KINDS.containsAll(kinds)) {
      throw CommandFailure.badInput("--kind must be among " + String.join(", ", StagedFault.KINDS));
    } else if ((rate != null && !(rate > 0)) || count < 1 || !(duration >= 0)) {
      throw CommandFailure.badInput("--rate, --count and --duration must be above 0");
    }
  }

  private StagedFault single(String name) {
    if (!kinds.isEmpty()) {
      return new StagedFault(
          0,
          name,
          kinds.get(0),
          skills,
          amount,
          duration,
          task,
          at.length == 0 ? null : new Point(at[0], at[1]));
    }
    return new StagedFault(
        0,
        name,
        lose.isEmpty() ? "restore" : "lose",
        lose.isEmpty() ? restore : lose,
        amount,
        duration);
  }

  /** A stream that outlasts its mission has done its job. */
  private void stream(Stream<StagedFault> faults, Injector injector) throws InterruptedException {
    boolean any = false;
    for (Iterator<StagedFault> each = faults.iterator(); each.hasNext(); any = true) {
      StagedFault fault = each.next();
      try {
        injector.send(fault);
      } catch (CommandFailure refusal) {
        if (!any || !injector.hasEnded()) {
          throw refusal;
        }
        err().println("The mission has ended, so the rest is not sent.");
        return;
      }
    }
  }

  private static Stream<StagedFault> inOrderOfTime(Path file, Injector injector)
      throws IOException {
    return FaultFiles.staged(injector.robots(), file).stream()
        .sorted(Comparator.comparingDouble(StagedFault::time));
  }

  private static Stream<StagedFault> standardInput(Injector injector) {
    int[] number = {0};
    return new BufferedReader(new InputStreamReader(System.in, UTF_8))
        .lines()
        .flatMap(
            line -> {
              number[0]++;
              return line.matches("\\s*(#.*|faults:\\s*)?")
                  ? Stream.empty()
                  : FaultFiles.staged(injector.robots(), "standard input", number[0], line)
                      .stream();
            });
  }
}
