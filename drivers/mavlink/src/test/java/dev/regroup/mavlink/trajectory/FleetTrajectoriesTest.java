package dev.regroup.mavlink.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.StepFinished;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Evaluator;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.mission.Workspace;
import dev.regroup.reading.MissionReader;
import dev.regroup.simulation.Simulation;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FleetTrajectoriesTest {
  private static final double ACCELERATION = 1.5;
  private static final int SAMPLES = 2000;
  private static final List<Point> BEND =
      List.of(new Point(1, 1), new Point(20, 5), new Point(39, 1));

  private static final String SLALOM =
      """
      id: slalom
      workspace:
        bounds: [0, 0, 20, 10]
        clearance: 0.3
        obstacles:
          first: [[4, 0], [5, 0], [5, 7], [4, 7]]
          second: [[8, 3], [9, 3], [9, 10], [8, 10]]
        regions:
          pond: {center: [14, 3], radius: 2}
          goal: {center: [19, 3], radius: 0.5}
      robots:
        d: {at: [1, 1], speed: 2, skills: [photo]}
      tasks:
        shoot: {skill: photo, region: goal, penalty: 1}
      avoid:
        dry: {robot: d, region: pond}
      formula: F shoot & G dry
      """;

  @ParameterizedTest
  @ValueSource(strings = {"drone-lab", "procure-samples", "aerial-recon", "factory"})
  void theExamplesKeepTheirLimitsAndTheirFormula(String example) throws IOException {
    check(
        FleetTrajectories.forDrones(
            MissionReader.read(Path.of("../../examples/" + example + ".yaml")).mission()));
  }

  @Test
  void keepsClearOfWallsAndOfABarredRegion() {
    check(MissionReader.read("m", SLALOM).mission());
  }

  @Test
  void addsWaypointsUntilTheCurveClearsAnObstacle() {
    Mission mission = underRoof(0.1);
    Shape roof = mission.workspace().obstacles().get("roof");
    assertThat(deepest(roof, MinimumSnap.through(BEND, new double[] {1, 1}))).isPositive();

    List<Piece> flight = smoothBend(mission);

    assertThat(deepest(roof, flight)).isNegative();
    assertThat(flight.size()).isGreaterThan(2);
    assertThat(flight.subList(1, flight.size()))
        .allMatch(piece -> piece.derivative().at(0).x() > 0.1);
  }

  @Test
  void stopsAtACornerThatLeavesNoRoomForACurve() {
    Mission mission = underRoof(0.00005);

    List<Piece> flight = smoothBend(mission);

    assertThat(deepest(mission.workspace().obstacles().get("roof"), flight)).isNegative();
    assertThat(flight).hasSize(2);
    assertThat(flight.get(1).derivative().at(0).x()).isZero();
  }

  /** A roof runs so far above {@link #BEND}. */
  private static Mission underRoof(double gap) {
    String text =
        """
        id: bend
        workspace:
          bounds: [0, 0, 40, 10]
          obstacles:
            roof: [[1, %s], [20, %s], [39, %1$s], [39, 9], [1, 9]]
        robots: {d: {at: [1, 1], speed: 2}}
        formula: "true"
        """;
    return MissionReader.read("m", text.formatted(1 + gap, 5 + gap)).mission();
  }

  private static List<Piece> smoothBend(Mission mission) {
    return new RouteSmoother(
            new Corridor(mission, mission.robot("d"), BEND)::holds, 2, ACCELERATION)
        .smooth(BEND);
  }

  private static double deepest(Shape shape, List<Piece> flight) {
    return IntStream.rangeClosed(0, SAMPLES)
        .mapToDouble(
            i ->
                shape.depth(
                    Trajectories.at(flight, RouteSmoother.durationOf(flight) * i / SAMPLES)))
        .max()
        .orElseThrow();
  }

  private static void check(Mission scripted) {
    Mission mission = scripted.withFaults(List.of());
    List<MissionEvent> run = Simulation.run(mission, Strategy.LOCAL, timing -> {});
    FleetTrajectories flight = FleetTrajectories.of(mission, run, ACCELERATION);

    assertThat(flight.steps()).isNotEmpty();
    assertThat(flight.steps().stream().map(StepFinished::done))
        .containsExactlyElementsOf(
            TraceBuilder.of(mission, run).steps().stream().map(StepFinished::done).toList());
    flight
        .trajectories()
        .forEach(
            (robot, pieces) -> {
              assertThat(RouteSmoother.durationOf(pieces))
                  .isCloseTo(flight.duration(), within(1e-6));
              assertThat(pieces.get(0).at(0)).isEqualTo(mission.robot(robot).at());
              checkJoints(pieces);
              pieces.forEach(piece -> checkLimits(mission, mission.robot(robot), piece));
            });
    checkWork(mission, flight);
    checkFormula(mission, flight);
  }

  private static void checkJoints(List<Piece> pieces) {
    for (int i = 1; i < pieces.size(); i++) {
      Piece before = pieces.get(i - 1);
      Piece after = pieces.get(i);
      for (int order = 0; order <= 3; order++) {
        assertThat(before.at(before.duration()).distanceTo(after.at(0))).isLessThan(1e-5);
        before = before.derivative();
        after = after.derivative();
      }
    }
  }

  private static void checkLimits(Mission mission, Robot robot, Piece piece) {
    Workspace workspace = mission.workspace();
    double step = piece.duration() / 200;
    for (int i = 1; i < 200; i++) {
      Point before = piece.at((i - 1) * step);
      Point at = piece.at(i * step);
      Point after = piece.at((i + 1) * step);
      assertThat(before.distanceTo(at) / step).isLessThanOrEqualTo(robot.speed() + 1e-6);
      assertThat(2 * before.towards(after, 0.5).distanceTo(at) / (step * step))
          .isLessThanOrEqualTo(ACCELERATION + 1e-3);
      assertThat(workspace.bounds().contains(at)).isTrue();
      assertThat(
              workspace.obstacles().values().stream()
                  .allMatch(obstacle -> obstacle.depth(at) <= -workspace.clearance()))
          .isTrue();
    }
  }

  private static void checkWork(Mission mission, FleetTrajectories flight) {
    for (StepFinished step : flight.steps()) {
      step.done()
          .forEach(
              (name, robot) -> {
                Task task = mission.task(name);
                for (double share = 0; share <= 1; share += 0.125) {
                  Point at =
                      Trajectories.at(
                          flight.trajectories().get(robot), step.time() - share * task.duration());
                  assertThat(mission.workspace().region(task.region()).depth(at))
                      .isGreaterThan(-1e-6);
                }
              });
    }
  }

  /** Builds the word anew from the curves. */
  private static void checkFormula(Mission mission, FleetTrajectories flight) {
    Trace.Cycle cycle = flight.cycle();
    List<Set<String>> prefix = new ArrayList<>();
    List<Set<String>> loop = new ArrayList<>();
    double before = 0;
    for (StepFinished step : flight.steps()) {
      Set<String> instant = rulesKept(mission, flight, step.time(), step.time());
      instant.addAll(step.done().keySet());
      instant.addAll(step.waived());
      List<Set<String>> word = cycle != null && step.time() > cycle.from() ? loop : prefix;
      word.add(rulesKept(mission, flight, before, step.time()));
      word.add(instant);
      before = step.time();
    }
    if (cycle == null) {
      loop.add(rulesKept(mission, flight, before, flight.duration()));
    } else {
      flight
          .trajectories()
          .values()
          .forEach(
              pieces ->
                  assertThat(
                          Trajectories.at(pieces, cycle.from())
                              .distanceTo(Trajectories.at(pieces, cycle.to())))
                      .isLessThan(1e-3));
    }
    assertThat(Evaluator.holds(mission.specification(), prefix, loop)).isTrue();
  }

  private static Set<String> rulesKept(
      Mission mission, FleetTrajectories flight, double from, double to) {
    Set<String> kept = new HashSet<>();
    for (Rule rule : mission.rules().values()) {
      Shape region = mission.workspace().region(rule.region());
      Predicate<Robot> breaks =
          robot ->
              IntStream.rangeClosed(0, from == to ? 0 : SAMPLES)
                  .mapToDouble(i -> from + (to - from) * i / SAMPLES)
                  .filter(
                      time -> rule.keepsOut() || works(mission, flight, robot, rule.skill(), time))
                  .anyMatch(
                      time ->
                          region.depth(
                                  Trajectories.at(flight.trajectories().get(robot.name()), time))
                              > 0);
      if (mission.robots().values().stream().filter(rule::binds).noneMatch(breaks)) {
        kept.add(rule.name());
      }
    }
    return kept;
  }

  private static boolean works(
      Mission mission, FleetTrajectories flight, Robot robot, String skill, double time) {
    return flight.steps().stream()
        .anyMatch(
            step ->
                step.done().entrySet().stream()
                    .filter(done -> done.getValue().equals(robot.name()))
                    .map(done -> mission.task(done.getKey()))
                    .anyMatch(
                        task ->
                            task.skill().equals(skill)
                                && time > step.time() - task.duration() + 1e-9
                                && time <= step.time()));
  }
}
