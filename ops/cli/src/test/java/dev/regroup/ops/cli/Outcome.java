package dev.regroup.ops.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.http.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a command line did, run in this JVM. */
public record Outcome(int code, String out, String err) {
  public static Outcome of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    return new Outcome(
        Regroup.execute(new PrintWriter(out), new PrintWriter(err), words),
        out.toString(),
        err.toString());
  }

  public Outcome expect(int expected) {
    assertThat(code).as("the exit code of %s", this).isEqualTo(expected);
    return this;
  }

  public JsonNode json() {
    return Json.parse(out.getBytes(UTF_8));
  }
}
