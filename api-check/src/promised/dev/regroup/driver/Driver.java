package dev.regroup.driver;

import dev.regroup.mission.Robot;
import dev.regroup.reading.MissionFile;
import java.util.Optional;

public interface Driver {
  String name();

  default Optional<String> objectionTo(MissionFile file) {
    throw null;
  }

  Fleet connect(FleetContext context);

  default Optional<String> notice() {
    throw null;
  }

  default Optional<String> exitWaitsFor() {
    throw null;
  }

  default Optional<String> objectionToSpare(MissionFile file, Robot spare) {
    throw null;
  }

  default boolean flies() {
    throw null;
  }
}
