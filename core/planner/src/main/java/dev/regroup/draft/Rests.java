package dev.regroup.draft;

import dev.regroup.event.Step;
import dev.regroup.event.Tour;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Charger;
import dev.regroup.mission.Chore;
import dev.regroup.mission.Parking;
import dev.regroup.mission.Workspace;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.routing.LaneGraph;
import dev.regroup.routing.Router;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.state.Stations;
import dev.regroup.tours.Charging;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says where the robots go that have nothing to do. The emptiest get the chargers that no robot
 * with work needs, and none queues for one. The others leave the stations, for the nearest place to
 * park that is free.
 */
public final class Rests {
  /** An idle robot that falls below this share of a full charge calls for a charger. */
  public static final double READY = 0.3;

  /** One with more does not set out for a charger. */
  private static final double FULL_ENOUGH = 0.85;

  /** One gives its charger up to another that has so much less. */
  private static final double NEEDIER = 0.25;

  private final DecisionContext context;
  private final MissionState state;
  private final Workspace workspace;
  private final DraftPlan plan;
  private final Vehicles vehicles;
  private final Stations stations;
  private final boolean repeats;
  private final Set<Chore> chargersTaken = new HashSet<>();
  private final Map<Integer, Chore> before = new HashMap<>();
  private final Map<Integer, Chore> after = new HashMap<>();

  Rests(DecisionContext context, DraftPlan plan, Vehicles vehicles) {
    this.context = context;
    this.plan = plan;
    this.vehicles = vehicles;
    state = context.state;
    stations = state.stations();
    repeats = plan.repeats();
    workspace = state.mission().workspace();
  }

  /** Whether a robot that has run out of work may have somewhere to go. */
  public static boolean areNeeded(MissionState state) {
    Workspace workspace = state.mission().workspace();
    return !state.fleet().windingDown().isEmpty()
        || state.orders().count() > 0
        || (state.mission().open()
            && (workspace.namesParking()
                || (state.fleet().anyBattery() && !workspace.chargers().isEmpty())));
  }

  /** Adds them to the tours. */
  void choose(Map<Integer, TourWriter.Draft> tours) {
    List<RobotState> idle =
        context.fleet.robots().stream()
            .filter(member -> takeStock(member, tours.get(member.index())))
            .toList();
    if (state.isStream()) {
      idle.stream()
          .filter(member -> member.robot().battery() != null && !isWindingDown(member))
          .sorted(
              Comparator.comparingDouble(
                  member ->
                      levelOf(member)
                          - (before.get(member.index()) instanceof Charger ? NEEDIER : 0)))
          .forEach(this::charge);
    }
    park(
        idle.stream()
            .filter(
                member ->
                    !after.containsKey(member.index())
                        && (isWindingDown(member) || (state.isStream() && !repeats)))
            .toList());
    for (RobotState member : idle) {
      Chore rest = after.get(member.index());
      if (tours.containsKey(member.index()) || !Objects.equals(rest, before.get(member.index()))) {
        tours.put(
            member.index(),
            new TourWriter.Draft(
                new Tour(member.name(), List.of(), List.of(), List.of()),
                List.of(),
                List.of(),
                rest,
                false,
                true));
      }
    }
  }

  /** Says whether the robot is idle, and notes the chargers that it needs if it is not. */
  private boolean takeStock(RobotState member, TourWriter.@Nullable Draft draft) {
    List<Step> old = plan.afresh ? List.of() : state.agenda().index().assignedTo(member.name());
    boolean busy =
        draft == null
            ? old.stream()
                .anyMatch(
                    step ->
                        !step.waits()
                            && (!step.rests()
                                || step.repeats()
                                || state.batteries().low().contains(member.name())))
            : Stream.of(draft.order().once(), draft.order().round(), draft.once(), draft.round())
                .anyMatch(some -> !some.isEmpty());
    if (!busy) {
      old.stream()
          .filter(Step::rests)
          .findFirst()
          .flatMap(Step::chore)
          .ifPresent(rest -> before.put(member.index(), rest));
    } else if (draft == null) {
      old.forEach(step -> step.charger().ifPresent(chargersTaken::add));
    } else {
      Stream.concat(draft.once().stream(), draft.round().stream())
          .forEach(stay -> chargersTaken.add(stay.charger()));
    }
    return !busy && member.mobile();
  }

