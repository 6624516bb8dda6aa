package dev.regroup.ops.replay;

import dev.regroup.avro.HealthReport;
import dev.regroup.avro.Telemetry;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.EventObserver;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Status;
import dev.regroup.mission.Mission;
import dev.regroup.narration.Narrator;
import dev.regroup.narration.Summary;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cluster.Cluster;
import dev.regroup.ops.history.Feed;
import dev.regroup.ops.logging.Logging;
import dev.regroup.ops.registry.TopicSchemaRegistry;
import dev.regroup.ops.stack.ClusterOptions;
import dev.regroup.ops.stack.StopSignal;
import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.ReportSink;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.HistoryReader;
import dev.regroup.schemas.log.MissionWriter;
import dev.regroup.schemas.registry.RegistryException;
import dev.regroup.schemas.registry.SchemaRegistry;
import dev.regroup.trace.TraceBuilder;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/**
 * Plays a recording to a staging control plane, as a new mission for real robots. Nothing is
 * reported until that mission has a plan, which it gets only if none of its robots serves another.
 */
final class StagingReplay implements ReportSink, AutoCloseable {
  /** Seconds to wait for a first plan, or for a command beyond the mission's own waiting time. */
  private static final double PATIENCE = 30;

  /** A recorded move may be one that the staging plan has no need of. */
  private static final double PATIENCE_FOR_A_MOVE = 2;

  private final String id;
  private final Mission mission;
  private final Wire wire;
  private final PrintWriter out;
  private final Producer<String, byte[]> producer;
  private final MissionWriter writer;
  private final HistoryReader history;
  private final RecordedFleet fleet;
  private final TraceBuilder staged;
  private final Feed feed;
  private final List<java.util.concurrent.Future<?>> unconfirmed = new ArrayList<>();
  private double playbackStart;
  private double lastHeartbeat;
  private boolean planned;
  private boolean diverged;

  private StagingReplay(Mission mission, KafkaSettings settings, Wire wire, PrintWriter out) {
    this.id = mission.id() + "-replay-" + UUID.randomUUID().toString().substring(0, 8);
    this.mission = mission;
    this.wire = wire;
    this.out = out;
    history = new HistoryReader(settings, wire, id);
    producer = settings.producer();
    writer = new MissionWriter(settings, wire);
    fleet = new RecordedFleet(id, mission.robots().values(), this);
    staged = new TraceBuilder(mission);
    feed = new Feed(mission);
  }

  /** Returns the exit code. */
  static int stream(
      Playback playback, ClusterOptions options, double speed, double until, PrintWriter out) {
    Logging.configure("off", "off", false);
    options.validate();
    String brokers = options.brokers().orElseThrow();
    KafkaSettings settings = options.settings(brokers, Path.of(""), "replay");
    try (Cluster cluster = new Cluster(settings)) {
      cluster.brokers(Duration.ofSeconds(10));
      Optional<SchemaRegistry> outside = options.outsideRegistry();
      try (TopicSchemaRegistry embedded =
              outside.isPresent() ? null : new TopicSchemaRegistry(cluster);
          StopSignal stop = new StopSignal();
          StagingReplay replay =
              new StagingReplay(
                  playback.mission(),
                  settings,
                  new Wire(embedded == null ? outside.orElseThrow() : embedded),
                  out)) {
        return replay.run(playback, speed, until, stop);
      }
    } catch (KafkaException | RegistryException e) {
      throw CommandFailure.failed("cannot stream to " + brokers + ": " + e.getMessage());
    }
  }

  private int run(Playback playback, double speed, double until, StopSignal stop) {
    out.println("Streaming as the mission " + id + ".");
    Entry.Submission recorded = playback.submission();
    Answers.await(
        writer.send(
            id,
            new Entry.Submission(
                recorded.source(),
                Entry.Submission.REAL,
                1,
                System.currentTimeMillis(),
                "replay",
                recorded.level())));
    if (!follow(PATIENCE, () -> planned, stop)) {
      throw CommandFailure.failed(
          ended()
              ? "the control plane refused the mission"
              : "no control plane planned the mission");
    }
    playbackStart = now();
    playback.play(
        entry -> {
          if (entry instanceof Entry.Happened happened
              && entry.time() <= until
              && !ended()
              && !stop.requested()) {
            follow(playbackStart + entry.time() / speed - now(), () -> false, stop);
            play(happened.event(), stop);
          }
        });
    out.println();
    Summary.of(mission, staged.build()).forEach(out::println);
    return diverged || stop.requested() ? ExitCode.FAILED : ExitCode.DONE;
  }

