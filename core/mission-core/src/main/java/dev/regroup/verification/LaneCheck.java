package dev.regroup.verification;

import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.traffic.Piece;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/** Checks moves against the lanes as the user gave them. */
final class LaneCheck {
  private static final double SLACK = 2e-3;

  private record Stretch(Point from, Point to, Lanes.Edge edge) {
    boolean holds(Point point) {
      return point.distanceTo(point.nearestOn(from, to)) <= SLACK;
    }
  }

  private final HPRtree stretches = new HPRtree();

  LaneCheck(Lanes lanes) {
    for (Lanes.Edge edge : lanes.edges()) {
      List<Point> line = lanes.lineOf(edge);
      for (int i = 1; i < line.size(); i++) {
        Point from = line.get(i - 1);
        Point to = line.get(i);
        stretches.insert(
            new Envelope(from.x(), to.x(), from.y(), to.y()), new Stretch(from, to, edge));
      }
    }
  }

  boolean holds(Point point) {
    return !at(point).isEmpty();
  }

  boolean allows(Piece piece) {
    for (Stretch lane : at(piece.to())) {
      boolean forwards =
          piece.to().distanceTo(lane.to()) <= piece.from().distanceTo(lane.to()) + SLACK;
      if (lane.holds(piece.from())
          && piece.speed() <= lane.edge().speed()
          && (forwards || !lane.edge().oneWay())) {
        return true;
      }
    }
    return false;
  }

  private List<Stretch> at(Point point) {
    List<Stretch> found = new ArrayList<>();
    stretches.query(
        new Envelope(point.x() - SLACK, point.x() + SLACK, point.y() - SLACK, point.y() + SLACK),
        item -> found.add((Stretch) item));
    found.removeIf(lane -> !lane.holds(point));
    return found;
  }
}
