package dev.regroup.traffic;

import dev.regroup.geometry.Bounds;

/** Squares over the floor, numbered row by row. What lies outside belongs to the nearest. */
final class Grid {
  private static final int MOST_SQUARES = 1 << 20;

  final int columns;
  private final int rows;
  private final Bounds bounds;
  private final double perMetre;

  Grid(Bounds bounds, double side) {
    this.bounds = bounds;
    double width = bounds.maxX() - bounds.minX();
    double height = bounds.maxY() - bounds.minY();
    perMetre =
        1
            / Math.max(
                side,
                Math.max(
                    Math.sqrt(width * height / MOST_SQUARES), (width + height) / MOST_SQUARES));
    columns = (int) (width * perMetre) + 1;
    rows = (int) (height * perMetre) + 1;
  }

  int size() {
    return columns * rows;
  }

  int column(double x) {
    return Math.max(0, Math.min(columns - 1, (int) ((x - bounds.minX()) * perMetre)));
  }

  int row(double y) {
    return Math.max(0, Math.min(rows - 1, (int) ((y - bounds.minY()) * perMetre)));
  }

  int squareOf(double x, double y) {
    return row(y) * columns + column(x);
  }
}
