package dev.regroup.reallocator;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.avro.Directive;
import dev.regroup.avro.DirectiveKind;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Progress;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RobotsMoved.Fix;
import dev.regroup.event.SpareAdded;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.mission.UnplannableException;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.ToAvro;
import dev.regroup.schemas.streams.Charter;
import dev.regroup.schemas.streams.MissionMachine;
import dev.regroup.schemas.streams.Origin;
import dev.regroup.schemas.streams.Positions;
import dev.regroup.schemas.streams.Reaction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts one mission's inputs in their one order, and logs each decision after the inputs that it
 * rests on. No robot is planned with until failure detection has confirmed that it is free.
 */
final class ReallocationMachine implements MissionMachine {
  private static final Logger LOG = LoggerFactory.getLogger(ReallocationMachine.class);

  /** Failure detection keeps several lists of a robot's skills in one record. */
  private static final int MAX_SKILL_BYTES = 64 << 10;

  private final Charter charter;
  private final Positions positions;
  private final Reallocator reallocator;

  /** The mission's robots, each where the reallocator last heard it to be. */
  private final Map<String, Point> members = new LinkedHashMap<>();

  private final Map<String, SpareAdded> candidates = new LinkedHashMap<>();
  private final List<Entry> log = new ArrayList<>();
  private boolean decided;
  private boolean disturbed;
  private double now;

  ReallocationMachine(Charter charter, Positions positions) {
    this.charter = charter;
    this.positions = positions;
    reallocator = new Reallocator(charter.mission(), Strategy.LOCAL);
    charter.mission().robots().forEach((name, robot) -> members.put(name, robot.at()));
  }

  @Override
  public void recall(Topic from, Entry entry) {
    if (entry instanceof Entry.Refusal refusal) {
      candidates.remove(refusal.robot());
    } else if (entry instanceof Entry.Happened happened) {
      if (happened.event() instanceof SpareAdded spare && from == Topic.MISSIONS) {
        candidates.put(spare.robot().name(), spare);
      } else {
        apply(happened.event());
      }
    }
  }

  private void apply(MissionEvent event) {
    reallocator.apply(event);
    if (event instanceof SpareAdded spare) {
      candidates.remove(spare.robot().name());
      members.put(spare.robot().name(), spare.robot().at());
    } else if (event instanceof RobotsMoved moved) {
      moved.fixes().forEach(fix -> members.put(fix.robot(), fix.at()));
    } else if (event instanceof HealthChanged change) {
      members.put(change.robot(), change.at());
      disturbed = true;
    }
    decided |= event instanceof Reassignment;
  }

  @Override
  public void react(Origin origin, Message input, Reaction reaction) {
    now = reaction.bookmark().getTime();
    for (Entry entry : input.entries()) {
      if (origin.topic() == Topic.MISSIONS) {
        if (!charter.submission().simulated() && !(entry instanceof Entry.Submission)) {
          now = Math.max(now, (origin.appendedAt() - charter.submission().submittedAt()) / 1000.0);
        }
        requested(entry, reaction);
      } else {
        now = Math.max(now, entry.time());
        observed(entry, reaction);
      }
    }
    if (origin.topic() == Topic.OBSERVATIONS) {
      admitSpares(reaction);
    }
    if (!reaction.bookmark().getEnded() && readyToDecide() && reallocator.needsRevision()) {
      decide(reaction);
    }
    reaction.bookmark().setTime(now);
    if (!log.isEmpty()) {
      if (origin.topic() != Topic.PROGRESS) {
        // A mission's first entry is its submission.
        log.add(log.get(0) instanceof Entry.Submission ? 1 : 0, new Entry.Input(now, origin));
      }
      reaction.send(
          Topic.REASSIGNMENTS, new Message(charter.id(), input.causedAt(), List.copyOf(log)));
      log.clear();
    }
  }

  private boolean readyToDecide() {
    return decided || members.keySet().stream().allMatch(positions::knows);
  }

  private void requested(Entry entry, Reaction reaction) {
    reaction.hurry();
    if (entry instanceof Entry.Submission) {
      log.add(entry);
      charter.mission().robots().values().forEach(robot -> enrol(robot, reaction));
    } else if (entry instanceof Entry.Injection injection) {
      inject(injection, reaction);
    } else if (entry instanceof Entry.Refusal refusal) {
      giveUp(refusal.cause(), reaction);
    } else if (entry instanceof Entry.Happened happened
        && happened.event() instanceof OperatorActed act) {
      act(act, reaction);
    } else if (entry instanceof Entry.Happened happened
        && happened.event() instanceof SpareAdded spare) {
      propose(new SpareAdded(now, spare.robot(), spare.by()), reaction);
    } else {
      throw new IllegalArgumentException("an operator cannot ask for " + entry);
    }
  }

  private void act(OperatorActed act, Reaction reaction) {
    switch (act.action()) {
      case TAKE_OUT -> direct(DirectiveKind.TAKE_OUT, act.robot(), List.of(), reaction);
      case PUT_BACK -> direct(DirectiveKind.PUT_BACK, act.robot(), List.of(), reaction);
      case PAUSE, RESUME, ABORT -> {}
    }
    log.add(new Entry.Happened(new OperatorActed(now, act.action(), act.robot(), act.by())));
  }

