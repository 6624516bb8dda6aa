package dev.regroup.traffic;

import dev.regroup.event.Run;
import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.List;

/**
 * One short, straight move. Its robot holds all of it, both ends included, while it is under way.
 */
public record Piece(Point from, Point to, double departs, double speed) {
  /** Keeps the times of one trip apart, whatever the rounding. */
  static final double SHORTEST_SECONDS = 1e-3;

  private static final double ROUNDING = 1e-9;

  static double seconds(double length, double speed) {
    return Math.max(SHORTEST_SECONDS, length / speed);
  }

  public double length() {
    return from.distanceTo(to);
  }

  public double arrives() {
    return departs + seconds(length(), speed);
  }

  public static List<Run> runsOf(List<Piece> pieces) {
    List<Run> runs = new ArrayList<>();
    int first = 0;
    for (int end = 1; end <= pieces.size(); end++) {
      Piece last = pieces.get(end - 1);
      if (end == pieces.size() || !repeats(last, pieces.get(end))) {
        runs.add(new Run(last.to(), end - first, pieces.get(first).departs(), last.speed()));
        first = end;
      }
    }
    return List.copyOf(runs);
  }

  private static boolean repeats(Piece one, Piece next) {
    return one.speed() == next.speed()
        && Math.abs(one.arrives() - next.departs()) < ROUNDING
        && one.from().towards(one.to(), 2).distanceTo(next.to()) < ROUNDING;
  }

  public static List<Piece> of(Point start, List<Run> runs) {
    List<Piece> pieces = new ArrayList<>();
    Point at = start;
    for (Run run : runs) {
      Point from = at;
      double time = run.departs();
      for (int i = 1; i <= run.pieces(); i++) {
        Point to = i == run.pieces() ? run.to() : from.towards(run.to(), (double) i / run.pieces());
        Piece piece = new Piece(at, to, time, run.speed());
        pieces.add(piece);
        at = to;
        time = piece.arrives();
      }
    }
    return pieces;
  }

  public static double lengthOf(List<Piece> pieces) {
    return pieces.stream().mapToDouble(Piece::length).sum();
  }
}
