package dev.regroup.ops.stack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.schemas.Wire;
import dev.regroup.schemas.registry.SchemaRegistry;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  @Test
  void itsMissionIsRevisedHundredsOfTimes() {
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
    assertThat(WarmUp.run(wire)).isGreaterThan(300);
  }
}
