package dev.regroup.geometry;

import org.apiguardian.api.API;

/** The rectangle that no robot leaves. */
@API(status = API.Status.INTERNAL)
public record Bounds(double minX, double minY, double maxX, double maxY) {
  public boolean contains(Point point) {
    return point.x() >= minX && point.x() <= maxX && point.y() >= minY && point.y() <= maxY;
  }
}
