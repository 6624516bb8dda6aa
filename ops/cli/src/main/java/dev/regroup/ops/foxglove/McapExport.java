package dev.regroup.ops.foxglove;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Jammed;
import dev.regroup.event.Leg;
import dev.regroup.event.PartBegan;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RouteBlocked;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.TaskFailed;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.narration.Previews.Preview;
import dev.regroup.narration.Previews.Sketch;
import dev.regroup.ops.cli.Regroup;
import dev.regroup.ops.history.Feed;
import dev.regroup.ops.http.Json;
import dev.regroup.schemas.log.Entry;
import dev.regroup.state.MissionState;
import dev.regroup.trace.TraceBuilder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** Takes a history, and then writes it once: the story as it was told, the rest in even samples. */
public final class McapExport {
  /** Seconds between samples, unless that would make too many. */
  private static final double FINEST_STEP = 0.1;

  private static final double MOST_POSES = 2e6;
  private static final double MOST_SAMPLES = 2e5;

  /** Foxglove's times end in the year 2106. */
  private static final double LAST_SECOND = 0xFFFFFFFFL;

  private static final int INFO = 2;
  private static final int WARNING = 3;

  private enum Topic {
    TF("FrameTransforms"),
    POSES("PosesInFrame"),
    FLOOR("SceneUpdate"),
    ROBOTS("SceneUpdate"),
    ROUTES("SceneUpdate"),
    STORY("Log");

    final String type;

    Topic(String type) {
      this.type = type;
    }
  }

  private final double until;
  private final long startMs;
  private final TraceBuilder paths;
  private final MissionState state;
  private final Feed feed;
  private final Deque<Entry> untold = new ArrayDeque<>();
  private final Map<String, Preview> itineraries = new LinkedHashMap<>();
  private final Map<String, Double> headings = new HashMap<>();
  private final Map<Topic, Integer> channels = new EnumMap<>(Topic.class);
  private final Map<Topic, Object> drawnFrom = new EnumMap<>(Topic.class);
  private Map<String, Point> places = Map.of();
  private double start;
  private double end;
  private double now;

  /**
   * @param startMs the mission's time 0, in ms since 1970
   * @param until the last of its seconds to write
   */
  public McapExport(Mission mission, long startMs, double until) {
    this.startMs = startMs;
    this.until = Math.min(until, LAST_SECOND - startMs / 1000.0);
    paths = new TraceBuilder(mission);
    state = new MissionState(mission);
    feed = new Feed(state);
  }

  public void add(Entry entry) {
    end = Math.min(until, Math.max(end, entry.time()));
    if (entry instanceof Entry.Happened happened) {
      start = happened.event() instanceof PartBegan && paths.state().isBlank() ? end : start;
      // A later fix tells where a robot was on its way.
      paths.apply(happened.event());
      if (happened.event() instanceof RobotsMoved) {
        return;
      }
    }
    if (entry.time() <= until) {
      untold.add(entry);
    }
  }

  public void write(OutputStream out) throws IOException {
    McapWriter file = new McapWriter(out, "regroup " + Regroup.version());
    for (Topic topic : Topic.values()) {
      String name = "/" + topic.name().toLowerCase(Locale.ROOT);
      channels.put(
          topic, file.channel(name, "foxglove." + topic.type, Schemas.of(topic.type).toString()));
    }
    double samples = Math.min(MOST_SAMPLES, MOST_POSES / Math.max(1, state.fleet().size()));
    double step = Math.max(FINEST_STEP, (end - start) / samples);
    long sample = 0;
    double time;
    do {
      time = Math.min(end, start + step * sample++);
      boolean told = false;
      while (!untold.isEmpty() && untold.peek().time() <= time) {
        tell(file, untold.remove());
        told = true;
      }
      now = time;
      writePoses(file);
      if (told) {
        writeScenes(file);
      }
    } while (time < end);
    file.finish();
  }

