package dev.regroup.ops.audit;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Cordon;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.OrderDropped;
import dev.regroup.event.PartBegan;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Progress;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopBegun;
import dev.regroup.event.StopMade;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.execution.Briefing;
import dev.regroup.mission.Mission;
import dev.regroup.mission.OrderStop;
import dev.regroup.ops.history.Feed;
import dev.regroup.ops.recording.RecordingException;
import dev.regroup.ops.recording.RecordingReader;
import dev.regroup.ops.recording.RecordingWriter;
import dev.regroup.schemas.log.Entry;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Audits a recording in one pass. */
public final class Audit {
  public static final int LONGEST_TIMELINE = 5000;
  private static final int FIRST_AFTER_SUBMISSION = 2;

  private final RecordingReader reader;
  private final Mission mission;
  private final Findings findings = new Findings();
  private final MissionState state;
  private final TraceBuilder run;

  private final CommandCheck commands;
  private final PassageCheck passage;
  private final OrderCheck orders;
  private final RulePeriods rules = new RulePeriods(findings);
  private final InputCheck inputs = new InputCheck(findings);
  private final WaiverCauses waivers;
  private final Feed feed;
  private final List<Verdict.Told> timeline = new ArrayList<>();
  private final PlaceCheck places;
  private final Sightings sightings = new Sightings();
  private final ClosureCheck closures = new ClosureCheck(sightings, findings);

  /** For each step, how much progress came before it. */
  private final List<Long> stepNumbers = new ArrayList<>();

  private double tolerance = Entry.Tolerance.USUAL;
  private final EventObserver checks = new Checks();
  private DecisionCheck decisions;
  private Verdict.@Nullable Cut opening;
  private Verdict.@Nullable Cut closing;
  private boolean coherent = true;

  private Audit(RecordingReader reader) {
    this.reader = reader;
    mission = reader.mission();
    state = new MissionState(mission);
    run = new TraceBuilder(mission);
    decisions = decisionsFrom(null);
    commands = new CommandCheck(state, findings, () -> tolerance);
    places = new PlaceCheck(state, findings, () -> tolerance);
    passage = new PassageCheck(state, findings);
    orders = new OrderCheck(state, findings);
    waivers = new WaiverCauses(state.mission());
    feed = new Feed(mission);
  }

  private DecisionCheck decisionsFrom(@Nullable PartBegan began) {
    return new DecisionCheck(
        mission,
        began,
        reader.planner().equals(RecordingWriter.PLANNER_VERSION),
        reader.submission().driven(),
        sightings,
        findings);
  }

  /** Audits a file, whoever signed it. */
  public static Verdict of(Path file) throws IOException, RecordingException {
    return of(Files.newInputStream(file));
  }

  /** Audits a stream, whoever signed it, and closes it. */
  public static Verdict of(InputStream in) throws IOException, RecordingException {
    return of(in, null);
  }

  /**
   * Audits a stream, and closes it.
   *
   * @param signer the fingerprint of the key that must have signed it, or null for any
   * @throws RecordingException only if it is no recording, or one of a later release; damage is a
   *     finding
   */
  public static Verdict of(InputStream in, @Nullable String signer)
      throws IOException, RecordingException {
    try (RecordingReader reader = RecordingReader.open(in)) {
      return new Audit(reader).verdict(signer);
    } catch (RecordingException e) {
      if (e.kind() == RecordingException.Kind.FOREIGN) {
        throw e;
      }
      return new Verdict(
          List.of(
              new Verdict.Finding(Check.INTEGRITY, e.record(), PlainText.printable(e.reason()))),
          null);
    }
  }

