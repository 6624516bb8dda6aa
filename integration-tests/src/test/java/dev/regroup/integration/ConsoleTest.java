package dev.regroup.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.ops.access.Role;
import dev.regroup.ops.access.TokenFile;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The console in a real browser, against a real {@code serve}. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ConsoleTest {
  private static final String CARD = ".revision-card";
  private static final String MAP = ".map-surface";
  private static final String STATUS = ".mission-status";
  private static final String INSPECTOR = ".inspector";
  private static final String FEED = "[aria-label=Feed] .sentence";
  private static final String ROBOTS = "[aria-label=Robots] [role=option]";

  /**
   * If ann fails, bob takes her task and gives up his own, whose region is the middle of the map.
   * The work outlasts any test.
   */
  private static final String PAIR =
      """
      id: %s
      workspace:
        bounds: [0, 0, 40, 40]
        regions:
          gauge: {center: [34, 6], radius: 1}
          valve: {center: [20, 20], radius: 1}
          pit: {center: [34, 34], radius: 3}
      robots:
        ann: {at: [2, 2], speed: 10, skills: [inspect]}
        bob: {at: [2, 38], speed: 10, skills: [inspect]}
      tasks:
        read: {skill: inspect, region: gauge, robot: ann, penalty: 50, duration: 100000}
        turn: {skill: inspect, region: valve, robot: bob, penalty: 7, duration: 100000}
      avoid:
        off_pit: {team: inspect, region: pit}
      formula: F(read & turn) & G off_pit
      """;

  private static final String ANN_FAILS = "faults: [{time: 1, robot: ann, lose: all}]\n";

  private Path scratch;
  private Api api;
  private @Nullable Browser started;

  @BeforeAll
  void makeRoom(@TempDir Path directory) {
    scratch = directory;
  }

  @BeforeEach
  void start() throws IOException {
    Browser.require();
    api = TestServer.shared().api();
    started = started == null ? new Browser(scratch) : started;
  }

  @AfterEach
  void nothingThrewOrBrokeThePolicy() {
    if (started != null) {
      started.open("about:blank");
      assertThat(started.takeErrors()).isEmpty();
    }
  }

  @AfterAll
  void stop() {
    if (started != null) {
      started.close();
    }
  }

  private Browser open(String address) {
    Browser browser = requireNonNull(started);
    browser.open(address.startsWith("http") ? address : api.url() + "/#" + address);
    return browser;
  }

  @Test
  void aSiteMapBecomesAMissionOnceItsLevelIsChosen() {
    Browser browser = open("/new");
    browser.dropFile(
        ".site-import",
        "annex.yaml",
        """
        levels:
          ground: {vertices: [], lanes: []}
          <b>attic:
            vertices: [[0, 0, {name: <i>shelf}], [4, 0, {}]]
            lanes: [[1, 0, {door_name: <u>hatch}]]
        """);
    browser.awaitText(".site-import", "Choose a level", "ground");
    browser.press("<b>attic");
    browser.awaitText(".site-import", "Imported annex.yaml", "doors ('<u>hatch')");
    assertThat(browser.find("textarea").getDomProperty("value")).contains("region: \"<i>shelf\"");
    browser.press("Start mission");
    browser.awaitText(STATUS, "Completed");
    assertThat(api.trace("annex").at("/steps/0/done/visit").asText()).isEqualTo("robot1");
  }

  @Test
  void aRosMapAsksForItsImageAndNeverTakesItFromTheServersDisk() throws IOException {
    String picture = "P2 3 2 255\n254 254 254\n254 254 0\n";
    Path onDisk = Files.writeString(scratch.resolve("hall.pgm"), picture);
    Browser browser = open("/new");
    browser.dropFile(
        ".site-import",
        "hall.yaml",
        "image: " + onDisk + "\nresolution: 1\norigin: [0, 0, 0]\nfree_thresh: 0.2\n");
    browser.awaitText(".site-import", ".yaml:1:8", "send it along");
    browser.dropFile(".site-import", "hall.pgm", picture);
    browser.awaitText(".site-import", "Imported hall.yaml");
    assertThat(browser.find("textarea").getDomProperty("value"))
        .contains("o1: [[2, 0], [2, 1], [3, 1], [3, 0]]");
    browser.press("Preview plan");
    browser.awaitText(".headline", "completes, with violation 0");
  }

  @Test
  void anOperatorSubmitsFailsARobotSeesTheHandOverAndScrubsTheReplay() {
    Browser browser = open("/");
    browser.press("New mission");
    browser.paste("textarea", PAIR.formatted("steered-on-screen"));
    browser.press("Start mission");
    browser.awaitText(CARD, "First plan");
    browser.press("Rules");
    browser.awaitText("[aria-label=Rules]", "team inspect stays out of pit In force");
    browser.press("Steps");
    browser.awaitText("[aria-label=Steps]", "read ann Working", "turn bob Working");

    browser.choose("Robots", "ann");
    browser.press("Fail inspect");
    browser.awaitText(CARD, "ann lost inspect", "bob takes read from ann", "turn penalty 7");
    assertThat(browser.texts(CARD + " s")).containsExactly("turn");
    browser.awaitText(".figures", "7 ahead", "1 impaired");
    browser.clickAt(".map-surface", 0.5, 0.5);
    browser.awaitText(INSPECTOR, "ann has lost inspect", "bob is busy with read (penalty 50)");

    browser.choose("Robots", "ann");
    browser.press("Restore inspect");
    browser.awaitText(CARD, "ann regained inspect", "does turn after all");
    browser.press("Pause");
    browser.awaitText(STATUS, "Paused");
    browser.press("Resume");
    browser.awaitText(STATUS, "Running");
    browser.press("Abort");
    browser.press("Cancel");
    browser.awaitGone("dialog");
    browser.press("Pause");
    browser.awaitText(STATUS, "Paused");
    browser.press("Abort");
    browser.press("Abort mission");
    browser.awaitText(STATUS, "Aborted");
    api.awaitStatus("steered-on-screen", "aborted");

    browser.press("Replay");
    browser.awaitText(".verdict", "Audit passed");
    browser.clickAt(".scrubber input", 0.01, 0.5);
    browser.awaitText(CARD, "First plan");
    browser.awaitText(STATUS, "Running");
    browser.type("]");
    browser.awaitText(CARD, "Revision 1", "bob takes read from ann");
    browser.type(Keys.END);
    browser.awaitText(STATUS, "Aborted");
    browser.press("Missions");
    browser.paste("input[type=search]", "steered-on-screen");
    browser.awaitText("tbody", "steered-on-screen Aborted 0 of 2");
  }

  @Test
  void anOperatorFollowsOrdersAndSeesToAStrandedLoad() {
    String slow =
        "{stops: [{region: gauge, skill: inspect}, {region: valve, skill: inspect, duration: 100000}], penalty: 9}";
    String id =
        api.simulate(
            PAIR.formatted("ordered-on-screen")
                .replaceAll("(?s)tasks:.*", "open: true\norders: {<b>PO-1: " + slow + "}"),
            10);
    Browser browser = open("/missions/" + id);
    browser.press("Orders");
    browser.awaitText("[aria-label=Orders]", "<b>PO-1 by ann", "Underway");

    browser.choose("Orders", "<b>PO-1");
    browser.awaitText(INSPECTOR, "Inspect in gauge, made at");
    browser.choose("Robots", "ann");
    browser.press("Fail robot");
    browser.awaitText("[aria-label=Orders]", "its load is aboard ann");
    browser.press("Fleet");
    browser.awaitText("[aria-label=Fleet]", "Has the load of <b>PO-1 stranded");
    browser.choose("Fleet", "stranded");
    browser.press("Taken off");
    browser.press("It is off");
    browser.awaitText(".figure-violation", "9");
    browser.awaitText(STATUS, "Idle");

    api.post(
            Api.MISSIONS + "/" + id + "/orders",
            "{id: PO-2, stops: [{region: pit, skill: inspect, notBefore: 100000}]}")
        .expect(202);
    browser.press("Orders");
    browser.choose("Orders", "PO-2");
    browser.press("Cancel order");
    browser.press("Cancel it");
    browser.awaitText("[aria-label=Orders]", "Cancelled", "Waived");
    browser.choose("Robots", "bob");
    browser.press("Wind down");
    browser.awaitText(INSPECTOR, "Out of service");
    api.steer(id, "abort");
  }

  @Test
  void anErrorPointsAtItsLineAndAPreviewStartsNothing() {
    Browser browser = open("/new");
    browser.press("procure-samples");
    assertThat(browser.find("textarea").getDomProperty("value")).contains("id: procure-samples");
    String mission = PAIR.formatted("previewed-on-screen") + ANN_FAILS;
    String wrong = mission.replace("region: valve", "region: valv");
    browser.paste("textarea", wrong);
    browser.press("Preview plan");
    browser.awaitText(".problem", "Line 13:", "unknown region 'valv'");
    assertThat(browser.find("textarea").getDomProperty("selectionStart"))
        .isEqualTo(String.valueOf(wrong.indexOf("valv,")));

    browser.paste("textarea", mission);
    browser.press("Preview plan");
    browser.awaitText(".headline", "Not started", "completes, with violation 7");
    browser.press("Next revision");
    browser.awaitText(CARD, "Revision 1 at 1.0 s", "bob takes read from ann");
    browser.paste("[aria-label=Speed]", "1000000");
    browser.press("Play");
    browser.awaitText(FEED, "The mission is complete.");
    api.get(Api.MISSIONS + "/previewed-on-screen").problem(404);
  }

  @Test
  void anOperatorAddsAndCancelsWorkAndClearsAStrandedLoad() {
    api.simulate(PAIR.formatted("changed-on-screen").replaceAll("(?s)tasks:.*", "open: true"), 4);
    Browser browser = open("/missions/changed-on-screen");
    browser.awaitText(STATUS, "Idle");
    browser.press("Change");
    browser.paste(
        "dialog textarea", "add:\n  tasks: {pick: {skill: inspect, region: nowhere, penalty: 1}}");
    browser.press("Send");
    browser.awaitText("dialog [role=alert]", "Line 2", "unknown region 'nowhere'");
    browser.paste(
        "dialog textarea",
        """
   add:
     regions: {gate: {center: [10, 30], radius: 1}}
     tasks:
       pick: {skill: inspect, region: gauge, robot: ann, penalty: 1}
       drop: {skill: inspect, region: gate, penalty: 9, sameRobotAs: pick, duration: 100000}
   close: {spill: [[0, 20], [4, 20], [4, 24]]}
   """);
    browser.press("Send");
    browser.awaitGone("dialog");
    browser.choose("Robots", "ann");
    browser.awaitText(INSPECTOR, "Load from pick");
    browser.awaitText(ROBOTS, "1 load aboard");
    browser.press("Taken off");
    browser.press("It is off");
    api.awaitTrace("changed-on-screen", trace -> trace.path("steps").size() == 2);
    browser.press("Steps");
    browser.choose("Steps", "drop");
    browser.press("Cancel task");
    browser.press("Cancel it");
    browser.awaitText(INSPECTOR, "It is cancelled.");
    browser.press("Finish");
    browser.press("Finish mission");
    browser.awaitText(STATUS, "Completed");
    browser.press("Replay");
    browser.awaitText(".verdict", "Audit passed");
  }

  @Test
  void anOperatorAddsAndCancelsTasksAndClosesAnAreaByPointing() {
    // The robots are too slow to get in the way of a click.
    String floor =
        PAIR.replaceAll("(?s)tasks:.*", "open: true").replace("speed: 10", "speed: 0.02");
    String id = api.simulate(floor.formatted("pointed"), 1);
    Browser browser = open("/missions/" + id);
    browser.press("Add a task");
    browser.clickAt(MAP, 0.5, 0.5);
    browser.paste("dialog input", "look");
    browser.press("Add");
    browser.awaitGone("dialog");
    browser.press("Add a task");
    browser.clickAt(MAP, 0.5, 0.8);
    browser.paste("dialog input", "look");
    browser.press("Add");
    browser.awaitText("dialog [role=alert]", "has the name 'look' already");
    browser.paste("dialog input", "sniff");
    browser.press("Add");
    browser.awaitGone("dialog");

    pointUntilShown(browser, 0.5, 0.8, "sniff", "Inspect in spot_1");
    pointUntilShown(browser, 0.5, 0.5, "look", "Inspect in valve");
    browser.press("Cancel task");
    browser.press("Cancel it");
    browser.awaitText(INSPECTOR, "It is cancelled.");

    browser.press("Close an area");
    browser.clickAt(MAP, 0.45, 0.1);
    browser.clickAt(MAP, 0.6, 0.6);
    browser.press("Undo");
    browser.clickAt(MAP, 0.55, 0.3);
    browser.press("Done");
    browser.press("Close it");
    browser.awaitGone("dialog");
    pointUntilShown(browser, 0.5, 0.2, "closure_1 closed");
    browser.press("Reopen");
    browser.press("Reopen it");
    browser.awaitGone(INSPECTOR);

    api.steer(id, "abort");
    List<JsonNode> changes =
        api.events(id).stream()
            .filter(event -> event.has("change") && event.path("refusedBecause").isNull())
            .toList();
    assertThat(changes).hasSize(5);
    JsonNode spot = changes.get(1).requiredAt("/change/add/regions/spot_1/center");
    assertThat(spot.get(0).asDouble()).isCloseTo(20, within(0.5));
    assertThat(spot.get(1).asDouble()).isBetween(5.0, 9.0);
    assertThat(changes.get(3).requiredAt("/change/close/closure_1/corners"))
        .hasSize(4)
        .allMatch(corner -> corner.get(1).asDouble() > 25);
  }

  /** What has just been added is on the map only once its event has come. */
  private static void pointUntilShown(
      Browser browser, double across, double down, String... parts) {
    Browser.patiently()
        .untilAsserted(
            () -> {
              browser.clickAt(MAP, across, down);
              assertThat(String.join("", browser.texts(INSPECTOR))).contains(parts);
            });
  }

  @Test
  void theFleetPageLeadsFromALostRobotToItsMission() {
    api.simulate(PAIR.formatted("'<i>fleet #1'") + ANN_FAILS, 1);
    Browser browser = open("/");
    browser.press("Fleet");
    browser.paste("input[type=search]", "<i>fleet");
    Browser.patiently()
        .untilAsserted(
            () ->
                assertThat(browser.texts("[aria-label=Fleet] [role=option]"))
                    .satisfiesExactly(
                        first -> assertThat(first).startsWith("ann").contains("Lost for"),
                        second -> assertThat(second).contains("bob", "Healthy", "Just now")));
    browser.choose("Fleet", "ann");
    browser.awaitText(INSPECTOR, "ann lost");
    browser.awaitText("h1", "<i>fleet #1");
    browser.press("Abort");
    browser.press("Abort mission");
    browser.awaitText(STATUS, "Aborted");
  }

  @Test
  void pauseAllAsksFirstAndThenPausesEveryMission() {
    List<String> ids = List.of("paused-one", "paused-two");
    ids.forEach(id -> api.awaitStatus(api.simulate(Errand.endless(id), 1), "running"));
    Browser browser = open("/fleet");
    browser.press("Pause all");
    browser.awaitText("dialog", "no emergency stop");
    browser.press("Cancel");
    browser.awaitGone("dialog");
    browser.press("Pause all");
    browser.press("Pause them all");
    browser.awaitText(".toast", "to pause");

    for (String id : ids) {
      api.awaitStatus(id, "paused");
      api.steer(id, "abort");
      assertThat(api.actions(id)).containsExactly("pause", "abort");
    }
  }

  @Test
  void theFleetsToChooseFromAreTheServers() {
    Browser browser = open("/new");
    List<String> fleets =
        api.get("/api/v1/fleets").json().valueStream().map(JsonNode::asText).toList();

    assertThat(fleets).contains("real", "simulated", "vda5050");
    assertThat(browser.find("select").getText().lines().map(String::strip)).containsAll(fleets);
    assertThat(browser.find("select").getDomProperty("value")).isEqualTo("simulated");
  }

  @Test
  void aDroppedFileBecomesTheDraft() {
    Browser browser = open("/new");
    String mission = PAIR.formatted("dropped");

    browser.dropFile("textarea", "dropped.yaml", mission);

    await()
        .atMost(RegroupProcess.PATIENCE)
        .until(() -> mission.equals(browser.find("textarea").getDomProperty("value")));
  }

  @Test
  void theMapShowsOldAndNewRoutesInBothThemes() {
    Browser browser = open("/new");
    browser.paste("textarea", PAIR.formatted("drawn") + ANN_FAILS);
    browser.press("Preview plan");
    awaitPaint(browser, "--rule");
    assertThat(pixelsOf(browser, "--bad") + pixelsOf(browser, "--accent")).isZero();
    browser.press("Next revision");
    awaitPaint(browser, "--bad");
    awaitPaint(browser, "--accent");

    String background = browser.find("body").getCssValue("background-color");
    browser.press("Switch between light and dark");
    assertThat(browser.find("body").getCssValue("background-color")).isNotEqualTo(background);
    awaitPaint(browser, "--accent");
    browser.find(".map-surface").sendKeys(Keys.ARROW_LEFT.toString().repeat(20));
    Browser.patiently().until(() -> pixelsOf(browser, "--accent") == 0);
    browser.type("0");
    awaitPaint(browser, "--accent");
  }

  private static void awaitPaint(Browser browser, String colour) {
    Browser.patiently().alias(colour).until(() -> pixelsOf(browser, colour) > 20);
  }

  /** How many pixels of the map's ground have a colour of the theme. */
  private static long pixelsOf(Browser browser, String colour) {
    String count =
        """
        const [canvas, name] = arguments;
        const hex = getComputedStyle(canvas).getPropertyValue(name);
        const rgb = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        let count = 0;
        for (let i = 0; i < data.length; i += 4) {
          count += Math.abs(data[i] - rgb[0]) + Math.abs(data[i + 1] - rgb[1]) + Math.abs(data[i + 2] - rgb[2]) < 12;
        }
        return count;
        """;
    return (Long) browser.run(count, browser.find(".map canvas"), colour);
  }

  @Test
  void aRecordingOpensWithItsVerdictAndACutOneFails() throws IOException {
    api.awaitStatus(api.simulate(Errand.named("downloaded", 1), 20), "completed");
    Browser browser = open("/missions/downloaded");
    browser.press("Download the recording");
    Path whole = scratch.resolve("downloaded.rec");
    Browser.patiently().until(() -> Files.exists(whole) && Files.size(whole) > 0);
    open("/").pickFile(whole);
    browser.awaitText(".headline", "Recording downloaded.rec", "Completed", "Audit passed");

    byte[] bytes = Files.readAllBytes(whole);
    open("/")
        .pickFile(Files.write(scratch.resolve("cut.rec"), Arrays.copyOf(bytes, bytes.length - 20)));
    browser.press("Audit failed");
    browser.awaitText("dialog [aria-label=Findings]", "Record ");
    open("/").pickFile(Files.writeString(scratch.resolve("notes.txt"), "no recording"));
    browser.awaitText("main", "This cannot be shown", "recording");
  }

  @Test
  void aViewerHasNoControlsAndResumesWithoutAGapWhenTheServerIsBack() throws IOException {
    Path tokens = scratch.resolve("tokens");
    String token = TokenFile.issue(tokens, Role.VIEWER, "vera");
    String path = Api.MISSIONS + "/" + api.simulate(PAIR.formatted("seen-on-screen"), 1);
    Browser browser;
    try (Node server =
        new Node(
            scratch,
            "viewed",
            "--only",
            "console",
            "--kafka",
            TestServer.shared().kafka(),
            "--tokens",
            tokens)) {
      browser = open(server.awaitReady().url());
      browser.find("input[type=password]").sendKeys("rg_wrong", Keys.ENTER);
      browser.awaitText("main", "does not accept that token");
      browser.type(token, Keys.ENTER);
      browser.awaitText("tbody", "seen-on-screen");
      assertThat(browser.texts("main :is(a, button)"))
          .contains("Open a recording")
          .doesNotContain("New mission", "Pause all");
      browser.press("seen-on-screen");
      browser.awaitText(FEED, "First plan");
      browser.choose("Robots", "ann");
      browser.awaitText(INSPECTOR, "ann healthy");
      assertThat(browser.texts(".actions > *, .sketch-bar > *")).containsExactly("Replay");
      assertThat(browser.texts(INSPECTOR + " button"))
          .noneMatch(name -> name.matches("Fail.*|Take out"));

      server.kill();
      browser.awaitText(".outage", "Lost the server");
      api.post(path + "/faults", "{\"robot\": \"ann\", \"lose\": \"inspect\"}").expect(202);
      api.awaitTrace("seen-on-screen", trace -> trace.path("revisions").size() > 1);

      server.restart();
      browser.awaitText(CARD, "bob takes read from ann");
      browser.awaitGone(".outage > *");
      api.post(path + "/abort", "").expect(202);
      browser.awaitText(FEED, "The mission is aborted.");
    }
    List<String> told = new ArrayList<>();
    api.download(path + "/events", HttpResponse.BodyHandlers.ofLines())
        .body()
        .filter(line -> line.startsWith("data: "))
        .forEach(
            line ->
                Api.parse(line.substring(6))
                    .path("text")
                    .forEach(sentence -> told.add(0, sentence.asText())));
    // On a busy machine, resent commands can fill more than the rows in view.
    browser.run("document.querySelector('[aria-label=Feed]').style.height = '20000px'");
    Browser.patiently()
        .untilAsserted(() -> assertThat(browser.texts(FEED)).containsExactlyElementsOf(told));
  }

  @Test
  void usersTextStaysText() {
    String id = "<img src=x onerror=alert(1)> 100% #?&";
    String mission = Errand.endless(id) + "description: <b>bold</b>\n";
    api.simulate(mission, 1);
    Browser browser = open("/");
    browser.paste("input[type=search]", "onerror");
    browser.awaitText("tbody", id, "<b>bold</b>");
    browser.press(id);
    browser.choose("Robots", id + "-first");
    browser.press("Take out");
    browser.awaitText(CARD, id + "-second takes read from " + id + "-first");

    browser.press("Add a spare");
    browser.type(
        "__proto__",
        Keys.TAB,
        "inspect",
        Keys.TAB,
        "999",
        Keys.TAB,
        "1",
        Keys.TAB,
        "5",
        Keys.TAB,
        "0",
        Keys.ENTER);
    browser.awaitText("dialog [role=alert]", "bounds");
    browser.paste("dialog input[type=number]", "1");
    browser.type(Keys.ENTER);
    browser.awaitText(ROBOTS, "__proto__");
    assertThat(browser.run("return document.querySelectorAll('main img').length")).isEqualTo(0L);
    assertThat(api.get("/").headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "require-trusted-types-for 'script'")
        .doesNotContain("unsafe", "*");
    api.post(Api.MISSIONS + "/" + URLEncoder.encode(id, UTF_8).replace("+", "%20") + "/abort", "")
        .expect(202);
  }

  @Test
  void aThousandRobotsMakeFewElementsAndAreFoundByKeyboard() throws IOException {
    StringBuilder mission = new StringBuilder(PAIR.formatted("crowd"));
    for (int i = 0; i < 1000; i++) {
      mission.insert(
          mission.indexOf("tasks:"),
          "  idle%d: {at: [%d, %d], speed: 1, skills: [wait]}\n".formatted(i, i % 40, i / 40));
    }
    Browser browser = open("/new");
    browser.pickFile(Files.writeString(scratch.resolve("crowd.yaml"), mission));
    browser.awaitText(".line-numbers", " 1000 ");
    browser.press("Preview plan");
    browser.awaitText(".figures", "1,002");
    browser.find("[aria-label=Robots]").sendKeys(Keys.END, Keys.ARROW_UP, Keys.ENTER);
    browser.awaitText(INSPECTOR, "idle998 healthy");
    assertThat(browser.texts(ROBOTS)).hasSizeLessThan(20);
    browser.type("/idle77", Keys.ENTER);
    browser.awaitText(INSPECTOR, "idle77 healthy", "37.0, 1.0");
    browser.type(Keys.ESCAPE);
    browser.awaitGone(INSPECTOR);
  }

  @Test
  void whatDoesNotExistIsSaidSo() {
    open("/missions/no-such-mission").awaitText("main", "Not found", "no-such-mission");
    api.get("/console/missing.js").problem(404);
    api.get("/console/index.html").problem(404);
  }
}
