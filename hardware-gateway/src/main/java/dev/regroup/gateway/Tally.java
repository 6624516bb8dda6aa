package dev.regroup.gateway;

import static java.util.Objects.requireNonNull;

import dev.regroup.avro.MissionStatus;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Robot;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.streams.Charter;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The counts behind a mission's status: a fold over what the gateway has applied. */
final class Tally {
  private final Charter charter;
  private final Map<String, Robot> robots;
  private final Map<String, Set<String>> lostSkills = new HashMap<>();
  private final Set<String> lostRobots = new HashSet<>();
  private final Set<String> tasksEnded = new HashSet<>();
  private BigDecimal paid = BigDecimal.ZERO;
  private long steps;
  private int revision = -1;
  private @Nullable Double ahead;
  private @Nullable String blockedBecause;

  Tally(Charter charter) {
    this.charter = charter;
    robots = new LinkedHashMap<>(charter.mission().robots());
  }

  void apply(MissionEvent event) {
    if (event instanceof SpareAdded spare) {
      robots.put(spare.robot().name(), spare.robot());
    } else if (event instanceof HealthChanged change) {
      changeHealth(change);
    } else if (event instanceof Reassignment decision) {
      revision = decision.revision();
      ahead = decision.violation();
      blockedBecause = decision.blockedBecause();
    } else if (event instanceof PlanRevision plan && plan.refusedBecause() != null) {
      blockedBecause = plan.refusedBecause();
    } else if (event instanceof StepFinished step) {
      steps++;
      tasksEnded.addAll(step.done().keySet());
      tasksEnded.addAll(step.waived());
      paid = paid.add(BigDecimal.valueOf(charter.mission().penaltyOf(step.waived())));
    }
  }

  private void changeHealth(HealthChanged change) {
    Set<String> lost = lostSkills.computeIfAbsent(change.robot(), unused -> new HashSet<>());
    lost.addAll(change.lost());
    change.restored().forEach(lost::remove);
    if (lost.containsAll(requireNonNull(robots.get(change.robot())).skills())) {
      lostRobots.add(change.robot());
    } else {
      lostRobots.remove(change.robot());
    }
    if (lost.isEmpty()) {
      lostSkills.remove(change.robot());
    }
  }

  void refused(String cause) {
    blockedBecause = cause;
  }

  Set<String> robots() {
    return robots.keySet();
  }

  boolean lost(String robot) {
    return lostRobots.contains(robot);
  }

  /** The revision being flown, or -1. */
  int revision() {
    return revision;
  }

  MissionStatus status(Status status, double time) {
    Entry.Submission submission = charter.submission();
    String description = charter.mission().description();
    return new MissionStatus(
        charter.id(),
        description.substring(0, Math.min(description.length(), 2000)),
        status.word(),
        submission.fleet(),
        submission.speed(),
        submission.submittedAt(),
        time,
        revision,
        ahead,
        paid.doubleValue(),
        blockedBecause,
        steps,
        charter.mission().tasks().size(),
        tasksEnded.size(),
        robots.size(),
        lostSkills.size(),
        lostRobots.size());
  }
}
