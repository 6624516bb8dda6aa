package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.access.Role;
import dev.regroup.ops.access.TokenFile;
import dev.regroup.ops.broker.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An outside cluster as it is run in earnest: TLS and SASL for Kafka, and a password for the
 * registry.
 */
@Tag("long")
class SecuredClusterTest {
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"regroup\" password=\"%s\" user_regroup=\"sesame\";";

  @TempDir Path scratch;

  @Test
  void everyClientUsesTheSettingsAndHealthFollowsTheBroker() throws Exception {
    Path keys = keyStore();
    Path tokens = scratch.resolve("tokens");
    String token = TokenFile.issue(tokens, Role.OPERATOR, "services");
    Path mission = Files.writeString(scratch.resolve("mission.yaml"), Errand.named("secured", 1));
    EmbeddedBroker broker = new EmbeddedBroker(scratch.resolve("kafka"), 0, brokerSettings(keys));
    broker.start();
    Path settings = clientSettings(keys, "sesame");
    // Its embedded registry stands in for an outside one.
    try (RegroupProcess server =
        RegroupProcess.start(
            scratch,
            "serve",
            "--only",
            "console",
            "--port",
            0,
            "--tokens",
            tokens,
            "--partitions",
            2,
            "--kafka",
            broker.address(),
            "--kafka-config",
            settings)) {
      Api api;
      try {
        api = server.awaitReady();
        BiFunction<Path, String, RegroupProcess> run =
            (file, password) ->
                RegroupProcess.start(
                    scratch,
                    Map.of("REGROUP_REGISTRY_AUTH", "services:" + password),
                    "run",
                    mission,
                    "--json",
                    "--kafka",
                    broker.address(),
                    "--kafka-config",
                    file,
                    "--registry",
                    api.url() + "/registry");
        assertFails(run.apply(clientSettings(keys, "guess"), token), "Authentication failed");
        assertFails(run.apply(settings, "guess"), "refused the credentials");
        try (RegroupProcess flight = run.apply(settings, token)) {
          assertThat(flight.awaitExit()).as(flight.err()).isZero();
          assertThat(Api.parse(flight.out()).at("/steps/0/done/read").asText())
              .isEqualTo("secured-first");
        }
        assertThat(api.get("/health").expect(200).json().path("status").asText()).isEqualTo("UP");
        api.as(token).post("/api/v1/telemetry", "{}").problem(404);
      } finally {
        broker.close();
      }
      JsonNode health =
          await()
              .atMost(RegroupProcess.PATIENCE)
              .until(() -> api.get("/health"), answer -> answer.status() == 503)
              .json();
      assertThat(health.at("/details/kafka/status").asText()).isEqualTo("DOWN");
    }
  }

  private static void assertFails(RegroupProcess process, String cause) {
    try (process) {
      assertThat(process.awaitExit()).isEqualTo(1);
      assertThat(process.err()).contains(cause).hasLineCount(1);
    }
  }

  private Path keyStore() throws IOException, InterruptedException {
    Path store = scratch.resolve("broker.p12");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                store.toString()));
    command.addAll(
        List.of(
            "-genkeypair -keyalg EC -storepass changeit -dname CN=broker -ext SAN=ip:127.0.0.1"
                .split(" ")));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    return store;
  }

  private static Map<String, String> brokerSettings(Path keys) {
    return Map.of(
        "listener.security.protocol.map", "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT",
        "sasl.enabled.mechanisms", "PLAIN",
        "sasl.mechanism.inter.broker.protocol", "PLAIN",
        "listener.name.clients.plain.sasl.jaas.config", LOGIN.formatted("sesame"),
        "ssl.keystore.location", keys.toString(),
        "ssl.keystore.password", "changeit",
        "ssl.truststore.location", keys.toString(),
        "ssl.truststore.password", "changeit");
  }

  private Path clientSettings(Path keys, String password) throws IOException {
    return Files.writeString(
        scratch.resolve(password + ".properties"),
        """
        security.protocol=SASL_SSL
        sasl.mechanism=PLAIN
        sasl.jaas.config=%s
        ssl.truststore.location=%s
        ssl.truststore.password=changeit
        """
            .formatted(LOGIN.formatted(password), keys));
  }
}
