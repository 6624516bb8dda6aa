package dev.regroup.reallocator;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.avro.Directive;
import dev.regroup.avro.DirectiveKind;
import dev.regroup.avro.ProblemData;
import dev.regroup.event.BatteryReported;
import dev.regroup.event.CommandReported;
import dev.regroup.event.EventObserver;
import dev.regroup.event.Halted;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.PartBegan;
import dev.regroup.event.Progress;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotRestarted;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RobotsMoved.Fix;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Status;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.mission.UnplannableException;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.EntryHandler;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.Origin;
import dev.regroup.schemas.log.ToAvro;
import dev.regroup.snapshot.SnapshotFormat;
import dev.regroup.state.Fleet;
import dev.regroup.streams.LatestFixes;
import dev.regroup.streams.MissionMachine;
import dev.regroup.streams.Reaction;
import dev.regroup.streams.SubmittedMission;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts one mission's inputs in their one order, and logs each decision after the inputs that it
 * rests on. No robot is planned with until failure detection has confirmed that it is free, and
 * none is even enrolled until the mission has its site.
 */
final class ReallocationMachine implements MissionMachine {
  private static final Logger LOG = LoggerFactory.getLogger(ReallocationMachine.class);
  private static final String KIND = "reallocation";

  /** Seconds for which a first plan waits to hear where real robots stand. */
  private static final double FIRST_POSITIONS = 5;

  /** Failure detection keeps several lists of a robot's skills in one record. */
  private static final int MAX_SKILL_BYTES = 64 << 10;

  @SuppressWarnings("ArrayRecordComponent") // It is only written and read.
  private record Saved(
      byte[] reallocator, List<SpareAdded> candidates, boolean healthChanged, List<String> keys) {}

  private final SubmittedMission submitted;
  private final LatestFixes fixes;
  private final RevisionPacing pacing;

  /** Spares that failure detection has yet to confirm. */
  private final Map<String, SpareAdded> candidates = new LinkedHashMap<>();

  private final ChangeRequests changes = new ChangeRequests();
  private Reallocator reallocator;
  private boolean healthChanged;

  ReallocationMachine(SubmittedMission submitted, LatestFixes fixes, LongSupplier clock) {
    pacing = new RevisionPacing(clock);
    this.submitted = submitted;
    this.fixes = fixes;
    reallocator = new Reallocator(submitted.mission(), Strategy.LOCAL);
  }

  @Override
  public byte[] snapshot() {
    return SnapshotFormat.write(
        KIND,
        submitted.mission(),
        new Saved(
            reallocator.snapshot(),
            List.copyOf(candidates.values()),
            healthChanged,
            changes.keys()));
  }

  @Override
  public void restore(byte[] snapshot) {
    Saved saved = SnapshotFormat.read(KIND, submitted.mission(), Saved.class, snapshot);
    reallocator = Reallocator.restore(submitted.mission(), Strategy.LOCAL, saved.reallocator());
    saved.candidates().forEach(spare -> candidates.put(spare.robot().name(), spare));
    healthChanged = saved.healthChanged();
    saved.keys().forEach(changes::remember);
  }

  @Override
  public void recall(Topic from, Entry entry) {
    if (entry instanceof Entry.Refusal refusal) {
      candidates.remove(refusal.robot());
    } else if (entry instanceof Entry.ChangeRequest request) {
      changes.remember(request.key());
    } else {
      recall(from, ((Entry.Happened) entry).event());
    }
  }

  private void recall(Topic from, MissionEvent event) {
    event.accept(
        new EventObserver() {
          @Override
          public void on(SpareAdded spare) {
            if (from == Topic.MISSIONS) {
              candidates.put(spare.robot().name(), spare);
            } else {
              candidates.remove(spare.robot().name());
              reallocator.apply(spare);
            }
          }

          @Override
          public void on(HealthChanged change) {
            healthChanged = true;
            reallocator.apply(change);
          }

          @Override
          public void otherwise(MissionEvent other) {
            reallocator.apply(other);
          }
        });
  }

  @Override
  public void react(Origin origin, Message input, Reaction reaction) {
    new Inputs(origin, reaction).handle(input);
  }

  private Fleet fleet() {
    return reallocator.state().fleet();
  }

