package dev.regroup.verification;

import dev.regroup.event.Order;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import dev.regroup.traffic.Body;
import dev.regroup.traffic.Claim;
import dev.regroup.traffic.PassageOrder;
import dev.regroup.traffic.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;

/**
 * Checks trips and grants with geometry of its own. It takes from the reservations only which
 * claims are near.
 *
 * <p>It proves that a robot's pieces follow each other in time, and that no two robots are planned
 * to overlap at one time. Every wait is then for a piece that is earlier in the timetable, so
 * nothing waits in a circle. A stay at a stop ends with its work, which waits for no other robot,
 * and the robot is then planned again. A piece is granted only once all such are released, so no
 * two grants overlap.
 */
public final class TrafficCheck {
  private static final double ROUNDING = 1e-6;
  private static final double ON_ROUTE = 1e-3;

  private final MissionState state;
  private final PassageOrder order;
  private final RouteCheck routes;
  private final @Nullable LaneCheck lanes;

  public TrafficCheck(MissionState state, PassageOrder order) {
    this.state = state;
    this.order = order;
    routes = new RouteCheck(state);
    Lanes declared = state.mission().workspace().lanes();
    lanes = declared == null ? null : new LaneCheck(declared);
  }

  /** Call once the order has all the new trips. */
  public Optional<String> flaw(Body body) {
    List<Point> route = new ArrayList<>(List.of(body.grantEnd()));
    body.plannedPieces().forEach(piece -> Polylines.extend(route, piece.to()));
    return flawInTrip(body)
        .map(flaw -> "the trip of " + body.name() + " " + flaw)
        .or(() -> routes.flaw(body.name(), route, state.agenda().rulesInForce()::contains));
  }

  private Optional<String> flawInTrip(Body body) {
    if (body.presence() == Body.Presence.ABSENT) {
      return Optional.empty();
    }
    double speed = state.fleet().get(body.name()).robot().speed();
    Point at = body.grantEnd();
    double since = Double.NEGATIVE_INFINITY;
    double arrived = body.ready();
    for (Piece piece : body.plannedPieces()) {
      if (!piece.from().equals(at)
          || !(piece.departs() >= arrived - ROUNDING)
          || !(piece.speed() > 0 && piece.speed() <= speed)) {
        return Optional.of("is not one way at a speed that it can keep");
      } else if (lanes != null
          && !lanes.allows(piece)
          && (Double.isFinite(since) || lanes.holds(at))) {
        return Optional.of("leaves the lanes, or breaks a lane's direction or speed");
      }
      Optional<Claim> met =
          overlap(body, at, piece.to(), piece.departs(), piece.arrives(), claim -> true);
      if (met.isEmpty() && piece.departs() > since + ROUNDING) {
        met = overlap(body, at, at, since, piece.departs(), claim -> true);
      }
      if (met.isPresent()) {
        return met.map(TrafficCheck::describe);
      }
      at = piece.to();
      since = piece.arrives();
      arrived = since;
    }
    // Only robots that have left their grants can overlap where they stand, and neither is then
    // moved.
    boolean moves = Double.isFinite(since);
    Predicate<Claim> counts = claim -> moves || claim.start() > claim.owner().ready();
    Optional<Claim> met =
        overlap(
            body,
            at,
            at,
            since,
            body.parks() ? Double.POSITIVE_INFINITY : arrived + body.stay(),
            counts);
    for (Piece piece :
        body.presence() == Body.Presence.STRANDED ? body.grantedPieces() : List.<Piece>of()) {
      met =
          met.isPresent()
              ? met
              : overlap(
                  body,
                  piece.from(),
                  piece.to(),
                  Double.NEGATIVE_INFINITY,
                  Double.POSITIVE_INFINITY,
                  counts);
    }
    return met.map(TrafficCheck::describe);
  }

  /** Call before the order has the command. */
  public Optional<String> flaw(String robot, Order.Move move) {
    Body body = order.body(robot);
    List<Piece> pieces = new ArrayList<>(body.grantedPieces());
    Point end = body.grantEnd();
    for (Piece piece : body.plannedPieces()) {
      if (end.equals(move.goal())) {
        break;
      }
      Optional<Claim> earlier =
          overlap(
              body,
              piece.from(),
              piece.to(),
              Double.NEGATIVE_INFINITY,
              piece.departs(),
              claim -> true);
      if (earlier.isPresent()) {
        return Optional.of("is granted before its turn: it " + describe(earlier.get()));
      }
      pieces.add(piece);
      end = piece.to();
    }
    boolean follows =
        end.equals(move.goal())
            && body.presence() == Body.Presence.PRESENT
            && !pieces.isEmpty()
            && follows(move, pieces);
    return follows
        ? Optional.empty()
        : Optional.of("sends it where its plan does not, or faster than that");
  }

  /** Walks back from the end, since the route may begin anywhere on what is granted. */
  private static boolean follows(Order.Move move, List<Piece> pieces) {
    int corner = move.route().size() - 2;
    for (int i = pieces.size() - 1; i >= 0 && corner >= 0; i--) {
      Piece piece = pieces.get(i);
      Point from = move.route().get(corner);
      if (move.speed() > piece.speed() + ROUNDING) {
        return false;
      } else if (from.distanceTo(from.nearestOn(piece.from(), piece.to())) <= ROUNDING) {
        corner--;
      } else if (piece.from().distanceTo(piece.from().nearestOn(from, move.route().get(corner + 1)))
          > ON_ROUTE) {
        return false;
      }
    }
    return corner < 0;
  }

  private Optional<Claim> overlap(
      Body body, Point from, Point to, double start, double end, Predicate<Claim> counts) {
    for (Claim claim :
        order.reservations().near(body, from, to, start + ROUNDING, end - ROUNDING)) {
      double gap =
          Distance.segmentToSegment(
              coordinate(from), coordinate(to), coordinate(claim.from()), coordinate(claim.to()));
      if (gap < body.radius() + claim.owner().radius() - ROUNDING && counts.test(claim)) {
        return Optional.of(claim);
      }
    }
    return Optional.empty();
  }

  private static String describe(Claim met) {
    return "meets %s near [%s, %s]"
        .formatted(
            met.owner().name(),
            PlainText.number(met.from().x(), 2),
            PlainText.number(met.from().y(), 2));
  }

  private static Coordinate coordinate(Point point) {
    return new Coordinate(point.x(), point.y());
  }
}
