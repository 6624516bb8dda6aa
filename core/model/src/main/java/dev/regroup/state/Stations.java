package dev.regroup.state;

import dev.regroup.geometry.Point;
import dev.regroup.geometry.ShapeIndex;
import dev.regroup.routing.LaneGraph;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the station or the parking at a place. A station is a region that any order has had a stop
 * in.
 */
public final class Stations {
  private static final double ROUNDING = 1e-3;

  private final MissionState state;
  private final ShapeIndex stations = new ShapeIndex();
  private final ShapeIndex parking = new ShapeIndex();
  private final Set<String> indexed = new HashSet<>();

  Stations(MissionState state) {
    this.state = state;
    state.mission().workspace().parking().forEach(parking::add);
  }

  public boolean hold(Point at) {
    Set<String> all = state.orders().stations();
    if (all.size() > indexed.size()) {
      all.stream()
          .filter(indexed::add)
          .forEach(name -> stations.add(name, state.mission().workspace().region(name)));
    }
    return stations.nearest(at, ROUNDING).isPresent();
  }

  public Optional<String> parkingOf(RobotState member) {
    return parking.nearest(member.at(), member.robot().radius() + ROUNDING);
  }

  /**
   * Whether others can drive round a robot that stands here, so that it need only step off a
   * station.
   */
  public boolean areInTheOpen(Point at) {
    LaneGraph lanes = state.floors().site().lanes();
    return lanes != null && lanes.isInTheOpen(at);
  }
}
