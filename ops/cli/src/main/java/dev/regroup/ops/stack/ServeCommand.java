package dev.regroup.ops.stack;

import dev.regroup.ops.access.AccessPolicy;
import dev.regroup.ops.access.TokenFile;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.schemas.KafkaSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = "Runs the control plane, its API and its console until it is stopped.")
@SuppressWarnings("NullAway.Init")
final class ServeCommand extends Subcommand {

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "Where to keep the embedded broker's log. Without it, nothing outlives the process.")
  @Nullable Path data;

  @Option(names = "--port", paramLabel = "N", description = "For HTTP; 0 for any. Default: 8080.")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "To listen on. Any but loopback needs --tokens. Default: 127.0.0.1.")
  String host = Listener.LOOPBACK;

  @Option(
      names = "--tokens",
      paramLabel = "FILE",
      description = "Admit only the tokens in this file.")
  @Nullable Path tokens;

  @Option(
      names = "--rate-limit",
      paramLabel = "N",
      description = "Requests a second for each token. Default: ${DEFAULT-VALUE}.")
  int rateLimit = AccessPolicy.USUAL_RATE;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "SERVICE",
      description = "Run only these of ingest, reallocator, replanner, gateway and console.")
  Set<ServiceKind> only = EnumSet.allOf(ServiceKind.class);

  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      description = "For the embedded broker, on loopback. Default: any that is free.")
  int kafkaPort;

  @Mixin ClusterOptions cluster;

  @Option(names = "--allow-injection", description = "Take injected faults for real robots too.")
  boolean allowInjection;

  @Mixin ServiceOptions services;

  @Override
  public Integer call() throws InterruptedException {
    Logging.configure("info", "error");
    ProcessSettings process = process();
    try (StopSignal stop = new StopSignal();
        ControlPlane plane = new ControlPlane(process, stop)) {
      plane.start();
      if (cluster.brokers().isEmpty()) {
        err()
            .println(
                "The embedded broker is at " + plane.bean(KafkaSettings.class).bootstrap() + ".");
        if (data == null) {
          err().println("warning: without --data, the missions are gone once this process stops");
        }
      }
      out().println("ready " + plane.url());
      stop.await(plane::supervise);
    } catch (CancellationException e) {
      // Stopped while it was starting.
    }
    return ExitCode.DONE;
  }

  private ProcessSettings process() {
    Listener.requirePort("--kafka-port", kafkaPort);
    if (kafkaPort != 0 && cluster.brokers().isPresent()) {
      throw CommandFailure.badInput(
          "--kafka-port is for the embedded broker, which --kafka replaces");
    } else if (rateLimit < 1) {
      throw CommandFailure.badInput("--rate-limit must be at least 1");
    }
    Map<String, String> properties = services.properties();
    properties.put("regroup.allow-injection", String.valueOf(allowInjection));
    Listener listener = new Listener(host, port, new AccessPolicy(tokenFile(), rateLimit));
    return new ProcessSettings(
        data, cluster, kafkaPort, only, listener, properties, services.drivers());
  }

  private @Nullable TokenFile tokenFile() {
    if (tokens == null) {
      return null;
    }
    try {
      return TokenFile.open(tokens);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(tokens, e);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.badInput(String.valueOf(e.getMessage()));
    }
  }
}