  private void tell(McapWriter file, Entry entry) throws IOException {
    // The log's order counts where its times step back.
    now = Math.max(Math.max(start, now), entry.time());
    News news = new News();
    if (entry instanceof Entry.Happened happened) {
      happened.event().accept(news);
    }
    int level = news.bad ? WARNING : INFO;
    for (String sentence : feed.tell(entry)) {
      ObjectNode line = Messages.stamped(nanos()).put("level", level).put("message", sentence);
      send(
          file, Topic.STORY, line.put("name", state.mission().id()).put("file", "").put("line", 0));
    }
  }

  /** Robots report no heading, so each faces the way that it last went. */
  private void writePoses(McapWriter file) throws IOException {
    Map<String, Point> before = places;
    places = new LinkedHashMap<>();
    state.fleet().names().forEach(robot -> places.put(robot, paths.positionAt(robot, now)));
    if (places.equals(before) && now < end) {
      return;
    }
    ObjectNode poses = Messages.stamped(nanos()).put("frame_id", Messages.MAP);
    ObjectNode frames = Json.object();
    ArrayNode poseList = poses.putArray("poses");
    ArrayNode frameList = frames.putArray("transforms");
    places.forEach(
        (robot, at) -> {
          Point from = before.getOrDefault(robot, at);
          if (!from.equals(at)) {
            headings.put(robot, Math.atan2(at.y() - from.y(), at.x() - from.x()));
          }
          double heading = headings.getOrDefault(robot, 0.0);
          poseList.add(Messages.pose(at, 0, heading));
          frameList.add(Messages.transform(nanos(), robot, at, heading));
        });
    send(file, Topic.TF, frames);
    send(file, Topic.POSES, poses);
  }

  private void writeScenes(McapWriter file) throws IOException {
    List<Sketch> ahead =
        itineraries.values().stream()
            .flatMap(itinerary -> itinerary.once().stream())
            .filter(leg -> !state.ended() && leg.route().size() > 1)
            .filter(leg -> leg.step() == Leg.ROUND_START || state.agenda().isDue(leg.step()))
            .toList();
    Object floor =
        List.of(
            Map.copyOf(state.mission().workspace().regions()),
            Map.copyOf(state.closures().byName()));
    Object health = state.fleet().robots().stream().map(robot -> robot.lostAt()).toList();
    redraw(file, Topic.FLOOR, floor, () -> Scenes.floor(nanos(), state));
    redraw(file, Topic.ROBOTS, health, () -> Scenes.robots(nanos(), state));
    redraw(file, Topic.ROUTES, ahead, () -> Scenes.routes(nanos(), ahead));
  }

  private void redraw(McapWriter file, Topic topic, Object inputs, Supplier<ObjectNode> scene)
      throws IOException {
    if (!inputs.equals(drawnFrom.put(topic, inputs))) {
      send(file, topic, scene.get());
    }
  }

  private void send(McapWriter file, Topic topic, ObjectNode message) throws IOException {
    file.message(requireNonNull(channels.get(topic)), nanos(), Json.bytes(message));
  }

  private long nanos() {
    return startMs * 1_000_000 + Math.round(now * 1e9);
  }

  /** Follows one event's effect on the routes, and notes whether it is bad news. */
  private final class News implements EventObserver {
    boolean bad;

    @Override
    public void on(PlanRevision plan) {
      feed.previews()
          .draw(plan.itineraries())
          .forEach(itinerary -> itineraries.put(itinerary.robot(), itinerary));
    }

    @Override
    public void on(RoundStarted round) {
      itineraries.replaceAll((robot, old) -> new Preview(robot, old.round(), old.round()));
    }

    @Override
    public void on(HealthChanged change) {
      bad = !change.lost().isEmpty();
    }

    @Override
    public void on(Reassignment decision) {
      bad = decision.blockedBecause() != null || !decision.waivers().isEmpty();
    }

    @Override
    public void on(TaskFailed failed) {
      bad = true;
    }

    @Override
    public void on(Jammed jam) {
      bad = true;
    }

    @Override
    public void on(RouteBlocked blocked) {
      bad = true;
    }

    @Override
    public void on(RobotDisplaced displaced) {
      bad = true;
    }

    @Override
    public void on(RuleBroken breach) {
      bad = true;
    }
  }
}
