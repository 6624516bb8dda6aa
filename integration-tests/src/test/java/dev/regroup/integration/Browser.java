package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Headless Chromium, used as a person would: by what things are called. Everything waits. */
final class Browser implements AutoCloseable {
  private static final Optional<File> BINARY =
      onPath("chromium", "chromium-browser", "google-chrome");
  private static final Optional<File> DRIVER = onPath("chromedriver");

  private final ChromeDriverService service;
  private final RemoteWebDriver driver;

  Browser(Path scratch) throws IOException {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(binary())
            .addArguments(
                "--headless",
                "--window-size=1440,1000",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", scratch.toString()));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // Chromium does not start as root with it.
    }
    service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(DRIVER.orElseThrow())
            .usingAnyFreePort()
            .withTimeout(RegroupProcess.PATIENCE)
            .build();
    service.start();
    driver = new RemoteWebDriver(service.getUrl(), options, false);
  }

  static void require() {
    OutsideTools.require(
        BINARY.isPresent() && DRIVER.isPresent(),
        "the console's tests need chromium and chromedriver on the PATH");
  }

  static File binary() {
    return BINARY.orElseThrow();
  }

  /** Loads the page afresh, even if only the fragment differs. */
  void open(String url) {
    driver.get("about:blank");
    driver.get(url);
  }

  WebElement find(String css) {
    return patiently().until(() -> shown(By.cssSelector(css)), found -> !found.isEmpty()).get(0);
  }

  /** Presses the button, link or tab with this name. */
  void press(String name) {
    String named =
        "[normalize-space() = \"%1$s\" or @aria-label = \"%1$s\" or b = \"%1$s\"]".formatted(name);
    click(By.xpath("//*[self::button or self::a]" + named));
  }

  /** Clicks the row of a list that holds the text. */
  void choose(String list, String text) {
    click(
        By.xpath(
            "//*[@aria-label = \"%s\"]//*[@role = 'option'][contains(., \"%s\")]"
                .formatted(list, text)));
  }

  /** Clicks at these shares of an element's width and height. */
  void clickAt(String css, double across, double down) {
    WebElement element = find(css);
    int right = (int) Math.round((across - 0.5) * element.getSize().getWidth());
    int below = (int) Math.round((down - 0.5) * element.getSize().getHeight());
    new Actions(driver).moveToElement(element, right, below).click().perform();
  }

  /** Types into whatever has the focus. */
  void type(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Replaces a field's text in one go. */
  void paste(String css, String text) {
    run(
        "arguments[0].focus(); arguments[0].select(); document.execCommand('insertText', false, arguments[1])",
        find(css),
        text);
  }

  void dropFile(String css, String name, String text) {
    run(
        """
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([arguments[2]], arguments[1]));
        arguments[0].dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
        """,
        find(css),
        name,
        text);
  }

  void pickFile(Path file) {
    patiently()
        .untilAsserted(
            () -> driver.findElement(By.cssSelector("input[type=file]")).sendKeys(file.toString()));
  }

  /** What each shown element says, from top to bottom, with single spaces. */
  List<String> texts(String css) {
    Object texts =
        run(
            """
            return [...document.querySelectorAll(arguments[0])]
              .filter((each) => each.checkVisibility())
              .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
              .map((each) => each.innerText.replace(/\\s+/g, " ").trim());
            """,
            css);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  void awaitText(String css, String... parts) {
    patiently()
        .untilAsserted(() -> assertThat(String.join("\n", texts(css))).as(css).contains(parts));
  }

  void awaitGone(String css) {
    patiently().untilAsserted(() -> assertThat(texts(css)).as(css).isEmpty());
  }

  Object run(String script, Object... arguments) {
    return Objects.requireNonNullElse(driver.executeScript(script, arguments), "");
  }

  /** Uncaught errors and breaches of the content security policy since the last call. */
  List<String> takeErrors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("Failed to load resource"))
        .toList();
  }

  /** The page redraws itself, so an element may go at any moment: that is tried again. */
  static ConditionFactory patiently() {
    return await()
        .atMost(RegroupProcess.PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInSameThread()
        .ignoreExceptionsInstanceOf(WebDriverException.class);
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      service.stop();
    }
  }

  private void click(By target) {
    patiently()
        .untilAsserted(
            () -> {
              List<WebElement> found = shown(target);
              assertThat(found)
                  .as("%s, on a page that says %s", target, texts("body"))
                  .isNotEmpty();
              found.get(0).click();
            });
  }

  private List<WebElement> shown(By target) {
    return driver.findElements(target).stream().filter(WebElement::isDisplayed).toList();
  }

  private static Optional<File> onPath(String... names) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Stream.of(names)
        .flatMap(
            name -> Stream.of(path.split(File.pathSeparator)).map(folder -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst();
  }
}
