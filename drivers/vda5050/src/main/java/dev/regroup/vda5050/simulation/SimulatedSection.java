package dev.regroup.vda5050.simulation;

import dev.regroup.mission.Robot;
import dev.regroup.reading.MissionFile;
import dev.regroup.vda5050.protocol.Address;
import dev.regroup.vda5050.section.SetupReader;
import dev.regroup.vda5050.section.VehicleSetup;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The section that simulated vehicles are driven by. It keeps the file's names, versions and
 * actions, makes up what is missing, and gives each skill an error of its own.
 */
final class SimulatedSection {
  static final String MAP = "floor";

  private final VehicleSetup setup =
      new VehicleSetup(MAP, new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
  private final VehicleSetup given;

  SimulatedSection(MissionFile file) {
    given = file.section(SetupReader.class).orElse(setup);
  }

  VehicleSetup setup() {
    return setup;
  }

  static String errorFor(String skill) {
    return skill + "Failure";
  }

  Address add(Robot robot) {
    for (String skill : robot.skills()) {
      VehicleSetup.Skill mapped =
          given.skills().getOrDefault(skill, new VehicleSetup.Skill(skill, null, Map.of()));
      Map<String, Object> parameters = new LinkedHashMap<>(mapped.parameters());
      parameters.put("task", "$task");
      parameters.put("duration", "$duration");
      setup
          .skills()
          .put(skill, new VehicleSetup.Skill(mapped.action(), mapped.dropAction(), parameters));
      setup.errors().put(errorFor(skill), List.of(skill));
    }

    Address address =
        given
            .vehicles()
            .getOrDefault(
                robot.name(),
                new Address("uagv", "2.1.0", "Regroup", "sim" + setup.vehicles().size()));
    setup.vehicles().put(robot.name(), address);
    return address;
  }
}
