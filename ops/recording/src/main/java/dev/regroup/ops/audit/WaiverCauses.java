package dev.regroup.ops.audit;

import dev.regroup.allocation.Reasons;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.OrderDropped;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.event.Waiver;
import dev.regroup.execution.Briefing;
import dev.regroup.mission.Mission;
import dev.regroup.mission.TransportOrder;
import dev.regroup.state.MissionState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Traces each waived task back to the revision that gave it up, and the losses behind that. */
final class WaiverCauses implements EventObserver {
  private record Decided(int revision, Waiver waiver, List<HealthChanged> failures) {}

  private final Mission mission;
  private final Map<String, Decided> decided = new HashMap<>();
  private final List<Verdict.Waived> waived = new ArrayList<>();

  /** Each robot's losses that have not been made good. */
  private final Map<String, List<HealthChanged>> losses = new HashMap<>();

  private final List<HealthChanged> unanswered = new ArrayList<>();
  private final Set<String> decidedEarlier = new HashSet<>();
  private int revision;

  WaiverCauses(Mission mission) {
    this.mission = mission;
  }

  void recall(MissionState state, Briefing briefing) {
    briefing.losses().forEach(this::on);
    unanswered.clear();
    revision = state.revision();
    state.agenda().steps().forEach(step -> step.waived().forEach(decidedEarlier::add));
  }

  List<Verdict.Waived> all() {
    return List.copyOf(waived);
  }

  @Override
  public void on(HealthChanged change) {
    List<HealthChanged> own = losses.computeIfAbsent(change.robot(), unused -> new ArrayList<>());
    own.removeIf(loss -> change.restored().containsAll(loss.lost()));
    if (!change.lost().isEmpty()) {
      own.add(change);
      unanswered.add(change);
    }
  }

  @Override
  public void on(Reassignment decision) {
    decision.waivers().forEach(waiver -> decide(decision.revision(), waiver));
    for (Step step : decision.changed()) {
      step.assigned().keySet().stream()
          .filter(
              task -> decision.waivers().stream().noneMatch(waiver -> waiver.task().equals(task)))
          .forEach(decided::remove);
    }
    unanswered.clear();
    revision = decision.revision();
  }

  @Override
  public void on(StepFinished step) {
    step.waived().forEach(task -> waived.add(report(step.time(), task)));
  }

  @Override
  public void on(OrderDropped dropped) {
    TransportOrder order = mission.orders().get(dropped.order());
    if (order != null && dropped.cause() != OrderDropped.Cause.CANCELLED) {
      List<HealthChanged> behind =
          dropped.cause() != OrderDropped.Cause.IMPOSSIBLE
              ? List.of()
              : losses.values().stream()
                  .flatMap(List::stream)
                  .filter(
                      loss ->
                          order.stops().stream()
                              .anyMatch(stop -> loss.lost().contains(stop.skill())))
                  .sorted(
                      Comparator.comparingDouble(HealthChanged::time)
                          .thenComparing(HealthChanged::robot))
                  .toList();
      waived.add(
          new Verdict.Waived(
              dropped.time(),
              order.name(),
              order.penalty(),
              revision,
              behind,
              List.of(dropped.reason())));
    }
  }

  /** A later revision that keeps a waiver brings its reasons up to date, but is not its cause. */
  private void decide(int revision, Waiver waiver) {
    Decided first = decided.get(waiver.task());
    Set<HealthChanged> failures =
        new LinkedHashSet<>(first == null ? unanswered : first.failures());
    for (Waiver.Obstacle obstacle : waiver.obstacles()) {
      if (obstacle.reason() == Waiver.Reason.NO_SKILL) {
        losses.getOrDefault(obstacle.robot(), List.of()).stream()
            .filter(loss -> loss.lost().contains(obstacle.subject()))
            .forEach(failures::add);
      }
    }
    decided.put(
        waiver.task(),
        new Decided(first == null ? revision : first.revision(), waiver, List.copyOf(failures)));
  }

  private Verdict.Waived report(double time, String task) {
    Decided decision = decided.get(task);
    double penalty = mission.task(task).penalty();
    return decision == null
        ? new Verdict.Waived(
            time,
            task,
            penalty,
            -1,
            List.of(),
            List.of(
                decidedEarlier.contains(task)
                    ? "an earlier part has the reasons"
                    : "no revision gives a reason"))
        : new Verdict.Waived(
            time,
            task,
            penalty,
            decision.revision(),
            decision.failures(),
            Reasons.each(mission, decision.waiver()));
  }
}
