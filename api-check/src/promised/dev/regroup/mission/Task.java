package dev.regroup.mission;

public record Task(
    String name, String skill, String region, String robot, double penalty, double duration) {
  public static final double REQUIRED = Double.POSITIVE_INFINITY;

  public boolean required() {
    throw null;
  }
}
