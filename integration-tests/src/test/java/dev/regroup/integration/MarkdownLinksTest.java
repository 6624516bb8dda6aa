package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MarkdownLinksTest {
  private static final Path DOCS = RegroupProcess.PROJECT.resolve("docs");
  private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!\\w+:)([^)\\s]+)\\)");

  @Test
  void everyLinkFindsItsFileAndItsHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      for (String link : linksOf(page)) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        if (!Files.exists(target) || (parts.length > 1 && !anchorsOf(target).contains(parts[1]))) {
          broken.add(RegroupProcess.PROJECT.relativize(page) + ": " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    Path index = DOCS.resolve("README.md");
    assertThat(pages())
        .filteredOn(page -> page.startsWith(DOCS) && !page.equals(index))
        .map(page -> DOCS.relativize(page).toString())
        .isNotEmpty()
        .isSubsetOf(linksOf(index));
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(DOCS)) {
      return Stream.concat(Stream.of(DOCS.resolveSibling("README.md")), files)
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  private static List<String> linksOf(Path page) throws IOException {
    return RELATIVE_LINK.matcher(proseOf(page)).results().map(link -> link.group(1)).toList();
  }

  /** As GitHub makes them of headings. */
  private static List<String> anchorsOf(Path page) throws IOException {
    return proseOf(page)
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
        .toList();
  }

  private static String proseOf(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?ms)^```.*?^```$", "");
  }
}
