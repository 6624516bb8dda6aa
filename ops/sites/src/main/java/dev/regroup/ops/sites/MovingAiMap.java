package dev.regroup.ops.sites;

import dev.regroup.reading.DataFile;
import dev.regroup.reading.Place;
import dev.regroup.text.PlainText;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * Reads a map of the MovingAI benchmarks, with cells of one metre. As in their scenarios, a cell's
 * x is its column and its y its row.
 */
final class MovingAiMap {
  private static final String ORIGIN = "a MovingAI map";
  private static final String FREE = ".GS";
  private static final String BLOCKED = "@OTW";

  /** A node, its region and its edges take some 22 of the values that a mission file may have. */
  private static final int MOST_NODES = 80_000;

  private static final Pattern START =
      Pattern.compile("\\s*+type[ \\t]++\\w++\\s++(height|width)\\s");
  private static final Pattern SIZE = Pattern.compile("(height|width)\\s+([1-9]\\d{0,4})");

  private MovingAiMap() {}

  static boolean matches(String text) {
    return START.matcher(text).lookingAt();
  }

  static Site read(String file, String text, Notes notes) {
    Grid grid = gridOf(file, text);
    if (grid.free().isEmpty()) {
      throw DataFile.refusal(new Place(file, 1, 1), "no cell of the map is free");
    }
    LaneMap map = new LaneMap(notes);
    if (grid.free().cardinality() > MOST_NODES || !addLanes(grid, map)) {
      notes.leftOut(
          "lanes, which take 2 to " + MOST_NODES + " free cells side by side; robots move freely");
      return OpenFloor.of(ORIGIN, file, grid, 1);
    }
    return map.site(ORIGIN, grid.obstacles(file), Site.boundsOf(grid.corners().stream(), 0));
  }

  /** Between free cells that share a side. False if there are none. */
  private static boolean addLanes(Grid grid, LaneMap map) {
    boolean any = false;
    for (int cell : grid.free().stream().toArray()) {
      int x = cell % grid.width();
      int y = cell / grid.width();
      map.node(nodeAt(x, y), x, y);
      for (int[] next : new int[][] {{x + 1, y}, {x, y + 1}, {x - 1, y}, {x, y - 1}}) {
        if (grid.isFree(next[0], next[1])) {
          map.lane(nodeAt(x, y), nodeAt(next[0], next[1]), LaneMap.NO_LIMIT, List.of(), null);
          any = true;
        }
      }
    }
    return any;
  }

  private static String nodeAt(int x, int y) {
    return "n" + x + "_" + y;
  }

  private static Grid gridOf(String file, String text) {
    Iterator<String> lines = text.lines().map(String::strip).iterator();
    Map<String, Integer> sizes = new HashMap<>();
    boolean inHeader = true;
    BitSet free = new BitSet();
    int rows = 0;
    int number = 0;
    while (lines.hasNext()) {
      String line = lines.next();
      number++;
      if (line.isEmpty() || (inHeader && line.startsWith("type"))) {
        continue;
      }
      Place place = new Place(file, number, 1);
      Matcher size = SIZE.matcher(line);
      if (inHeader && size.matches()) {
        sizes.put(size.group(1), Integer.valueOf(size.group(2)));
      } else if (inHeader && line.equals("map") && sizes.size() == 2) {
        inHeader = false;
      } else if (inHeader) {
        throw DataFile.refusal(
            place, "expected 'height' and 'width', each from 1 to 99999, then 'map'");
      } else {
        readRow(line, sizes.getOrDefault("width", 0), rows++, place, free);
      }
    }
    int height = sizes.getOrDefault("height", 0);
    if (inHeader || rows != height) {
      throw DataFile.refusal(
          new Place(file, number, 1),
          "the map has " + PlainText.count(rows, "row") + ", but its height is " + height);
    }
    return new Grid(
        sizes.getOrDefault("width", 0),
        height,
        free,
        AffineTransformation.translationInstance(-0.5, -0.5));
  }

  private static void readRow(String line, int width, int row, Place place, BitSet free) {
    if (line.length() != width) {
      throw DataFile.refusal(
          place,
          "the row has " + PlainText.count(line.length(), "cell") + ", but the width is " + width);
    }
    for (int column = 0; column < width; column++) {
      char cell = line.charAt(column);
      if (FREE.indexOf(cell) >= 0) {
        free.set(row * width + column);
      } else if (BLOCKED.indexOf(cell) < 0) {
        throw DataFile.refusal(
            new Place(place.file(), place.line(), column + 1),
            "a cell is one of " + FREE + BLOCKED + ", but this is " + PlainText.quoted("" + cell));
      }
    }
  }
}
