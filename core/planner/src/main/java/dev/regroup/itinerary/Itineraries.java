package dev.regroup.itinerary;

import dev.regroup.event.Itinerary;
import dev.regroup.event.Jammed;
import dev.regroup.event.Leg;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.mission.Workspace;
import dev.regroup.routing.Router;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.state.Rulebook;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Works out robots' itineraries for one schedule. Their legs have no ids yet. */
public final class Itineraries {
  /** The outcome for one robot. */
  public sealed interface Result {}

  /** The robot can do all that is asked of it. */
  public record Found(Itinerary itinerary) implements Result {}

  /**
   * The floor and the rules leave the robot no way.
   *
   * @param subject the task that it cannot get to, or else its last, or else a rule that it cannot
   *     keep
   */
  public record NoWay(String subject) implements Result {}

  /** Work counts as inside a region on its very edge, so it keeps this far out. */
  private static final double OUTSIDE = 2e-3;

  private record Timelines(Binding binding, RuleTimeline once, RuleTimeline round) {}

  private final IdentityHashMap<List<Rule>, Timelines> ofMobile = new IdentityHashMap<>();
  private final IdentityHashMap<List<Rule>, Timelines> ofStationary = new IdentityHashMap<>();
  private final Mission mission;
  private final MissionState state;
  private final Rulebook rulebook;
  private final Collection<String> rulesInForce;
  private final Timetable once;
  private final Timetable round;
  private final boolean repeats;

  public Itineraries(
      MissionState state, Collection<String> rulesInForce, Timetable once, Timetable round) {
    this.state = state;
    mission = state.mission();
    rulebook = state.rulebook();
    this.rulesInForce = rulesInForce;
    this.once = once;
    this.round = round;
    this.repeats = !round.order().isEmpty();
  }

  /** Whether a robot at the point is clear of the rule's region. */
  public static boolean isOutside(Workspace workspace, Rule rule, Point point) {
    return workspace.region(rule.region()).depth(point) < (rule.keepsOut() ? 0 : -OUTSIDE);
  }

  /** Where it still can, the robot does each task at the place that {@code oldGoals} gives. */
  public Result of(RobotState member, Map<String, Point> oldGoals) {
    Timelines timelines =
        (member.mobile() ? ofMobile : ofStationary)
            .computeIfAbsent(
                rulebook.binding(member.robot()), rules -> timelines(rules, member.mobile()));
    List<Stop> first = timelines.once().stopsOf(mission, member.name());
    List<Stop> later = timelines.round().stopsOf(mission, member.name());
    if (repeats) {
      BitSet atRoundStart = timelines.once().atEnd();
      BitSet inAnyRound = later.stream().map(Stop::instant).reduce(atRoundStart, Binding::union);
      first.add(new Stop(Leg.ROUND_START, null, atRoundStart, inAnyRound));
      later.add(new Stop(Leg.ROUND_START, null, atRoundStart, atRoundStart));
    }
    return new Way(member, timelines.binding(), new HashMap<>(oldGoals)).through(first, later);
  }

  private Timelines timelines(List<Rule> rules, boolean mobile) {
    Binding binding =
        new Binding(rules.stream().filter(rule -> mobile || !rule.keepsOut()).toList());
    RuleTimeline first =
        new RuleTimeline(once, binding, binding.where(rule -> rulesInForce.contains(rule.name())));
    return new Timelines(binding, first, new RuleTimeline(round, binding, first.atEnd()));
  }

  /** One robot's way through both timetables. */
  private final class Way {
    private final Binding binding;
    private final RobotState member;
    private final Router router;
    private final Map<String, Point> goals;
    private String lastTask;

    Way(RobotState member, Binding binding, Map<String, Point> goals) {
      this.binding = binding;
      this.member = member;
      router = state.floors().of(member.robot().radius());
      this.goals = goals;
      lastTask =
          binding
              .rulesOf(binding.keepingOut)
              .filter(rule -> !isOutside(mission.workspace(), rule, member.at()))
              .map(Rule::name)
              .findFirst()
              .orElse(Jammed.NOTHING);
    }

    Result through(List<Stop> first, List<Stop> later) {
      Task opening =
          later.stream().map(Stop::task).filter(Objects::nonNull).findFirst().orElse(null);
      Journey start = new Journey(mission.workspace(), router, binding, first, member.at());
      if (!visitAll(start, first)) {
        return new NoWay(lastTask);
      }
      if (opening == null) {
        return start.standAside() ? found(start.legs(), List.of()) : new NoWay(lastTask);
      }
      // A round starts at its first task, or failing that, anywhere that no rule of it bars.
      if (member.mobile() && !start.reach(first.size() - 1, siteOf(opening))) {
        start = new Journey(mission.workspace(), router, binding, first, member.at());
        if (!visitAll(start, first) || !start.reach(first.size() - 1, this::anywhereClear)) {
          return new NoWay(opening.name());
        }
      }
      Point home = start.at();
      Journey again = new Journey(mission.workspace(), router, binding, later, home);
      boolean closed =
          visitAll(again, later)
              && (!member.mobile()
                  || again.reach(
                      later.size() - 1,
                      (from, floor, endOutside) ->
                          Optional.of(home)
                              .filter(place -> place.equals(from) || floor.leads(from, place))));
      return closed ? found(start.legs(), again.legs()) : new NoWay(lastTask);
    }

    private Result found(List<Leg> first, List<Leg> later) {
      return new Found(new Itinerary(member.name(), first, later));
    }

    private boolean visitAll(Journey journey, List<Stop> stops) {
      for (int i = 0; i < stops.size(); i++) {
        Task task = stops.get(i).task();
        if (task != null) {
          lastTask = task.name();
          if (!member.mobile()) {
            journey.stayFor(i);
          } else if (!journey.reach(i, siteOf(task))) {
            return false;
          }
          goals.put(task.name(), journey.at());
        }
      }
      return true;
    }

    private Destination siteOf(Task task) {
      Shape region = mission.workspace().region(task.region());
      return (from, floor, endOutside) ->
          Stream.of(goals.getOrDefault(task.name(), from), from)
              .filter(
                  known ->
                      region.depth(known) >= 0
                          && floor.allowsWorkAt(known)
                          && isClear(known, endOutside)
                          && (known.equals(from)
                              || (floor.allows(known) && floor.leads(from, known))))
              .findFirst()
              .or(() -> floor.placeIn(from, region, binding.regionsOf(endOutside)));
    }

    private Optional<Point> anywhereClear(Point from, Router floor, BitSet endOutside) {
      return isClear(from, endOutside)
          ? Optional.of(from)
          : floor.placeOutside(from, binding.regionsOf(endOutside));
    }

    private boolean isClear(Point point, BitSet endOutside) {
      return binding
          .rulesOf(endOutside)
          .allMatch(rule -> isOutside(mission.workspace(), rule, point));
    }
  }
}
