package dev.regroup.ops.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Order;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.Run;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.event.Trip;
import dev.regroup.geometry.Point;
import dev.regroup.ops.recording.History;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The audit against histories in which robots were let too close. */
class TrafficAuditTest {
  private static final History CROSSING =
      History.of(
          """
          id: crossing
          workspace:
            bounds: [-5, -5, 5, 5]
            lanes:
              nodes: {w: [-3, 0], e: [3, 0], s: [0, -3], n: [0, 3], c: [0, 0]}
              edges: [{from: w, to: c}, {from: c, to: e}, {from: s, to: c}, {from: c, to: n}]
            regions: {e: {center: [3, 0], radius: 0.1}, n: {center: [0, 3], radius: 0.1}}
          robots:
            a: {at: [-3, 0], speed: 1, radius: 0.3, skills: [x]}
            b: {at: [0, -3], speed: 1, radius: 0.3, skills: [y]}
          tasks: {east: {skill: x, region: e, penalty: 1}, north: {skill: y, region: n, penalty: 1}}
          formula: F(east & north)
          """);

  @TempDir Path directory;

  private List<String> findingsOf(History history) throws Exception {
    return Audit.of(history.record(directory)).findings().stream()
        .map(Verdict.Finding::message)
        .toList();
  }

  @Test
  void anHonestRunPasses() throws Exception {
    assertThat(findingsOf(CROSSING)).isEmpty();
  }

  @Test
  void tripsThatMeetFail() throws Exception {
    History atOnce =
        CROSSING.with(
            TrafficPlanned.class,
            planned ->
                new TrafficPlanned(
                    0,
                    planned.tolerance(),
                    planned.trips().stream()
                        .map(
                            trip ->
                                new Trip(
                                    trip.robot(),
                                    trip.leg(),
                                    trip.start(),
                                    trip.from(),
                                    List.of(
                                        new Run(
                                            trip.runs().get(trip.runs().size() - 1).to(), 6, 0, 1)),
                                    trip.stay()))
                        .toList(),
                    null));

    assertThat(findingsOf(atOnce))
        .anyMatch(finding -> finding.startsWith("the trip of a meets b near"));
  }

  @Test
  void aGrantBeforeItsTurnFails() throws Exception {
    History early =
        CROSSING.with(
            CommandIssued.class,
            command ->
                command.time() == 0 && command.robot().equals("b")
                    ? new CommandIssued(
                        0,
                        command.id(),
                        "b",
                        0,
                        new Order.Move(0, List.of(new Point(0, -3), new Point(0, 3)), 1))
                    : command);

    assertThat(findingsOf(early))
        .anyMatch(finding -> finding.contains("is granted before its turn"));
  }

  @Test
  void robotsThatReportThemselvesTooCloseFail() throws Exception {
    List<MissionEvent> events = new ArrayList<>(CROSSING.events());
    events.add(new RobotsMoved(20, List.of(new RobotsMoved.Fix("a", 20, new Point(0, 2.7)))));

    assertThat(findingsOf(new History(CROSSING.source(), events)))
        .contains(
            "a and b reported themselves 0.3 m apart at 20 s, and their radii add up to 0.6 m");
  }
}
