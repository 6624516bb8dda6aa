package dev.regroup.mavlink.simulation;

import static dev.regroup.mavlink.simulation.TestBed.FAR;
import static dev.regroup.mavlink.simulation.TestBed.MISSION;
import static dev.regroup.mavlink.simulation.TestBed.SITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.HealthChanged;
import dev.regroup.event.Order;
import dev.regroup.mavlink.simulation.Autopilot.Condition;
import dev.regroup.mavlink.simulation.Autopilot.Trouble;
import dev.regroup.mavlink.simulation.TestBed.Vehicle;
import dev.regroup.mission.Charger;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No drone is left in the air unnoticed. */
class LandingTest {
  private final TestBed bed = new TestBed(MISSION, true);

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void aDroneWithoutWorkLandsAndTakesOffAgainForMore(String name) {
    bed.plan(name);
    Vehicle vehicle = bed.atTheSite(name);
    bed.pass(30);
    assertThat(vehicle.body.height()).isGreaterThan(2.9);

    bed.plan();
    bed.until(() -> !vehicle.autopilot.controller().armed());
    assertThat(vehicle.body.at().distanceTo(SITE)).isLessThan(0.3);

    bed.plan(name);
    bed.awaitDone(bed.move(name, SITE, FAR));
    assertThat(bed.reports.health).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void workThatComesDuringTheDescentIsDoneAfterIt(String name) {
    bed.plan();
    Vehicle vehicle = bed.atTheSite(name);
    bed.until(() -> vehicle.body.height() < 0.2);

    bed.plan(name);
    bed.awaitDone(bed.move(name, SITE, FAR));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void aDroneChargesOnTheGroundAndThenFliesOn(String name) {
    bed.plan(name);
    Vehicle vehicle = bed.atTheSite(name);
    bed.awaitDone(
        bed.order(name, new Order.Work(0, new Charger("site").name(), Charger.SKILL, 0, 20)));
    assertThat(vehicle.autopilot.controller().armed()).isFalse();
    assertThat(vehicle.body.at().distanceTo(SITE)).isLessThan(0.3);
    bed.awaitDone(bed.move(name, SITE, FAR));
    assertThat(bed.reports.health).isEmpty();
  }

  @Test
  void arduCoptersBatteryWarningCostsItsSkillsAndItIsLanded() {
    bed.plan("ardu");
    Vehicle vehicle = bed.underWay("ardu");
    vehicle.condition = Condition.of(Trouble.BATTERY_WARNING);
    bed.pass(2);
    assertThat(bed.reports.latest.get("ardu").failing()).containsExactly("spray", "move");
    assertThat(bed.reports.health).as("no take-over").isEmpty();

    bed.tell(
        new HealthChanged(
            0,
            "ardu",
            List.of("spray", "move"),
            List.of(),
            SITE,
            HealthChanged.Cause.TELEMETRY,
            false));
    bed.awaitDone(bed.order("ardu", new Order.Hold()));
    bed.until(() -> !vehicle.autopilot.controller().armed());

    assertThat(vehicle.body.at().distanceTo(FAR)).isGreaterThan(10);
  }

  @Test
  void aDroneThatCannotFlyHomeLandsWhereItIs() {
    TestBed returning = new TestBed(MISSION + "  ending: return\n", true);
    Vehicle vehicle = returning.atTheSite("px4");
    vehicle.condition = new Condition(Set.of(), Set.of(), 1, 0);
    returning.end();

    assertThat(vehicle.autopilot.controller().armed()).isFalse();
    assertThat(returning.warnings).singleElement().asString().startsWith("px4 lands where it is");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void aDroneThatReportsNoPositionIsLandedToo(String name) {
    Vehicle vehicle = bed.underWay(name);
    TestBed.tamper(vehicle, GlobalPositionInt.class, fix -> null);
    bed.end();

    assertThat(vehicle.body.height()).isZero();
    assertThat(bed.fleet.leftUnsafe()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ardu", "px4"})
  void anEndAtAnyMomentOfTheTakeOffLeavesItOnTheGround(String name) {
    for (double seconds = 0; seconds < 10; seconds += 0.35) {
      TestBed early = new TestBed(MISSION, true);
      early.move(name, early.home(name), FAR);
      early.pass(seconds);
      early.end();
      early.pass(5);

      assertThat(early.vehicles.get(name).body.height())
          .as("after an end at %s s", seconds)
          .isZero();
      assertThat(early.fleet.leftUnsafe()).isEmpty();
    }
  }

  @Test
  void oneThatWillNotComeDownIsReported() {
    bed.atTheSite("ardu").condition = Condition.of(Trouble.DEAF);
    bed.end();

    assertThat(bed.fleet.leftUnsafe())
        .containsExactly(
            "ardu is still in the air, 3 m above (20, 20): it does not follow its setpoints, as if a ground station had paused it");
  }
}