  private void charge(RobotState member) {
    Chore old = before.get(member.index());
    if (chargersTaken.size() == workspace.chargers().size()
        || (!(old instanceof Charger)
            && levelOf(member)
                >= (repeats || state.loadOf(member.name()) > 0 ? READY : FULL_ENOUGH))) {
      return;
    }
    Stream.ofNullable(vehicles.chargingOf(member))
        .flatMap(charging -> charging.chargersInRange().stream())
        .filter(charger -> !chargersTaken.contains(charger))
        .min(
            Comparator.comparing(
                charger ->
                    !charger.equals(old) && before.containsValue(charger)
                        ? 2
                        : charger.equals(old) ? 0 : 1))
        .ifPresent(
            charger -> {
              chargersTaken.add(charger);
              after.put(member.index(), charger);
            });
  }

  private void park(List<RobotState> idle) {
    Map<Boolean, List<RobotState>> byLeaving =
        idle.stream().collect(Collectors.partitioningBy(this::isToLeave));
    List<RobotState> leaving = byLeaving.getOrDefault(true, List.of());
    if (leaving.isEmpty()) {
      return;
    }
    Map<String, Integer> parked = new HashMap<>();
    byLeaving.getOrDefault(false, List.of()).stream()
        .filter(member -> member.robot().radius() > 0)
        .forEach(
            member ->
                stations
                    .parkingOf(member)
                    .ifPresent(region -> parked.merge(region, 1, Integer::sum)));
    // Those that are on their way keep their places.
    for (RobotState member :
        leaving.stream()
            .sorted(
                Comparator.comparing(member -> !(before.get(member.index()) instanceof Parking)))
            .toList()) {
      Chore old = before.get(member.index());
      Stream<String> nearest =
          Stream.of(workspace.parking())
              .flatMap(
                  all ->
                      all.entrySet().stream()
                          .sorted(
                              Comparator.comparingDouble(
                                  place -> -place.getValue().depth(member.at()))))
              .map(Map.Entry::getKey);
      Predicate<String> suits =
          region ->
              hasRoom(region, member, parked.getOrDefault(region, 0))
                  && isOpenTo(member, workspace.region(region));
      Stream.ofNullable(old instanceof Parking parking ? parking.region() : null)
          .filter(suits)
          .findFirst()
          .or(() -> nearest.filter(suits).findFirst())
          .ifPresent(
              region -> {
                parked.merge(region, member.robot().radius() > 0 ? 1 : 0, Integer::sum);
                after.put(member.index(), new Parking(region));
              });
    }
  }

  /**
   * One that has found no way to park stays where it is, and makes way as it must. In the open,
   * traffic has it step off a station.
   */
  private boolean isToLeave(RobotState member) {
    if (workspace.parking().isEmpty()
        || state.jams().all().stream()
            .anyMatch(
                jam ->
                    jam.robot().equals(member.name())
                        && Chore.named(jam.subject()).orElse(null) instanceof Parking)) {
      return false;
    } else if (before.get(member.index()) instanceof Parking) {
      return true;
    }
    return (workspace.namesParking()
            || (member.robot().radius() > 0
                && (isWindingDown(member)
                    || (stations.hold(member.at()) && !stations.areInTheOpen(member.at())))))
        && stations
            .parkingOf(member)
            .filter(region -> workspace.namesParking() || !stations.hold(member.at()))
            .isEmpty();
  }

  private boolean hasRoom(String name, RobotState member, int parked) {
    if (parked == 0 || member.robot().radius() == 0) {
      return true;
    }
    Shape region = workspace.region(name);
    LaneGraph lanes = state.floors().site().lanes();
    return parked
        < (lanes != null
            ? lanes.nodesIn(region).size()
            : Math.pow(
                    Math.max(0, region.depth(region.center()))
                        / (Router.PITCH * member.robot().radius()),
                    2)
                * 2);
  }

  private boolean isOpenTo(RobotState member, Shape region) {
    if (!workspace.namesParking()
        && (stations.hold(region.center())
            || workspace.chargers().stream()
                .anyMatch(charger -> workspace.region(charger).depth(region.center()) >= 0))) {
      return false;
    }
    Router floor = vehicles.narrowestFor(member);
    Charging charging = vehicles.chargingOf(member);
    // From where it parks, it must be able to come back for work.
    return floor.placesIn(region).stream()
            .anyMatch(place -> floor.leads(member.at(), place) && floor.leads(place, member.at()))
        && (charging == null || charging.lastsVia(region));
  }

  private boolean isWindingDown(RobotState member) {
    return state.fleet().windingDown().contains(member.name());
  }

  private double levelOf(RobotState member) {
    return state.batteries().of(member.robot()).level();
  }
}
