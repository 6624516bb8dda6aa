package dev.regroup.mission;

import dev.regroup.geometry.Point;
import java.util.List;

public record Robot(String name, Point at, double speed, List<String> skills) {
  public static final String MOVE = "move";
}
