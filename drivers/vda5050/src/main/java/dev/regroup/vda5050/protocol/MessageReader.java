package dev.regroup.vda5050.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.regroup.geometry.Point;
import dev.regroup.vda5050.protocol.VehicleState.ActionState;
import dev.regroup.vda5050.protocol.VehicleState.VehicleError;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Reads vehicles' messages in the spelling of any version. What a decision rests on must be there,
 * or an {@link IllegalArgumentException} names it.
 */
public final class MessageReader {
  private static final JsonMapper JSON = new JsonMapper();
  private static final int LONGEST_MESSAGE = 1_000_000;
  private static final double FARTHEST = 1e7;

  private MessageReader() {}

  public static JsonNode parse(String message) {
    if (message.length() > LONGEST_MESSAGE) {
      throw new IllegalArgumentException("it is longer than the limit of a million characters");
    }
    try {
      return JSON.readTree(message);
    } catch (IOException e) {
      throw new IllegalArgumentException("it is not JSON", e);
    }
  }

  public static VehicleState state(JsonNode state) {
    JsonNode nodes = required(state, JsonNode::isArray, "nodeStates");
    JsonNode edges = required(state, JsonNode::isArray, "edgeStates");
    JsonNode power = required(state, JsonNode::isObject, "batteryState", "powerSupply");
    JsonNode safety = required(state, JsonNode::isObject, "safetyState");
    JsonNode instantActions = state.path("instantActionStates");
    double percent =
        required(power, JsonNode::isNumber, "batteryCharge", "stateOfCharge").asDouble();
    return new VehicleState(
        required(state, JsonNode::isTextual, "orderId").asText(),
        required(state, JsonNode::isNumber, "orderUpdateId").asInt(),
        required(state, JsonNode::isNumber, "lastNodeSequenceId").asInt(),
        nodes.valueStream().anyMatch(node -> node.path("released").asBoolean(true)),
        !nodes.isEmpty() || !edges.isEmpty(),
        required(state, JsonNode::isBoolean, "driving").asBoolean(),
        state.path("paused").asBoolean(),
        position(state).orElse(null),
        either(state, "agvPosition", "mobileRobotPosition").path("mapId").asText(""),
        Stream.of(required(state, JsonNode::isArray, "actionStates"), instantActions)
            .flatMap(JsonNode::valueStream)
            .map(MessageReader::action)
            .toList(),
        instantActions.size(),
        Math.max(0, Math.min(1, percent / 100)),
        power.path("charging").asBoolean(),
        required(state, JsonNode::isTextual, "operatingMode").asText(),
        required(safety, JsonNode::isTextual, "eStop", "activeEmergencyStop").asText(),
        safety.path("fieldViolation").asBoolean(),
        required(state, JsonNode::isArray, "errors")
            .valueStream()
            .map(MessageReader::error)
            .toList());
  }

  /** Of a state or a visualization. Empty unless the vehicle is localized. */
  public static Optional<Point> position(JsonNode message) {
    JsonNode position = either(message, "agvPosition", "mobileRobotPosition");
    if (!either(position, "positionInitialized", "localized").asBoolean()) {
      return Optional.empty();
    }
    Predicate<JsonNode> metres = value -> value.isNumber() && Math.abs(value.asDouble()) < FARTHEST;
    return Optional.of(
        new Point(
            required(position, metres, "x").asDouble(),
            required(position, metres, "y").asDouble()));
  }

  public static String connectionState(JsonNode message) {
    return required(message, JsonNode::isTextual, "connectionState").asText();
  }

  private static ActionState action(JsonNode action) {
    return new ActionState(
        required(action, JsonNode::isTextual, "actionId").asText(),
        required(action, JsonNode::isTextual, "actionStatus").asText(),
        either(action, "resultDescription", "actionResult").asText(""));
  }

  private static VehicleError error(JsonNode error) {
    Map<String, String> references = new HashMap<>();
    error
        .path("errorReferences")
        .forEach(
            one ->
                references.put(
                    one.path("referenceKey").asText(), one.path("referenceValue").asText()));
    return new VehicleError(
        error.path("errorType").asText(""),
        required(error, JsonNode::isTextual, "errorLevel").asText(),
        error.path("errorDescription").asText(""),
        references);
  }

  private static JsonNode either(JsonNode parent, String... spellings) {
    return parent.path(parent.has(spellings[0]) ? spellings[0] : spellings[spellings.length - 1]);
  }

  private static JsonNode required(
      JsonNode parent, Predicate<JsonNode> isRight, String... spellings) {
    JsonNode value = either(parent, spellings);
    if (!isRight.test(value)) {
      throw new IllegalArgumentException("it has no valid " + String.join(" or ", spellings));
    }
    return value;
  }
}
