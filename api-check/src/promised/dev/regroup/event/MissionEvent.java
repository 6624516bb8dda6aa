package dev.regroup.event;

public interface MissionEvent {
  double time();
}