  /** A simulated robot acts a fault out. Of any other, failure detection just believes it. */
  private void inject(Entry.Injection asked, Reaction reaction) {
    DirectiveKind kind;
    if (charter.submission().simulated()) {
      kind = DirectiveKind.TAMPER;
    } else if (asked.kind() == Entry.Injection.Kind.LOSE && asked.duration() == 0) {
      kind = DirectiveKind.LOSE;
    } else if (asked.kind() == Entry.Injection.Kind.RESTORE) {
      kind = DirectiveKind.RESTORE;
    } else {
      throw new IllegalArgumentException("only a simulated robot can suffer " + asked);
    }
    direct(kind, asked.robot(), asked.skills(), reaction);
    log.add(
        new Entry.Injection(
            now,
            asked.kind(),
            asked.robot(),
            asked.skills(),
            asked.amount(),
            asked.duration(),
            asked.by()));
  }

  private void direct(
      DirectiveKind kind, @Nullable String robot, List<String> skills, Reaction reaction) {
    if (robot == null || !expects(robot)) {
      throw new IllegalArgumentException("the mission has no robot " + robot);
    }
    reaction.send(charter.directive(kind, robot, now, skills));
  }

  private void propose(SpareAdded spare, Reaction reaction) {
    String name = spare.robot().name();
    if (expects(name)) {
      log.add(new Entry.Refusal(now, name, "the mission already has a robot named " + name));
      return;
    }
    candidates.put(name, spare);
    reaction.journal(new Entry.Happened(spare));
    enrol(spare.robot(), reaction);
  }

  private void enrol(Robot robot, Reaction reaction) {
    if (String.join(",", robot.skills()).getBytes(UTF_8).length > MAX_SKILL_BYTES) {
      String cause = "the names of the skills of %s take more than 64 KiB".formatted(robot.name());
      turnAway(new Entry.Refusal(now, robot.name(), cause), reaction);
    }
    if (reaction.bookmark().getEnded() || !expects(robot.name())) {
      return;
    }
    Directive enrolment = charter.directive(DirectiveKind.ENROL, robot.name(), now, robot.skills());
    enrolment.setPosition(ToAvro.point(robot.at()));
    reaction.send(enrolment);
  }

  private void observed(Entry entry, Reaction reaction) {
    if (entry instanceof Entry.Refusal refusal) {
      turnAway(refusal, reaction);
    } else if (entry instanceof Entry.Input) {
      log.add(entry);
    } else if (entry instanceof Entry.Happened happened) {
      MissionEvent event = happened.event();
      if (event instanceof RobotsMoved moved) {
        moved.fixes().forEach(positions::note);
      } else if (event instanceof HealthChanged change) {
        admitSpares(reaction);
        positions.note(new Fix(change.robot(), change.time(), change.at()));
        record(change, reaction);
      } else if (event instanceof Progress) {
        record(event, reaction);
        if (event instanceof MissionEnded ended) {
          end(ended.aborted(), reaction);
        }
      }
    }
  }

  /** The mission can do without a spare, but not without a robot that it was declared with. */
  private void turnAway(Entry.Refusal refusal, Reaction reaction) {
    if (candidates.remove(refusal.robot()) == null) {
      giveUp(refusal.cause(), reaction);
    } else {
      reaction.journal(refusal);
      log.add(refusal);
    }
  }

  private boolean expects(String robot) {
    return members.containsKey(robot) || candidates.containsKey(robot);
  }

  private void admitSpares(Reaction reaction) {
    for (SpareAdded spare : List.copyOf(candidates.values())) {
      if (positions.knows(spare.robot().name())) {
        record(spare, reaction);
      }
    }
  }

  private void decide(Reaction reaction) {
    double time = decided || disturbed ? now : 0;
    List<Fix> moved = new ArrayList<>();
    for (Fix fix : positions.all()) {
      Point known = members.get(fix.robot());
      if (known != null && !known.equals(fix.at())) {
        moved.add(fix);
      }
    }
    // Not logged: the history has every fix, and the decision names those that its routes need.
    apply(new RobotsMoved(time, moved));
    try {
      record(reallocator.decide(time), reaction);
      reaction.hurry();
    } catch (UnplannableException e) {
      giveUp(String.valueOf(e.getMessage()), reaction);
    } catch (RuntimeException e) {
      LOG.error("Cannot decide for the mission {}", charter.id(), e);
      giveUp("the reallocator failed: " + e, reaction);
    }
  }

  private void record(MissionEvent event, Reaction reaction) {
    apply(event);
    Entry entry = new Entry.Happened(event);
    reaction.journal(entry);
    log.add(entry);
  }

  /** Robots must not fly on with a plan that nobody can revise. */
  private void giveUp(String cause, Reaction reaction) {
    if (!reaction.bookmark().getEnded()) {
      log.add(new Entry.Refusal(now, null, cause));
      end(false, reaction);
      reaction.hurry();
    }
  }

  /**
   * The gateway frees the robots that it knows of. But a spare may not have reached it, and an
   * abort may have overtaken every enrolment.
   */
  private void end(boolean aborted, Reaction reaction) {
    reaction.bookmark().setEnded(true);
    Stream.concat(members.keySet().stream(), candidates.keySet().stream())
        .filter(robot -> aborted || !charter.mission().robots().containsKey(robot))
        .forEach(
            robot ->
                reaction.send(charter.directive(DirectiveKind.RELEASE, robot, now, List.of())));
  }
}
