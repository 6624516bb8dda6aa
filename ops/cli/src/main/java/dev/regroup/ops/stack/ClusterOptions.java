package dev.regroup.ops.stack;

import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.reading.TextFile;
import dev.regroup.schemas.KafkaSettings;
import dev.regroup.schemas.registry.RestSchemaRegistry;
import dev.regroup.schemas.registry.SchemaRegistry;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name an existing cluster and its schema registry. */
public final class ClusterOptions {
  @Option(
      names = "--kafka",
      paramLabel = "HOST:PORT",
      description =
          "An existing cluster's brokers, with commas between. Default: an embedded broker.")
  @Nullable String brokers;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for TLS and SASL.")
  @Nullable Path clientFile;

  @Option(
      names = "--registry",
      paramLabel = "URL",
      description =
          "A Confluent Schema Registry, with USER:PASSWORD from REGROUP_REGISTRY_AUTH."
              + " Default: an embedded one, kept in a topic.")
  @Nullable URI registry;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description =
          "Of new topics, and so the most copies of a service that share work. Default: 4, or 1 on the embedded broker.")
  @Nullable Integer partitions;

  @Option(
      names = "--replication",
      paramLabel = "N",
      description = "Of new topics. Default: the cluster's.")
  @Nullable Short replication;

  /** Empty where a broker is to be embedded. */
  public Optional<String> brokers() {
    return Optional.ofNullable(brokers);
  }

  /** Refuses what is wrong, before anything is started. */
  public void validate() {
    if ((partitions != null && partitions < 1) || (replication != null && replication < 1)) {
      throw CommandFailure.badInput("--partitions and --replication must be at least 1");
    } else if (brokers == null && replication != null && replication > 1) {
      throw CommandFailure.badInput("the embedded broker is one node: --replication needs --kafka");
    } else if (brokers != null && !brokers.matches("[^,\\s]+:\\d{1,5}(,\\s*[^,\\s]+:\\d{1,5})*")) {
      throw CommandFailure.badInput("--kafka must be HOST:PORT, not " + PlainText.quoted(brokers));
    } else if (registry != null
        && (registry.getAuthority() == null
            || !String.valueOf(registry.getScheme()).matches("https?"))) {
      throw CommandFailure.badInput("--registry must be a URL such as http://127.0.0.1:8081");
    } else if (registry != null && registry.getAuthority().contains("@")) {
      throw CommandFailure.badInput(
          "other users can read a command line: put the registry's USER:PASSWORD in REGROUP_REGISTRY_AUTH");
    }
    clientProperties();
  }

  /** The settings for the given brokers, embedded or not. */
  public KafkaSettings settings(String bootstrap, Path state, String instance) {
    int count = Objects.requireNonNullElse(partitions, brokers == null ? 1 : 4);
    int copies = replication == null ? -1 : replication;
    return new KafkaSettings(bootstrap, clientProperties(), count, copies, state, instance);
  }

  /** Empty where the schemas are kept in a topic. */
  public Optional<SchemaRegistry> outsideRegistry() {
    return Optional.ofNullable(registry)
        .map(url -> new RestSchemaRegistry(url, System.getenv("REGROUP_REGISTRY_AUTH")));
  }

  private Map<String, String> clientProperties() {
    Map<String, String> all = new TreeMap<>();
    if (clientFile != null) {
      Properties read = new Properties();
      try {
        read.load(new StringReader(TextFile.read(clientFile)));
      } catch (IOException e) {
        throw CommandFailure.cannotRead(clientFile, e);
      } catch (IllegalArgumentException e) {
        throw CommandFailure.badInput(clientFile + ": " + e.getMessage());
      }
      read.stringPropertyNames().forEach(name -> all.put(name, read.getProperty(name)));
    }
    return all;
  }
}