  /** Handles the entries of one message. */
  private final class Inputs implements EntryHandler, EventObserver {
    private final Origin origin;
    private final Reaction reaction;
    private final SiteClaims site;
    private final boolean requested;
    private final List<Entry> log = new ArrayList<>();
    private double now;

    Inputs(Origin origin, Reaction reaction) {
      this.origin = origin;
      this.reaction = reaction;
      site =
          new SiteClaims(submitted, ReallocationMachine.this::fleet, candidates.values(), reaction);
      requested = origin.topic() == Topic.MISSIONS;
      now = reaction.bookmark().getTime();
    }

    void handle(Message input) {
      if (requested) {
        reaction.hurry();
      }
      for (Entry entry : input.entries()) {
        if (!requested) {
          now = Math.max(now, entry.time());
        } else if (!(entry instanceof Entry.Submission)) {
          now = Math.max(now, submitted.timeOf(origin));
        }
        if (!reaction.bookmark().getEnded()) {
          entry.accept(this);
        }
      }
      if (origin.topic() == Topic.OBSERVATIONS) {
        admitSpares();
      }
      boolean planned = reallocator.state().revision() >= 0;
      while (planned && !reaction.bookmark().getEnded() && reallocator.nextChangeAt() <= now) {
        locate(now);
        record(reallocator.dueChange(now));
      }
      if (!reaction.bookmark().getEnded()
          && reallocator.needsRevision()
          && (planned ? !pacing.mayWait(origin, log) : isLocated())) {
        decide();
        pacing.revised();
      }
      if (!reaction.bookmark().getEnded()) {
        reallocator
            .woundDown()
            .forEach(
                robot ->
                    obey(
                        new OperatorActed(
                            now, OperatorActed.Action.TAKE_OUT, robot, MissionChanged.BY_ITSELF)));
      }
      reaction.bookmark().setTime(now);
      if (!log.isEmpty()) {
        if (origin.topic() != Topic.PROGRESS) {
          // A mission's first entry is its submission.
          log.add(log.get(0) instanceof Entry.Submission ? 1 : 0, new Entry.Input(now, origin));
        }
        reaction.send(Topic.REASSIGNMENTS, new Message(submitted.id(), input.causedAt(), log));
      }
    }

    @Override
    public void on(Entry.Submission submission) {
      requireRequested(submission);
      log.add(submission);
      if (!site.claim(now)) {
        submitted.mission().robots().values().forEach(this::enrol);
      }
    }

    /** Enrols the robots that waited for the site, or turns them away. */
    @Override
    public void on(Entry.Answer answer) {
      requireObserved(answer);
      log.add(answer);
      for (Robot robot : site.waiting(fixes)) {
        if (answer.problems().isEmpty()) {
          enrol(robot);
        } else {
          on(new Entry.Refusal(now, robot.name(), answer.problems().get(0).getMessage()));
        }
      }
    }

    @Override
    public void on(OperatorActed act) {
      requireRequested(act);
      obey(new OperatorActed(now, act.action(), act.robot(), act.by(), act.reason()));
    }

    private void obey(OperatorActed act) {
      switch (act.action()) {
        case TAKE_OUT -> direct(DirectiveKind.TAKE_OUT, act.robot(), List.of());
        case PUT_BACK -> direct(DirectiveKind.PUT_BACK, act.robot(), List.of());
        case PAUSE, RESUME, ABORT, FINISH, WIND_DOWN -> {}
      }
      if (act.concernsPlanners()) {
        record(act);
      } else {
        log.add(new Entry.Happened(act));
      }
    }

    @Override
    public void on(Entry.Injection asked) {
      // A simulated robot acts a fault out. Of any other, failure detection just believes it.
      DirectiveKind kind;
      if (submitted.submission().simulated()) {
        kind = DirectiveKind.TAMPER;
      } else if (asked.kind() == Entry.Injection.Kind.LOSE && asked.duration() == 0) {
        kind = DirectiveKind.LOSE;
      } else if (asked.kind() == Entry.Injection.Kind.RESTORE) {
        kind = DirectiveKind.RESTORE;
      } else {
        throw new IllegalArgumentException("only a simulated robot can suffer " + asked);
      }
      direct(kind, asked.robot(), asked.skills());
      log.add(
          new Entry.Injection(
              now,
              asked.kind(),
              asked.robot(),
              asked.skills(),
              asked.amount(),
              asked.duration(),
              asked.by(),
              asked.task(),
              asked.at()));
    }

