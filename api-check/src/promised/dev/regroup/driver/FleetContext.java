package dev.regroup.driver;

import dev.regroup.reading.MissionFile;
import java.util.function.Consumer;

public record FleetContext(
    String missionId,
    MissionFile file,
    double speed,
    double tolerance,
    Uplink uplink,
    Metrics metrics,
    Consumer<String> warnings) {
  public FleetContext(
      String missionId,
      MissionFile file,
      double speed,
      double tolerance,
      Uplink uplink,
      Metrics metrics) {
    this(missionId, file, speed, tolerance, uplink, metrics, null);
  }
}
