package dev.regroup.ops.stack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Regroup;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Refusals that come before anything is started. */
class ServeCommandTest {
  private final StringWriter err = new StringWriter();

  private int serve(String options) {
    return Regroup.execute(
        new PrintWriter(new StringWriter()), new PrintWriter(err), ("serve " + options).split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --host 0.0.0.0                              | needs --tokens
          --port 70000                                | --port must be from 0 to 65535
          --only planner                              | REPLANNER
          --kafka localhost                           | --kafka must be HOST:PORT
          --kafka 127.0.0.1:1 --kafka-port 2          | which --kafka replaces
          --replication 3                             | --replication needs --kafka
          --registry 127.0.0.1                        | --registry must be a URL
          --registry http://user:secret@127.0.0.1     | REGROUP_REGISTRY_AUTH
          --kafka-config missing.properties           | cannot read missing.properties
          --tokens missing                            | cannot read missing
          --low-battery 15                            | --low-battery must be from 0 to 1
          --silence NaN                               | --silence must be a number above 0
          """)
  void refusesBadOptions(String options, String cause) {
    assertThat(serve(options)).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(err.toString()).contains(cause).doesNotContain("secret", "\tat ");
  }

  @Test
  void namesThePortThatIsTaken() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      int port = taken.getLocalPort();
      assertThat(serve("--port " + port)).isEqualTo(ExitCode.FAILED);
      assertThat(err.toString()).contains("cannot listen on 127.0.0.1:" + port, "another --port");

      assertThat(serve("--port 0 --kafka-port " + port)).isEqualTo(ExitCode.FAILED);
      assertThat(err.toString()).contains("the broker cannot listen on port " + port);
    }
  }
}