    @Override
    public void on(SpareAdded asked) {
      String name = asked.robot().name();
      if (expects(name)) {
        log.add(new Entry.Refusal(now, name, "the mission already has a robot named " + name));
      } else {
        journal(new Entry.Happened(new SpareAdded(now, asked.robot(), asked.by())));
        if (!site.claimFor(asked.robot(), now)) {
          enrol(asked.robot());
        }
      }
    }

    @Override
    public void on(Entry.Refusal refusal) {
      // The mission can do without a spare, but not without a robot that it was declared with.
      if (candidates.containsKey(refusal.robot())) {
        String held = site.name();
        journal(refusal);
        log.add(refusal);
        site.freeIfUnused(held, now);
      } else {
        giveUp(refusal.cause());
      }
    }

    @Override
    public void on(RobotsMoved moved) {
      requireObserved(moved);
      moved.fixes().forEach(fixes::note);
    }

    @Override
    public void on(HealthChanged change) {
      requireObserved(change);
      admitSpares();
      fixes.note(new Fix(change.robot(), change.time(), change.at()));
      record(change);
    }

    /** All kinds of progress are logged alike. No input is of any other kind. */
    @Override
    public void otherwise(MissionEvent event) {
      if (requested || !(event instanceof Progress)) {
        throw unexpected(event);
      }
      record(event);
      if (reallocator.state().ended()) {
        end(reallocator.state().status() == Status.ABORTED);
      }
    }

    @Override
    public void on(Entry.Input input) {
      requireObserved(input);
      log.add(input);
    }

    @Override
    public void on(Entry.Unknown unknown) {
      giveUp("the reallocator met " + Entry.Unknown.CAUSE);
    }

    @Override
    public void on(Entry.ChangeRequest request) {
      requireRequested(request);
      List<ProblemData> problems = new ArrayList<>();
      if (!changes.isRepeat(request)) {
        locate(now);
        ChangeRequests.decide(
                reallocator,
                request,
                now,
                instant -> submitted.secondsUntil(instant, origin, now),
                problems)
            .ifPresent(this::record);
        if (problems.isEmpty() && !request.key().isEmpty()) {
          journal(new Entry.ChangeRequest(ByteBuffer.allocate(0), "", request.key(), "", false));
        }
      }
      log.add(new Entry.Answer(request.request(), problems));
    }

    /** From a recording that is played to staging. */
    @Override
    public void on(MissionChanged asked) {
      requireRequested(asked);
      locate(now);
      record(reallocator.consider(now, asked.change(), asked.by()));
    }

    @Override
    public void on(RobotRestarted restart) {
      requireObserved(restart);
    }

    @Override
    public void on(BatteryReported report) {
      requireObserved(report);
    }

    /** The gateway asks for it. */
    @Override
    public void on(PartBegan asked) {
      requireObserved(asked);
      log.add(
          new Entry.Happened(
              new PartBegan(
                      now, asked.part(), reallocator.state().agenda().progressSeen(), Map.of())
                  .with(PartBegan.Of.REALLOCATOR, reallocator.snapshotForAudit())));
    }

    /** It is for the gateway alone. */
    @Override
    public void on(Halted halt) {
      requireRequested(halt);
    }

    @Override
    public void on(Entry.Tolerance tolerance) {
      throw unexpected(tolerance);
    }

    @Override
    public void on(CommandReported report) {
      requireObserved(report);
    }

    @Override
    public void on(Entry.Calm calm) {
      requireObserved(calm);
    }

    @Override
    public void on(Entry.FleetReady ready) {
      requireObserved(ready);
    }

    @Override
    public void on(RobotPlaced asked) {
      String name = asked.robot();
      if (!fleet().knows(name) || fleet().get(name).mobile()) {
        log.add(
            new Entry.Refusal(
                now,
                name,
                name
                    + " can move, so it says by itself where it is; take it out of service first"));
        return;
      }
      Point at = asked.at();
      if (at != null) {
        fixes.note(new Fix(name, now, at));
      }
      record(new RobotPlaced(now, name, at, asked.by()));
    }

    @Override
    public void on(Entry.Resent resent) {
      throw unexpected(resent);
    }

