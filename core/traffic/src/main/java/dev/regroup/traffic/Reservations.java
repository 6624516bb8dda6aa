package dev.regroup.traffic;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Point;
import dev.regroup.routing.LaneFootprints;
import dev.regroup.routing.Router;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every claim, by the square that holds its middle. Moves are sorted by time there, so a question
 * about one moment takes O(log claims) even at a corner that a whole fleet goes round.
 */
public final class Reservations {
  /** Spans that only meet do not overlap. */
  static final double ROUNDING = 1e-7;

  private static final class Square {
    /** Held, waiting and parked claims, which are few and may be of any length. */
    final List<Claim> lasting = new ArrayList<>(2);

    Claim[] moves = new Claim[4];
    double[] ends = new double[4];
    int size;
    double longest;

    int firstEndingAfter(double time) {
      int low = 0;
      for (int high = size; low < high; ) {
        int middle = (low + high) >>> 1;
        if (ends[middle] > time) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      return low;
    }

    void insert(Claim move) {
      if (size == moves.length) {
        moves = Arrays.copyOf(moves, 2 * size);
        ends = Arrays.copyOf(ends, 2 * size);
      }
      int at = firstEndingAfter(move.end());
      System.arraycopy(moves, at, moves, at + 1, size - at);
      System.arraycopy(ends, at, ends, at + 1, size++ - at);
      moves[at] = move;
      ends[at] = move.end();
      longest = Math.max(longest, move.end() - move.start());
    }

    void delete(Claim move) {
      int at = firstEndingAfter(move.end()) - 1;
      while (!isSame(moves[at], move)) {
        at--;
      }
      System.arraycopy(moves, at + 1, moves, at, --size - at);
      System.arraycopy(ends, at + 1, ends, at, size - at);
    }
  }

  final Grid grid;
  private final @Nullable Square[] squares;

  /** How far any claim has reached from its middle. */
  private double widest;

  private double horizon;
  private @Nullable Timelines timelines;

  /** It is quickest where the radius is that of the largest body. */
  public Reservations(Bounds bounds, double radius) {
    grid = new Grid(bounds, radius == 0 ? Double.MAX_VALUE : 2 * Router.PITCH * radius);
    squares = new Square[grid.size()];
  }

  /** No claim begins or ends after this. */
  double horizon() {
    return horizon;
  }

  /** They are kept up from the first time that they are asked for. */
  Timelines timelines(LaneFootprints footprints) {
    if (timelines == null) {
      Timelines fresh = new Timelines(footprints);
      Stream.of(squares)
          .filter(Objects::nonNull)
          .flatMap(
              square ->
                  Stream.concat(
                      square.lasting.stream(), Arrays.stream(square.moves, 0, square.size)))
          .forEach(fresh::add);
      timelines = fresh;
    }
    return timelines;
  }

  void add(Claim claim) {
    if (claim.owner().radius() == 0) {
      return;
    }
    int index = indexOf(claim);
    Square square = squares[index];
    if (square == null) {
      square = new Square();
      squares[index] = square;
    }
    if (isMove(claim)) {
      square.insert(claim);
    } else {
      square.lasting.add(claim);
    }
    if (timelines != null) {
      timelines.add(claim);
    }
    widest = Math.max(widest, claim.owner().radius() + claim.from().distanceTo(claim.to()) / 2);
    horizon = Math.max(horizon, Double.isFinite(claim.end()) ? claim.end() : claim.start());
  }

  void remove(Claim claim) {
    if (claim.owner().radius() == 0) {
      return;
    }
    int index = indexOf(claim);
    Square square = requireNonNull(squares[index]);
    if (isMove(claim)) {
      square.delete(claim);
    } else {
      square.lasting.removeIf(other -> isSame(other, claim));
    }
    if (timelines != null) {
      timelines.remove(claim);
    }
    if (square.size == 0 && square.lasting.isEmpty()) {
      squares[index] = null;
    }
  }

  /** Others' claims in that span that the body would overlap on the segment, in no fixed order. */
  List<Claim> conflicts(Body body, Point from, Point to, double start, double end) {
    List<Claim> found = near(body, from, to, start + ROUNDING, end - ROUNDING);
    if (!found.isEmpty()) {
      found.removeIf(
          claim ->
              !Sweep.overlaps(
                  from, to, claim.from(), claim.to(), body.radius() + claim.owner().radius()));
    }
    return found;
  }

  /** The same, with more that are only near. */
  public List<Claim> near(Body body, Point from, Point to, double start, double end) {
    List<Claim> found = new ArrayList<>();
    if (body.radius() == 0) {
      return found;
    }
    double reach = widest + body.radius();
    int left = grid.column(Math.min(from.x(), to.x()) - reach);
    int right = grid.column(Math.max(from.x(), to.x()) + reach);
    int top = grid.row(Math.max(from.y(), to.y()) + reach);
    for (int row = grid.row(Math.min(from.y(), to.y()) - reach); row <= top; row++) {
      for (int column = left; column <= right; column++) {
        Square square = squares[row * grid.columns + column];
        if (square == null) {
          continue;
        }
        for (int i = square.firstEndingAfter(start);
            i < square.size && square.ends[i] < end + square.longest;
            i++) {
          collect(square.moves[i], body, start, end, found);
        }
        for (int i = 0; i < square.lasting.size(); i++) {
          collect(square.lasting.get(i), body, start, end, found);
        }
      }
    }
    return found;
  }

  private static void collect(Claim claim, Body body, double start, double end, List<Claim> found) {
    if (claim.start() < end
        && (claim.end() > start || (claim.isHeld() && start == Double.NEGATIVE_INFINITY))
        && claim.owner() != body) {
      found.add(claim);
    }
  }

  @SuppressWarnings("ReferenceEquality") // A body removes the very claims that it added.
  private static boolean isSame(Claim one, Claim other) {
    return one == other;
  }

  private static boolean isMove(Claim claim) {
    return Double.isFinite(claim.start() + claim.end()) && !claim.from().equals(claim.to());
  }

  private int indexOf(Claim claim) {
    return grid.squareOf(
        (claim.from().x() + claim.to().x()) / 2, (claim.from().y() + claim.to().y()) / 2);
  }
}
