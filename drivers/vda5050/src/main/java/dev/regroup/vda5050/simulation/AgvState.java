package dev.regroup.vda5050.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.geometry.Point;
import java.util.List;
import java.util.Locale;

/** All that a simulated vehicle tells of itself, and how its version spells that. */
final class AgvState {
  private static final int MOST_INSTANT_ACTIONS_BEFORE_3 = 10;

  private final boolean version3;
  private final ArrayNode actions = JsonNodeFactory.instance.arrayNode();
  private final ArrayNode errors = JsonNodeFactory.instance.arrayNode();
  private boolean blocked;
  private int lastHeader;

  final ArrayNode instantActions = JsonNodeFactory.instance.arrayNode();
  OrderBuffer order = new OrderBuffer();
  List<String> failing = List.of();
  Point at;
  double level;
  boolean driving;
  boolean paused;
  boolean charging;

  AgvState(boolean version3, Point at, double level) {
    this.version3 = version3;
    this.at = at;
    this.level = level;
  }

  void reboot() {
    order = new OrderBuffer();
    paused = false;
    instantActions.removeAll();
    beginOrder();
  }

  void beginOrder() {
    actions.removeAll();
    errors.removeAll();
    blocked = false;
  }

  void setAction(JsonNode action, String status, String result) {
    actions
        .removeAll()
        .addObject()
        .put("actionId", action.path("actionId").asText())
        .put("actionStatus", status)
        .put(version3 ? "actionResult" : "resultDescription", result);
  }

  void addInstantAction(JsonNode action, boolean done) {
    instantActions
        .addObject()
        .put("actionId", action.path("actionId").asText())
        .put("actionStatus", done ? "FINISHED" : "FAILED");
    if (!version3 && instantActions.size() > MOST_INSTANT_ACTIONS_BEFORE_3) {
      instantActions.remove(0);
    }
  }

  void reject(String orderId, OrderBuffer.Rejection why) {
    addError(
        version3 ? why.name() : "orderError",
        "WARNING",
        why.name().toLowerCase(Locale.ROOT).replace('_', ' '),
        orderId);
  }

  void block() {
    blocked = true;
    driving = false;
    addError(
        version3 ? "NODE_UNREACHABLE" : "noRouteError",
        version3 ? "CRITICAL" : "WARNING",
        "the way is blocked",
        order.id);
  }

  boolean isBlocked() {
    return blocked;
  }

  private void addError(String type, String errorLevel, String description, String orderId) {
    errors
        .addObject()
        .put("errorType", type)
        .put("errorLevel", errorLevel)
        .put("errorDescription", description)
        .putArray("errorReferences")
        .addObject()
        .put("referenceKey", "orderId")
        .put("referenceValue", orderId);
  }

  ObjectNode connection(ObjectNode message, boolean online) {
    return message.put(
        "connectionState", online ? "ONLINE" : version3 ? "CONNECTION_BROKEN" : "CONNECTIONBROKEN");
  }

  ObjectNode visualization(ObjectNode message, Point claimed) {
    return position(
        version3 ? message.put("referenceStateHeaderId", lastHeader) : message, claimed);
  }

  private ObjectNode position(ObjectNode message, Point claimed) {
    message
        .putObject(version3 ? "mobileRobotPosition" : "agvPosition")
        .put("x", claimed.x())
        .put("y", claimed.y())
        .put("theta", 0)
        .put("mapId", SimulatedSection.MAP)
        .put(version3 ? "localized" : "positionInitialized", true);
    return message;
  }

  ObjectNode write(ObjectNode message, Point claimed) {
    lastHeader = message.path("headerId").asInt();
    position(message, claimed)
        .put("orderId", order.id)
        .put("orderUpdateId", order.update)
        .put("lastNodeId", order.lastNodeId)
        .put("lastNodeSequenceId", order.lastSequence)
        .put("driving", driving)
        .put("paused", paused)
        .put("operatingMode", "AUTOMATIC");
    ArrayNode nodes = message.putArray("nodeStates");
    ArrayNode edges = message.putArray("edgeStates");
    for (OrderBuffer.Node node : order.ahead) {
      nodes
          .addObject()
          .put("nodeId", node.id())
          .put("sequenceId", node.sequence())
          .put("released", node.released());
      edges
          .addObject()
          .put("edgeId", node.edge().path("edgeId").asText())
          .put("sequenceId", node.sequence() - 1)
          .put("released", node.released());
    }
    ArrayNode listed = message.putArray("actionStates").addAll(actions);
    (version3 ? message.putArray("instantActionStates") : listed).addAll(instantActions);
    message
        .putObject(version3 ? "powerSupply" : "batteryState")
        .put(version3 ? "stateOfCharge" : "batteryCharge", 100 * level)
        .put("charging", charging);
    message
        .putObject("safetyState")
        .put(version3 ? "activeEmergencyStop" : "eStop", "NONE")
        .put("fieldViolation", false);
    ArrayNode all = message.putArray("errors").addAll(errors);
    failing.forEach(
        skill ->
            all.addObject()
                .put("errorType", SimulatedSection.errorFor(skill))
                .put("errorLevel", "WARNING"));
    return message;
  }
}
