package dev.regroup.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * Named shapes by the squares that they may reach into. Unlike JTS's trees, it takes more at any
 * time.
 */
@API(status = API.Status.INTERNAL)
public final class ShapeIndex {
  private static final double SIDE = 4;

  /** A shape that is wider than so many squares is looked at for every point. */
  private static final int WIDEST = 8;

  private record Square(int column, int row) {}

  private record Named(String name, Shape shape, int number) {}

  private final Map<Square, List<Named>> squares = new HashMap<>();
  private final List<Named> wide = new ArrayList<>();
  private int count;

  public void add(String name, Shape shape) {
    Named named = new Named(name, shape, count++);
    if (2 * shape.extent() > WIDEST * SIDE) {
      wide.add(named);
    } else {
      squaresRound(shape.center(), shape.extent())
          .forEach(
              square -> squares.computeIfAbsent(square, unused -> new ArrayList<>(2)).add(named));
    }
  }

  /**
   * The name of the nearest within reach. Of those that hold the point, it is the first that was
   * added.
   */
  public Optional<String> nearest(Point at, double reach) {
    List<Named> near = new ArrayList<>(wide);
    squaresRound(at, reach).forEach(square -> near.addAll(squares.getOrDefault(square, List.of())));
    near.removeIf(named -> named.shape().depth(at) < -reach);
    return near.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Collections.min(
                    near,
                    Comparator.comparingDouble(
                            (Named named) -> Math.max(0, -named.shape().depth(at)))
                        .thenComparingInt(Named::number))
                .name());
  }

  private static List<Square> squaresRound(Point middle, double reach) {
    List<Square> found = new ArrayList<>(1);
    for (int column = indexOf(middle.x() - reach);
        column <= indexOf(middle.x() + reach);
        column++) {
      for (int row = indexOf(middle.y() - reach); row <= indexOf(middle.y() + reach); row++) {
        found.add(new Square(column, row));
      }
    }
    return found;
  }

  private static int indexOf(double metres) {
    return (int) Math.floor(metres / SIDE);
  }
}
