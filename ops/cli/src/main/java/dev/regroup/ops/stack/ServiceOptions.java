package dev.regroup.ops.stack;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.DriverProvider;
import dev.regroup.gateway.Drivers;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.DriverInvocation;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The services' and the drivers' settings, which {@code serve} and {@code run} both take. Each has
 * its default in its service or driver.
 */
final class ServiceOptions {
  @Option(
      names = "--silence",
      paramLabel = "SECONDS",
      description = "A real robot that is silent for so long is lost. Default: 5.")
  @Nullable Double silence;

  @Option(
      names = "--debounce",
      paramLabel = "SECONDS",
      description =
          "How long a skill must stay unwell to be lost, or well to come back. Default: 2.")
  @Nullable Double debounce;

  @Option(
      names = "--low-battery",
      paramLabel = "SHARE",
      description = "The charge, from 0 to 1, below which a robot is taken out. Default: 0.15.")
  @Nullable Double lowBattery;

  @Option(
      names = "--resend-after",
      paramLabel = "SECONDS",
      description = "When to send an unacknowledged command again. Default: 2.")
  @Nullable Double resendAfter;

  @Option(
      names = "--attempts",
      paramLabel = "N",
      description = "How often to send a command before its robot counts as lost. Default: 4.")
  @Nullable Integer attempts;

  @Option(
      names = "--tolerance",
      paramLabel = "METRES",
      description = "How far a robot may be from where it should be. Default: 0.5.")
  @Nullable Double tolerance;

  @Option(
      names = "--patience",
      paramLabel = "SECONDS",
      description =
          "A robot that makes no progress with a command for so long is relieved. Default: 40.")
  @Nullable Double patience;

  @Option(
      names = "--part-hours",
      paramLabel = "HOURS",
      description =
          "The history of an open mission or a patrol begins a new part after so long. Default: 8.")
  @Nullable Double partHours;

  @Option(
      names = "--max-backlog",
      paramLabel = "N",
      description = "Unread reports past which routine telemetry gets a 429. Default: 200000.")
  @Nullable Long maxBacklog;

  private final List<DriverProvider> providers =
      ServiceLoader.load(DriverProvider.class).stream().map(ServiceLoader.Provider::get).toList();
  private @Nullable DriverInvocation driverSettings;

  @Spec(Spec.Target.MIXEE)
  void addDriversOptions(CommandSpec command) {
    if (driverSettings == null) {
      driverSettings =
          new DriverInvocation(
              command,
              providers.stream().flatMap(provider -> provider.options().stream()).toList());
    }
  }

  /** Those on the class path, with the settings that were given. */
  Drivers drivers() {
    DriverInvocation given = requireNonNull(driverSettings);
    return new Drivers(
        providers.stream().flatMap(provider -> provider.drivers(given).stream()).toList());
  }

  /** Those that were given, as the services' beans read them, in a map that may be added to. */
  Map<String, String> properties() {
    Map<String, String> properties = new TreeMap<>();
    putPositive(properties, "health", "silence", silence);
    putPositive(properties, "gateway", "resend-after", resendAfter);
    putPositive(properties, "gateway", "attempts", attempts);
    putPositive(properties, "gateway", "tolerance", tolerance);
    putPositive(properties, "gateway", "patience", patience);
    putPositive(properties, "gateway", "part-hours", partHours);
    putPositive(properties, "ingest", "max-backlog", maxBacklog);
    putUpTo(properties, "health", "debounce", debounce, 3600);
    putUpTo(properties, "health", "low-battery", lowBattery, 1);
    return properties;
  }

  private static void putPositive(
      Map<String, String> into, String service, String name, @Nullable Number value) {
    if (value != null) {
      if (!(value.doubleValue() > 0 && Double.isFinite(value.doubleValue()))) {
        throw CommandFailure.badInput("--" + name + " must be a number above 0");
      }
      into.put("regroup." + service + "." + name, value.toString());
    }
  }

  private static void putUpTo(
      Map<String, String> into, String service, String name, @Nullable Double value, int most) {
    if (value != null) {
      if (!(value >= 0 && value <= most)) {
        throw CommandFailure.badInput("--" + name + " must be from 0 to " + most);
      }
      into.put("regroup." + service + "." + name, value.toString());
    }
  }
}
