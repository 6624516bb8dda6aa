package dev.regroup.report;

import dev.regroup.event.ChargeEnded;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.EventHandler;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.RobotWaits;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopMade;
import dev.regroup.execution.Briefing;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.ShapeIndex;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Workspace;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Folds a history into the mission's state, and into what each robot is doing. */
final class Activities {
  /** A region or a node gives its name to places within so many metres. */
  private static final double NAMED_WITHIN = 1.5;

  /** What a robot has been doing since some time, and where it was then. */
  record Spell(Activity activity, double since, Point at) {}

  /** Is told of each spell as it ends. */
  interface Listener {
    void ended(String robot, Spell spell, double time);
  }

  private final MissionState state;
  private final Listener listener;
  private final Map<String, Spell> spells = new LinkedHashMap<>();
  private final Map<String, CommandIssued> commands = new HashMap<>();
  private final Set<String> concerned = new LinkedHashSet<>();
  private final EventHandler notes = new Notes();
  private @Nullable ShapeIndex places;
  private int regionsKnown;
  private double from;
  private double now;

  Activities(Mission mission, Listener listener) {
    this.listener = listener;
    state = new MissionState(mission);
    state
        .fleet()
        .robots()
        .forEach(member -> spells.put(member.name(), new Spell(Activity.IDLE, 0, member.at())));
  }

  MissionState state() {
    return state;
  }

  /** Where the history that it has had begins. */
  double from() {
    return from;
  }

  /** The latest time of any event, up to the mission's end. */
  double now() {
    return now;
  }

  Map<String, Spell> spells() {
    return Collections.unmodifiableMap(spells);
  }

  void apply(MissionEvent event) {
    if (state.ended()) {
      return;
    }
    now = Math.max(now, event.time());
    if (event instanceof PartBegan began && state.isBlank()) {
      startFrom(began);
      return;
    }
    boolean wereHolding = state.robotsMustHold();
    event.accept(notes);
    state.apply(event);
    (state.robotsMustHold() == wereHolding ? concerned : state.fleet().names())
        .stream().filter(state.fleet()::knows).forEach(this::look);
    concerned.clear();
  }

  private void startFrom(PartBegan began) {
    from = now;
    state.apply(began);
    Briefing.of(state.mission(), began).commandsAndAnswers().forEach(event -> event.accept(notes));
    spells.clear();
    state.fleet().names().forEach(this::look);
  }

  private void look(String robot) {
    RobotState member = state.fleet().get(robot);
    Spell old = spells.get(robot);
    Activity activity = activityOf(member);
    if (old == null || old.activity() != activity) {
      Optional.ofNullable(old).ifPresent(ended -> listener.ended(robot, ended, now));
      spells.put(robot, new Spell(activity, now, member.at()));
    }
  }

  private Activity activityOf(RobotState member) {
    CommandIssued command = commands.get(member.name());
    Activity driving =
        state.loadOf(member.name()) > 0 ? Activity.DRIVING_LOADED : Activity.DRIVING_EMPTY;
    Optional<Activity> commanded =
        command == null
            ? Optional.empty()
            : command
                .order()
                .match(
                    move -> Optional.of(driving).filter(unused -> member.mobile()),
                    work ->
                        Optional.of(work.charges() ? Activity.CHARGING : Activity.WORKING)
                            .filter(unused -> member.has(work.skillNeeded())),
                    hold -> Optional.empty(),
                    finish -> Optional.empty());
    if (commanded.isPresent()) {
      return commanded.get();
    } else if (member.lost() || member.lostAt().containsKey(Robot.MOVE)) {
      return Activity.OUT_OF_SERVICE;
    }
    return hasSomewhereToGo(member) ? Activity.WAITING_IN_TRAFFIC : Activity.IDLE;
  }

  private boolean hasSomewhereToGo(RobotState member) {
    return member.robot().radius() > 0
        && !state.robotsMustHold()
        && state
            .agenda()
            .nextFor(member.name())
            .filter(
                step ->
                    !state.agenda().anyDue(step.after())
                        && (step.notBefore() <= now || state.waits().containsKey(member.name())))
            .stream()
            .flatMap(step -> step.assigned().entrySet().stream())
            .anyMatch(
                task ->
                    task.getValue().equals(member.name())
                        && state.mission().knows(task.getKey())
                        && state.mission().regionOf(task.getKey()).depth(member.at())
                            < -member.robot().radius());
  }

  /** The nearest region or node, or else the coordinates to the metre. */
  String nameOf(Point at) {
    Workspace workspace = state.mission().workspace();
    if (places == null || regionsKnown != workspace.regions().size()) {
      ShapeIndex all = new ShapeIndex();
      workspace.regions().forEach(all::add);
      Optional.ofNullable(workspace.lanes())
          .ifPresent(
              lanes -> lanes.nodes().forEach((name, node) -> all.add(name, new Circle(node, 0))));
      places = all;
      regionsKnown = workspace.regions().size();
    }
    return places
        .nearest(at, NAMED_WITHIN)
        .orElse("[" + Math.round(at.x()) + ", " + Math.round(at.y()) + "]");
  }

  /** Notes the robots that an event may give something else to do, before the state has it. */
  private final class Notes implements EventObserver {
    @Override
    public void on(CommandIssued command) {
      commands.put(command.robot(), command);
      concerned.add(command.robot());
    }

    @Override
    public void on(CommandReported report) {
      if (report.outcome() != CommandReported.Outcome.ACCEPTED) {
        commands.computeIfPresent(
            report.robot(), (robot, command) -> command.id() == report.id() ? null : command);
        concerned.add(report.robot());
      }
    }

    @Override
    public void on(HealthChanged change) {
      concerned.add(change.robot());
    }

    @Override
    public void on(SpareAdded spare) {
      concerned.add(spare.robot().name());
    }

    @Override
    public void on(PlanRevision plan) {
      plan.itineraries().forEach(itinerary -> concerned.add(itinerary.robot()));
    }

    @Override
    public void on(RobotWaits waiting) {
      concerned.add(waiting.robot());
    }

    @Override
    public void on(StepFinished step) {
      concerned.addAll(step.done().values());
    }

    @Override
    public void on(StopMade made) {
      concerned.add(made.robot());
    }

    @Override
    public void on(ChargeEnded charge) {
      concerned.add(charge.robot());
    }
  }
}
