package dev.regroup.draft;

import dev.regroup.allocation.Reasons;
import dev.regroup.compilation.CompiledMission;
import dev.regroup.event.Jammed;
import dev.regroup.event.Outlook;
import dev.regroup.event.Waiver;
import dev.regroup.geometry.Shape;
import dev.regroup.itinerary.Itineraries;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.TransportOrder;
import dev.regroup.mission.Workspace;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.routing.Router;
import dev.regroup.state.MissionState;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.IntSet;
import dev.regroup.text.PlainText;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Who could do an order now, leaving aside charge and the order of stops, which the tours see to. A
 * robot keeps to every rule that lies ahead, so that a stop needs no turn among the formula's
 * steps.
 */
final class Carriers {
  private static final int ROBOTS_NAMED = 3;

  /** Robots that could do the same orders. {@code alone} tells apart those that cannot move. */
  private record Likeness(
      Router floor,
      IntSet rules,
      int area,
      List<String> skills,
      Set<String> lost,
      int capacity,
      @Nullable RobotState alone) {}

  private record Spot(String region, String skill) {}

  /** Robots that are alike. */
  final class Kind {
    final BitSet robots = new BitSet();
    private final Likeness likeness;
    private final RobotState sample;
    private final Map<Spot, Boolean> reached = new HashMap<>();

    private Kind(Likeness likeness, RobotState sample) {
      this.likeness = likeness;
      this.sample = sample;
    }

    int capacity() {
      return likeness.capacity();
    }

    private boolean canDo(DraftOrder order) {
      for (OrderStop stop : order.stops) {
        TransportOrder.Stop asked = order.state.order().at(stop);
        if (!sample.has(asked.skill())
            || !reached.computeIfAbsent(
                new Spot(asked.region(), asked.skill()), spot -> reaches(spot, likeness.rules()))) {
          return false;
        }
      }
      return capacity() >= order.state.order().load();
    }

    private boolean reaches(Spot spot, IntSet rules) {
      Workspace workspace = state.mission().workspace();
      Shape region = workspace.region(spot.region());
      IntSet atPlace =
          rules.filter(
              rule -> compiled.keepsOut(rule) || compiled.rule(rule).skill().equals(spot.skill()));
      if (!sample.mobile()) {
        return !state.fleet().isCarriedOff(sample.name())
            && region.depth(sample.at()) >= -1e-9
            && atPlace
                .filter(
                    rule ->
                        !compiled.keepsOut(rule)
                            && !Itineraries.isOutside(workspace, compiled.rule(rule), sample.at()))
                .isEmpty();
      }
      Router floor =
          context.eligibility.floor(sample.robot().radius(), rules.filter(compiled::keepsOut));
      return context.eligibility.floor(sample.robot().radius(), atPlace).placesIn(region).stream()
          .anyMatch(place -> floor.leads(sample.at(), place));
    }
  }

  private final DecisionContext context;
  private final MissionState state;
  private final CompiledMission compiled;
  private final Map<Likeness, Kind> kinds = new LinkedHashMap<>();
  private final Kind[] kindOf;

  Carriers(DecisionContext context, IntSet rulesAhead) {
    this.context = context;
    state = context.state;
    compiled = context.compiled;
    kindOf = new Kind[context.fleet.size()];
    IntSet ahead = rulesAhead.union(compiled.permanent);
    for (RobotState member : context.fleet.robots()) {
      IntSet rules = compiled.binding(member).intersection(ahead);
      Router floor =
          context.eligibility.floor(member.robot().radius(), rules.filter(compiled::keepsOut));
      Likeness likeness =
          new Likeness(
              floor,
              rules,
              member.mobile() && !floor.isUndivided() ? floor.areaOf(member.at()) : 0,
              member.robot().skills(),
              member.lostAt().keySet(),
              member.robot().capacity(),
              member.mobile() ? null : member);
      Kind kind = kinds.computeIfAbsent(likeness, unused -> new Kind(likeness, member));
      kindOf[member.index()] = kind;
      kind.robots.set(member.index(), !state.fleet().windingDown().contains(member.name()));
    }
  }

  Collection<Kind> kinds() {
    return kinds.values();
  }

  /** For an order that has not begun. */
  List<Kind> kindsFor(DraftOrder order) {
    return kinds.values().stream()
        .filter(kind -> !kind.robots.isEmpty() && kind.canDo(order))
        .toList();
  }

  BitSet robotsFor(DraftOrder order) {
    BitSet able = new BitSet();
    String bound = order.boundTo();
    if (bound != null) {
      able.set(context.fleet.get(bound).index(), allows(context.fleet.get(bound), order));
      return able;
    }
    kindsFor(order).forEach(kind -> able.or(kind.robots));
    if (!state.jams().all().isEmpty() || !state.failures().byTask().isEmpty()) {
      able.stream()
          .filter(robot -> troubleOf(context.fleet.get(robot), order) != null)
          .boxed()
          .toList()
          .forEach(able::clear);
    }
    return able;
  }

