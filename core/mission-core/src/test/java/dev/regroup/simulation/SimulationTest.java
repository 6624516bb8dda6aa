package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.MissionEvent;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SimulationTest {
  @Property(tries = 600, seed = "7")
  void everyTraceSatisfiesItsMission(@ForAll long seed, @ForAll Strategy strategy) {
    RandomMission.check(
        RandomMission.cluttered(seed),
        mission -> {
          List<MissionEvent> log = Simulation.run(mission, strategy, timing -> {});
          assertThat(log).noneMatch(CommandAbandoned.class::isInstance);
          new TraceOracle(mission, TraceBuilder.of(mission, log)).assertValid();
          assertThat(Simulation.run(mission, strategy, timing -> {})).isEqualTo(log);
        });
  }

  @Property(tries = 150, seed = "8")
  void goingOnFromTheMiddleGivesAValidTraceToo(@ForAll long seed) {
    RandomMission.check(
        RandomMission.cluttered(seed),
        mission -> {
          Mission intact = mission.withFaults(List.of());
          List<MissionEvent> past = Simulation.run(intact, Strategy.LOCAL, timing -> {});
          Mission other =
              mission.withFaults(
                  List.of(new Fault(null, 6, "r0", mission.robot("r0").skills(), List.of(), 0)));

          Trace trace = TraceBuilder.of(other, Simulation.resume(other, past, 5));

          new TraceOracle(other, trace).assertValid();
        });
  }
}
