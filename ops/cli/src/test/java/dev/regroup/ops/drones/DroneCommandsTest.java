package dev.regroup.ops.drones;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.geometry.Point;
import dev.regroup.mavlink.wire.Sender;
import dev.regroup.mission.Mission;
import dev.regroup.ops.cli.Outcome;
import dev.regroup.reading.MissionReader;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DroneCommandsTest {
  private static final String LAB = "../../examples/drone-lab.yaml";

  @TempDir Path directory;

  @Test
  void theFilesPutEachDroneInItsRegionAtItsStep() throws IOException {
    JsonNode export =
        Outcome.of(
                "export", LAB, "--format", "crazyflie", "--out", directory.resolve("new"), "--json")
            .expect(0)
            .json();
    Mission mission = MissionReader.read(Path.of(LAB)).mission();

    assertThat(export.path("steps").findValues("done").stream().mapToInt(JsonNode::size).sum())
        .isEqualTo(8);
    for (JsonNode step : export.path("steps")) {
      for (Map.Entry<String, JsonNode> done : step.path("done").properties()) {
        String drone = done.getValue().asText();
        double[] at =
            evaluate(directory.resolve("new/" + drone + ".csv"), step.path("time").asDouble());
        assertThat(
                mission
                    .workspace()
                    .region(mission.task(done.getKey()).region())
                    .depth(new Point(at[0], at[1])))
            .isPositive();
        assertThat(at[2]).isEqualTo(Map.of("d1", 1.0, "d2", 1.5, "d3", 2.0, "d4", 2.5).get(drone));
      }
    }
  }

  @Test
  void aNameStaysAFileNameAndAnIdleDroneGetsTwoRows() throws IOException {
    Path mission =
        mission(
            "{\"../ë -\": {at: [1, 1], speed: 1}, mast: {at: [2, 2], speed: 0, skills: [photo]}}");

    Outcome.of("export", mission, "--format", "crazyflie", "--out", directory.resolve("out"))
        .expect(0);

    try (Stream<Path> files = Files.list(directory.resolve("out"))) {
      assertThat(files.toList()).containsExactly(directory.resolve("out/%2E%2E%2F%C3%AB%20-.csv"));
    }
    assertThat(Files.readAllLines(directory.resolve("out/%2E%2E%2F%C3%AB%20-.csv"))).hasSize(3);
  }

  @Test
  void exportRefusesWhatItCannotDo() throws IOException {
    Path out = directory.resolve("out");
    Path blocked = mission("{far: {at: [9, 9], speed: 0, skills: [photo]}}");

    assertThat(Outcome.of("export", blocked, "--format", "crazyflie", "--out", out).expect(3).err())
        .contains("blocked");
    assertThat(Outcome.of("export", LAB, "--format", "kml", "--out", out).expect(2).err())
        .contains("must be crazyflie");
    assertThat(
            Outcome.of(
                    "export", LAB, "--format", "crazyflie", "--out", out, "--acceleration", "NaN")
                .expect(2)
                .err())
        .contains("--acceleration");
    assertThat(Outcome.of("export", LAB, "--format", "crazyflie", "--out", blocked).expect(1).err())
        .contains("cannot write");
    assertThat(out).doesNotExist();
  }

  @Test
  void flightLogPrintsTheEventsAsJson() throws IOException {
    Sender vehicle = new Sender(3, 1, null);
    Heartbeat heartbeat = Heartbeat.builder().autopilot(MavAutopilot.MAV_AUTOPILOT_PX4).build();
    ByteBuffer bytes = ByteBuffer.allocate(100);
    Stream.of(1, 2, 9)
        .forEach(second -> bytes.putLong(second * 1_000_000L).put(vehicle.frame(heartbeat, false)));
    Path log =
        Files.write(directory.resolve("f.tlog"), Arrays.copyOf(bytes.array(), bytes.position()));

    JsonNode facts = Outcome.of("flight-log", log, "--json").expect(0).json();

    assertThat(facts.path("frames").asInt()).isEqualTo(3);
    assertThat(facts.at("/vehicles/3/heartbeats").asInt()).isEqualTo(3);
    assertThat(facts.at("/vehicles/3/events"))
        .hasToString("[{\"time\":6.0,\"kind\":\"lost\"},{\"time\":8.0,\"kind\":\"back\"}]");
    assertThat(Outcome.of("flight-log", log, "--silence", 10).expect(0).out())
        .contains("3 heartbeats")
        .doesNotContain("lost");
  }

  @Test
  void otherFilesAreNoLogAndNoKey() {
    assertThat(Outcome.of("flight-log", LAB).expect(2).err()).contains("no .tlog file");
    assertThat(Outcome.of("flight-log", directory).expect(2).err()).contains("cannot read");
    assertThat(
            Outcome.of("run", LAB, "--fleet", "mavlink-sim", "--mavlink-key", LAB).expect(2).err())
        .contains("64 hexadecimal digits");
    assertThat(Outcome.of("run", LAB, "--fleet", "mavlink", "--speed", 2).expect(2).err())
        .contains("real time");
  }

  private Path mission(String robots) throws IOException {
    return Files.writeString(
        directory.resolve("m.yaml"),
        """
        id: m
        workspace: {bounds: [0, 0, 10, 10], regions: {here: {center: [2, 2], radius: 1}}}
        robots: %s
        tasks: {shoot: {skill: photo, region: here, penalty: required}}
        formula: F shoot
        """
            .formatted(robots));
  }

  /** As Crazyswarm reads it, in the single precision of the drone: x, y and z. */
  private static double[] evaluate(Path csv, double time) throws IOException {
    List<String> lines = Files.readAllLines(csv);
    assertThat(lines.get(0)).startsWith("duration,x^0,x^1,").endsWith(",yaw^7");
    float left = (float) time;
    for (String line : lines.subList(1, lines.size())) {
      double[] row = Arrays.stream(line.split(",")).mapToDouble(Float::parseFloat).toArray();
      assertThat(row).hasSize(33);
      if (left <= row[0]) {
        double[] at = new double[3];
        for (int axis = 0; axis < 3; axis++) {
          for (int power = 7; power >= 0; power--) {
            at[axis] = at[axis] * left + row[1 + 8 * axis + power];
          }
        }
        return at;
      }
      left -= (float) row[0];
    }
    throw new AssertionError(csv + " ends before " + time);
  }
}
