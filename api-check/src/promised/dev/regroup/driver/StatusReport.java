package dev.regroup.driver;

import dev.regroup.event.CommandReported;
import dev.regroup.geometry.Point;
import java.util.List;

public record StatusReport(
    String robot,
    double time,
    Point position,
    boolean corner,
    List<String> failing,
    Double battery,
    Acknowledgement acknowledgement) {
  public record Acknowledgement(long command, CommandReported.Outcome outcome, String detail) {}
}