    @Override
    public void on(Entry.Snapshot snapshot) {
      throw unexpected(snapshot);
    }

    private void requireRequested(Object entry) {
      if (!requested) {
        throw unexpected(entry);
      }
    }

    private void requireObserved(Object entry) {
      if (requested) {
        throw unexpected(entry);
      }
    }

    private IllegalArgumentException unexpected(Object entry) {
      return new IllegalArgumentException(origin.topic().topicName() + " cannot carry " + entry);
    }

    private void direct(DirectiveKind kind, @Nullable String robot, List<String> skills) {
      if (robot == null || !expects(robot)) {
        throw new IllegalArgumentException("the mission has no robot " + robot);
      }
      reaction.send(submitted.directive(kind, robot, now, skills));
    }

    private void enrol(Robot robot) {
      if (String.join(",", robot.skills()).getBytes(UTF_8).length > MAX_SKILL_BYTES) {
        on(
            new Entry.Refusal(
                now,
                robot.name(),
                "the names of the skills of %s take more than 64 KiB".formatted(robot.name())));
      } else if (!reaction.bookmark().getEnded()) {
        Directive enrolment =
            submitted.directive(DirectiveKind.ENROL, robot.name(), now, robot.skills());
        enrolment.setPosition(ToAvro.point(robot.at()));
        enrolment.setBatteryPlanned(submitted.mission().batteryOf(robot) != null);
        reaction.send(enrolment);
      }
    }

    private boolean expects(String robot) {
      return fleet().knows(robot) || candidates.containsKey(robot);
    }

    private void admitSpares() {
      List.copyOf(candidates.values()).stream()
          .filter(spare -> fixes.knows(spare.robot().name()))
          .forEach(this::record);
    }

    /**
     * An enrolment's fix is at time 0, and only repeats the mission file. A driver starts only once
     * there is a plan.
     */
    private boolean isLocated() {
      return fleet().names().stream().allMatch(fixes::knows)
          && (submitted.submission().driven()
              || now >= FIRST_POSITIONS
              || fixes.all().stream().allMatch(fix -> fix.time() > 0));
    }

    /** Not logged: the history has every fix, and a decision names those that its routes need. */
    private void locate(double time) {
      reallocator.apply(
          new RobotsMoved(
              time,
              fixes.all().stream()
                  .filter(
                      fix ->
                          fleet().knows(fix.robot())
                              && !fleet().get(fix.robot()).at().equals(fix.at()))
                  .toList()));
    }

    private void decide() {
      locate(now);
      boolean asDeclared =
          reallocator.state().revision() < 0
              && !healthChanged
              && !reallocator.state().awaitsRevision()
              && fleet().robots().stream()
                  .allMatch(
                      member ->
                          member.at().distanceTo(member.robot().at()) <= Entry.Tolerance.USUAL);
      double time = asDeclared ? 0 : now;
      try {
        record(reallocator.decide(time));
        reaction.hurry();
      } catch (UnplannableException e) {
        giveUp(String.valueOf(e.getMessage()));
      } catch (RuntimeException e) {
        LOG.error("Cannot decide for the mission {}", submitted.id(), e);
        giveUp("the reallocator failed: " + e);
      }
    }

    private void record(MissionEvent event) {
      Entry entry = new Entry.Happened(event);
      journal(entry);
      log.add(entry);
    }

    private void journal(Entry entry) {
      recall(origin.topic(), entry);
      reaction.journal(entry);
    }

    /** Robots must not fly on with a plan that nobody can revise. */
    private void giveUp(String cause) {
      if (!reaction.bookmark().getEnded()) {
        log.add(new Entry.Refusal(now, null, cause));
        end(false);
        reaction.hurry();
      }
    }

    /**
     * The gateway frees the robots that it knows of. But a spare may not have reached it, and an
     * abort may have overtaken every enrolment.
     */
    private void end(boolean aborted) {
      reaction.bookmark().setEnded(true);
      site.free(now);
      Stream.concat(fleet().names().stream(), candidates.keySet().stream())
          .filter(robot -> aborted || !submitted.mission().robots().containsKey(robot))
          .forEach(
              robot ->
                  reaction.send(submitted.directive(DirectiveKind.RELEASE, robot, now, List.of())));
    }
  }
}
