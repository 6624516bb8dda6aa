package dev.regroup.ops.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.text.PlainText;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that all commands against a server have. */
@SuppressWarnings("NullAway.Init")
abstract class RemoteCommand extends Subcommand {

  @Mixin Server server;

  @Option(names = "--json", description = "Print the server's answer as JSON.")
  boolean json;

  /** Prints the answer, or the lines that say it in words. */
  void print(JsonNode answer, List<String> lines) {
    if (json) {
      out().println(answer);
    } else {
      lines.forEach(line -> out().println(PlainText.printable(line)));
    }
  }

  static String number(JsonNode value) {
    return value.isNumber() ? PlainText.number(value.doubleValue()) : "-";
  }
}
