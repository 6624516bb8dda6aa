package dev.regroup.ops.missions;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.regroup.mission.Mission;
import dev.regroup.ops.history.Feed;
import dev.regroup.ops.history.ModelJson;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Problem;
import dev.regroup.schemas.log.Entry;
import dev.regroup.trace.TraceBuilder;
import dev.regroup.trace.TraceJson;
import java.util.List;
import java.util.StringJoiner;

/** A whole history in one answer, for a console to scrub through. */
final class ReplayJson {
  /** Characters of events. A browser can do little with more. */
  private static final int LONGEST = 64 << 20;

  private final Mission mission;
  private final Feed feed;
  private final TraceBuilder trace;
  private final StringJoiner events = new StringJoiner(",", "[", "]");

  ReplayJson(Mission mission) {
    this.mission = mission;
    feed = new Feed(mission);
    trace = new TraceBuilder(mission);
  }

  void add(Entry entry) {
    if (entry instanceof Entry.Happened happened) {
      trace.apply(happened.event());
    }
    List<String> sentences = feed.tell(entry);
    if (feed.isShown(entry)
        && events.add(feed.json(entry, sentences).toString()).length() > LONGEST) {
      throw new Problem(
          io.micronaut.http.HttpStatus.REQUEST_ENTITY_TOO_LARGE,
          "this mission has too many events for one answer; use the command line");
    }
  }

  ObjectNode json() {
    return Json.object()
        .<ObjectNode>set("model", ModelJson.of(mission))
        .putRawValue("trace", new RawValue(TraceJson.toString(trace.build())))
        .putRawValue("events", new RawValue(events.toString()));
  }
}
