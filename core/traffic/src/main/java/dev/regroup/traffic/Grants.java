package dev.regroup.traffic;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Grants a body the next stretch of its trip, and releases what it reports to have left.
 *
 * <p>A robot heads straight for the first point of a new route, wherever it is by then. So a grant
 * is extended only once the robot has been seen on its last straight, and the new route starts at
 * the old one's end, which the robot cannot have passed.
 */
public final class Grants {
  private static final double SECONDS_AHEAD = 8;

  /** A grant is extended once no more than this is left of it. */
  private static final double SECONDS_LEFT = 3;

  /** A robot that skips a route's first point must still go to the old end. */
  private static final double LEAD_IN = 5e-4;

  /** The cosine of a turn so sharp that the way back could be taken for the way there. */
  private static final double REVERSAL = -0.5;

  /**
   * What a body may do now.
   *
   * @param route empty if it gets nothing new
   * @param blocker the claim that it must wait for, if that is the reason
   */
  public record Offer(List<Point> route, double speed, @Nullable Claim blocker) {
    private static final Offer NOTHING = new Offer(List.of(), 0, null);
  }

  private final Reservations reservations;

  public Grants(Reservations reservations) {
    this.reservations = reservations;
  }

  /** Changes nothing. {@code moving} says whether the robot is still on its last route. */
  public Offer offer(Body body, boolean moving) {
    List<Piece> granted = body.grantedPieces();
    List<Piece> planned = body.plannedPieces();
    if (!body.isUnderWay() || (moving && metresLeft(body) > metresLeftToExtend(body))) {
      return Offer.NOTHING;
    }
    Piece last = granted.isEmpty() ? null : granted.get(granted.size() - 1);
    double speed = last == null ? planned.get(0).speed() : last.speed();
    Set<Point> passed = new HashSet<>(List.of(body.grantEnd()));
    granted.forEach(piece -> passed.add(piece.from()));
    Claim blocker = null;
    int count = 0;
    int best = 0;
    double straight = 0;
    double longest = 0;
    for (double seconds = metresLeft(body) / speed; count < planned.size(); count++) {
      Piece piece = planned.get(count);
      if (seconds >= SECONDS_AHEAD) {
        // The longer its last straight, the more time there is to extend it.
        count = best;
        break;
      } else if ((last != null && needsStop(last, piece))
          || !passed.add(piece.to())
          || (blocker = blockerOf(body, piece)) != null) {
        break;
      }
      seconds += piece.length() / speed;
      straight = (last != null && inLine(last, piece) ? straight : 0) + piece.length() / speed;
      if (seconds <= 2 * SECONDS_LEFT || straight >= longest) {
        longest = seconds < 2 * SECONDS_LEFT ? 0 : Math.min(SECONDS_LEFT, straight);
        best = count + 1;
      }
      last = piece;
    }
    if (count == 0 && (moving || granted.isEmpty())) {
      return new Offer(List.of(), 0, blocker);
    }
    List<Point> route =
        new ArrayList<>(List.of(moving ? leadIn(granted.get(granted.size() - 1)) : body.place()));
    (moving ? List.of(body.grantEnd()).stream() : granted.stream().map(Piece::to))
        .forEach(corner -> Polylines.extend(route, corner));
    planned.subList(0, count).forEach(piece -> Polylines.extend(route, piece.to()));
    return new Offer(List.copyOf(route), speed, null);
  }

  private static Point leadIn(Piece last) {
    return last.to().towards(last.from(), Math.min(1, LEAD_IN / last.length()));
  }

  /** Of the claims that come before the piece, the one that ends last. */
  public @Nullable Claim blockerOf(Body body, Piece piece) {
    return reservations
        .conflicts(body, piece.from(), piece.to(), Double.NEGATIVE_INFINITY, piece.departs())
        .stream()
        .max(
            Comparator.comparingDouble(Claim::end)
                .thenComparing(claim -> claim.owner().name())
                .thenComparingInt(Claim::piece))
        .orElse(null);
  }

