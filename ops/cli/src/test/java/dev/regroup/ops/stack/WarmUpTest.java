package dev.regroup.ops.stack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.avro.MissionStatus;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.registry.SchemaRegistry;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmUpTest {
  @Test
  void itsMissionIsRevisedHundredsOfTimesAndLosesNoRobot(@TempDir Path state) {
    Map<Integer, Schema> schemas = new HashMap<>();
    Wire wire =
        new Wire(
            new SchemaRegistry() {
              @Override
              public int register(String subject, Schema schema) {
                schemas.put(schemas.size(), schema);
                return schemas.size() - 1;
              }

              @Override
              public Schema byId(int id) {
                return schemas.get(id);
              }
            });
    MissionStatus end = WarmUp.run(wire, state);

    assertThat(end.getRevision()).isGreaterThan(200);
    assertThat(end.getStatus()).isEqualTo("running");
    assertThat(end.getRobotsImpaired() + end.getRobotsLost()).isZero();
  }
}
