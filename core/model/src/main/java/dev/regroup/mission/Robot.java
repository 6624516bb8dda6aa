package dev.regroup.mission;

import dev.regroup.geometry.Point;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A robot as declared.
 *
 * @param skills every skill, with {@link #MOVE} exactly when the speed is above 0
 * @param radius that of its body with any error of position, or 0 if it passes through others
 * @param capacity how many loads it can carry at once
 */
public record Robot(
    String name,
    Point at,
    double speed,
    List<String> skills,
    double radius,
    int capacity,
    @Nullable Battery battery) {
  public static final String MOVE = "move";

  public Robot {
    Set<String> all = new LinkedHashSet<>(skills);
    all.remove(MOVE);
    if (speed > 0) {
      all.add(MOVE);
    }
    skills = all.stream().map(String::intern).toList();
  }

  public Robot(String name, Point at, double speed, List<String> skills) {
    this(name, at, speed, skills, 0, 1, null);
  }
}
