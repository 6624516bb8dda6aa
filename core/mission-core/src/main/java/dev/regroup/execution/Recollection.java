package dev.regroup.execution;

import dev.regroup.driver.Injection;
import dev.regroup.driver.SkillReport;
import dev.regroup.event.ChargeEnded;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Itinerary;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopMade;
import dev.regroup.mission.Mission;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * Keeps the few events of a history that a {@link Briefing} needs. Its size does not depend on how
 * many there were.
 */
@API(status = API.Status.INTERNAL)
public final class Recollection implements EventObserver {
  /** For each robot. Work that was broken off may never be answered. */
  private static final int MOST_EXCHANGES = 32;

  /** The state as a value. */
  public record Saved(
      Map<String, List<Briefing.Exchange>> exchanges,
      Map<String, List<HealthChanged>> losses,
      List<StepFinished> triggers,
      List<Injection> injections) {}

  private final Map<String, List<Briefing.Exchange>> exchanges = new LinkedHashMap<>();
  private final Map<String, List<HealthChanged>> losses = new LinkedHashMap<>();
  private final List<StepFinished> triggers = new ArrayList<>();
  private final List<Injection> injections = new ArrayList<>();
  private final Set<String> awaitedByFaults = new HashSet<>();

  public Recollection(Mission mission) {
    mission
        .faults()
        .forEach(fault -> Optional.ofNullable(fault.after()).ifPresent(awaitedByFaults::add));
  }

  public Saved save() {
    return new Saved(exchanges, losses, triggers, injections);
  }

  public void load(Saved saved) {
    saved.triggers().forEach(this::on);
    exchanges.putAll(saved.exchanges());
    losses.putAll(saved.losses());
    injections.addAll(saved.injections());
  }

  /**
   * For a mission whose past is lost: takes its open commands, and counts each loss as the robot's
   * own report.
   */
  public void inferFrom(Execution execution) {
    execution.outstanding().forEach(this::on);
    for (RobotState member : execution.state().fleet().robots()) {
      member
          .lostAt()
          .forEach(
              (skill, time) ->
                  on(
                      new HealthChanged(
                          time,
                          member.name(),
                          List.of(skill),
                          List.of(),
                          member.at(),
                          HealthChanged.Cause.REPORT,
                          false)));
    }
  }

  /**
   * Execution must have had the same events. {@code fixes} are the robots' latest, in any order.
   */
  public Briefing brief(
      Execution execution, Collection<RobotsMoved.Fix> fixes, List<Itinerary> itineraries) {
    MissionState state = execution.state();
    Map<String, RobotsMoved.Fix> places = new LinkedHashMap<>();
    fixes.forEach(fix -> places.put(fix.robot(), fix));
    return new Briefing(
        state.fleet().robots().stream()
            .map(
                member -> {
                  RobotsMoved.Fix fix =
                      places.getOrDefault(
                          member.name(), new RobotsMoved.Fix(member.name(), 0, member.at()));
                  // An operator may have put it elsewhere since.
                  return member.mobile()
                      ? fix
                      : new RobotsMoved.Fix(member.name(), fix.time(), member.at());
                })
            .toList(),
        execution.passage().save(),
        itineraries,
        exchanges.values().stream()
            .flatMap(List::stream)
            .map(
                one ->
                    taskOf(one).filter(task -> !state.mission().knows(task)).isPresent()
                        ? withoutCommand(one)
                        : one)
            .sorted(Comparator.comparingLong(Briefing.Exchange::id))
            .toList(),
        losses.values().stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(HealthChanged::time))
            .toList(),
        triggers,
        injections);
  }

  public void inject(Injection injection) {
    boolean mendsAll =
        injection.kind() == Injection.Kind.RESTORE && injection.skills().contains(SkillReport.ALL);
    injections.removeIf(
        old ->
            old.robot().equals(injection.robot())
                && (mendsAll
                    || (old.kind() == injection.kind()
                        && old.skills().equals(injection.skills())
                        && Objects.equals(old.task(), injection.task()))));
    if (injection.kind() != Injection.Kind.CARRY && injection.kind() != Injection.Kind.REBOOT) {
      injections.add(injection);
    }
  }

  @Override
  public void on(ChargeEnded charge) {
    injections.removeIf(
        old -> old.robot().equals(charge.robot()) && old.kind() == Injection.Kind.DRAIN);
  }

  @Override
  public void on(CommandIssued command) {
    List<Briefing.Exchange> own = exchangesOf(command.robot());
    Briefing.Exchange next = new Briefing.Exchange(command.id(), command, null);
    Optional<String> task = taskOf(next);
    own.replaceAll(
        old ->
            task.isPresent() && taskOf(old).equals(task) && hasEnded(old) && !isDone(old)
                ? withoutCommand(old)
                : old);
    own.add(next);
    prune(own);
  }

  @Override
  public void on(CommandReported answer) {
    List<Briefing.Exchange> own = exchangesOf(answer.robot());
    own.replaceAll(
        one ->
            one.id() == answer.id() && !hasEnded(one)
                ? new Briefing.Exchange(one.id(), one.command(), answer)
                : one);
    prune(own);
  }

  @Override
  public void on(StepFinished step) {
    step.done().forEach(this::counted);
    if (awaitedByFaults.removeAll(new HashSet<>(step.tasks()))) {
      triggers.add(step);
    }
  }

  @Override
  public void on(StopMade made) {
    counted(made.task(), made.robot());
  }

  @Override
  public void on(HealthChanged change) {
    List<HealthChanged> own = losses.computeIfAbsent(change.robot(), unused -> new ArrayList<>(1));
    own.add(change);
    own.replaceAll(
        loss ->
            new HealthChanged(
                loss.time(),
                loss.robot(),
                loss.lost().stream().filter(skill -> !change.restored().contains(skill)).toList(),
                List.of(),
                loss.at(),
                loss.cause(),
                loss.injected(),
                loss.reason()));
    own.removeIf(loss -> loss.lost().isEmpty());
  }

  private void counted(String task, String robot) {
    exchangesOf(robot)
        .replaceAll(
            one ->
                isDone(one) && taskOf(one).equals(Optional.of(task)) ? withoutCommand(one) : one);
  }

  private List<Briefing.Exchange> exchangesOf(String robot) {
    return exchanges.computeIfAbsent(robot, unused -> new ArrayList<>(2));
  }

  private static void prune(List<Briefing.Exchange> own) {
    boolean answered = false;
    for (int i = own.size() - 1, last = i; i >= 0; i--) {
      Briefing.Exchange one = own.get(i);
      if (i < last && taskOf(one).isEmpty() && (answered || one.answer() == null)) {
        own.remove(i);
      }
      answered |= one.answer() != null;
    }
    if (own.size() > MOST_EXCHANGES) {
      own.remove(0);
    }
  }

  private static Optional<String> taskOf(Briefing.Exchange one) {
    return one.command() != null
            && one.command().order() instanceof Order.Work work
            && !work.charges()
        ? Optional.of(work.task())
        : Optional.empty();
  }

  private static boolean hasEnded(Briefing.Exchange one) {
    return one.answer() != null && one.answer().outcome() != CommandReported.Outcome.ACCEPTED;
  }

  private static boolean isDone(Briefing.Exchange one) {
    return one.answer() != null && one.answer().outcome() == CommandReported.Outcome.DONE;
  }

  private static Briefing.Exchange withoutCommand(Briefing.Exchange one) {
    return new Briefing.Exchange(one.id(), null, one.answer());
  }
}
