package dev.regroup.integration;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A broker on loopback that wants TLS, a client certificate and a password. */
final class Mosquitto implements AutoCloseable {
  static final String PASSWORD = "only: for this test";
  private static final String PATH = System.getenv("PATH") + ":/usr/sbin";

  private final Path directory;
  private final int port = RegroupProcess.freePort();
  private Process process;

  Mosquitto(Path directory) throws Exception {
    this.directory = Files.createDirectories(directory);
    OutsideTools.require(
        shell("command -v mosquitto && command -v openssl").waitFor() == 0,
        "this test needs Mosquitto and OpenSSL");
    Files.writeString(directory.resolve("credentials"), "\uFEFFfleet:" + PASSWORD + "\r\n");
    Files.writeString(
        directory.resolve("mosquitto.conf"),
        """
        user %s
        listener %d 127.0.0.1
        cafile cert.pem
        certfile cert.pem
        keyfile key.pem
        require_certificate true
        password_file passwords
        """
            .formatted(System.getProperty("user.name"), port));
    assertThat(
            shell(
                    """
        openssl req -x509 -newkey rsa:2048 -nodes -days 2 -keyout key.pem -out cert.pem \\
          -subj /CN=test -addext subjectAltName=IP:127.0.0.1 &&
          cat cert.pem key.pem > identity.pem && mosquitto_passwd -b -c passwords fleet '%s'
        """
                        .formatted(PASSWORD))
                .waitFor())
        .isZero();
    Path identity = directory.resolve("identity.pem");
    Files.writeString(identity, "# für Tests\r\n" + Files.readString(identity), UTF_16);
    start();
  }

  private Process shell(String script) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", script).directory(directory.toFile());
    builder.environment().put("PATH", PATH);
    return builder
        .redirectErrorStream(true)
        .redirectOutput(directory.resolve("log").toFile())
        .start();
  }

  void start() throws IOException {
    process = shell("exec mosquitto -c mosquitto.conf");
    await()
        .atMost(RegroupProcess.PATIENCE)
        .until(() -> Files.readString(directory.resolve("log")).contains("running"));
  }

  String url() {
    return "mqtts://127.0.0.1:" + port;
  }

  Path file(String name) {
    return directory.resolve(name);
  }

  List<Object> options() {
    return List.of(
        "--mqtt",
        url(),
        "--mqtt-ca",
        file("cert.pem"),
        "--mqtt-identity",
        file("identity.pem"),
        "--mqtt-credentials",
        file("credentials"));
  }

  /** As {@code kill -9}. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
