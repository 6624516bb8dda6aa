package dev.regroup.reading;

import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Parses YAML from its events, so that no scalar is converted and no tag makes an object. */
final class YamlTree extends Tree {
  static final String QUOTE_THE_FORMULA =
      "YAML gives a leading ! or [ a meaning of its own; put the formula in quotes";

  /** The scanner copies its window whenever a token outgrows this. */
  private static final int WINDOW_CHARS = 1 << 18;

  private static final Set<String> STANDARD_TAGS = Set.of("str", "int", "float", "seq", "map");

  private record Anchored(Node node, long values) {}

  private final Map<String, Anchored> anchors = new HashMap<>();
  private final Parser parser;
  private int lastLine = 1;

  YamlTree(Source source) {
    super(source);
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(Math.min(WINDOW_CHARS, source.text().length() + 1))
            .build();
    // The scanner overruns its window when a full read ends within a surrogate pair.
    StringReader leavingRoom =
        new StringReader(source.text()) {
          @Override
          public int read(char[] into, int offset, int length) throws IOException {
            return super.read(into, offset, Math.max(1, length - 1));
          }
        };
    parser = new ParserImpl(settings, new StreamReader(settings, leavingRoom));
  }

  Node root() {
    requireShortLines();
    try {
      parser.next();
      Node root = null;
      while (parser.next().getEventId() == Event.ID.DocumentStart) {
        Node document = node(parser.next(), 0);
        parser.next();
        if (root != null && !document.isNull()) {
          throw refusal(document, "a second YAML document starts here; a file holds one");
        } else if (!document.isNull()) {
          root = document;
        }
      }
      if (root == null) {
        throw InvalidInputException.at(source.placeAt(0), "the file is empty");
      }
      return root;
    } catch (MarkedYamlEngineException e) {
      throw refusal(e);
    } catch (ReaderException e) {
      throw InvalidInputException.at(
          source.placeAt(Math.max(0, source.text().indexOf(e.getCodePoint()))),
          String.format(Locale.ROOT, "YAML does not allow the character U+%04X", e.getCodePoint()));
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw InvalidInputException.at(
          new Place(source.name(), lastLine, 1), "invalid YAML: " + e.getMessage());
    }
  }

  private Node node(Event event, int depth) {
    Mark mark = event.getStartMark().orElseThrow();
    int line = mark.getLine() + 1;
    int column = mark.getColumn() + 1;
    lastLine = line;
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw InvalidInputException.at(
            new Place(source.name(), line, column),
            "no complete anchor "
                + PlainText.quoted(alias.getAlias().getValue())
                + " comes before");
      }
      count(anchored.values(), depth, line, column);
      return anchored.node();
    }
    long before = values();
    count(1, depth, line, column);
    Node node;
    if (event instanceof ScalarEvent scalar) {
      requireStandard(scalar.getTag(), line, column);
      boolean plain = scalar.isPlain() && scalar.getTag().isEmpty();
      node = new Node.Scalar(scalar.getValue(), plain, line, column);
    } else {
      requireStandard(((CollectionStartEvent) event).getTag(), line, column);
      List<Node> items = new ArrayList<>();
      for (Event next = parser.next();
          !(next instanceof CollectionEndEvent);
          next = parser.next()) {
        items.add(node(next, depth + 1));
      }
      node =
          event.getEventId() == Event.ID.SequenceStart
              ? new Node.Sequence(items, line, column)
              : new Node.Mapping(merged(items), line, column);
    }
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, values() - before)));
    if (anchors.size() > Limits.ANCHORS) {
      throw InvalidInputException.pastLimit(
          source.placeOf(node),
          "the file has more than the limit of " + Limits.ANCHORS + " anchors");
    }
    return node;
  }

  /** Expands {@code <<}: a mapping's own keys win, then those of the earlier merged mapping. */
  private List<Node> merged(List<Node> items) {
    List<Node> bases = new ArrayList<>(0);
    for (int i = 0; i < items.size(); i += 2) {
      if (!(items.get(i) instanceof Node.Scalar key)) {
        throw refusal(items.get(i), "a key must be text, not " + items.get(i).described());
      } else if (isMerge(key)) {
        Node base = items.get(i + 1);
        bases.addAll(base instanceof Node.Sequence list ? list.items() : List.of(base));
      }
    }
    if (bases.isEmpty()) {
      return items;
    }
    List<Node> merged = new ArrayList<>();
    Set<String> keys = new HashSet<>();
    for (int i = 0; i < items.size(); i += 2) {
      if (items.get(i) instanceof Node.Scalar key && !isMerge(key)) {
        keys.add(key.text());
        merged.addAll(items.subList(i, i + 2));
      }
    }
    for (Node base : bases) {
      if (!(base instanceof Node.Mapping mapping)) {
        throw refusal(base, "<< merges mappings, not " + base.described());
      }
      for (int i = 0; i < mapping.size(); i++) {
        if (keys.add(mapping.key(i).text())) {
          merged.addAll(List.of(mapping.key(i), mapping.value(i)));
        }
      }
    }
    return merged;
  }

  private static boolean isMerge(Node.Scalar key) {
    return key.plain() && key.text().equals("<<");
  }

  /** {@code !b U a} would otherwise be read as {@code U a} with the tag {@code !b}. */
  private void requireStandard(Optional<String> tag, int line, int column) {
    if (tag.isPresent() && !STANDARD_TAGS.contains(tag.get().replace("tag:yaml.org,2002:", ""))) {
      throw InvalidInputException.at(new Place(source.name(), line, column), QUOTE_THE_FORMULA);
    }
  }

  private void requireShortLines() {
    String text = source.text();
    for (int start = 0; text.length() - start > Limits.SCALAR_CHARS; ) {
      int end = text.lastIndexOf('\n', start + Limits.SCALAR_CHARS);
      if (end < start) {
        throw InvalidInputException.pastLimit(
            source.placeAt(start),
            "the line is longer than YAML's limit of " + Limits.SCALAR_CHARS + " characters");
      }
      start = end + 1;
    }
  }

  private InvalidInputException refusal(MarkedYamlEngineException e) {
    Mark mark = e.getProblemMark().or(e::getContextMark).orElseThrow();
    Place place = new Place(source.name(), mark.getLine() + 1, mark.getColumn() + 1);
    String line = source.line(place.line());
    if (Pattern.compile("(^|:\\s)\\s{0,80}(!|\\[\\]\\s{0,80}[^\\s,}#])").matcher(line).find()) {
      return InvalidInputException.at(place, QUOTE_THE_FORMULA);
    } else if (line.startsWith("\t", mark.getColumn())) {
      return InvalidInputException.at(place, "YAML does not allow a tab here; use spaces");
    }
    // The parser may stumble only on the next line that has text.
    String text = source.text();
    int lineStart = source.startOfLine(place.line());
    int lineBefore = text.substring(0, lineStart).stripTrailing().lastIndexOf('\n') + 1;
    int space = text.indexOf('\u00a0', lineBefore);
    if (space >= 0 && space < lineStart + line.length()) {
      return InvalidInputException.at(
          source.placeAt(space), "YAML takes this no-break space for text; use a plain space");
    }
    String context =
        e.getContextMark()
            .filter(start -> start.getLine() != mark.getLine() && e.getContext() != null)
            .map(start -> ", " + e.getContext() + " from line " + (start.getLine() + 1))
            .orElse("");
    return InvalidInputException.at(place, "invalid YAML: " + e.getProblem() + context);
  }

  private InvalidInputException refusal(Node node, String message) {
    return InvalidInputException.at(source.placeOf(node), message);
  }
}
