package dev.regroup.ops.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.text.PlainText;
import io.micronaut.http.HttpStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** JSON as the API reads and writes it. */
public final class Json {

  /** A tree takes far more memory than its text. This is enough for a full batch of reports. */
  private static final int MOST_TOKENS = 500_000;

  private static final JsonMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxTokenCount(MOST_TOKENS).build())
                  .build())
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private Json() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  public static ArrayNode array() {
    return MAPPER.createArrayNode();
  }

  public static byte[] bytes(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Refuses anything but an object with known keys: a misspelt one must not pass unnoticed. */
  public static void requireKeys(JsonNode body, String what, List<String> known) {
    if (!body.isObject()) {
      throw Problem.badInput(what + " must be a JSON object");
    }
    for (Map.Entry<String, JsonNode> member : body.properties()) {
      if (!known.contains(member.getKey())) {
        throw Problem.badInput(
            "unknown key %s; %s takes %s"
                .formatted(PlainText.quoted(member.getKey()), what, String.join(", ", known)));
      }
    }
  }

  /** Parses a request's body, or refuses it with the place and the cause. */
  public static JsonNode parse(byte[] body) {
    try {
      return MAPPER.readTree(body);
    } catch (StreamConstraintsException e) {
      throw new Problem(
          HttpStatus.REQUEST_ENTITY_TOO_LARGE,
          "the body has too many values, or is nested too deeply");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place =
          at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
      // What follows the first clause names the parser's settings.
      String cause = e.getOriginalMessage().split(" \\(|: ", 2)[0];
      throw Problem.badInput("the body is not JSON" + place + ": " + cause);
    } catch (IOException e) {
      throw Problem.badInput("the body is not JSON in UTF-8");
    }
  }
}
