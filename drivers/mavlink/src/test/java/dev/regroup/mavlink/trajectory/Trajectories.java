package dev.regroup.mavlink.trajectory;

import dev.regroup.geometry.Point;
import java.util.List;

/** Reads trajectories as a drone would. */
final class Trajectories {
  private Trajectories() {}

  static Point at(List<Piece> pieces, double time) {
    double left = time;
    for (Piece piece : pieces) {
      if (left <= piece.duration()) {
        return piece.at(Math.max(0, left));
      }
      left -= piece.duration();
    }
    Piece last = pieces.get(pieces.size() - 1);
    return last.at(last.duration());
  }
}
