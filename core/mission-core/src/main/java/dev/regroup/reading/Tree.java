package dev.regroup.reading;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses a file into nodes, within the limits on size and nesting. */
abstract sealed class Tree permits JsonTree, XmlTree, YamlTree {
  /** Further down, an indented one may belong to a description. */
  private static final Pattern MARKDOWN_FENCE = Pattern.compile("(?m)(?:\\A\\s*+|^)(```|~~~)");

  final Source source;
  private long values;

  Tree(Source source) {
    this.source = source;
  }

  /** Tells JSON from YAML by the text, whatever the file is called. */
  static Node parse(Source source) {
    try {
      return jsonOrYaml(source);
    } catch (InvalidInputException e) {
      Matcher fence = MARKDOWN_FENCE.matcher(source.text());
      if (e.tooLarge() || !fence.find()) {
        throw e;
      }
      throw InvalidInputException.at(
          source.placeAt(fence.start(1)),
          "this line is a Markdown code fence; keep only the text between the fences");
    }
  }

  private static Node jsonOrYaml(Source source) {
    String start = source.text().substring(0, Math.min(source.text().length(), 4096)).strip();
    if (!start.startsWith("{") && !start.startsWith("[") && !start.startsWith("/")) {
      return new YamlTree(source).root();
    }
    try {
      return new JsonTree(source).root();
    } catch (InvalidInputException notJson) {
      boolean quotesItsKeys = start.replaceFirst("^[\\[{\\s]+", "").startsWith("\"");
      if (notJson.tooLarge() || quotesItsKeys || start.startsWith("/")) {
        throw notJson;
      }
      return new YamlTree(source).root();
    }
  }

  /** The number of values so far. */
  final long values() {
    return values;
  }

  final void count(long more, int depth, int line, int column) {
    values += more;
    if (depth > Limits.NESTING) {
      throw InvalidInputException.at(
          new Place(source.name(), line, column),
          "lists and mappings nest deeper than the limit of " + Limits.NESTING + " levels");
    } else if (values > Limits.VALUES) {
      throw InvalidInputException.pastLimit(
          new Place(source.name(), line, column),
          (more > 1 ? "with its aliases expanded, " : "")
              + "the file has more than the limit of "
              + Limits.VALUES
              + " values");
    }
  }
}
