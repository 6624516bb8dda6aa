package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows the tutorial and the how-tos word for word, in the unpacked archive. */
class ManualTest {
  @TempDir static Path home;

  @BeforeAll
  static void install() throws Exception {
    Installation.unpackInto(home);
  }

  private static void follow(ManualPage page, String server) throws IOException {
    try (Terminal terminal = new Terminal(home, server)) {
      terminal.follow(page);
    }
  }

  private static void follow(ManualPage page) throws IOException {
    follow(page, "http://127.0.0.1:" + RegroupProcess.freePort());
  }

  @Test
  void theTutorial() throws Exception {
    OutsideTools.require(
        new ProcessBuilder("sh", "-c", "command -v curl").start().waitFor() == 0,
        "this test needs curl");
    follow(ManualPage.read("docs/learn/tutorial.md"));
  }

  @Test
  void importingASite() throws IOException {
    follow(ManualPage.read("docs/how-to/sites.md"));
  }

  @Test
  void joiningAnHttpRobot() throws Exception {
    Python.require("json");
    follow(ManualPage.read("docs/how-to/http-robot.md"), TestServer.shared().api().url());
  }

  @Test
  void runningAShift() throws Exception {
    Python.require("json");
    follow(ManualPage.read("docs/how-to/shift.md"), TestServer.shared().api().url());
  }

  @Test
  void writingADriver() throws IOException {
    follow(ManualPage.read("docs/how-to/drivers.md"));
  }

  /** The rest of these pages needs vehicles or a firmware. */
  @ParameterizedTest
  @CsvSource({"vda5050.md", "first-flight.md"})
  void theRehearsal(String page) throws IOException {
    follow(ManualPage.read("docs/how-to/" + page).section("1. Rehearse"));
  }

  /** Other tests fly these files. */
  @ParameterizedTest
  @CsvSource({
    "vda5050.md, yaml, vda5050/deliveries.yaml",
    "first-flight.md, yaml, first-flight.yaml",
    "drivers.md, java, driver/teleport/TeleportDriver.java"
  })
  void anExcerptIsFromItsExample(String page, String language, String example) throws IOException {
    assertThat(Files.readString(home.resolve("examples").resolve(example)))
        .containsIgnoringWhitespaces(ManualPage.read("docs/how-to/" + page).first(language));
  }
}
