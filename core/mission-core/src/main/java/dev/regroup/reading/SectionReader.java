package dev.regroup.reading;

import dev.regroup.mission.Mission;
import java.util.ServiceLoader;

/**
 * Reads a driver's own section of the mission file, which planning does not depend on. It is found
 * on the class path, through {@link ServiceLoader}.
 *
 * @param <T> what {@link MissionFile#section} returns
 */
public interface SectionReader<T> {
  /** The section's key at the top of the file. */
  String key();

  /** The JSON Schema of its value. */
  String schema();

  /** Called once the rest of the file is valid. The result is dropped if there was an error. */
  T read(SectionValue section, Mission mission);
}
