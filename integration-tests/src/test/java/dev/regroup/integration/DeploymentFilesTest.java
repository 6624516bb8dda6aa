package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;
import picocli.CommandLine;

/** Checks the Docker files as far as that can be done without Docker. */
class DeploymentFilesTest {
  private final JsonNode services = read("docker-compose.yml").path("services");

  private static JsonNode read(String file) {
    try {
      return new ObjectMapper()
          .valueToTree(new Yaml().load(Files.readString(RegroupProcess.PROJECT.resolve(file))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static CommandLine.ParseResult parseServe(List<String> words)
      throws ClassNotFoundException {
    assertThat(words).startsWith("serve");
    return new CommandLine(Class.forName("dev.regroup.ops.stack.ServeCommand"))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .parseArgs(words.subList(1, words.size()).toArray(String[]::new));
  }

  @Test
  void eachServiceRunsAloneWithOptionsThatExistAndIsScraped() throws ClassNotFoundException {
    List<String> scraped =
        read("deploy/prometheus.yml")
            .at("/scrape_configs/0/dns_sd_configs/0/names")
            .valueStream()
            .map(JsonNode::asText)
            .toList();
    assertThat(scraped).containsExactly("ingest", "reallocator", "replanner", "gateway", "console");
    for (String name : scraped) {
      CommandLine.ParseResult given =
          parseServe(List.of(services.path(name).path("command").asText().split(" ")));
      assertThat(given.matchedOption("--only").originalStringValues()).containsExactly(name);
      assertThat(given.hasMatchedOption("--tokens")).isTrue();
      assertThat(services.at("/kafka/environment/KAFKA_ADVERTISED_LISTENERS").asText())
          .endsWith("//" + given.matchedOptionValue("--kafka", ""));
      assertThat(services.has(given.<java.net.URI>matchedOptionValue("--registry", null).getHost()))
          .isTrue();
    }
  }

  @Test
  void noPortIsOpenToTheNetwork() {
    assertThat(
            services.findValues("ports").stream()
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::asText))
        .isNotEmpty()
        .allMatch(port -> port.startsWith("127.0.0.1:"));
  }

  @Test
  void theImagesOwnCommandHasOptionsThatExist() throws IOException, ClassNotFoundException {
    String command =
        Files.readString(RegroupProcess.PROJECT.resolve("Dockerfile"))
            .replaceAll("(?s).*\nCMD ", "");
    assertThat(
            parseServe(Api.parse(command).valueStream().map(JsonNode::asText).toList())
                .hasMatchedOption("--data"))
        .isTrue();
  }
}
