package dev.regroup.mission;

import dev.regroup.geometry.Point;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A robot as declared.
 *
 * @param skills every skill, with {@link #MOVE} exactly when the speed is above 0
 */
public record Robot(String name, Point at, double speed, List<String> skills) {
  public static final String MOVE = "move";

  public Robot {
    Set<String> all = new LinkedHashSet<>(skills);
    all.remove(MOVE);
    if (speed > 0) {
      all.add(MOVE);
    }
    skills = all.stream().map(String::intern).toList();
  }
}
