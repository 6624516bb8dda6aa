package dev.regroup.ops.shift;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.event.Status;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.remote.Server;
import dev.regroup.report.ShiftReport;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description =
        "Says how a shift went: throughput, lead times, late orders, and each robot's time.")
@SuppressWarnings("NullAway.Init")
final class ReportCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE|ID",
      description = "A mission file to simulate, a recording, or the id of a mission on a server.")
  String shift;

  @Mixin Server server;

  @Option(
      names = "--part",
      paramLabel = "N|N-M",
      description = "Of a long mission on a server. Default: the last two.")
  @Nullable String parts;

  @Option(names = "--json", description = "Print the report as JSON.")
  boolean json;

  @Option(names = "--csv", description = "Print it for a spreadsheet, with one figure in each row.")
  boolean csv;

  @Override
  public Integer call() throws IOException {
    if (json && csv) {
      throw CommandFailure.badInput("give either --json or --csv");
    }
    ShiftReport report = new ShiftSource(shift, server, err()).report(parts);
    if (json) {
      out().println(new String(Json.bytes(report), UTF_8));
    } else if (csv) {
      ReportCsv.write(report, out());
    } else {
      ShiftText.print(report, out());
    }
    return report.status().equals(Status.BLOCKED.word()) ? ExitCode.BLOCKED : ExitCode.DONE;
  }
}
