package dev.regroup.mavlink.driver;

import dev.regroup.text.PlainText;
import io.dronefleet.mavlink.common.Statustext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What the operator is told about one drone, its autopilot's own warnings included. */
final class Notices {
  private static final int SEVERITY_WARNING = 4;
  private static final int CHUNK = 50;
  private static final int LONGEST_TEXT = 250;
  private static final int MOST_REMEMBERED = 100;
  private static final int MOST_QUOTED = 3;
  private static final double REPEAT_AFTER = 60;

  private final String robot;
  private final Consumer<String> operator;
  private final Map<String, Double> toldAt = new HashMap<>();

  /** The autopilot's texts and their times, the latest last. */
  private final Map<String, Double> saidAt = new LinkedHashMap<>();

  private String unfinished = "";

  Notices(String robot, Consumer<String> operator) {
    this.robot = robot;
    this.operator = operator;
  }

  /** The words follow the drone's name. The same ones are not repeated for a while. */
  void warn(String words, double now) {
    toldAt.values().removeIf(time -> now - time > REPEAT_AFTER);
    if (toldAt.size() < MOST_REMEMBERED && toldAt.putIfAbsent(words, now) == null) {
      operator.accept(robot + " " + words);
    }
  }

  /** A long text comes in full chunks with an id, and ends with one that is not full. */
  void take(Statustext chunk, double now) {
    String text = (chunk.chunkSeq() > 0 ? unfinished : "") + chunk.text();
    unfinished =
        chunk.id() != 0 && chunk.text().length() == CHUNK && text.length() < LONGEST_TEXT
            ? text
            : "";
    if (unfinished.isEmpty() && chunk.severity().value() <= SEVERITY_WARNING && !text.isBlank()) {
      String said = PlainText.printable(text.strip());
      saidAt.remove(
          saidAt.size() < MOST_QUOTED || saidAt.containsKey(said)
              ? said
              : saidAt.keySet().iterator().next());
      saidAt.put(said, now);
      warn("says: " + said, now);
    }
  }

  /** What the autopilot warned of in the last seconds, to end a message with; or nothing. */
  String quoteRecent(double now, double seconds) {
    List<String> texts =
        saidAt.entrySet().stream()
            .filter(said -> now - said.getValue() <= seconds)
            .map(Map.Entry::getKey)
            .toList();
    return texts.isEmpty() ? "" : " (" + String.join("; ", texts) + ")";
  }
}
