package dev.regroup.mission;

public enum Preference {
  STABILITY,
  SPEED
}
