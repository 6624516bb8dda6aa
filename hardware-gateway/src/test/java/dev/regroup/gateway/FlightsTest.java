package dev.regroup.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.avro.HealthReport;
import dev.regroup.avro.Telemetry;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.PlanRevision;
import dev.regroup.mission.Mission;
import dev.regroup.schemas.ReportSink;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.bench.MemoryRegistry;
import dev.regroup.schemas.bench.TestBench;
import dev.regroup.schemas.driver.Driver;
import dev.regroup.schemas.driver.Fleet;
import dev.regroup.schemas.driver.Uplink;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class FlightsTest {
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
          new PlanRevision(0, 0, PlanRevision.Mode.INITIAL, List.of(), List.of(), 1, null));
  private static final Entry END = new Entry.Happened(new MissionEnded(1, false));

  private final Wire wire = new Wire(new MemoryRegistry());
  private final List<String> calls = new ArrayList<>();
  private final Map<String, String> hellos = new HashMap<>();
  private final Map<String, String> givenUp = new HashMap<>();
  private final Script script = new Script();
  private final Flights flights = new Flights(Map.of("test", script), script, wire, givenUp::put);
  private boolean landed;
  private long offset;

  private final class Script implements Driver, Fleet, ReportSink {
    @Override
    public String fleet() {
      return "test";
    }

    @Override
    public Fleet connect(Entry.Submission submission, Mission mission, Uplink uplink) {
      return this;
    }

    @Override
    public void recall(Entry entry) {
      calls.add("recall");
    }

    @Override
    public void start() {
      calls.add("start");
    }

    @Override
    public void follow(Entry entry) {
      if (entry instanceof Entry.Calm) {
        throw new IllegalStateException("no link");
      }
      calls.add("follow");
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
    public void close() {
      calls.add("close");
    }

    @Override
    public void telemetry(Telemetry report) {
      hellos.put(report.getDrivenIn(), report.getPulse().getHello());
    }

    @Override
    public void health(HealthReport report) {}
  }

  private void read(String mission, Entry... entries) {
    for (Entry entry : entries) {
      byte[] value =
          Chunks.split(wire, Topic.HISTORY, new Message(mission, 0, List.of(entry))).get(0);
      flights.take(new ConsumerRecord<>("history", 0, offset++, mission, value));
    }
    flights.tick(Duration.ofSeconds(1));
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
    assertThat(flights.resumeAt(offset)).isEqualTo(1);
    landed = true;
    read("m");

    assertThat(calls).containsExactly("recall", "recall", "recall", "start", "follow", "close");
    assertThat(flights.resumeAt(offset)).isEqualTo(offset);
  }

  @Test
  void aMissionThatEndedInThePastIsNeverStarted() {
    read("m", TestBench.submission(MISSION, "test"), PLAN);
    read("m", END, new Entry.FleetReady(0, hellos.get("m")));

    assertThat(calls).doesNotContain("start").endsWith("close");
  }

  @Test
  void aFailingOrMissingDriverEndsItsOwnMissionOnly() {
    takeOff("broken");
    takeOff("sound");
    read("broken", new Entry.Calm(0, 0));
    read("odd", TestBench.submission(MISSION, "submarine"));
    read("sound", END);

    assertThat(givenUp)
        .isEqualTo(
            Map.of(
                "broken",
                "the driver failed: no link",
                "odd",
                "the driver failed: there is no driver named submarine"));
    assertThat(calls).endsWith("close", "follow");
  }
}
