package dev.regroup.draft;

import dev.regroup.compilation.CompiledMission;
import dev.regroup.event.Step;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Charger;
import dev.regroup.mission.Workspace;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.routing.Router;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.IntSet;
import dev.regroup.tours.Charging;
import dev.regroup.tours.Round;
import dev.regroup.tours.Stay;
import dev.regroup.tours.TourProblem;
import dev.regroup.tours.Ways;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes robots to the search for tours, and keeps count of the stays that they are to make. */
public final class Vehicles {
  private static final int LARGE_FLEET = 100;

  private record Floor(Router lasting, Router narrowest, int area) {}

  private record Booker(int robot, boolean inRound) {}

  private final DecisionContext context;
  private final MissionState state;
  private final CompiledMission compiled;
  private final IntSet rulesAhead;
  private final boolean afresh;
  private final Map<Floor, Ways> waysByFloor = new HashMap<>();
  private final Map<Charger, Integer> bookings = new HashMap<>();
  private final Map<Booker, List<Charger>> booked = new HashMap<>();

  /** The rules are the temporary ones that are in force, or will be. */
  Vehicles(DecisionContext context, IntSet rulesAhead, boolean afresh) {
    this.context = context;
    this.afresh = afresh;
    state = context.state;
    compiled = context.compiled;
    this.rulesAhead = rulesAhead.union(compiled.permanent);
    for (String region : state.mission().workspace().chargers()) {
      Charger charger = new Charger(region);
      bookings.put(
          charger,
          afresh
              ? 0
              : (int)
                  state.agenda().index().holding(charger.name()).stream()
                      .filter(this::isNeeded)
                      .count());
    }
  }

  /** Whether a tour could be too much for a robot that can do each of its tasks. */
  public static boolean haveLimits(MissionState state) {
    return Rests.areNeeded(state)
        || state.amendments().hasLoads()
        || state.fleet().anyBattery()
        || !state.mission().workspace().chargers().isEmpty()
        || !state.closures().areas().isEmpty()
        || state.floors().cleared(0).hasOneWays();
  }

  /** One whose tour the search leaves alone. */
  static TourProblem.Vehicle bystander(RobotState member) {
    return new TourProblem.Vehicle(member.at(), speedOf(member), 0, 0, null, null, false, null);
  }

  TourProblem.Vehicle of(RobotState member, int room, boolean checked, @Nullable Round onward) {
    Battery battery = compiled.mission.batteryOf(member.robot());
    boolean low = state.batteries().low().contains(member.name());
    Battery limiting =
        battery != null && (low || Double.isFinite(battery.range())) ? battery : null;
    Ways ways = member.mobile() ? waysOf(member, limiting != null) : null;
    Charging charging =
        ways == null || limiting == null
            ? null
            : new Charging(
                ways,
                member.robot(),
                limiting,
                member.at(),
                state.batteries().metresLeft(member),
                givesWay(member) ? state.floors().cleared(0).lap() : 0,
                needsOf(member, low),
                chargersFor(member),
                charger -> othersAt(charger, member.index()));
    return new TourProblem.Vehicle(
        member.at(),
        speedOf(member),
        room,
        state.loadOf(member.name()),
        ways,
        charging,
        checked,
        onward);
  }

  /** Null unless its battery sets a limit. */
  @Nullable Charging chargingOf(RobotState member) {
    return of(member, 0, true, null).charging();
  }

  /** Under every rule that lies ahead. */
  Router narrowestFor(RobotState member) {
    return context.eligibility.floor(
        member.robot().radius(),
        compiled.binding(member).filter(compiled::keepsOut).intersection(rulesAhead));
  }

  /** A robot that charges for want of work makes way for one that must. */
  private boolean isNeeded(Step stay) {
    String robot = stay.assigned().values().iterator().next();
    return !state.isStream()
        || stay.repeats()
        || state.batteries().low().contains(robot)
        || state.agenda().index().assignedTo(robot).stream()
            .anyMatch(step -> !step.rests() && !step.waits());
  }

  private boolean givesWay(RobotState member) {
    return member.robot().radius() > 0 && state.fleet().size() > 1;
  }

  private static double speedOf(RobotState member) {
    return member.mobile() ? member.robot().speed() : 0;
  }

  /** Null on an empty floor, unless a battery needs the metres. */
  private @Nullable Ways waysOf(RobotState member, boolean measured) {
    IntSet barring = compiled.binding(member).filter(compiled::keepsOut);
    IntSet always = barring.intersection(compiled.permanent);
    Workspace workspace = compiled.mission.workspace();
    if (!measured
        && always.isEmpty()
        && workspace.obstacles().isEmpty()
        && workspace.lanes() == null
        && state.closures().areas().isEmpty()) {
      return null;
    }
    Router lasting = context.eligibility.floor(member.robot().radius(), always);
    Router narrowest =
        measured
            ? context.eligibility.floor(member.robot().radius(), barring.intersection(rulesAhead))
            : lasting;
    return waysByFloor.computeIfAbsent(
        new Floor(lasting, narrowest, lasting.areaOf(member.at())),
        unused ->
            new Ways(
                state.floors().site(),
                lasting,
                narrowest,
                member.at(),
                context.fleet.size() > LARGE_FLEET));
  }

  private Set<Charging.Need> needsOf(RobotState member, boolean low) {
    Set<Charging.Need> needs = EnumSet.noneOf(Charging.Need.class);
    boolean givesWay = givesWay(member);
    if (low) {
      needs.add(Charging.Need.FIRST);
    }
    if (givesWay || state.isStream()) {
      needs.add(Charging.Need.A_WAY_BACK);
    }
    if (state.isStream()) {
      needs.add(Charging.Need.ENOUGH);
    }
    if (givesWay && state.batteries().of(member.robot()).hasCalledForRevision()) {
      needs.add(Charging.Need.EVERY_ROUND);
    }
    return needs;
  }

  private Map<Charger, Shape> chargersFor(RobotState member) {
    Map<Charger, Shape> chargers = new LinkedHashMap<>();
    for (String region : compiled.mission.workspace().chargers()) {
      Charger charger = new Charger(region);
      String stay = charger.name();
      if (!state.failures().bar(stay, member.name())
          && state.jams().of(stay, member.name()).isEmpty()) {
        chargers.put(charger, compiled.mission.workspace().region(region));
      }
    }
    return chargers;
  }

  private int othersAt(Charger charger, int robot) {
    return bookings.getOrDefault(charger, 0)
        - Collections.frequency(bookedBy(robot, false), charger)
        - Collections.frequency(bookedBy(robot, true), charger);
  }

  /** These take the place of the robot's stays in that phase. */
  void book(int robot, boolean inRound, List<Stay> stays) {
    bookedBy(robot, inRound).forEach(charger -> bookings.merge(charger, -1, Integer::sum));
    booked.put(new Booker(robot, inRound), stays.stream().map(Stay::charger).toList());
    stays.forEach(stay -> bookings.merge(stay.charger(), 1, Integer::sum));
  }

  private List<Charger> bookedBy(int robot, boolean inRound) {
    return booked.computeIfAbsent(
        new Booker(robot, inRound),
        unused ->
            afresh || bookings.isEmpty()
                ? List.of()
                : state.agenda().index().assignedTo(context.fleet.get(robot).name()).stream()
                    .filter(step -> step.repeats() == inRound && step.charges() && isNeeded(step))
                    .flatMap(step -> step.charger().stream())
                    .toList());
  }
}
