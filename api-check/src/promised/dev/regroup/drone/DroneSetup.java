package dev.regroup.drone;

import dev.regroup.mission.Mission;
import java.util.List;
import java.util.Map;
import java.util.Set;

public record DroneSetup(
    DroneSetup.Origin origin,
    double separation,
    DroneSetup.Ending ending,
    Map<String, DroneSetup.Drone> drones,
    Map<String, DroneSetup.Skill> skills) {
  public static final int MOST_SYSTEMS = 255;

  public DroneSetup.Skill skill(String name) {
    throw null;
  }

  public static DroneSetup stacked(Mission mission) {
    throw null;
  }

  public record Action(PayloadCommand command, List<Double> parameters, int component) {}

  public record Drone(DroneSetup.Link link, int system, double altitude) {}

  public enum Ending {
    LAND,
    RETURN;
  }

  public record Link(boolean listens, String address, int port) {}

  public record Origin(double latitude, double longitude, Double altitude) {}

  public record Skill(Set<Sensor> sensors, DroneSetup.Action start, DroneSetup.Action stop) {
    public static final DroneSetup.Skill PLAIN = null;
  }
}
