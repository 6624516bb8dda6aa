package dev.regroup.ops.cli;

import dev.regroup.driver.DriverProvider;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;

/** Every subcommand, in the order of the help page. */
final class Subcommands {
  /** Classes go by name so that a command loads no other's libraries. */
  private static final Map<String, String> CLASSES = new LinkedHashMap<>();

  static {
    // Missions, offline.
    CLASSES.put("init", "mission.InitCommand");
    CLASSES.put("import", "mission.ImportCommand");
    CLASSES.put("check", "mission.CheckCommand");
    CLASSES.put("plan", "mission.SimulateCommand$Plan");
    CLASSES.put("simulate", "mission.SimulateCommand$Simulate");
    CLASSES.put("explain", "mission.ExplainCommand");
    CLASSES.put("automaton", "mission.AutomatonCommand");
    CLASSES.put("schema", "mission.SchemaCommand");
    // The control plane.
    CLASSES.put("run", "stack.RunCommand");
    CLASSES.put("serve", "stack.ServeCommand");
    CLASSES.put("token", "stack.TokenCommand");
    CLASSES.put("submit", "remote.SubmitCommand");
    CLASSES.put("missions", "remote.MissionsCommand");
    CLASSES.put("status", "remote.StatusCommand");
    CLASSES.put("watch", "remote.WatchCommand");
    CLASSES.put("pause", "remote.PauseCommand");
    CLASSES.put("resume", "remote.SteerCommand$Resume");
    CLASSES.put("change", "remote.ChangeCommand");
    CLASSES.put("finish", "remote.SteerCommand$Finish");
    CLASSES.put("abort", "remote.SteerCommand$Abort");
    CLASSES.put("place", "remote.PlaceCommand");
    CLASSES.put("completion", "cli.CompletionCommand");
    // Recordings and staging.
    CLASSES.put("report", "shift.ReportCommand");
    CLASSES.put("replay", "replay.ReplayCommand");
    CLASSES.put("audit", "verdict.AuditCommand");
    CLASSES.put("inject", "staging.InjectCommand");
    CLASSES.put("stress", "staging.StressCommand");
  }

  private Subcommands() {}

  /** The built-in subcommand that the arguments name, or else all, with the drivers' last. */
  static List<Object> neededFor(String... arguments) {
    String named = arguments.length == 0 ? null : CLASSES.get(arguments[0]);
    List<Object> commands = new ArrayList<>();
    for (String name : named == null ? CLASSES.values() : List.of(named)) {
      try {
        commands.add(Class.forName("dev.regroup.ops." + name));
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException("the installation is incomplete", e);
      }
    }
    if (named == null) {
      for (DriverProvider provider : ServiceLoader.load(DriverProvider.class)) {
        provider.commands().forEach(command -> commands.add(DriverInvocation.specOf(command)));
      }
    }
    return commands;
  }
}
