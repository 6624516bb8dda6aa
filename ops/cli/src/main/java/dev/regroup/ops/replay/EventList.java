package dev.regroup.ops.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.ops.history.EventJson;
import dev.regroup.ops.history.Feed;
import dev.regroup.ops.http.Json;
import dev.regroup.schemas.log.Entry;
import dev.regroup.text.PlainText;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists a recording's events, one to a line: as CSV, or else as JSON. */
final class EventList {
  private final boolean csv;
  private final Feed feed;
  private final PrintWriter out;

  EventList(boolean csv, Mission mission, PrintWriter out) {
    this.csv = csv;
    this.feed = new Feed(mission);
    this.out = out;
    if (csv) {
      out.print("record,time,type,robot,x,y,text,fields\r\n");
    }
  }

  void add(long record, Entry entry) {
    List<String> sentences = feed.tell(entry);
    if (!csv) {
      out.print(Json.object().put("record", record).setAll(feed.json(entry, sentences)) + "\n");
    } else if (entry instanceof Entry.Happened happened
        && happened.event() instanceof RobotsMoved moved) {
      moved
          .fixes()
          .forEach(fix -> row(record, fix.time(), "RobotsMoved", fix.robot(), fix.at(), "", ""));
    } else {
      ObjectNode fields = EventJson.of(entry);
      String type = fields.remove("type").asText();
      JsonNode robot = fields.path("robot");
      JsonNode at = fields.path("at");
      row(
          record,
          entry.time(),
          type,
          robot.isObject() ? robot.path("name").asText() : robot.asText(""),
          at.isArray() ? new Point(at.path(0).asDouble(), at.path(1).asDouble()) : null,
          String.join(" ", sentences),
          fields.toString());
    }
  }

  /**
   * Quotes text, with an apostrophe before whatever a spreadsheet would take for a formula. One
   * that splits lines at semicolons would start a cell there, so those count too.
   */
  static String cell(String text) {
    String safe = PlainText.printable(text).replaceAll("(^|;)(?=[\\s\"]*+[-=+@＝＋－＠])", "$1'");
    return safe.isEmpty() ? "" : '"' + safe.replace("\"", "\"\"") + '"';
  }

  private void row(
      long record,
      double time,
      String type,
      String robot,
      @Nullable Point at,
      String text,
      String fields) {
    String place =
        at == null ? "," : PlainText.number(at.x(), 6) + "," + PlainText.number(at.y(), 6);
    out.print(
        String.join(
                ",",
                Long.toString(record),
                PlainText.number(time, 6),
                type,
                cell(robot),
                place,
                cell(text),
                cell(fields))
            + "\r\n");
  }
}
