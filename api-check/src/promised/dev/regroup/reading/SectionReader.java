package dev.regroup.reading;

import dev.regroup.mission.Mission;

public interface SectionReader<T> {
  String key();

  String schema();

  T read(SectionValue section, Mission mission);
}
