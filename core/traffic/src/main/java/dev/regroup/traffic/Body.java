package dev.regroup.traffic;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polylines;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/**
 * One robot's place in the timetable. Its pieces are released, granted or planned, in that order,
 * and at the end of the last it stays for a while or parks. It keeps its claims in the reservations
 * up to date.
 */
public final class Body {
  /** Whether and how the body is on the floor. */
  public enum Presence {
    /** It follows its trip. */
    PRESENT,
    /** It may be anywhere in its grant, which it keeps for good. */
    STRANDED,
    ABSENT
  }

  /**
   * All that there is to a body.
   *
   * @param pieces those that are not released, of which the first {@code granted} are granted
   * @param along the metres that it has surely gone on the first of them
   * @param ready when the timetable has it at the end of its grant
   * @param stay as in {@link dev.regroup.event.Trip}
   */
  public record Saved(
      Presence presence,
      List<Piece> pieces,
      int granted,
      double along,
      Point grantEnd,
      double ready,
      double stay) {}

  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final double ALWAYS = Double.NEGATIVE_INFINITY;

  private final String name;
  private final double radius;
  private final Reservations reservations;
  private final List<Piece> pieces = new ArrayList<>();

  /** For the granted pieces, and then for the grant's end. */
  private final Deque<Claim> held = new ArrayDeque<>();

  /** For the planned pieces and the waits between them, and then for the parking. */
  private final Deque<Claim> planned = new ArrayDeque<>();

  private Presence presence = Presence.ABSENT;
  private int released;
  private int granted;
  private double along;
  private Point grantEnd;
  private double ready = ALWAYS;
  private double stay = NEVER;

  public Body(String name, double radius, Point at, Reservations reservations) {
    this.name = name;
    this.radius = radius;
    this.reservations = reservations;
    grantEnd = at;
    restart(at);
  }

  public String name() {
    return name;
  }

  public double radius() {
    return radius;
  }

  public Presence presence() {
    return presence;
  }

  /** The furthest place that it has surely reached. */
  public Point place() {
    if (released == granted) {
      return grantEnd;
    }
    Piece piece = pieces.get(released);
    return along == 0 ? piece.from() : piece.from().towards(piece.to(), along / piece.length());
  }

  public Point grantEnd() {
    return grantEnd;
  }

  /** Where it parks. */
  public Point end() {
    return granted == pieces.size() ? grantEnd : pieces.get(pieces.size() - 1).to();
  }

  public boolean isUnderWay() {
    return presence == Presence.PRESENT && released < pieces.size();
  }

  /** Valid until the body changes. */
  public List<Piece> grantedPieces() {
    return Collections.unmodifiableList(pieces.subList(released, granted));
  }

  /** Valid until the body changes. */
  public List<Piece> plannedPieces() {
    return Collections.unmodifiableList(pieces.subList(granted, pieces.size()));
  }

  /** From its place through all that is granted or planned. */
  public List<Point> wayAhead() {
    List<Point> way = new ArrayList<>(List.of(place()));
    pieces.subList(released, pieces.size()).forEach(piece -> Polylines.extend(way, piece.to()));
    return way;
  }

  /** How many pieces of its trip it has left. */
  public int released() {
    return released;
  }

  double along() {
    return along;
  }

  public double ready() {
    return ready;
  }

  /** When it parks. */
  double arrives() {
    return granted == pieces.size() ? ready : pieces.get(pieces.size() - 1).arrives();
  }

  /** When the timetable has it at its place; not finite if it is on no trip. */
  public double timeAtPlace() {
    return released == granted
        ? ready
        : pieces.get(released).departs() + along / pieces.get(released).speed();
  }

  List<Claim> heldClaims() {
    return List.copyOf(held);
  }

  List<Claim> plannedClaims() {
    return List.copyOf(planned);
  }

  public Saved save() {
    return new Saved(
        presence,
        List.copyOf(pieces.subList(released, pieces.size())),
        granted - released,
        along,
        grantEnd,
        ready,
        stay);
  }

  public void load(Saved saved) {
    held.forEach(reservations::remove);
    planned.forEach(reservations::remove);
    held.clear();
    planned.clear();
    pieces.clear();
    pieces.addAll(saved.pieces());
    presence = saved.presence();
    released = 0;
    granted = saved.granted();
    along = saved.along();
    grantEnd = saved.grantEnd();
    ready = saved.ready();
    stay = saved.stay();
    if (presence != Presence.ABSENT) {
      for (int i = 0; i < granted; i++) {
        holdPiece(i);
      }
      holdGrantEnd();
      for (int i = granted; i < pieces.size(); i++) {
        planPiece(i);
      }
      park();
    }
  }