  private void play(MissionEvent event, StopSignal stop) {
    double before = now();
    Optional<Order> awaited = fleet.awaitedFor(event);
    if (awaited.isPresent() && !diverged) {
      double patience =
          awaited.get() instanceof Order.Work
              ? PATIENCE + mission.waiveAfter()
              : PATIENCE_FOR_A_MOVE;
      if (!follow(patience, () -> fleet.awaitedFor(event).isEmpty(), stop)
          && awaited.get() instanceof Order.Work work) {
        diverged = true;
        out.println(
            "Staging did not ask the same robot for "
                + work.task()
                + ". The rest streams without waiting.");
      }
    } else {
      event.accept(new Requests(stop));
    }
    playbackStart += now() - before;
    event.accept(fleet);
  }

  /** Answers the control plane until the condition holds, and returns whether it did in time. */
  private boolean follow(double seconds, BooleanSupplier condition, StopSignal stop) {
    double deadline = now() + seconds;
    do {
      long millis = (long) Math.max(0, Math.min(50, (deadline - now()) * 1000));
      history
          .poll(Duration.ofMillis(millis))
          .forEach(message -> message.entries().forEach(this::hear));
      if (planned && now() - lastHeartbeat > 1) {
        lastHeartbeat = now();
        confirm();
        fleet.heartbeat();
      }
    } while (!condition.getAsBoolean() && now() < deadline && !ended() && !stop.requested());
    return condition.getAsBoolean();
  }

  private void hear(Entry entry) {
    feed.tell(entry).forEach(sentence -> out.println(Narrator.line(entry.time(), sentence)));
    if (entry instanceof Entry.Happened happened) {
      staged.apply(happened.event());
      happened.event().accept(new Decisions());
    }
  }

  private void ask(MissionEvent request) {
    Answers.await(writer.send(id, new Entry.Happened(request)));
  }

  private boolean ended() {
    return staged.status() == Status.COMPLETED || staged.status() == Status.ABORTED;
  }

  @Override
  public void telemetry(Telemetry report) {
    send(Topic.TELEMETRY, report.getRobot(), report);
  }

  @Override
  public void health(HealthReport report) {
    send(Topic.HEALTH, report.getRobot(), report);
  }

  private void send(Topic topic, String robot, SpecificRecord report) {
    unconfirmed.add(
        producer.send(new ProducerRecord<>(topic.topicName(), robot, wire.encode(topic, report))));
  }

  private void confirm() {
    unconfirmed.forEach(Answers::await);
    unconfirmed.clear();
  }

  /** Aborts a mission that is still under way, which frees its robots for the next replay. */
  @Override
  public void close() {
    try (history;
        writer;
        producer) {
      confirm();
      if (!ended()) {
        ask(new OperatorActed(0, OperatorActed.Action.ABORT, null, "replay"));
      }
    }
  }

  private static double now() {
    return System.nanoTime() / 1e9;
  }

  /** Asks staging for what operators asked of the recorded mission, and waits for its end. */
  private final class Requests implements EventObserver {
    private final StopSignal stop;

    Requests(StopSignal stop) {
      this.stop = stop;
    }

    @Override
    public void on(MissionChanged changed) {
      if (WhatIf.wasAskedFor(changed)) {
        ask(changed);
      }
    }

    @Override
    public void on(OperatorActed act) {
      if (act.action() == OperatorActed.Action.FINISH) {
        ask(act);
      }
    }

    @Override
    public void on(SpareAdded spare) {
      ask(spare);
      fleet.add(spare.robot());
    }

    @Override
    public void on(MissionEnded end) {
      if (!end.aborted() && !diverged) {
        diverged = !follow(PATIENCE + mission.waiveAfter(), StagingReplay.this::ended, stop);
      }
    }
  }

  /** Follows what staging decides. */
  private final class Decisions implements EventObserver {
    @Override
    public void on(PlanRevision plan) {
      planned = true;
    }

    @Override
    public void on(CommandIssued command) {
      fleet.command(command);
    }
  }
}
