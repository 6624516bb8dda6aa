package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.regroup.ops.broker.EmbeddedBroker;
import dev.regroup.ops.cluster.Cluster;
import dev.regroup.ops.registry.TopicSchemaRegistry;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.TopicSetup;
import dev.regroup.schemas.registry.SchemaRegistry;
import dev.regroup.schemas.registry.UnknownSchemaException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A process with the wrong kind of registry would take every record for undecodable. */
class RegistryChoiceTest {
  @Test
  void aClusterSetUpWithAnOutsideRegistryRefusesTheEmbeddedOne(@TempDir Path scratch)
      throws IOException {
    try (EmbeddedBroker broker = new EmbeddedBroker(scratch, 0)) {
      broker.start();
      try (Cluster cluster = clusterAt(broker.address())) {
        TopicSetup.ensure(cluster.settings(), Topic.retentions());
        await().atMost(RegroupProcess.PATIENCE).until(() -> !cluster.topics().isEmpty());
        assertThatThrownBy(() -> new TopicSchemaRegistry(cluster))
            .hasMessageContaining("name it with --registry");
      }
    }
  }

  @Test
  void aClusterSetUpWithTheEmbeddedRegistryRefusesOneWithOtherIds() {
    SchemaRegistry countsFromOne =
        new SchemaRegistry() {
          @Override
          public int register(String subject, Schema schema) {
            return 1;
          }

          @Override
          public Schema byId(int id) {
            throw new UnknownSchemaException(id);
          }
        };
    try (Cluster cluster = clusterAt(TestServer.shared().kafka())) {
      assertThatThrownBy(() -> TopicSchemaRegistry.requireAgreement(cluster, countsFromOne))
          .hasMessageContaining("leave out --registry");
    }
  }

  private static Cluster clusterAt(String brokers) {
    return new Cluster(new KafkaSettings(brokers, Map.of(), 1, 1, Path.of(""), "test"));
  }
}
