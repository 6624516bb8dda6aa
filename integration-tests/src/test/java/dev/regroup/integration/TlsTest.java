package dev.regroup.integration;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsTest {
  @TempDir Path scratch;

  private void makeIdentity(String name) throws IOException, InterruptedException {
    String script =
        """
        openssl ecparam -name prime256v1 -genkey -out %1$s.key &&
        openssl req -x509 -text -key %1$s.key -days 2 -out %1$s.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1
        """;
    OutsideTools.require(
        new ProcessBuilder("sh", "-c", script.formatted(name))
                .directory(scratch.toFile())
                .start()
                .waitFor()
            == 0,
        "this test needs OpenSSL");
  }

  private RegroupProcess serve(String key) {
    return RegroupProcess.start(
        scratch,
        "serve",
        "--port",
        0,
        "--only",
        "console",
        "--tls-certificate",
        "ours.pem",
        "--tls-key",
        key,
        "--json-logs");
  }

  @Test
  void onlyAClientThatTrustsTheCertificateGetsAnAnswer() throws Exception {
    makeIdentity("ours");
    makeIdentity("other");
    Path ours = scratch.resolve("ours.pem");
    Files.writeString(ours, Files.readString(ours).replace("\n", "\r\n"), UTF_16);
    try (RegroupProcess server = serve("ours.key");
        RegroupProcess mismatched = serve("other.key")) {
      String url = server.awaitReady().url();
      assertThat(url).startsWith("https://");
      for (String trusted : List.of("ours.pem", "other.pem")) {
        try (RegroupProcess list =
            RegroupProcess.start(
                scratch, Map.of("REGROUP_CA", trusted), "missions", "--server", url)) {
          assertThat(list.awaitExit()).as(list.err()).isEqualTo(trusted.equals("ours.pem") ? 0 : 1);
        }
      }
      assertThat(mismatched.awaitExit()).isEqualTo(2);
      assertThat(mismatched.err())
          .contains("with the key other.key: the key does not belong to the first certificate");
    }
  }
}
