package dev.regroup.reading;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Parses JSON, with the comments and trailing commas that editors allow. */
final class JsonTree extends Tree {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Limits.SCALAR_CHARS).build())
          .build();

  JsonTree(Source source) {
    super(source);
  }

  Node root() {
    try (JsonParser parser = JSON.createParser(source.text())) {
      try {
        if (parser.nextToken() == null) {
          throw refusal(parser.currentLocation(), "the file is empty");
        }
        Node root = node(parser, 0);
        if (parser.nextToken() != null) {
          throw refusal(parser.currentTokenLocation(), "more follows the end of the JSON value");
        }
        return root;
      } catch (JsonProcessingException e) {
        JsonLocation at = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
        throw refusal(at, "invalid JSON: " + causeOf(e, at));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Node node(JsonParser parser, int depth) throws IOException {
    JsonToken token = parser.currentToken();
    JsonLocation at = parser.currentTokenLocation();
    int line = at.getLineNr();
    int column = at.getColumnNr();
    count(1, depth, line, column);
    if (!token.isStructStart()) {
      boolean quoted = token == JsonToken.VALUE_STRING || token == JsonToken.FIELD_NAME;
      return new Node.Scalar(parser.getText(), !quoted, line, column);
    }
    List<Node> items = new ArrayList<>();
    while (!parser.nextToken().isStructEnd()) {
      items.add(node(parser, depth + 1));
    }
    return token == JsonToken.START_ARRAY
        ? new Node.Sequence(items, line, column)
        : new Node.Mapping(items, line, column);
  }

  /** Jackson's message without its advice to programmers. */
  private String causeOf(JsonProcessingException e, JsonLocation at) {
    String line = source.line(at.getLineNr());
    int column = Math.max(0, Math.min(line.length(), at.getColumnNr() - 1));
    String around = line.substring(Math.max(0, column - 2), Math.min(line.length(), column + 1));
    if (around.matches("\\d,\\d")) {
      return Values.DECIMAL_COMMA;
    }
    return e.getOriginalMessage()
        .replaceAll(
            "(?s)( \\((start marker|for \\w+ starting) at | \\(consider enabling |: enable `|, from `).*",
            "");
  }

  private InvalidInputException refusal(JsonLocation at, String message) {
    return InvalidInputException.at(
        new Place(source.name(), Math.max(1, at.getLineNr()), Math.max(1, at.getColumnNr())),
        message);
  }
}
