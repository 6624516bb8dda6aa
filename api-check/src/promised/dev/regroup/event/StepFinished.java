package dev.regroup.event;

import java.util.List;
import java.util.Map;

public final class StepFinished implements MissionEvent {
  private StepFinished() {}

  public double time() {
    throw null;
  }

  public Map<String, String> done() {
    throw null;
  }

  public List<String> waived() {
    throw null;
  }
}
