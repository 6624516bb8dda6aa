package dev.regroup.mavlink.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.mavlink.trajectory.Piece;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Crazyswarm's trajectory file: a row for each piece, with eight coefficients for each axis. */
final class CrazyflieCsv {
  /** What fits in the 4 KiB of trajectory memory of a Crazyflie's stock firmware. */
  static final int MOST_PIECES = 31;

  private static final int COEFFICIENTS = 8;

  private CrazyflieCsv() {}

  /** The robot's name, with all that a file system or a shell could misread percent-encoded. */
  static String fileName(String robot) {
    StringBuilder name = new StringBuilder();
    for (byte b : robot.getBytes(UTF_8)) {
      boolean plain =
          (b > 0 && Character.isLetterOrDigit(b)) || b == '_' || (b == '-' && !name.isEmpty());
      name.append(plain ? Character.toString(b) : String.format(Locale.ROOT, "%%%02X", b));
    }
    return name + ".csv";
  }

  static String of(List<Piece> pieces, double altitude) {
    StringBuilder csv = new StringBuilder("duration");
    for (String axis : List.of("x", "y", "z", "yaw")) {
      IntStream.range(0, COEFFICIENTS)
          .forEach(power -> csv.append(',').append(axis).append('^').append(power));
    }
    csv.append('\n');
    for (Piece piece : pieces) {
      if (pieces.size() == 1) {
        // Crazyswarm's loader fails on a single row, and a lone piece is a hover.
        Piece half = new Piece(piece.duration() / 2, piece.x(), piece.y());
        csv.append(row(half, altitude).repeat(2));
      } else {
        csv.append(row(piece, altitude));
      }
    }
    return csv.toString();
  }

  private static String row(Piece piece, double altitude) {
    StringJoiner row = new StringJoiner(",", "", "\n").add(Double.toString(piece.duration()));
    List<IntToDoubleFunction> axes =
        List.of(
            piece.x()::coefficient,
            piece.y()::coefficient,
            power -> power == 0 ? altitude : 0,
            power -> 0);
    for (IntToDoubleFunction axis : axes) {
      IntStream.range(0, COEFFICIENTS)
          .forEach(power -> row.add(Double.toString(axis.applyAsDouble(power))));
    }
    return row.toString();
  }
}