  private Verdict verdict(@Nullable String pinned) throws IOException, RecordingException {
    String signer = reader.signer().fingerprint();
    if (pinned != null && !pinned.equals(signer)) {
      findings.raise(
          Check.INTEGRITY, "it is signed with the key " + signer + ", not with " + pinned);
    }
    try {
      for (Entry entry = reader.submission(); entry != null; entry = reader.next()) {
        take(entry);
      }
    } catch (RecordingException e) {
      if (e.kind() == RecordingException.Kind.FOREIGN) {
        throw e;
      }
      findings.at(e.record());
      findings.raise(Check.INTEGRITY, e.reason());
    }
    guard(() -> decisions.catchUp(true));
    List<Verdict.LateStop> late = closures.finish(tolerance);
    Boolean satisfied = null;
    List<Verdict.BrokenRule> broken = List.of();
    if (coherent) {
      ObservedRun observed = new ObservedRun(state, run, tolerance, places.jumps());
      places.finish(run);
      broken = rules.finish(observed.lapses());
      satisfied = observed.satisfiesFormula(stepNumbers);
    }
    findings.at(reader.record());
    if (Boolean.FALSE.equals(satisfied)) {
      findings.raise(
          Check.FORMULA,
          "what the robots did does not satisfy the formula, even with waived tasks counted as done");
    }
    Trace trace = run.build();
    boolean formulaBeganEarlier =
        trace.opening() != null
            && (!mission.specification().atoms().isEmpty()
                || trace.opening().work().stream().anyMatch(change -> change.add() != null));
    if (formulaBeganEarlier && Boolean.TRUE.equals(satisfied)) {
      satisfied = null;
    }
    if (!coherent) {
      for (Check check : EnumSet.range(Check.DECISIONS, Check.FORMULA)) {
        findings.passOver(check, "a record that does not fit cut this check short");
      }
    } else if (formulaBeganEarlier) {
      findings.passOver(
          Check.FORMULA,
          "a formula from an earlier part is checked against each plan, but not against what the robots did");
    } else if (satisfied == null) {
      findings.passOver(
          Check.FORMULA,
          "the formula is not evaluated on a mission that is " + trace.status().word());
    }
    return new Verdict(
        findings.all(),
        new Verdict.Evidence(
            trace.extend(mission),
            trace,
            reader.planner(),
            signer,
            pinned != null,
            reader.record() + 1,
            commands.count(),
            satisfied,
            waivers.all(),
            broken,
            late,
            findings.unchecked(),
            List.copyOf(timeline),
            opening,
            closing));
  }

  private void take(Entry entry) {
    findings.at(reader.record());
    closing = null;
    for (String sentence : feed.tell(entry)) {
      if (timeline.size() < LONGEST_TIMELINE) {
        timeline.add(new Verdict.Told(reader.record(), entry.time(), sentence));
      }
    }
    if (entry instanceof Entry.Tolerance given) {
      tolerance = commands.count() == 0 ? given.metres() : Math.max(tolerance, given.metres());
    }
    boolean repeated = inputs.repeats(entry);
    if (entry instanceof Entry.Happened happened) {
      run.apply(happened.event());
      happened.event().accept(waivers);
      if (coherent && !repeated) {
        guard(() -> judge(happened.event()));
      } else if (happened.event() instanceof MissionChanged) {
        state.apply(happened.event());
      }
    }
  }

  private void judge(MissionEvent event) {
    event.accept(checks);
    state.apply(event);
    rules.take(event, state.agenda().rulesInForce(), reader.record());
    closures.follow(state.closures(), event.time(), reader.record());
    decisions.catchUp(false);
  }

  private void guard(Runnable judgement) {
    try {
      judgement.run();
    } catch (RuntimeException e) {
      // The state machines trust their logs, and whoever signs a file can put anything in it.
      coherent = false;
      findings.raise(
          Check.DECISIONS,
          "it does not fit the mission and the records before it, so none after it was judged ("
              + e.getMessage()
              + ")");
    }
  }

  /** Gives each check what it would have kept of the earlier parts. */
  private void startFrom(PartBegan began) {
    long record = reader.record();
    opening = CutCheck.of(reader.submission(), began);
    state.apply(began);
    Briefing briefing = Briefing.of(mission, began);
    sightings.take(new RobotsMoved(began.time(), briefing.fixes()), record);
    decisions = decisionsFrom(began);
    decisions.recall(briefing, record);
    state
        .progressAfter(began.progressSeen())
        .orElseThrow()
        .forEach(unseen -> decisions.take(unseen, record));
    waivers.recall(state, briefing);
    passage.recall(briefing);
    places.recallUpTo(began.time());
    briefing.itineraries().forEach(commands::adopt);
    for (Briefing.Exchange exchange : briefing.exchanges()) {
      CommandIssued command = exchange.command();
      if (command != null) {
        commands.recall(command);
        places.take(command);
        closures.take(command, record - 1);
        inputs.repeats(new Entry.Happened(command));
      }
      CommandReported answer = exchange.answer();
      if (answer != null) {
        commands.note(answer);
        closures.take(answer);
      }
    }
  }

