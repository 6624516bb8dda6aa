package dev.regroup.integration;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Markdown from the manual, as the fenced blocks that a reader copies or compares. */
record ManualPage(String text) {
  private static final Pattern BLOCK = Pattern.compile("(?m)^(.*)\n\n```(\\w+)\n((?s:.*?))^```$");

  /** {@code lead} is the last line before the block. */
  record Block(String lead, String language, String text) {}

  static ManualPage read(String path) throws IOException {
    return new ManualPage(Files.readString(RegroupProcess.PROJECT.resolve(path)));
  }

  /** The parts that start at a heading of the second level, each with its heading. */
  List<ManualPage> sections() {
    return Arrays.stream(text.split("(?m)^(?=## )")).skip(1).map(ManualPage::new).toList();
  }

  ManualPage section(String heading) {
    return sections().stream().filter(part -> part.title().equals(heading)).findAny().orElseThrow();
  }

  String title() {
    return text.lines().findFirst().orElseThrow().replaceFirst("#+ ", "");
  }

  List<Block> blocks() {
    // The line that closes one block may be the lead of the next.
    return BLOCK
        .matcher(text.replace("\n```\n\n```", "\n```\n\n\n```"))
        .results()
        .map(found -> new Block(found.group(1), found.group(2), found.group(3)))
        .toList();
  }

  String first(String language) {
    return blocks().stream()
        .filter(block -> block.language().equals(language))
        .findFirst()
        .orElseThrow()
        .text();
  }

  /**
   * Finds the lines that a page shows as output, in their order and with any others between. An
   * ellipsis stands for anything. Seconds and metres vary in a live run, so any number will do.
   */
  static Pattern shown(String output) {
    return Pattern.compile(
        output
            .lines()
            .filter(line -> !line.isBlank())
            .map(
                line ->
                    Pattern.quote(line.strip())
                        .replaceAll("[\\d.]+(?= [sm]\\b)", "\\\\E[\\\\d.]+\\\\Q")
                        .replace("…", "\\E.*\\Q"))
            .collect(Collectors.joining("(?s:.*?)")));
  }
}
