package dev.regroup.traffic;

import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.List;

/** So many equal pieces in a line, from the end of the run before, with no wait between them. */
public record Run(Point to, int pieces, double departs, double speed) {
  private static final double ROUNDING = 1e-9;

  public static List<Run> of(List<Piece> pieces) {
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

  public static List<Piece> piecesOf(Point start, List<Run> runs) {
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
}
