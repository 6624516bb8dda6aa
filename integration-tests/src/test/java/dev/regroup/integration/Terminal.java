package dev.regroup.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One shell in an installation, in which a reader follows a page of the manual. */
final class Terminal implements AutoCloseable {
  private static final Pattern FILE = Pattern.compile("(?:Save .* as|the end of) `(.+)`:$");
  private static final String PROMPT = "\u0001";

  private final Path home;
  private final Path screen;
  private final String server;
  private final Process shell;
  private final Set<ProcessHandle> jobs = new HashSet<>();

  /** Where the output of the latest commands starts. */
  private int start;

  /** {@code server} is the URL that takes the place of the manual's, as its port may be taken. */
  Terminal(Path home, String server) throws IOException {
    this.home = home;
    this.server = server;
    screen = Files.createTempFile(home, "screen", ".txt");
    ProcessBuilder builder = new ProcessBuilder("sh", "-e").directory(home.toFile());
    Path java = Path.of(System.getProperty("java.home"));
    Map<String, String> environment = builder.environment();
    environment.put(
        "PATH",
        String.join(File.pathSeparator, home + "/bin", java + "/bin", System.getenv("PATH")));
    environment.put("JAVA_HOME", java.toString());
    environment.put(
        "JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Dregroup.warmUp=false -Djava.io.tmpdir=" + home);
    environment.put("XDG_CONFIG_HOME", home.resolve("config").toString());
    environment.put("REGROUP_SERVER", server);
    shell = builder.redirectErrorStream(true).redirectOutput(screen.toFile()).start();
  }

  /** Saves each file, runs each command, and waits for each output that the page shows. */
  void follow(ManualPage page) throws IOException {
    assertThat(page.blocks()).map(ManualPage.Block::language).contains("sh", "text");
    for (ManualPage.Block block : page.blocks()) {
      String text = block.text().replace("http://127.0.0.1:8080", server);
      Matcher file = FILE.matcher(block.lead());
      if (file.find()) {
        Files.writeString(
            home.resolve(file.group(1)),
            text,
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND);
      } else if (block.language().equals("sh")) {
        String port = server.substring(server.lastIndexOf(':') + 1);
        run(text.replace("regroup serve", "regroup serve --port " + port));
      } else if (block.language().equals("text")) {
        awaitOutput(ManualPage.shown(text));
      }
    }
  }

  private void run(String commands) throws IOException {
    start = printed().length();
    String typed = "{\n%s} </dev/null\nprintf '%s'\n".formatted(commands, PROMPT);
    shell.getOutputStream().write(typed.getBytes(UTF_8));
    shell.getOutputStream().flush();
    awaitOutput(Pattern.compile(PROMPT));
    // Once the shell has failed, its background jobs are no longer its descendants.
    shell.descendants().forEach(jobs::add);
  }

  private void awaitOutput(Pattern expected) {
    await()
        .atMost(RegroupProcess.PATIENCE)
        .failFast(() -> assertThat(shell.isAlive()).as("a failure in:%n%s", printed()).isTrue())
        .untilAsserted(() -> assertThat(printed().substring(start)).containsPattern(expected));
  }

  private String printed() throws IOException {
    return new String(Files.readAllBytes(screen), UTF_8);
  }

  @Override
  public void close() {
    shell.descendants().forEach(jobs::add);
    jobs.forEach(ProcessHandle::destroyForcibly);
    shell.destroyForcibly().onExit().join();
  }
}
