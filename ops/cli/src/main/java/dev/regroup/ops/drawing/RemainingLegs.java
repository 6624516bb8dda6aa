package dev.regroup.ops.drawing;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Leg;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import dev.regroup.narration.Previews.Preview;
import dev.regroup.narration.Previews.Sketch;
import dev.regroup.state.Agenda;
import dev.regroup.state.RobotState;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The legs that one robot has yet to travel. */
final class RemainingLegs {
  private final String robot;
  private final Set<Long> travelled = new HashSet<>();
  private List<Sketch> legs = List.of();
  private List<Sketch> round = List.of();
  private List<Point> granted = List.of();
  private @Nullable CommandIssued command;

  RemainingLegs(String robot) {
    this.robot = robot;
  }

  void follow(Preview itinerary) {
    legs = itinerary.once();
    round = itinerary.round();
  }

  void startRound() {
    legs = round;
    travelled.clear();
  }

  void commanded(CommandIssued issued) {
    command = issued;
    granted =
        issued
            .order()
            .match(Order.Move::route, work -> List.of(), hold -> List.of(), finish -> List.of());
  }

  void reported(CommandReported report) {
    if (command != null
        && command.id() == report.id()
        && report.outcome() == CommandReported.Outcome.DONE
        && command.order() instanceof Order.Move move) {
      granted = List.of();
      // In traffic, a leg takes many moves.
      if (legs.stream()
          .noneMatch(leg -> leg.id() == move.leg() && !leg.end().equals(move.goal()))) {
        travelled.add(move.leg());
      }
    }
  }

  /** Those of this round that lead anywhere. */
  List<Sketch> ahead(Agenda agenda) {
    return legs.stream()
        .filter(
            leg ->
                leg.route().size() > 1
                    && !travelled.contains(leg.id())
                    && (leg.step() == Leg.ROUND_START || agenda.isDue(leg.step())))
        .toList();
  }

  /** The way from where it is to the end of its current move. */
  List<Point> grantFrom(RobotState now) {
    return Stream.concat(
            Stream.of(now.at()),
            Polylines.ahead(now.mobile() ? granted : List.of(), now.at()).stream())
        .toList();
  }

  /** Those of every later round. */
  List<Sketch> round() {
    return round.stream().filter(leg -> leg.route().size() > 1).toList();
  }

  /** The leg's route, less the part that lies behind a robot that is on it. */
  RouteChange.Route routeOf(Sketch leg, Point at) {
    List<Point> route = leg.route();
    if (!(command != null
        && command.order() instanceof Order.Move move
        && move.leg() == leg.id())) {
      return new RouteChange.Route(robot, route);
    }
    int next = at.nextCornerOf(route);
    return new RouteChange.Route(
        robot, Stream.concat(Stream.of(at), route.stream().skip(next)).toList());
  }
}
