package dev.regroup.narration;

import dev.regroup.event.MissionEvent;
import dev.regroup.mission.Mission;
import java.util.List;

public final class Narrator {
  public Narrator(Mission mission) {}

  public List<String> tell(MissionEvent event) {
    throw null;
  }
}