  /** Sees each event before the mission's state does. */
  private final class Checks implements EventObserver {
    /** A decision counts every kind of progress. */
    @Override
    public void otherwise(MissionEvent event) {
      if (event instanceof Progress) {
        decisions.take(event, reader.record());
      }
    }

    @Override
    public void on(OperatorActed act) {
      if (act.concernsPlanners()) {
        decisions.take(act, reader.record());
      }
    }

    @Override
    public void on(HealthChanged change) {
      decisions.take(change, reader.record());
    }

    @Override
    public void on(SpareAdded spare) {
      decisions.take(spare, reader.record());
      passage.take(spare);
    }

    @Override
    public void on(Reassignment decision) {
      decisions.take(decision, reader.record());
    }

    @Override
    public void on(PlanRevision plan) {
      decisions.take(plan, reader.record());
      plan.itineraries().forEach(commands::adopt);
    }

    @Override
    public void on(CommandIssued command) {
      commands.check(command);
      passage.take(command);
      places.take(command);
      closures.take(command, reader.record());
    }

    @Override
    public void on(CommandReported report) {
      commands.note(report);
      passage.take(report);
      closures.take(report);
      reported(report);
    }

    @Override
    public void on(RobotsMoved moved) {
      sightings.take(moved, reader.record());
      reported(moved);
      passage.take(moved);
      places.take(moved);
    }

    @Override
    public void on(TrafficPlanned planned) {
      passage.take(planned);
    }

    @Override
    public void on(PartBegan began) {
      if (state.isBlank()) {
        if (reader.record() != FIRST_AFTER_SUBMISSION) {
          throw new IllegalArgumentException("a part begins before the first plan");
        }
        startFrom(began);
        return;
      }
      closing = CutCheck.of(reader.submission(), began);
      CutCheck.compare(
          "the gateway's",
          state,
          MissionState.restore(mission, began.snapshot(PartBegan.Of.STATE)),
          findings);
      passage.compare(Briefing.of(mission, began));
      decisions.take(began, reader.record());
    }

    @Override
    public void on(Cordon event) {
      closures.take(event, reader.record());
    }

    @Override
    public void on(MissionChanged event) {
      decisions.take(event, reader.record());
    }

    @Override
    public void on(RobotDisplaced event) {
      decisions.take(event, reader.record());
      places.take(event);
    }

    @Override
    public void on(RobotPlaced placed) {
      decisions.take(placed, reader.record());
      passage.take(placed);
    }

    @Override
    public void on(StepFinished step) {
      decisions.take(step, reader.record());
      commands.check(step);
      coherent = step.done().values().stream().allMatch(state.fleet()::knows);
      step.done().forEach((task, robot) -> places.take(task, robot, step.time(), reader.record()));
      stepNumbers.add(state.agenda().progressSeen());
    }

    @Override
    public void on(StopBegun begun) {
      decisions.take(begun, reader.record());
      orders.check(begun);
    }

    @Override
    public void on(StopMade made) {
      decisions.take(made, reader.record());
      if (OrderStop.named(made.task()).isPresent()) {
        commands.checkReported(made.task(), made.robot(), made.step());
        orders.check(made);
        places.take(made.task(), made.robot(), made.time(), reader.record());
      }
    }

    @Override
    public void on(OrderDropped dropped) {
      decisions.take(dropped, reader.record());
      orders.check(dropped);
    }

    @Override
    public void on(MissionEnded end) {
      decisions.take(end, reader.record());
      commands.check(end);
    }

    private void reported(MissionEvent report) {
      decisions.reported(reader.record(), report.time());
      closures.reported(reader.record());
    }
  }
}
