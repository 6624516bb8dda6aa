package dev.regroup.vda5050.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.geometry.Point;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a simulated vehicle has left of its order, and the standard's rules for taking another. */
final class OrderBuffer {
  /** A node, with the speed on the edge that leads to it. */
  record Node(JsonNode json, JsonNode edge) {
    String id() {
      return json.path("nodeId").asText();
    }

    int sequence() {
      return json.path("sequenceId").asInt();
    }

    boolean released() {
      return json.path("released").asBoolean();
    }

    Point at() {
      return new Point(
          json.at("/nodePosition/x").asDouble(), json.at("/nodePosition/y").asDouble());
    }

    double speed() {
      return edge.path(edge.has("maxSpeed") ? "maxSpeed" : "maximumSpeed")
          .asDouble(Double.POSITIVE_INFINITY);
    }

    double deviation() {
      JsonNode allowed = json.at("/nodePosition/allowedDeviationXY");
      return (allowed.isObject() ? allowed.path("b") : allowed).asDouble(PRECISION);
    }
  }

  /** Why an order is rejected. The names are those of 3.0. */
  enum Rejection {
    OTHER_ORDER_ACTIVE,
    START_NODE_OUT_OF_RANGE,
    OUTDATED_ORDER_UPDATE,
    ORDER_UPDATE_FOLLOWING_CANCEL,
    VALIDATION_FAILURE
  }

  private static final double PRECISION = 0.05;

  final Deque<Node> ahead = new ArrayDeque<>();
  String id = "";
  int update;
  String lastNodeId = "";
  int lastSequence;
  private boolean cancelled;

  boolean has(JsonNode order) {
    return order.path("orderId").asText().equals(id)
        && order.path("orderUpdateId").asInt() == update;
  }

  /** Takes the order unless it says why not. */
  Optional<Rejection> take(JsonNode order, Point at, boolean acting) {
    List<Node> nodes =
        IntStream.range(0, order.path("nodes").size())
            .mapToObj(i -> new Node(order.path("nodes").path(i), order.path("edges").path(i - 1)))
            .toList();
    boolean isUpdate = order.path("orderId").asText().equals(id);
    Rejection rejection =
        isUpdate
            ? objectionToUpdate(order, nodes.get(0))
            : objectionToNew(nodes.get(0), at, acting);
    if (rejection == null) {
      ahead.removeIf(node -> !node.released());
      ahead.addAll(nodes.subList(1, nodes.size()));
      id = order.path("orderId").asText();
      update = order.path("orderUpdateId").asInt();
      cancelled = false;
      if (!isUpdate) {
        pass(nodes.get(0));
      }
    }
    return Optional.ofNullable(rejection);
  }

  private @Nullable Rejection objectionToNew(Node first, Point at, boolean acting) {
    if (acting || !ahead.isEmpty()) {
      return Rejection.OTHER_ORDER_ACTIVE;
    }
    return first.at().distanceTo(at) > first.deviation() ? Rejection.START_NODE_OUT_OF_RANGE : null;
  }

  private @Nullable Rejection objectionToUpdate(JsonNode order, Node first) {
    if (order.path("orderUpdateId").asInt() < update) {
      return Rejection.OUTDATED_ORDER_UPDATE;
    } else if (cancelled) {
      return Rejection.ORDER_UPDATE_FOLLOWING_CANCEL;
    }
    Optional<Node> baseEnd = ahead.stream().filter(Node::released).reduce((one, next) -> next);
    boolean stitches =
        first.id().equals(baseEnd.map(Node::id).orElse(lastNodeId))
            && first.sequence() == baseEnd.map(Node::sequence).orElse(lastSequence);
    return stitches ? null : Rejection.VALIDATION_FAILURE;
  }

  void pass(Node node) {
    lastNodeId = node.id();
    lastSequence = node.sequence();
  }

  void cancel() {
    ahead.clear();
    cancelled = true;
  }
}
