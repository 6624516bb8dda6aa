package dev.regroup.reading;

import dev.regroup.mission.Mission;
import java.util.Optional;

public final class MissionFile {
  private MissionFile() {}

  public Mission mission() {
    throw null;
  }

  public <T> Optional<T> section(Class<? extends SectionReader<T>> reader) {
    throw null;
  }
}
