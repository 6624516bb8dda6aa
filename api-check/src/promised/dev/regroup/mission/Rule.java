package dev.regroup.mission;

public record Rule(String name, String robot, String team, String skill, String region) {
  public boolean bars(Robot candidate) {
    throw null;
  }

  public boolean binds(Robot candidate) {
    throw null;
  }

  public boolean keepsOut() {
    throw null;
  }
}
