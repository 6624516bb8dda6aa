package dev.regroup.driver;

public interface Uplink {
  enum Script {
    ACTIVE,
    WAITING,
    FINISHED
  }

  void status(StatusReport report);

  void skills(SkillReport report);

  void pulse();

  void pulse(double time, Script script);

  default void restarted(String robot, double time) {}
}
