package dev.regroup.mavlink.simulation;

import static dev.regroup.mavlink.simulation.TestBed.FAR;
import static dev.regroup.mavlink.simulation.TestBed.MISSION;
import static dev.regroup.mavlink.simulation.TestBed.SITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.BatteryChanged;
import dev.regroup.event.Order;
import dev.regroup.event.TaskFailed;
import dev.regroup.mavlink.simulation.Autopilot.Condition;
import dev.regroup.mavlink.simulation.TestBed.Vehicle;
import dev.regroup.mission.Charger;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With a charger, so that the plan looks after the batteries. */
class LowBatteryTest {
  private static final String DOCKED =
      MISSION.replace("  regions:", "  chargers: [site]\n  regions:");
  private static final String CHARGING = new Charger("site").name();

  private TestBed bed = new TestBed(DOCKED, true);

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void afterAFailedChargeADroneStaysDownUntilItIsWellAboveTheLimit(String name) {
    Vehicle vehicle = bed.atTheSite(name);
    vehicle.condition = charged(0.08);
    bed.awaitDone(bed.order(name, new Order.Work(0, CHARGING, Charger.SKILL, 0, 5)));
    assertThat(bed.reports.latest.get(name).failing()).isEmpty();
    vehicle.commands.clear();

    assertThat(bed.awaitFailure(bed.move(name, SITE, FAR))).isEqualTo("its battery is below 15%");
    assertThat(bed.reports.latest.get(name).failing()).containsExactly("spray", "move");
    vehicle.condition = charged(0.2);
    bed.awaitFailure(bed.order(name, TestBed.WORK));
    assertThat(vehicle.commands).isSubsetOf(TestBed.QUESTIONS);

    vehicle.condition = charged(0.25);
    bed.awaitDone(bed.move(name, SITE, FAR));
    assertThat(bed.reports.latest.get(name).failing()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void norIsOneFlownWhoseBatteryRanLowWhileItWaitedForItsPilot(String name) {
    bed = new TestBed(DOCKED, false);
    Vehicle vehicle = bed.vehicles.get(name);
    long move = bed.move(name, bed.home(name), FAR);
    bed.pass(20);
    vehicle.condition = charged(0.14);
    bed.pass(1);
    vehicle.autopilot.controller().handOver();

    assertThat(bed.awaitFailure(move)).isEqualTo("its battery is below 15%");
    assertThat(vehicle.body.height()).isZero();
  }

  @Test
  void oneThatStandsWhereItIsWantedNeedsNoTakeOff() {
    Vehicle vehicle = bed.vehicles.get("px4");
    vehicle.condition = charged(0.08);

    bed.awaitDone(bed.move("px4", bed.home("px4")));
    assertThat(vehicle.commands).isSubsetOf(TestBed.QUESTIONS);
    assertThat(bed.reports.latest.get("px4").failing()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void inTheAirItIsUnwellOnceNoChargerIsLeftForIt(boolean chargerFailed) {
    bed.plan("px4");
    bed.underWay("px4").condition = charged(0.1);
    bed.pass(2);
    assertThat(bed.reports.latest.get("px4").failing()).isEmpty();

    if (chargerFailed) {
      bed.tell(new TaskFailed(bed.now, CHARGING, "px4", "its battery does not fill there"));
    } else {
      bed.tell(new BatteryChanged(bed.now, "px4", 0.1, SITE, true, false));
    }
    bed.pass(2);

    assertThat(bed.reports.latest.get("px4").failing()).containsExactly("spray", "move");
  }

  private static Condition charged(double level) {
    return new Condition(Set.of(), Set.of(), level, Double.POSITIVE_INFINITY);
  }
}
