package dev.regroup.mission;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import java.util.Map;

public record Workspace(
    Bounds bounds, double clearance, Map<String, Polygon> obstacles, Map<String, Shape> regions) {
  public Shape region(String name) {
    throw null;
  }
}
