package dev.regroup.reading;

import java.io.IOException;
import java.nio.file.Path;

public final class MissionReader {
  private MissionReader() {}

  public static MissionFile read(Path file) throws IOException {
    throw null;
  }

  public static MissionFile read(String name, String text) {
    throw null;
  }

  public static MissionFile read(String name, byte[] bytes) {
    throw null;
  }
}