  /** It stands at the point, and holds nothing else. */
  public void restart(Point at) {
    load(new Saved(Presence.PRESENT, List.of(), 0, 0, at, ALWAYS, NEVER));
  }

  /** Drops all that is not granted, and parks. */
  public void cut(Presence then) {
    List<Piece> kept = then == Presence.ABSENT ? List.of() : List.copyOf(grantedPieces());
    load(new Saved(then, kept, kept.size(), along, grantEnd, ready, NEVER));
  }

  /** The pieces must go on from where it parks, after it has arrived. */
  public void append(List<Piece> more) {
    List<Piece> moves = more.stream().filter(piece -> !piece.from().equals(piece.to())).toList();
    if (moves.isEmpty()) {
      return;
    }
    reservations.remove(planned.removeLast());
    stay = NEVER;
    int first = pieces.size();
    pieces.addAll(moves);
    if (first == granted) {
      reservations.remove(held.removeLast());
      holdGrantEnd();
    }
    for (int i = first; i < pieces.size(); i++) {
      planPiece(i);
    }
    park();
  }

  /**
   * Others may be planned through its end so many seconds after it gets there. They wait until it
   * has left by another trip.
   */
  public void stayFor(double seconds) {
    if (seconds != stay && Double.isFinite(arrives())) {
      reservations.remove(planned.removeLast());
      stay = seconds;
      park();
    }
  }

  public double stay() {
    return stay;
  }

  /** Whether it has its end for good. */
  public boolean parks() {
    return stay == NEVER;
  }

  /**
   * Grants the planned pieces up to the first that ends at the point. Says whether there is one.
   */
  public boolean grantUpTo(Point goal) {
    int end = granted;
    for (Point at = grantEnd; !at.equals(goal); at = pieces.get(end++).to()) {
      if (end == pieces.size()) {
        return false;
      }
    }
    if (end > granted) {
      reservations.remove(held.removeLast());
      for (; granted < end; granted++) {
        holdPiece(granted);
      }
      while (planned.size() > 1
          && (planned.element().piece() < granted
              || (planned.element().piece() == granted && isWait(planned.element())))) {
        reservations.remove(planned.remove());
      }
      grantEnd = goal;
      ready = pieces.get(granted - 1).arrives();
      holdGrantEnd();
    }
    return true;
  }

  /** It has left so many more of its granted pieces, and gone so far on the next. */
  void advance(int count, double metres) {
    for (int i = 0; i < count; i++) {
      reservations.remove(held.remove());
    }
    released += count;
    along = count == 0 ? Math.max(along, metres) : metres;
  }

  private static boolean isWait(Claim claim) {
    return claim.from().equals(claim.to());
  }

  private void holdPiece(int i) {
    Piece piece = pieces.get(i);
    claim(
        held,
        piece.from(),
        piece.to(),
        ALWAYS,
        presence == Presence.STRANDED ? NEVER : piece.arrives(),
        i);
  }

  private void holdGrantEnd() {
    boolean goesOn = granted < pieces.size();
    claim(
        held,
        grantEnd,
        grantEnd,
        ALWAYS,
        presence == Presence.STRANDED ? NEVER : goesOn ? pieces.get(granted).departs() : ready,
        granted);
  }

  private void planPiece(int i) {
    Piece piece = pieces.get(i);
    double since = i == granted ? piece.departs() : pieces.get(i - 1).arrives();
    if (piece.departs() > since + Reservations.ROUNDING) {
      claim(planned, piece.from(), piece.from(), since, piece.departs(), i);
    }
    claim(planned, piece.from(), piece.to(), piece.departs(), piece.arrives(), i);
  }

  private void park() {
    claim(
        planned,
        end(),
        end(),
        arrives(),
        parks() ? NEVER : arrives() + stay,
        parks() ? Claim.PARKED : pieces.size());
  }

  private void claim(Deque<Claim> kind, Point from, Point to, double start, double end, int piece) {
    Claim claim = new Claim(this, from, to, start, end, piece);
    kind.add(claim);
    reservations.add(claim);
  }
}
