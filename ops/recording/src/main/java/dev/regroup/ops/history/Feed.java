package dev.regroup.ops.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.event.BatteryReported;
import dev.regroup.event.PartBegan;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.RobotsMoved;
import dev.regroup.execution.Briefing;
import dev.regroup.mission.Mission;
import dev.regroup.narration.Narrator;
import dev.regroup.narration.Previews;
import dev.regroup.schemas.log.Entry;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Puts a history into plain words. It must be given every entry once, in order. */
public final class Feed {
  private final MissionState state;
  private final Narrator narrator;
  private final Previews previews;

  /** Whether the entry that was told last met a state with no past. */
  private boolean wasBlank;

  public Feed(Mission mission) {
    this(new MissionState(mission));
  }

  /** Goes on from a state, such as one from a snapshot, and applies each event to it. */
  public Feed(MissionState state) {
    this.state = state;
    narrator = new Narrator(state);
    previews = new Previews(state);
  }

  /** Draws plans on the floor as the entries so far leave it. */
  public Previews previews() {
    return previews;
  }

  /** Printable sentences; often none. */
  public List<String> tell(Entry entry) {
    wasBlank = state.isBlank();
    if (entry instanceof Entry.Happened happened) {
      return narrator.tell(happened.event());
    }
    // That a lost robot misses its commands is no news.
    boolean toLostRobot =
        entry instanceof Entry.Resent resent
            && state.fleet().knows(resent.command().robot())
            && state.fleet().get(resent.command().robot()).lost();
    return liveOnly(entry)
        .filter(unused -> !toLostRobot && isShown(entry))
        .map(PlainText::printable)
        .stream()
        .toList();
  }

  /** The entry that was told last as an event of the API, with its sentences as {@code text}. */
  public ObjectNode json(Entry entry, List<String> sentences) {
    ObjectNode event =
        wasBlank
                && entry instanceof Entry.Happened first
                && first.event() instanceof PartBegan began
            ? SnapshotJson.of(
                    entry.time(),
                    state,
                    previews.draw(Briefing.of(state.mission(), began).itineraries()))
                .put("part", began.part())
            : EventJson.of(entry).put("time", entry.time());
    if (entry instanceof Entry.Happened happened && happened.event() instanceof PlanRevision plan) {
      event.set("itineraries", EventJson.tree(previews.draw(plan.itineraries())));
    }
    ArrayNode text = event.putArray("text");
    sentences.forEach(text::add);
    return event;
  }

  /**
   * Whether the API shows the entry as an event. Positions travel apart, and bookkeeping not at
   * all.
   */
  public boolean isShown(Entry entry) {
    return entry instanceof Entry.Happened happened
        ? !(happened.event() instanceof RobotsMoved || happened.event() instanceof BatteryReported)
        : liveOnly(entry).isPresent() && (state.isBlank() || !(entry instanceof Entry.Submission));
  }

  private static Optional<String> liveOnly(Entry entry) {
    if (entry instanceof Entry.Submission submission) {
      return Optional.of(
          "Submitted by " + submission.by() + ", for the " + submission.fleet() + " fleet.");
    } else if (entry instanceof Entry.Injection injection) {
      String kind = injection.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
      return Optional.of(
          "%s injected a fault (%s) into %s.".formatted(injection.by(), kind, injection.robot()));
    } else if (entry instanceof Entry.Refusal refusal) {
      return Optional.of("Refused: " + refusal.cause());
    } else if (entry instanceof Entry.Unknown) {
      return Optional.of("The history goes on with " + Entry.Unknown.CAUSE + ".");
    } else if (entry instanceof Entry.Resent resent) {
      return Optional.of(
          resent.command().robot() + " has not acknowledged its command, so it goes out again.");
    }
    return Optional.empty();
  }
}
