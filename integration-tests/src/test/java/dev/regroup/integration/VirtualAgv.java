package dev.regroup.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.http.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One of vda-5050-lib's vehicles, in a process of its own. */
final class VirtualAgv implements AutoCloseable {
  private final String serial;
  private final Path log;
  private final Process process;

  VirtualAgv(Mosquitto broker, String serial, int x, int y) throws IOException {
    OutsideTools.require(
        Files.isDirectory(RegroupProcess.PROJECT.resolve("node_modules/vda-5050-lib")),
        "this test needs Node, and npm install in the project's root");
    this.serial = serial;
    log = broker.file(serial + ".log");
    ObjectNode settings = Json.object().put("url", broker.url()).put("speed", 3);
    settings.putObject("vehicles").putArray(serial).add(x).add(y);
    String certificate = Files.readString(broker.file("cert.pem"));
    settings
        .putObject("transport")
        .put("username", "fleet")
        .put("password", Mosquitto.PASSWORD)
        .putObject("tlsOptions")
        .put("ca", certificate)
        .put("cert", certificate)
        .put("key", Files.readString(broker.file("key.pem")));
    process =
        new ProcessBuilder("node", "src/test/node/agvs.js", settings.toString())
            .redirectOutput(log.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    await().atMost(RegroupProcess.PATIENCE).until(() -> Files.size(log) > 0 || !process.isAlive());
    assertThat(process.isAlive()).isTrue();
  }

  /** Each action that it has begun, with its station if it has one. */
  List<String> actions() throws IOException {
    return Files.readAllLines(log).stream()
        .map(Api::parse)
        .filter(event -> event.has("action"))
        .map(
            event -> (event.path("action").asText() + " " + event.path("station").asText()).strip())
        .toList();
  }

  void report(String state) throws IOException {
    tell("state", state);
  }

  /** It gets {@code kill -9} once it is this far east, however late the test would notice. */
  void dieBeyond(double x) throws IOException {
    tell("dieBeyond", x);
  }

  private void tell(String key, Object json) throws IOException {
    process
        .getOutputStream()
        .write("{\"serial\": \"%s\", \"%s\": %s}\n".formatted(serial, key, json).getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
