package dev.regroup.ops.missions;

import dev.regroup.driver.Driver;
import dev.regroup.gateway.Drivers;
import dev.regroup.mission.Robot;
import dev.regroup.reading.MissionFile;
import dev.regroup.schemas.log.Entry;
import dev.regroup.text.PlainText;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The kinds of robot that can fly a mission. */
@Singleton
public final class Fleets {
  private static final double SLOWEST = 0.01;
  private static final double FASTEST = 1000;

  private final Set<String> names = new TreeSet<>(List.of(Entry.Submission.REAL));

  private final Drivers drivers;

  Fleets(Drivers drivers) {
    this.drivers = drivers;
    names.addAll(drivers.names());
  }

  /** In alphabetical order. */
  public List<String> names() {
    return List.copyOf(names);
  }

  /** Why a mission cannot be flown so, if it cannot. */
  public Optional<String> objectionTo(String fleet, double speed) {
    if (!names.contains(fleet)) {
      return Optional.of("the fleet must be one of " + String.join(", ", names));
    }
    return objectionToSpeed(fleet, speed);
  }

  /** Why the fleet cannot fly this mission, if it cannot. */
  public Optional<String> objectionTo(String fleet, MissionFile file) {
    return drivers
        .named(fleet)
        .flatMap(driver -> driver.objectionTo(file))
        .or(
            () ->
                file.mission().robots().size() > 1
                    ? objectionToSharedFloor(fleet, file)
                    : Optional.empty());
  }

  /** Why the spare cannot join it. A mission's only robot did not have to state a radius. */
  Optional<String> objectionTo(String fleet, MissionFile file, Robot spare) {
    return drivers
        .named(fleet)
        .flatMap(driver -> driver.objectionToSpare(file, spare))
        .or(
            () ->
                file.mission().robots().size() == 1
                    ? objectionToSharedFloor(fleet, file)
                    : Optional.empty());
  }

  /** The part of the objection that needs no driver. */
  public static Optional<String> objectionToSpeed(String fleet, double speed) {
    if (!(speed >= SLOWEST && speed <= FASTEST)) {
      return Optional.of(
          "the speed must be from "
              + PlainText.number(SLOWEST)
              + " to "
              + PlainText.number(FASTEST));
    } else if (speed != 1 && !Entry.Submission.isSimulated(fleet)) {
      return Optional.of("real robots fly in real time: a speed is for a simulated fleet");
    }
    return Optional.empty();
  }

  /** Whether its robots could run into each other. Drones are kept apart by altitude. */
  boolean needRadii(String fleet) {
    return !Entry.Submission.isSimulated(fleet)
        && !drivers.named(fleet).map(Driver::flies).orElse(false);
  }

  private Optional<String> objectionToSharedFloor(String fleet, MissionFile file) {
    return needRadii(fleet) && !file.withoutRadius().isEmpty()
        ? Optional.of(
            "real ground robots that share a floor each need a 'radius' in metres, and none is given for "
                + PlainText.list(file.withoutRadius(), 5)
                + "; 0 lets a robot drive through others")
        : Optional.empty();
  }
}
