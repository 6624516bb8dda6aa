package dev.regroup.reallocator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.avro.DeadLetter;
import dev.regroup.avro.Directive;
import dev.regroup.event.HandOver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.SpareAdded;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.streams.MissionProcessor;
import dev.regroup.streams.bench.TestBench;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ReallocationTest {
  private static final String MISSION =
      """
      id: m
      workspace: {bounds: [0, 0, 100, 100], regions: {dock: {center: [90, 90], radius: 1}}}
      robots:
        r1: {at: [1, 1], speed: 1, skills: [lift]}
        r2: {at: [50, 50], speed: 1, skills: [lift]}
        r3: {at: [2, 2], speed: 1, skills: [lift]}
      tasks: {load: {skill: lift, region: dock, robot: r1, penalty: 7}}
      formula: F load
      """;
  private static final Robot SPARE = new Robot("spare", new Point(5, 5), 1, List.of("lift"));

  private final TestBench bench =
      new TestBench(
          ReallocatorService.REALLOCATION,
          wire ->
              new MissionProcessor(
                  ReallocatorService.REALLOCATION,
                  (submitted, fixes) -> new ReallocationMachine(submitted, fixes, () -> 0),
                  wire,
                  new SimpleMeterRegistry()));

  @AfterEach
  void close() {
    bench.close();
  }

  private void start(String mission) {
    bench.send(Topic.MISSIONS, "m", TestBench.submission(mission, "real"));
    locate("r1", 0.1, 1);
    locate("r2", 0.1, 50);
    assertThat(decisions()).as("while a robot may yet serve another mission").isEmpty();
    locate("r3", 0, 2);
    assertThat(decisions()).as("until it has said where it is").isEmpty();
    locate("r3", 0.1, 2);
  }

  private void locate(String robot, double time, double xy) {
    bench.send(
        Topic.OBSERVATIONS,
        "m",
        new RobotsMoved(time, List.of(new RobotsMoved.Fix(robot, time, new Point(xy, xy)))));
  }

  private void lose(String robot) {
    bench.send(
        Topic.OBSERVATIONS,
        "m",
        new HealthChanged(
            5,
            robot,
            List.of("lift"),
            List.of(),
            new Point(1, 1),
            HealthChanged.Cause.REPORT,
            false));
  }

  private List<Reassignment> decisions() {
    return bench.all(Reassignment.class, Topic.REASSIGNMENTS, "m");
  }

  private List<String> directives() {
    return bench.records(Topic.ROSTER, Directive.class).stream()
        .map(directive -> directive.getKind() + " " + directive.getRobot())
        .toList();
  }

  @Test
  void aSuccessorDecidesOnThePositionsThatItsPredecessorHeard() {
    start(MISSION);
    locate("r3", 4, 80);
    bench.settle();
    bench.crash();
    lose("r1");

    assertThat(decisions()).extracting(Reassignment::revision).containsExactly(0, 1);
    assertThat(decisions().get(1).handOvers()).containsExactly(new HandOver("load", "r1", "r3"));
    assertThat(bench.all(MissionEvent.class, Topic.REASSIGNMENTS, "m"))
        .extracting(event -> event.getClass().getSimpleName())
        .containsExactly("Reassignment", "HealthChanged", "Reassignment");
  }

  @Test
  void aSpareTakesUpWaivedWorkOnceItIsKnownToBeFree() {
    start(MISSION);
    List.of("r1", "r2", "r3").forEach(this::lose);
    bench.send(Topic.MISSIONS, "m", new SpareAdded(0, SPARE, "ann"));
    assertThat(decisions()).last().extracting(Reassignment::violation).isEqualTo(7.0);
    bench.crash();
    locate("spare", 5, 5);
    bench.send(Topic.PROGRESS, "m", new MissionEnded(9, false));

    assertThat(decisions()).last().extracting(Reassignment::violation).isEqualTo(0.0);
    assertThat(directives()).endsWith("ENROL spare", "RELEASE spare");
  }

  @Test
  void anAbortThatOvertookItsSubmissionEnrolsNobody() {
    bench.send(Topic.PROGRESS, "m", new MissionEnded(0, true));
    bench.send(Topic.MISSIONS, "m", TestBench.submission(MISSION, "real"));

    assertThat(directives()).isEmpty();
  }

  @Test
  void anAbortThatOvertookTheEnrolmentsFreesTheRobotsAgain() {
    start(MISSION);
    bench.send(Topic.PROGRESS, "m", new MissionEnded(0, true));

    assertThat(directives()).endsWith("RELEASE r1", "RELEASE r2", "RELEASE r3");
  }

  @Test
  void aBusySpareIsTurnedAwayButABusyMemberEndsTheMission() {
    bench.send(Topic.MISSIONS, "m", TestBench.submission(MISSION, "real"));
    bench.send(Topic.MISSIONS, "m", new SpareAdded(0, SPARE, "ann"));
    bench.send(Topic.OBSERVATIONS, "m", new Entry.Refusal(0, "spare", "spare is busy"));
    bench.send(Topic.OBSERVATIONS, "m", new Entry.Refusal(0, "r2", "r2 is busy"));

    assertThat(bench.all(Entry.Refusal.class, Topic.REASSIGNMENTS, "m"))
        .containsExactly(
            new Entry.Refusal(0, "spare", "spare is busy"),
            new Entry.Refusal(0, null, "r2 is busy"));
  }

  @Test
  void aRobotTooLargeForOneRecordIsRefusedBeforeItReachesFailureDetection() {
    String skills =
        IntStream.range(0, 400)
            .mapToObj(n -> "s".repeat(190) + n)
            .collect(Collectors.joining(", "));
    bench.send(
        Topic.MISSIONS,
        "m",
        TestBench.submission(
            MISSION.replace(
                "[50, 50], speed: 1, skills: [lift", "[50, 50], speed: 1, skills: [" + skills),
            "real"));

    assertThat(directives()).containsExactly("ENROL r1");
    assertThat(bench.all(Entry.Refusal.class, Topic.REASSIGNMENTS, "m"))
        .containsExactly(
            new Entry.Refusal(0, null, "the names of the skills of r2 take more than 64 KiB"));
  }

  @Test
  void aFormulaThatCannotBePlannedIsRefusedAloud() {
    start(MISSION.replace("F load", "G load"));

    assertThat(decisions()).isEmpty();
    assertThat(bench.all(Entry.Refusal.class, Topic.REASSIGNMENTS, "m"))
        .singleElement()
        .extracting(Entry.Refusal::cause)
        .asString()
        .contains("leg");
  }

  @Test
  void operatorsRequestsAreTimedAndChecked() {
    start(MISSION);
    bench.pass(3);
    bench.send(
        Topic.MISSIONS, "m", new OperatorActed(0, OperatorActed.Action.TAKE_OUT, "nobody", "ann"));
    bench.send(
        Topic.MISSIONS, "m", new OperatorActed(0, OperatorActed.Action.TAKE_OUT, "r1", "ann"));

    assertThat(bench.all(OperatorActed.class, Topic.REASSIGNMENTS, "m"))
        .containsExactly(new OperatorActed(3, OperatorActed.Action.TAKE_OUT, "r1", "ann"));
    assertThat(directives()).endsWith("ENROL r3", "TAKE_OUT r1");
    assertThat(bench.records(Topic.DEAD_LETTERS, DeadLetter.class))
        .singleElement()
        .extracting(DeadLetter::getCause)
        .asString()
        .contains("no robot nobody");
  }
}
