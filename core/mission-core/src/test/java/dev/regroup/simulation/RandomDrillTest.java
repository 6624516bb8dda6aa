package dev.regroup.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Status;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.StagedFault;
import dev.regroup.trace.TraceBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class RandomDrillTest {
  @Property(tries = 300, seed = "11", shrinking = ShrinkingMode.OFF)
  void aDrillInTheOpenEndsAlikeEachTime(@ForAll long seed) {
    RandomMission.check(
        RandomMission.cluttered(seed),
        mission -> assertThat(drill(mission, seed)).isNotEqualTo(Status.RUNNING));
  }

  /** The mission may be left waiting for an operator. */
  @Property(tries = 60, seed = "12", shrinking = ShrinkingMode.OFF)
  void aDrillInTrafficEndsAlikeEachTime(@ForAll long seed) {
    RandomMission.check(
        seed % 2 == 0 ? RandomFloor.of(seed) : RandomFloor.shift(seed),
        mission -> drill(mission, seed));
  }

  /** In each, others wait for a report that a blocked or misreporting robot cannot give. */
  @Example
  void timeGoesOnWhileAReportIsAwaitedInVain() {
    for (long seed : List.of(25L, 217L)) {
      RandomMission.check(RandomFloor.shift(seed), mission -> drill(mission, 7919 * seed));
    }
  }

  private static Status drill(Mission plain, long seed) {
    Random random = new Random(seed);
    List<Robot> robots = List.copyOf(plain.robots().values());
    List<Fault> faults = new ArrayList<>(plain.faults());
    for (int i = random.nextInt(3); i >= 0; i--) {
      String kind = StagedFault.KINDS.get(random.nextInt(StagedFault.KINDS.size()));
      String robot = robots.get(random.nextInt(robots.size())).name();
      StagedFault staged =
          new StagedFault(
              random.nextInt(20),
              robot,
              kind,
              List.of(),
              kind.equals("flap") ? Double.valueOf(1 + random.nextInt(4)) : null,
              random.nextBoolean() ? 0 : 1 + random.nextInt(60),
              null,
              List.of("block", "carry", "misreport").contains(kind)
                  ? robots.get(random.nextInt(robots.size())).at()
                  : null);
      faults.add(new Fault(null, staged.time(), robot, List.of(), List.of(), 0, staged));
    }
    Mission mission = plain.withFaults(faults);
    List<MissionEvent> log = Simulation.run(mission, Strategy.LOCAL, timing -> {});
    assertThat(Simulation.run(mission, Strategy.LOCAL, timing -> {}))
        .as("%s", faults)
        .isEqualTo(log);
    assertThat(log.size()).as("%s", faults).isLessThan(200_000);
    return TraceBuilder.of(mission, log).status();
  }
}
