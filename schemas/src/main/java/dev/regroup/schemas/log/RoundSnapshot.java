package dev.regroup.schemas.log;

import dev.regroup.event.Itinerary;
import dev.regroup.mission.Mission;
import dev.regroup.snapshot.SnapshotFormat;
import dev.regroup.state.MissionState;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A mission just after a round has started, or an open one just after a revision, for a reader of
 * its history to go on from.
 *
 * @param itineraries each robot's latest
 */
public record RoundSnapshot(MissionState.Saved state, List<Itinerary> itineraries) {
  private static final String KIND = "round";

  public static RoundSnapshot read(Mission mission, Entry.Snapshot entry) {
    return SnapshotFormat.read(KIND, mission, RoundSnapshot.class, entry.stateBytes());
  }

  public Entry.Snapshot write(Mission mission, double time) {
    return new Entry.Snapshot(time, ByteBuffer.wrap(SnapshotFormat.write(KIND, mission, this)));
  }
}
