package dev.regroup.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.avro.DeadLetter;
import dev.regroup.avro.Directive;
import dev.regroup.avro.EntryData;
import dev.regroup.avro.MissionMessage;
import dev.regroup.avro.MissionStatus;
import dev.regroup.avro.ProblemData;
import dev.regroup.avro.RobotCommand;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.CommandReported.Outcome;
import dev.regroup.event.Cordon;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.OperatorActed.Action;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import dev.regroup.scheduling.Replanner;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.Origin;
import dev.regroup.schemas.log.ToAvro;
import dev.regroup.streams.MissionProcessor;
import dev.regroup.streams.bench.TestBench;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExecutionMachineTest {
  private static final String MISSION =
      """
      id: m
      workspace: {bounds: [0, 0, 100, 100], regions: {dock: {center: [20, 1], radius: 1}}}
      robots:
        r1: {at: [1, 1], speed: 10, skills: [lift]}
        r2: {at: [5, 5], speed: 10, skills: [lift]}
      tasks: {load: {skill: lift, region: dock, robot: r1, penalty: 7}}
      formula: F load
      """;

  private final Mission mission = MissionReader.read("m", MISSION).mission();
  private final Reallocator reallocator = new Reallocator(mission, Strategy.LOCAL);
  private final Replanner replanner = new Replanner(mission);
  private final MeterRegistry meters = new SimpleMeterRegistry();
  private final Timer latency = meters.timer("latency");
  private final TestBench bench =
      new TestBench(
          GatewayService.EXECUTION,
          wire -> new MissionProcessor(GatewayService.EXECUTION, machines(), wire, meters));
  private long requests;
  private volatile long clockAhead;

  private volatile long hiddenUntil;

  private ExecutionMachines machines() {
    return new ExecutionMachines(
        new GatewaySettings(2, 3, 0.5, 40, 8),
        () -> bench.now() + clockAhead,
        sentAt -> Math.max(sentAt, hiddenUntil),
        latency);
  }

  @BeforeEach
  void submit() {
    bench.send(Topic.PLANS, "m", TestBench.submission(MISSION, "real"));
  }

  @AfterEach
  void close() {
    bench.close();
  }

  private double now() {
    return (bench.now() - TestBench.START) / 1000.0;
  }

  private MissionEvent[] revise(MissionEvent... causes) {
    List<MissionEvent> log = new ArrayList<>(List.of(causes));
    log.forEach(reallocator::apply);
    log.add(reallocator.decide(now()));
    reallocator.apply(log.get(log.size() - 1));
    log.forEach(replanner::apply);
    log.add(replanner.revise());
    replanner.apply(log.get(log.size() - 1));
    MissionEvent[] events = log.toArray(MissionEvent[]::new);
    bench.send(Topic.PLANS, "m", events);
    bench.settle();
    return events;
  }

  private HealthChanged loss(String robot) {
    return new HealthChanged(
        now(),
        robot,
        List.of("lift"),
        List.of(),
        mission.robot(robot).at(),
        HealthChanged.Cause.REPORT,
        false);
  }

  private void observe(MissionEvent event) {
    bench.send(Topic.OBSERVATIONS, "m", event);
    bench.settle();
  }

  private void tick(int seconds) {
    for (int i = 0; i < seconds; i++) {
      bench.pass(1);
      observe(new RobotsMoved(now(), List.of()));
    }
  }

  private CommandReported answer(Outcome outcome) {
    List<CommandIssued> issued = history(CommandIssued.class);
    CommandIssued last = issued.get(issued.size() - 1);
    Point at =
        last.order() instanceof Order.Move move
            ? move.route().get(move.route().size() - 1)
            : new Point(20, 1);
    CommandReported word = new CommandReported(now(), last.id(), last.robot(), outcome, at, "");
    observe(word);
    return word;
  }

  private <T> List<T> history(Class<T> type) {
    return bench.all(type, Topic.HISTORY, "m");
  }

  private List<RobotCommand> commands() {
    return bench.records(Topic.COMMANDS, RobotCommand.class);
  }

  private List<String> directives() {
    return bench.records(Topic.ROSTER, Directive.class).stream()
        .map(directive -> directive.getKind() + " " + directive.getRobot())
        .toList();
  }

  private MissionStatus status() {
    List<MissionStatus> all = bench.records(Topic.STATUS, MissionStatus.class);
    return all.get(all.size() - 1);
  }

  @Test
  void aStepHappensOnceThroughCrashesAndRepeatedWords() {
    revise();
    bench.crash();
    CommandReported arrived = answer(Outcome.DONE);
    bench.crash();
    observe(arrived);
    tick(1);
    assertThat(history(StepFinished.class)).isEmpty();
    observe(answer(Outcome.DONE));

    assertThat(history(StepFinished.class))
        .singleElement()
        .extracting(StepFinished::done)
        .isEqualTo(Map.of("load", "r1"));
    assertThat(bench.all(StepFinished.class, Topic.PROGRESS, "m"))
        .isEqualTo(history(StepFinished.class));
    assertThat(status().getStatus()).isEqualTo("completed");
    assertThat(directives()).containsExactly("RELEASE r1", "RELEASE r2");
    List<Message> log = bench.messages(Topic.HISTORY, "m");
    assertThat(log)
        .extracting(message -> (int) message.sequence())
        .isEqualTo(IntStream.range(0, log.size()).boxed().toList());
  }

  @Test
  void anUnacknowledgedCommandIsSentABoundedNumberOfTimes() {
    revise();
    tick(30);

    assertThat(commands()).extracting(RobotCommand::getAttempt).containsExactly(1, 2, 3);
    assertThat(history(CommandAbandoned.class))
        .singleElement()
        .extracting(CommandAbandoned::time)
        .isEqualTo(6.0);
    assertThat(directives()).containsExactly("ABANDON r1");
  }

  @Test
  void aCommandIsUnansweredOnlyFromWhenItCouldBeFetched() {
    hiddenUntil = bench.now() + 12_000;
    revise();

    tick(30);

    assertThat(history(CommandAbandoned.class))
        .extracting(CommandAbandoned::time)
        .containsExactly(18.0);
  }

  @Test
  void outagesOfIngestUseUpNoAttempts() {
    revise();

    for (int outage = 0; outage < 5; outage++) {
      bench.pass(10);
      tick(1);
    }

    assertThat(commands()).hasSize(1);
  }

  @Test
  void anEventOfALaterReleaseStopsTheMissionWithTheCause() {
    revise();
    MissionMessage message = ToAvro.message(new Message("m", 0, List.of()));
    message.setEntries(List.of(new EntryData()));

    bench.send(Topic.PLANS, "m", message);

    assertThat(status().getBlockedBecause()).contains("an event of a later release");
    assertAbortedWithEveryRobotFinished();
  }

  @Test
  void aDirectAbortEndsAMissionThatIsFlown() {
    revise();

    request("m", Action.ABORT);

    assertThat(history(Entry.Submission.class)).hasSize(1);
    assertThat(history(OperatorActed.class)).extracting(OperatorActed::by).containsExactly("ann");
    assertAbortedWithEveryRobotFinished();
  }

  @Test
  void aDirectAbortEndsAMissionWhoseJournalIsDamaged() {
    revise();
    bench.crash(
        store ->
            store.replaceAll(
                (key, value) ->
                    key.startsWith("journal") && !key.contains("0".repeat(12))
                        ? new byte[1]
                        : value));

    request("m", Action.ABORT);

    assertThat(status().getBlockedBecause()).contains("cannot read the mission");
    assertAbortedWithEveryRobotFinished();
  }

  @Test
  void aDirectAbortEndsAMissionOfWhichNothingCanBeRead() {
    revise();
    bench.crash(
        store -> store.replaceAll((key, value) -> key.startsWith("journal") ? new byte[1] : value));
    request("m", Action.ABORT);
    assertThat(status().getStatus()).isEqualTo("aborted");
    assertThat(bench.all(MissionEnded.class, Topic.PROGRESS, "m")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {MISSION, "formula: ["})
  void aDirectAbortEndsAMissionThatNeverArrived(String file) {
    bench.send(Topic.MISSIONS, "lost", TestBench.submission(file, "real"));
    request("lost", Action.ABORT);

    assertThat(bench.all(Object.class, Topic.HISTORY, "lost"))
        .first()
        .isInstanceOf(Entry.Submission.class);
    assertThat(bench.all(MissionEnded.class, Topic.PROGRESS, "lost")).hasSize(1);
    assertThat(status())
        .extracting(MissionStatus::getMission, MissionStatus::getStatus)
        .containsExactly("lost", "aborted");
  }

  @Test
  void aPauseCountsAtOnceAndNoResumeBeforeItMovesARobot() {
    revise();
    List<Action> asked = List.of(Action.PAUSE, Action.RESUME, Action.PAUSE);
    List<Entry[]> ordered = asked.stream().map(action -> request("m", action)).toList();
    assertThat(orders()).containsExactly("MOVE", "HOLD");
    answer(Outcome.DONE);
    bench.crash();
    ordered.forEach(this::passOn);
    assertThat(orders()).containsExactly("MOVE", "HOLD");
    assertThat(history(OperatorActed.class)).extracting(OperatorActed::action).isEqualTo(asked);

    Entry[] resume = request("m", Action.RESUME);
    assertThat(status().getStatus()).isEqualTo("paused");
    passOn(resume);
    assertThat(orders()).containsExactly("MOVE", "HOLD", "WORK");
  }

  private static final String SPILL = "close: {spill: [[8, 0], [12, 0], [12, 3], [8, 3]]}";

  private Entry[] askForChange(String text) {
    bench.send(
        Topic.MISSIONS,
        "m",
        new Entry.ChangeRequest(ByteBuffer.wrap(text.getBytes(UTF_8)), "q", "", "ann", false));
    bench.settle();
    return refusalOf(requests++);
  }

  private Entry[] refusalOf(long offset) {
    return new Entry[] {
      new Entry.Input(0, new Origin(Topic.MISSIONS, 0, offset, bench.now())),
      new Entry.Answer("q", List.of(new ProblemData(1, 1, "no", false)))
    };
  }

  @Test
  void aClosureStopsARobotAtOnceAndUntilThePlannersHaveAnsweredEveryOne() {
    revise();
    Entry[] first = askForChange(SPILL);
    assertThat(orders()).containsExactly("MOVE", "HOLD");
    observe(new CommandReported(0, 2, "r1", Outcome.DONE, new Point(2, 1), ""));
    Entry[] second = askForChange(SPILL);
    bench.crash();

    passOn(first);
    assertThat(orders()).containsExactly("MOVE", "HOLD");
    passOn(second);
    assertThat(orders()).containsExactly("MOVE", "HOLD", "MOVE");
  }

  @Test
  void aClosureThatIsUnreadableOrAnsweredAlreadyStopsNobody() {
    revise();
    passOn(refusalOf(0));
    askForChange(SPILL);
    askForChange("close: {spill: [[8, 0], [12, 0]]}");
    askForChange("close: [");

    assertThat(orders()).containsExactly("MOVE");
    assertThat(history(Cordon.class)).isEmpty();
  }

  @Test
  void aScriptedClosureWaitsForNoPlannerEither() {
    bench.send(
        Topic.PLANS,
        "s",
        TestBench.submission(MISSION + "changes: [{time: 3, " + SPILL + "}]", "real"));
    bench.send(Topic.OBSERVATIONS, "s", new RobotsMoved(2.9, List.of()));
    bench.settle();
    assertThat(bench.all(Cordon.class, Topic.HISTORY, "s")).isEmpty();

    bench.send(
        Topic.OBSERVATIONS, "s", new RobotsMoved(3.1, List.of()), new RobotsMoved(3.2, List.of()));
    bench.settle();

    assertThat(bench.all(Cordon.class, Topic.HISTORY, "s"))
        .singleElement()
        .satisfies(cordon -> assertThat(cordon.areas()).containsOnlyKeys("spill"));
  }

  @Test
  void aResumeFromBeforeAHaltDoesNotEndIt() {
    revise();
    passOn(request("m", Action.PAUSE));
    Entry[] resume = request("m", Action.RESUME);

    observe(new CommandReported(0, 99, "r1", Outcome.DONE, new Point(1, 1), ""));
    passOn(resume);

    assertThat(status().getStatus()).isEqualTo("paused");
    assertThat(status().getPausedBecause()).contains("r1 knows a command");
    passOn(request("m", Action.RESUME));
    assertThat(status().getStatus()).isEqualTo("running");
    assertThat(status().getPausedBecause()).isNull();
  }

  @Test
  void aPauseThatThePlannersPassedOnFirstIsNotObeyedAgain() {
    revise();
    passOn(inOrder(0, Action.PAUSE));
    passOn(inOrder(1, Action.RESUME));
    request("m", Action.PAUSE);
    request("m", Action.RESUME);
    assertThat(status().getStatus()).isEqualTo("running");
    assertThat(history(OperatorActed.class)).hasSize(2);
  }

  /** Returns what the planners would pass on. */
  private Entry[] request(String id, Action action) {
    bench.settle();
    bench.send(Topic.MISSIONS, id, new OperatorActed(0, action, null, "ann"));
    bench.settle();
    return inOrder(requests++, action);
  }

  private Entry[] inOrder(long offset, Action action) {
    return new Entry[] {
      new Entry.Input(0, new Origin(Topic.MISSIONS, 0, offset, bench.now())),
      new Entry.Happened(new OperatorActed(0, action, null, "ann"))
    };
  }

  private void passOn(Entry[] entries) {
    bench.send(Topic.PLANS, "m", entries);
    bench.settle();
  }

  private List<String> orders() {
    return commands().stream().map(sent -> sent.getCommand().getKind().name()).toList();
  }

  private void assertAbortedWithEveryRobotFinished() {
    assertThat(status().getStatus()).isEqualTo("aborted");
    assertThat(commands())
        .extracting(sent -> sent.getCommand().getKind() + " " + sent.getCommand().getRobot())
        .containsExactly("MOVE r1", "FINISH r1", "FINISH r2");
    assertThat(commands())
        .extracting(sent -> sent.getCommand().getId())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(directives()).containsExactly("RELEASE r1", "RELEASE r2");
  }

  @Test
  void anAcknowledgedCommandIsNotSentAgain() {
    revise();
    answer(Outcome.ACCEPTED);
    tick(5);
    bench.crash();
    tick(5);

    assertThat(commands()).hasSize(1);
  }

  @Test
  void reportsFromBeforeACommandWentOutDoNotCountAgainstItsRobot() {
    bench.settle();
    clockAhead = 60_000;
    revise();
    tick(59);

    assertThat(commands()).hasSize(1);
  }

  @Test
  void aLossCountsAtOnceButEntersTheHistoryWithTheRevisionThatAnswersIt() {
    revise();
    HealthChanged first = loss("r1");
    HealthChanged second = loss("r2");
    observe(first);
    assertThat(status().getRobotsImpaired()).isEqualTo(1);
    bench.send(Topic.OBSERVATIONS, "m", new Entry.Calm(0, 0));
    bench.settle();
    bench.crash();
    revise(first);
    revise(second);
    observe(second);
    bench.send(Topic.OBSERVATIONS, "m", new Entry.Calm(0, 0));

    assertThat(history(Object.class))
        .extracting(entry -> entry.getClass().getSimpleName())
        .filteredOn(List.of("Reassignment", "HealthChanged", "Calm")::contains)
        .containsExactly(
            "Reassignment",
            "HealthChanged",
            "Reassignment",
            "HealthChanged",
            "Reassignment",
            "Calm");
    assertThat(status().getViolationAhead()).isEqualTo(7);
    assertThat(latency.count()).isPositive();
  }

  @Test
  void aRestorationStopsAWaiverEvenWhileItsRevisionIsLate() {
    revise();
    for (String robot : List.of("r1", "r2")) {
      observe(loss(robot));
      revise(loss(robot));
    }
    tick(5);
    observe(
        new HealthChanged(
            now(),
            "r2",
            List.of(),
            List.of("lift"),
            new Point(5, 5),
            HealthChanged.Cause.REPORT,
            false));
    tick(20);

    assertThat(history(StepFinished.class)).isEmpty();
  }

  @Test
  void anOlderRevisionIsNeverObeyed() {
    MissionEvent[] first = revise();
    revise(loss("r1"));
    int sent = commands().size();
    bench.send(Topic.PLANS, "m", first);

    assertThat(commands()).hasSize(sent);
    assertThat(bench.records(Topic.DEAD_LETTERS, DeadLetter.class))
        .singleElement()
        .extracting(DeadLetter::getCause)
        .asString()
        .contains("not newer");
  }

  @Test
  void aRefusedMissionCommandsNoRobot() {
    bench.send(Topic.PLANS, "m", new Entry.Refusal(0, null, "r1 serves the mission other"));

    assertThat(commands()).isEmpty();
    assertThat(history(MissionEnded.class)).containsExactly(new MissionEnded(0, true));
    assertThat(status())
        .extracting(MissionStatus::getStatus, MissionStatus::getBlockedBecause)
        .containsExactly("aborted", "r1 serves the mission other");
  }
}
