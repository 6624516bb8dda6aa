package dev.regroup.gateway;

import dev.regroup.avro.Bookmark;
import dev.regroup.event.PartBegan;
import dev.regroup.event.RobotsMoved;
import dev.regroup.schemas.Topic;
import dev.regroup.state.MissionState;
import java.util.Collection;
import java.util.Map;

/**
 * Cuts the history of a mission that goes on and on into parts, each of which can be read alone.
 */
final class PartCutter {
  /** A part ends after so many entries at the latest, which take a few seconds to read. */
  private static final int MOST_ENTRIES = 500_000;

  private static final double SECONDS_PER_HOUR = 3600;

  private final GatewayState state;
  private final GatewayOutput output;
  private final ExecutionMachines environment;
  private final Bookmark bookmark;

  PartCutter(
      GatewayState state, GatewayOutput output, ExecutionMachines environment, Bookmark bookmark) {
    this.state = state;
    this.output = output;
    this.environment = environment;
    this.bookmark = bookmark;
  }

  /** The request goes through the planners, which add their snapshots. */
  void askIfDue(double now) {
    MissionState mission = state.mission();
    if (bookmark.getPartDueAt() == 0) {
      startClock(now);
    }
    if (!bookmark.getPartAsked()
        && (now >= bookmark.getPartDueAt()
            || bookmark.getHistoryLength() - bookmark.getPartEntry() >= MOST_ENTRIES)
        && (mission.mission().open() || mission.agenda().hasRounds())
        && isQuiet()) {
      bookmark.setPartAsked(true);
      output.toPlanners(new PartBegan(now, nextPart(), 0, Map.of()));
    }
  }

  /** Where the moment is wrong, it is simply asked for again. */
  void take(PartBegan answer, Collection<RobotsMoved.Fix> fixes, double now) {
    bookmark.setPartAsked(false);
    MissionState mission = state.mission();
    if (answer.part() != nextPart()
        || !isQuiet()
        || mission.progressAfter(answer.progressSeen()).isEmpty()) {
      return;
    }
    bookmark.setPartsOver(answer.part() - 1);
    startClock(now);
    PartBegan began =
        new PartBegan(now, answer.part(), answer.progressSeen(), answer.snapshots())
            .with(PartBegan.Of.STATE, mission.snapshot())
            .with(PartBegan.Of.ROBOTS, state.brief(fixes).write(mission.mission()));
    output.beginPart(began, state.ordersEnded());
    PartBegan note = new PartBegan(now, answer.part(), 0, Map.of());
    output.journal(note);
    state.apply(Topic.PLANS, note);
    // The live view starts from one of these, and earlier ones may leave Kafka.
    output.snapshot(state.roundSnapshot(now), environment.now());
  }

  private int nextPart() {
    return bookmark.getPartsOver() + 2;
  }

  private void startClock(double now) {
    bookmark.setPartDueAt(now + SECONDS_PER_HOUR * environment.settings().partHours());
    bookmark.setPartEntry(bookmark.getHistoryLength());
  }

  /** Whether the gateway knows nothing that is still on its way through the planners. */
  private boolean isQuiet() {
    MissionState mission = state.mission();
    return !mission.isBlank()
        && !mission.ended()
        && state.unanswered().isEmpty()
        && mission.closures().cordon().isEmpty();
  }
}
