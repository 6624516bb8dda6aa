package dev.regroup.ops.missions;

import dev.regroup.gateway.Drivers;
import dev.regroup.mission.Robot;
import dev.regroup.reading.MissionFile;
import dev.regroup.schemas.log.Entry;
import dev.regroup.text.PlainText;
import jakarta.inject.Singleton;
import java.util.Collection;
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

  /** Why a mission cannot be flown so, if it cannot. */
  public Optional<String> objectionTo(String fleet, double speed) {
    if (!names.contains(fleet)) {
      return Optional.of("the fleet must be one of " + String.join(", ", names));
    }
    return objectionToSpeed(fleet, speed);
  }

  /** Why the fleet's driver cannot fly this mission, if it cannot. */
  public Optional<String> objectionTo(String fleet, MissionFile file) {
    return drivers.named(fleet).flatMap(driver -> driver.objectionTo(file));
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

  /** What is allowed on this fleet, but dangerous. */
  static Optional<String> warningFor(String fleet, MissionFile file) {
    Collection<Robot> robots = file.mission().robots().values();
    List<String> bodiless =
        robots.stream()
            .filter(robot -> robot.radius() == 0 && robot.speed() > 0)
            .map(Robot::name)
            .toList();
    return Entry.Submission.isSimulated(fleet)
            || file.drones().isPresent()
            || robots.size() < 2
            || bodiless.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "with no 'radius', nothing keeps "
                + PlainText.list(bodiless, 5)
                + " from driving into other robots");
  }
}
