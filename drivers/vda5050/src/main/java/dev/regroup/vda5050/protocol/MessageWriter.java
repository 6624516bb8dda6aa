package dev.regroup.vda5050.protocol;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Writes the messages to or from one vehicle, in its version's spelling. */
public final class MessageWriter {
  private static final JsonMapper JSON = new JsonMapper();
  private static final DateTimeFormatter TIMESTAMP =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  private final Address address;
  private final Map<String, Integer> headerIds = new HashMap<>();

  public MessageWriter(Address address) {
    this.address = address;
  }

  /** The next message of a topic, as yet with no content. */
  public ObjectNode header(String topic) {
    return JSON.createObjectNode()
        .put("headerId", headerIds.merge(topic, 1, Integer::sum))
        .put("timestamp", TIMESTAMP.format(Instant.now()))
        .put("version", address.version())
        .put("manufacturer", address.manufacturer())
        .put("serialNumber", address.serialNumber());
  }

  public ObjectNode order(OrderMessage order) {
    ObjectNode message =
        header(Address.ORDER).put("orderId", order.id()).put("orderUpdateId", order.update());
    ArrayNode nodes = message.putArray("nodes");
    ArrayNode edges = message.putArray("edges");
    List<Waypoint> all = Stream.concat(order.base().stream(), order.horizon().stream()).toList();
    for (int i = 0; i < all.size(); i++) {
      Waypoint waypoint = all.get(i);
      int sequence = order.firstSequence() + 2 * i;
      boolean released = i < order.base().size();
      ObjectNode node =
          nodes
              .addObject()
              .put("nodeId", waypoint.nodeId())
              .put("sequenceId", sequence)
              .put("released", released);
      position(node.putObject("nodePosition").put("mapId", order.map()), waypoint);
      ArrayNode actions = node.putArray("actions");
      Action action = order.action();
      if (action != null && sequence == order.baseEndSequence()) {
        actions.add(action(order.id(), action, "HARD"));
      }
      if (i > 0) {
        edge(
            edges.addObject().put("sequenceId", sequence - 1).put("released", released),
            all.get(i - 1),
            waypoint);
      }
    }
    return message;
  }

  private void position(ObjectNode position, Waypoint waypoint) {
    position.put("x", waypoint.at().x()).put("y", waypoint.at().y());
    double deviation = waypoint.deviation();
    if (deviation == 0) {
      return;
    } else if (address.isVersion3()) {
      position
          .putObject("allowedDeviationXY")
          .put("a", deviation)
          .put("b", deviation)
          .put("theta", 0);
    } else {
      position.put("allowedDeviationXY", deviation);
    }
    if (hasTwoSpellings()) {
      position.put("allowedDeviationXy", deviation);
    }
  }

  private void edge(ObjectNode edge, Waypoint from, Waypoint to) {
    edge.put("edgeId", to.edgeId()).putArray("actions");
    if (address.isVersion3()) {
      edge.put("maximumSpeed", to.speed());
    } else {
      edge.put("startNodeId", from.nodeId())
          .put("endNodeId", to.nodeId())
          .put("maxSpeed", to.speed());
    }
  }

  public ObjectNode instantAction(String id, String type) {
    ObjectNode message = header(Address.INSTANT_ACTIONS);
    ArrayNode actions =
        message.putArray("actions").add(action(id, new Action(type, Map.of()), "NONE"));
    return hasTwoSpellings() ? message.set("instantActions", actions) : message;
  }

  /** The text and the schemas of 2.0 disagree, and vehicles follow either. */
  private boolean hasTwoSpellings() {
    return address.version().startsWith("2.0.");
  }

  private static ObjectNode action(String id, Action action, String blocking) {
    ObjectNode written =
        JSON.createObjectNode()
            .put("actionType", action.type())
            .put("actionId", id)
            .put("blockingType", blocking);
    ArrayNode parameters = written.putArray("actionParameters");
    action
        .parameters()
        .forEach(
            (key, value) ->
                parameters.addObject().put("key", key).set("value", JSON.valueToTree(value)));
    return written;
  }
}
