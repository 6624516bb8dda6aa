package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every view of the console, at three sizes and in both themes. */
class AccessibilityTest {
  @Test
  void axeFindsNothingAndNoControlIsCutOff(@TempDir Path scratch) throws Exception {
    Browser.require();

    List<String> views =
        new NodeScript("console-views.js", "axe-core")
            .run(scratch, TestServer.shared().api().url(), Browser.binary());

    assertThat(views).isNotEmpty().allMatch(line -> line.endsWith(": ok"));
  }
}
