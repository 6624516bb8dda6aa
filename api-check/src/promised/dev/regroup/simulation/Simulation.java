package dev.regroup.simulation;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.mission.Mission;
import java.util.List;
import java.util.function.Consumer;

public final class Simulation {
  private Simulation() {}

  public static List<MissionEvent> run(
      Mission mission, Strategy strategy, Consumer<Timing> timings) {
    throw null;
  }
}
