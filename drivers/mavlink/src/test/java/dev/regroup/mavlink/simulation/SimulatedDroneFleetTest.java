package dev.regroup.mavlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.regroup.driver.Fleet;
import dev.regroup.driver.FleetContext;
import dev.regroup.driver.Injection;
import dev.regroup.driver.SkillReport;
import dev.regroup.event.SpareAdded;
import dev.regroup.geometry.Point;
import dev.regroup.mavlink.driver.MavlinkSettings;
import dev.regroup.mission.Robot;
import dev.regroup.reading.MissionReader;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Over loopback UDP. */
class SimulatedDroneFleetTest {
  private final RecordingUplink reports = new RecordingUplink();
  private final Fleet fleet =
      new SimulatedDroneFleet(
          new FleetContext(
              "m",
              MissionReader.read("m", TestBed.MISSION),
              100,
              0.5,
              reports,
              TestBed.UNCOUNTED,
              warning -> {},
              0,
              0.15),
          new MavlinkSettings(false, null, 0));

  @AfterEach
  void close() {
    fleet.close();
  }

  @Test
  void aScriptedKindThatDronesCannotActOutIsRefused() {
    SimulatedMavlinkDriver driver = new SimulatedMavlinkDriver(new MavlinkSettings(false, null, 0));
    String mission = TestBed.MISSION + "faults: [{time: 1, robot: px4, kind: %s}]";

    assertThat(driver.objectionTo(MissionReader.read("m", mission.formatted("silence")))).isEmpty();
    assertThat(
            driver.objectionTo(MissionReader.read("m", mission.formatted("reboot"))).orElseThrow())
        .contains("cannot act out the scripted 'reboot' of 'px4'");
  }

  @Test
  void aDroneThatDroppedCommandsUnderAnEarlierGatewaySaysWhenItIsWell() {
    fleet.inject(new Injection(10, Injection.Kind.DROP_COMMANDS, "px4", List.of(), 0, 5));
    fleet.start(12, List.of());
    tickUntil(() -> !reports.health.isEmpty());

    SkillReport report = reports.health.get(0);
    assertThat(report.restored()).containsExactly("spray", "move");
    assertThat(report.time()).isBetween(15.0, 15.1);
    assertThat(report.injected()).isTrue();
  }

  @Test
  void aSpareGetsAnAutopilotThatShowsItsFaults() {
    fleet.start(0, List.of());
    fleet.apply(new SpareAdded(0, new Robot("spare", new Point(5, 5), 3, List.of("spray")), "ann"));
    fleet.inject(new Injection(0, Injection.Kind.LOSE, "spare", List.of("spray"), 0, 0));
    tickUntil(
        () -> reports.latest.containsKey("spare") && reports.latest.get("spare").failing() != null);

    assertThat(reports.latest.get("spare").failing()).containsExactly("spray");
  }

  private void tickUntil(BooleanSupplier condition) {
    await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(1))
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> {
              fleet.tick();
              return condition.getAsBoolean();
            });
  }
}
