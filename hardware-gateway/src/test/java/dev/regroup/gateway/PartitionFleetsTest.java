package dev.regroup.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.avro.Acknowledgement;
import dev.regroup.avro.HealthReport;
import dev.regroup.avro.OutcomeData;
import dev.regroup.avro.PointData;
import dev.regroup.avro.Telemetry;
import dev.regroup.driver.Driver;
import dev.regroup.driver.Fleet;
import dev.regroup.driver.FleetContext;
import dev.regroup.driver.Injection;
import dev.regroup.driver.SkillReport;
import dev.regroup.driver.StatusReport;
import dev.regroup.driver.Uplink;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.CommandReported.Outcome;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.reading.MissionFile;
import dev.regroup.schemas.ReportSink;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.bench.MemoryRegistry;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.streams.bench.TestBench;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionFleetsTest {
  private static final String MISSION =
      """
      id: m
      workspace: {bounds: [0, 0, 9, 9], regions: {pad: {center: [1, 1], radius: 1}}}
      robots: {d1: {at: [1, 1], speed: 1, skills: [look]}}
      tasks: {peek: {skill: look, region: pad, penalty: 1}}
      formula: F peek
      """;
  private static final Entry PLAN =
      new Entry.Happened(
          new PlanRevision(
              0, 0, PlanRevision.Mode.INITIAL, List.of(), List.of(), 1, null, List.of()));
  private static final Entry END = new Entry.Happened(new MissionEnded(1, false));

  private final Wire wire = new Wire(new MemoryRegistry());
  private final List<String> calls = new ArrayList<>();
  private final Map<String, String> hellos = new HashMap<>();
  private final Map<String, String> givenUp = new HashMap<>();
  private final Script script = new Script();
  private final List<Telemetry> reports = new ArrayList<>();
  private final List<HealthReport> health = new ArrayList<>();
  private final List<Object> given = new ArrayList<>();
  private final Drivers drivers = new Drivers(List.of(script));
  private final PartitionFleets.Host host =
      new PartitionFleets.Host(
          drivers, script, (name, description, tags) -> amount -> {}, 0.5, 0.3, givenUp::put);
  private final List<ConsumerRecord<String, byte[]>> history = new ArrayList<>();
  private final List<String> heard = new ArrayList<>();
  private PartitionFleets fleets = new PartitionFleets(host, wire, "", 0);
  private long writtenAt = System.currentTimeMillis();
  private List<String> dangers = List.of();
  private boolean landsAfterEnd = true;
  private boolean watching;
  private Uplink uplink;
  private Consumer<String> warnings;
  private boolean landed;
  private long offset;
  private double lowBattery;

  private final class Script implements Driver, Fleet, ReportSink {
    @Override
    public String name() {
      return "test";
    }

    @Override
    public Optional<String> objectionTo(MissionFile file) {
      return Optional.of(file.mission().description()).filter(text -> !text.isEmpty());
    }

    @Override
    public Fleet connect(FleetContext context) {
      uplink = context.uplink();
      lowBattery = context.lowBattery();
      warnings = context.warnings();
      return this;
    }

    @Override
    public Optional<String> exitWaitsFor() {
      return Optional.of("the landing");
    }

    @Override
    public void apply(MissionEvent event) {
      calls.add("apply");
    }

    @Override
    public void inject(Injection injection) {
      given.add(injection);
    }

    @Override
    public void start(double time, List<CommandIssued> unfinished) {
      calls.add("start");
      given.addAll(List.of(time, unfinished));
    }

    @Override
    public void obey(CommandIssued command) {
      switch (command.robot()) {
        case "unlinked" -> throw new IllegalStateException("no link");
        case "outdated" -> throw new AbstractMethodError("no such order");
        default -> given.add(command);
      }
    }

    @Override
    public Duration tick() {
      return Duration.ZERO;
    }

    @Override
    public boolean finished() {
      return landed;
    }

    @Override
    public List<String> leftUnsafe() {
      return dangers;
    }

    @Override
    public boolean startAfterEnd() {
      calls.add("startAfterEnd");
      return landsAfterEnd;
    }

    @Override
    public boolean keepsWatch() {
      return watching;
    }

    @Override
    public void close() {
      calls.add("close");
    }

    @Override
    public void telemetry(Telemetry report) {
      if (report.getPulse() != null && report.getPulse().getHello() != null) {
        hellos.put(report.getDrivenIn(), report.getPulse().getHello());
      } else {
        reports.add(report);
      }
    }

    @Override
    public void health(HealthReport report) {
      health.add(report);
    }
  }

  private void read(String mission, Entry... entries) {
    for (Entry entry : entries) {
      byte[] value =
          Chunks.split(wire, Topic.HISTORY, new Message(mission, 0, List.of(entry))).get(0);
      history.add(
          new ConsumerRecord<>(
              "history",
              0,
              offset++,
              writtenAt,
              TimestampType.LOG_APPEND_TIME,
              0,
              0,
              mission,
              value,
              new RecordHeaders(),
              Optional.empty()));
      fleets.take(history.get(history.size() - 1));
    }
    fleets.tick(Duration.ofSeconds(1));
  }

  /** The successor reads the whole partition again, as behind an older mission that goes on. */
  private void handOver(String note) {
    fleets.closeAll();
    calls.clear();
    fleets = new PartitionFleets(host, wire, note, 0);
    history.forEach(fleets::take);
    fleets.tick(Duration.ofSeconds(1));
  }

  private Optional<Endings.State> notedOf(String mission) {
    return new Endings(fleets.note()).of(mission);
  }

  @BeforeEach
  void listen() {
    drivers.addListener(
        new Drivers.Listener() {
          @Override
          public void warn(String mission, String warning) {
            heard.add(mission + " warns: " + warning);
          }

          @Override
          public void leftUnsafe(String mission, String danger) {
            heard.add(mission + " left: " + danger);
          }
        });
  }

  private void takeOff(String mission) {
    read(mission, TestBench.submission(MISSION, "test"), PLAN);
    read(
        mission,
        new Entry.FleetReady(0, "a predecessor's"),
        new Entry.FleetReady(0, hellos.get(mission)));
  }

  @Test
  void aFleetStartsOnItsOwnHelloAndIsKeptUntilItHasLanded() {
    read("other", TestBench.submission(MISSION, "real"));
    takeOff("m");
    read("m", END);
    assertThat(fleets.resumeAt()).contains(1L);
    assertThat(notedOf("m")).contains(Endings.State.UNDER_WAY);
    landed = true;
    read("m");

    assertThat(calls).containsExactly("apply", "start", "apply", "close");
    assertThat(notedOf("m")).contains(Endings.State.SAFE);
    assertThat(fleets.resumeAt()).contains(offset);
  }

  @Test
  void theOperatorHearsOfWarningsAndOfWhatAFinishedFleetLeftUnsafe() {
    dangers = List.of("d1 is in the air");
    takeOff("m");
    warnings.accept("d1 is cold");
    read("m", END);
    assertThat(heard).containsExactly("m warns: d1 is cold");
    landed = true;
    read("m");

    assertThat(heard).containsExactly("m warns: d1 is cold", "m left: d1 is in the air");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSuccessorSeesAnEndingThroughAndTheNextLeavesItAlone(boolean endWasNoted) {
    takeOff("m");
    String before = fleets.note();
    read("m", END);

    handOver(endWasNoted ? fleets.note() : before);
    assertThat(calls).endsWith("startAfterEnd");
    assertThat(fleets.resumeAt()).contains(0L);
    landed = true;
    read("m");
    assertThat(notedOf("m")).contains(Endings.State.SAFE);

    handOver(fleets.note());
    assertThat(calls).containsExactly("apply", "apply", "close");
    assertThat(notedOf("m")).contains(Endings.State.SAFE);
  }

  @Test
  void soItDoesForAMissionThatEndedBeforeItsHelloCameBack() {
    read("m", TestBench.submission(MISSION, "test"), PLAN);
    read("m", END, new Entry.FleetReady(0, hellos.get("m")));

    assertThat(calls).containsExactly("apply", "apply", "startAfterEnd");
  }

  @Test
  void withoutANoteAMissionThatEndedLongAgoIsLeftAlone() {
    writtenAt -= Duration.ofHours(2).toMillis();
    takeOff("m");
    read("m", END);

    handOver("");
    assertThat(calls).containsExactly("apply", "apply", "close");
  }

  @Test
  void aFleetThatKeepsWatchRaisesItsAlarmOnceAndIsHandedOn() {
    dangers = List.of("d1 is silent");
    landed = true;
    watching = true;
    takeOff("m");
    read("m", END);
    read("m");
    assertThat(heard).containsExactly("m left: d1 is silent");
    assertThat(notedOf("m")).contains(Endings.State.WATCHED);

    handOver(fleets.note());
    assertThat(calls).endsWith("startAfterEnd");
    watching = false;
    read("m");
    assertThat(calls).endsWith("close");
    assertThat(notedOf("m")).contains(Endings.State.UNSAFE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDriverThatFailsOrCannotTakeAnEndingUpLeavesItUnsafe(boolean fails) {
    takeOff("m");
    read("m", new Entry.Happened(answer(1, "d1", Outcome.DONE)), END);
    landsAfterEnd = false;

    if (fails) {
      read("m", new Entry.Happened(hold(2, "unlinked")));
    } else {
      handOver(fleets.note());
    }

    assertThat(heard).containsExactly("m left: its driver could not wait for the landing");
    assertThat(notedOf("m")).contains(Endings.State.UNSAFE);
  }

  @Test
  void theNoteFitsIntoACommitAndForgetsWhatIsSettledFirst() {
    Endings endings = new Endings("");
    for (int i = 0; i < 1000; i++) {
      endings.ended("mission-" + i, Long.MAX_VALUE / 100 + i, writtenAt);
      if (i >= 199) {
        endings.set("mission-" + i, Endings.State.SAFE);
      }
    }

    assertThat(endings.note()).hasSizeLessThan(4096);
    assertThat(new Endings(endings.note()).unsettled("mission-0")).isTrue();
  }

  @Test
  void aFailingOrMissingDriverEndsItsOwnMissionOnly() {
    takeOff("broken");
    takeOff("sound");
    read("broken", new Entry.Resent(hold(1, "unlinked")));
    read("odd", TestBench.submission(MISSION, "submarine"));
    read("sound", END);

    assertThat(givenUp)
        .isEqualTo(
            Map.of(
                "broken",
                "the driver failed: no link",
                "odd",
                "the driver failed: there is no driver named submarine"));
    assertThat(calls).endsWith("close", "apply");
  }

  @Test
  void soDoesOneThatObjectsOrLacksANewKindOfOrder() {
    read("refused", TestBench.submission(MISSION + "description: too far", "test"));
    takeOff("old");
    read("old", new Entry.Happened(hold(1, "outdated")));

    assertThat(givenUp)
        .isEqualTo(
            Map.of(
                "refused",
                "the driver failed: too far",
                "old",
                "the driver failed: no such order"));
  }

  @Test
  void aSuccessorGetsOnlyTheCommandsThatAreUnfinishedAndThenEachThatGoesOut() {
    read("m", TestBench.submission(MISSION, "test"), PLAN);
    for (MissionEvent event :
        List.of(
            hold(1, "done"),
            answer(1, "done", Outcome.DONE),
            hold(2, "failed"),
            answer(2, "failed", Outcome.FAILED),
            hold(3, "busy"),
            hold(4, "busy"),
            answer(3, "busy", Outcome.DONE),
            answer(4, "busy", Outcome.ACCEPTED))) {
      read("m", new Entry.Happened(event));
    }
    read("m", new Entry.Resent(hold(4, "busy")), new Entry.FleetReady(7, hellos.get("m")));
    read("m", new Entry.Happened(hold(5, "done")), new Entry.Resent(hold(5, "done")));

    assertThat(given)
        .containsExactly(7.0, List.of(hold(4, "busy")), hold(5, "done"), hold(5, "done"));
  }

  @ParameterizedTest
  @EnumSource
  void everyKindOfInjectionReachesTheFleet(Entry.Injection.Kind kind) {
    read("m", TestBench.submission(MISSION, "test"));
    read(
        "m",
        new Entry.Injection(1, kind, "d1", List.of(Entry.ALL_SKILLS), 2, 3, "ann", null, null));

    assertThat(given)
        .containsExactly(
            new Injection(
                1, Injection.Kind.valueOf(kind.name()), "d1", List.of(SkillReport.ALL), 2, 3));
  }

  @Test
  void aFleetIsToldWhichBatteryIsLow() {
    takeOff("m");

    assertThat(lowBattery).isEqualTo(0.3);
  }

  @Test
  void aPulseSaysAfterHowManyStepsTheFleetIsCalm() {
    takeOff("m");
    read(
        "m", new Entry.Happened(new StepFinished(1, 0, Map.of(), List.of(), List.of(), List.of())));

    uplink.pulse();
    List.of(Uplink.Script.values()).forEach(state -> uplink.pulse(2, state));

    assertThat(reports)
        .map(report -> report.getPulse().getCalmAfterSteps())
        .containsExactly(1L, null, 1L, Entry.Calm.FOR_GOOD);
  }

  @Test
  void reportsReachIngestWholeAndAsTheMissions() {
    takeOff("m");
    Point at = new Point(1, 2);
    List<String> look = List.of("look");

    uplink.status(
        new StatusReport(
            "d1",
            3,
            at,
            true,
            look,
            0.4,
            new StatusReport.Acknowledgement(5, Outcome.FAILED, "why")));
    uplink.skills(new SkillReport("d1", 3, look, List.of("move"), at, true));

    PointData place = new PointData(1.0, 2.0);
    Acknowledgement failure = new Acknowledgement(5L, OutcomeData.FAILED, "why");
    assertThat(reports)
        .containsExactly(
            new Telemetry("d1", "m", 3.0, 0L, "", 0L, place, true, look, 0.4, failure, null, null));
    assertThat(health)
        .containsExactly(
            new HealthReport("d1", "m", 3.0, 0L, "", 0L, look, List.of("move"), place, true, ""));
  }

  private static CommandIssued hold(long id, String robot) {
    return new CommandIssued(0, id, robot, 0, new Order.Hold());
  }

  private static CommandReported answer(long id, String robot, Outcome outcome) {
    return new CommandReported(0, id, robot, outcome, new Point(1, 1), "");
  }
}