  boolean allows(RobotState member, DraftOrder order) {
    return kindOf[member.index()].canDo(order)
        && troubleOf(member, order) == null
        && (order.boundTo() == null
            ? !state.fleet().windingDown().contains(member.name())
            : member.name().equals(order.boundTo()));
  }

  private Waiver.@Nullable Obstacle troubleOf(RobotState member, DraftOrder order) {
    for (OrderStop stop :
        state.jams().all().isEmpty() && state.failures().byTask().isEmpty()
            ? List.<OrderStop>of()
            : order.stops) {
      Jammed jam = state.jams().of(stop.name(), member.name()).orElse(null);
      String region = order.state.order().at(stop).region();
      if (jam != null) {
        return jam.blockers().isEmpty()
            ? new Waiver.Obstacle(member.name(), Waiver.Reason.NO_ROUTE, region)
            : new Waiver.Obstacle(jam.blockers().get(0), Waiver.Reason.IN_THE_WAY, region);
      } else if (state.failures().bar(stop.name(), member.name())) {
        return new Waiver.Obstacle(member.name(), Waiver.Reason.FAILED, stop.name());
      }
    }
    return null;
  }

  /**
   * Why no robot takes the order, in plain words.
   *
   * @param refusals why a robot that could do it has no place for it in its tour
   */
  Outlook outlookOf(DraftOrder order, Map<Integer, Waiver.Reason> refusals) {
    String carrier = order.delivery.carrier;
    Set<String> skills =
        order.stops.stream()
            .map(stop -> order.state.order().at(stop).skill())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    List<RobotState> declared =
        carrier != null
            ? List.of(context.fleet.get(carrier))
            : context.fleet.declaredWith(skills.iterator().next()).stream()
                .filter(member -> member.robot().skills().containsAll(skills))
                .toList();
    List<Waiver.Obstacle> obstacles =
        declared.stream()
            .limit(ROBOTS_NAMED)
            .map(member -> obstacleOf(member, order, refusals))
            .toList();
    String why =
        declared.isEmpty()
            ? "no robot has the "
                + (skills.size() == 1 ? "skill " : "skills ")
                + PlainText.list(skills, ROBOTS_NAMED)
            : obstacles.stream()
                .map(obstacle -> Reasons.of(state, obstacle))
                .distinct()
                .collect(Collectors.joining("; "));
    int others = declared.size() - obstacles.size();
    boolean needsPerson =
        carrier != null
            && !EnumSet.of(Waiver.Reason.CLOSED, Waiver.Reason.RULE)
                .contains(obstacles.get(0).reason());
    return new Outlook(
        order.state.name(),
        null,
        null,
        (carrier == null ? "" : "its load is aboard " + carrier + ", and ")
            + why
            + (others > 0
                ? "; " + PlainText.count(others, "other robot") + " cannot take it either"
                : ""),
        needsPerson);
  }

  private Waiver.Obstacle obstacleOf(
      RobotState member, DraftOrder order, Map<Integer, Waiver.Reason> refusals) {
    Kind kind = kindOf[member.index()];
    String region = "";
    for (OrderStop stop : order.stops) {
      TransportOrder.Stop asked = order.state.order().at(stop);
      Spot spot = new Spot(asked.region(), asked.skill());
      region = asked.region();
      if (!member.has(asked.skill())) {
        return new Waiver.Obstacle(member.name(), Waiver.Reason.NO_SKILL, asked.skill());
      } else if (!kind.reaches(spot, IntSet.EMPTY)) {
        Waiver.Obstacle cutOff = context.eligibility.obstacleOnTheWay(member, region);
        return cutOff.reason() != Waiver.Reason.NO_ROUTE
            ? cutOff
            : context
                .eligibility
                .inTheWayOf(member, state.mission().workspace().region(region))
                .stream()
                .findFirst()
                .map(
                    body ->
                        new Waiver.Obstacle(body.name(), Waiver.Reason.IN_THE_WAY, asked.region()))
                .orElse(cutOff);
      } else if (!kind.reaches(spot, kind.likeness.rules())) {
        IntSet rules = kind.likeness.rules();
        IntSet alone = rules.filter(rule -> !kind.reaches(spot, IntSet.of(rule)));
        return new Waiver.Obstacle(
            member.name(),
            Waiver.Reason.RULE,
            compiled.rule((alone.isEmpty() ? rules : alone).get(0)).name());
      }
    }
    Waiver.Reason reason =
        order.boundTo() == null && state.fleet().windingDown().contains(member.name())
            ? Waiver.Reason.WINDING_DOWN
            : refusals.getOrDefault(member.index(), Waiver.Reason.LOADED);
    return Objects.requireNonNullElse(
        troubleOf(member, order),
        new Waiver.Obstacle(member.name(), reason, reason == Waiver.Reason.LOADED ? "" : region));
  }
}