  /** A route has one speed, and never doubles back. */
  private static boolean needsStop(Piece one, Piece next) {
    double dot =
        (one.to().x() - one.from().x()) * (next.to().x() - next.from().x())
            + (one.to().y() - one.from().y()) * (next.to().y() - next.from().y());
    return one.speed() != next.speed() || dot < REVERSAL * one.length() * next.length();
  }

  private static boolean inLine(Piece one, Piece next) {
    return Polylines.inLine(one.from(), one.to(), next.to());
  }

  /** The metres from its place to the end of its grant. */
  public static double metresLeft(Body body) {
    return metresBeyond(body, body.released() - 1) - body.along();
  }

  /** The granted metres after the piece of this number. */
  public static double metresBeyond(Body body, int piece) {
    List<Piece> granted = body.grantedPieces();
    double metres = 0;
    for (int i = granted.size() - 1; i >= 0 && i > piece - body.released(); i--) {
      metres += granted.get(i).length();
    }
    return metres;
  }

  /**
   * How little must be left of its grant before that is extended; negative if it must stop first.
   */
  public static double metresLeftToExtend(Body body) {
    List<Piece> granted = body.grantedPieces();
    List<Piece> planned = body.plannedPieces();
    if (granted.isEmpty()
        || planned.isEmpty()
        || needsStop(granted.get(granted.size() - 1), planned.get(0))) {
      return -1;
    }
    return Math.min(
        SECONDS_LEFT * planned.get(0).speed(),
        metresBeyond(body, body.released() + piecesBeforeLastStraight(body) - 1));
  }

  private static int piecesBeforeLastStraight(Body body) {
    List<Piece> granted = body.grantedPieces();
    int first = Math.max(0, granted.size() - 1);
    while (first > 0 && inLine(granted.get(first - 1), granted.get(first))) {
      first--;
    }
    return first;
  }

  /** Its grant was extended, which proves that it had been seen on the last straight. */
  public static void releaseUpToLastStraight(Body body) {
    body.advance(piecesBeforeLastStraight(body), 0);
  }

  /**
   * Releases all before the earliest place of its grant that is within the tolerance of the report.
   */
  public static void seen(Body body, Point at, double tolerance) {
    List<Piece> granted = body.grantedPieces();
    for (int i = 0; i < granted.size(); i++) {
      Piece piece = granted.get(i);
      Point foot = at.nearestOn(piece.from(), piece.to());
      if (foot.distanceTo(at) <= tolerance) {
        body.advance(i, Math.max(0, foot.distanceTo(piece.from()) - tolerance));
        return;
      }
    }
  }

  /**
   * It stands, and its radius covers its error. Says whether the report is within the tolerance of
   * what it holds.
   */
  public static boolean stopped(Body body, Point at, double tolerance) {
    seen(body, at, tolerance);
    List<Piece> granted = body.grantedPieces();
    double least = at.distanceTo(body.place());
    int nearest = -1;
    for (int i = 0; i < granted.size(); i++) {
      double off = at.distanceTo(at.nearestOn(granted.get(i).from(), granted.get(i).to()));
      if (off > tolerance) {
        break;
      } else if (off < least) {
        least = off;
        nearest = i;
      }
    }
    if (nearest >= 0) {
      Piece piece = granted.get(nearest);
      double metres = at.nearestOn(piece.from(), piece.to()).distanceTo(piece.from());
      boolean atEnd = metres > piece.length() - 1e-6;
      body.advance(atEnd ? nearest + 1 : nearest, atEnd ? 0 : metres);
    }
    return least <= tolerance;
  }

  /** It stands at the end of its grant. */
  public static void arrived(Body body) {
    body.advance(body.grantedPieces().size(), 0);
  }

  /**
   * The others whose grants overlap what the body holds. Only a robot that has left its own has
   * any.
   */
  public List<Body> overlapping(Body body) {
    return body.heldClaims().stream()
        .flatMap(
            own ->
                reservations
                    .conflicts(
                        body, own.from(), own.to(), Double.NEGATIVE_INFINITY, -Double.MAX_VALUE)
                    .stream())
        .map(Claim::owner)
        .distinct()
        .sorted(Comparator.comparing(Body::name))
        .toList();
  }
}
