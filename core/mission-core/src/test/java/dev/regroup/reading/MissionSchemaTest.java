package dev.regroup.reading;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published schema agrees with the reader. */
class MissionSchemaTest {
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
          .getSchema(MissionSchema.json());

  @Test
  void hasTheReadersKeys() {
    Map.of(
            "",
            MissionReader.KEYS,
            "/properties/workspace",
            WorkspaceReader.KEYS,
            "/$defs/region",
            WorkspaceReader.REGION_KEYS,
            "/$defs/robot",
            RobotReader.KEYS,
            "/$defs/lanes",
            LaneReader.KEYS,
            "/$defs/edge",
            LaneReader.EDGE_KEYS,
            "/$defs/task",
            TaskReader.TASK_KEYS,
            "/$defs/rule",
            TaskReader.RULE_KEYS,
            "/$defs/fault",
            FaultReader.KEYS)
        .forEach(MissionSchemaTest::assertKeys);
    assertKeys("/$defs/order", OrderReader.KEYS);
    assertKeys("/$defs/stop", OrderReader.STOP_KEYS);
    assertKeys("/$defs/change", ChangeReader.SCRIPTED_KEYS);
    assertKeys("/$defs/addition", ChangeReader.ADDITION_KEYS);
  }

  private static void assertKeys(String path, List<String> keys) {
    assertThat(SCHEMA.getSchemaNode().at(path + "/properties").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(keys);
  }

  @Test
  void acceptsAMission() {
    assertThat(SCHEMA.validate(Missions.YAML, InputFormat.YAML)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "penalty: 50, penalty: 0",
    "speed: 1.5, sped: 1.5",
    "load:, Load:",
    "radius: 2, radius: two"
  })
  void rejectsMistakes(String right, String wrong) {
    assertThat(SCHEMA.validate(Missions.changed(right, wrong), InputFormat.YAML)).isNotEmpty();
  }
}
