package dev.regroup.reading;

import dev.regroup.mission.Fingerprint;
import dev.regroup.mission.TransportOrder;
import dev.regroup.text.PlainText;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads orders: by name as in a mission file, or each with its {@code id} as in a request. */
final class OrderReader {
  static final List<String> STOP_KEYS = List.of("region", "skill", "duration", "notBefore", "due");
  private static final List<String> SHORT_KEYS =
      List.of("from", "to", "skill", "duration", "notBefore", "due");
  static final List<String> KEYS =
      Stream.concat(
              SHORT_KEYS.stream(), Stream.of("stops", "size", "priority", "penalty", "giveUpAfter"))
          .toList();
  private static final List<String> REQUEST_KEYS =
      Stream.concat(Stream.of("id"), KEYS.stream()).toList();
  private static final Pattern DATE = Pattern.compile("\\s*\\d{4}-\\d.*");

  private final Findings findings;
  private final Values values;
  private final TaskReader places;
  private final @Nullable ToDoubleFunction<Instant> secondsUntil;

  /** {@code secondsUntil} is null where times cannot be instants. */
  OrderReader(
      Findings findings, TaskReader places, @Nullable ToDoubleFunction<Instant> secondsUntil) {
    this.findings = findings;
    this.places = places;
    this.secondsUntil = secondsUntil;
    values = new Values(findings);
  }

  /** {@code taken} says which names another order or a task has. */
  List<TransportOrder> named(@Nullable Node node, Predicate<String> taken) {
    List<TransportOrder> orders = new ArrayList<>();
    for (Values.Named entry : values.named(node, "orders", Limits.TASKS)) {
      if (taken.test(entry.name())) {
        findings.error(
            entry.key(), "another order or a task has the name " + PlainText.quoted(entry.name()));
      }
      orders.add(
          new One()
              .read(
                  entry.name(),
                  entry.value(),
                  new Fields(findings, entry.value(), "an order", KEYS)));
    }
    return List.copyOf(orders);
  }

  /** One order, or a list of them. */
  List<TransportOrder> requested(Node root) {
    Map<String, TransportOrder> orders = new LinkedHashMap<>();
    if (Values.oneOrMany(root).isEmpty()) {
      findings.error(root, "expected an order, or a list of them, but found none");
    }
    for (Node item : Values.oneOrMany(root)) {
      Fields fields = new Fields(findings, item, "an order", REQUEST_KEYS);
      TransportOrder order = new One().read(values.name(fields.required("id")), item, fields);
      TransportOrder first = orders.putIfAbsent(order.name(), order);
      if (first != null && !order.name().isEmpty() && first.fingerprint() != order.fingerprint()) {
        findings.error(
            item,
            "the list has two different orders with the id " + PlainText.quoted(order.name()));
      }
    }
    return List.copyOf(orders.values());
  }

  private final class One {
    /**
     * All that it says, in one spelling. An instant stays one, whenever the request is repeated.
     */
    private final List<Object> said = new ArrayList<>();

    TransportOrder read(String name, Node node, Fields fields) {
      Node listed = fields.optional("stops");
      List<TransportOrder.Stop> stops = listed == null ? fromAndTo(fields) : stops(listed, fields);
      Node limit = fields.limit("giveUpAfter", "the order may wait for ever");
      double giveUpAfter = Math.max(0, time(limit, "giveUpAfter", Double.POSITIVE_INFINITY));
      if (!stops.isEmpty() && giveUpAfter < stops.get(0).notBefore()) {
        findings.error(node, "the order would be given up before it may begin");
      }
      Node price = fields.optional("penalty");
      int size = note(whole(fields.optional("size"), "the size", 1, 1));
      int priority = note(whole(fields.optional("priority"), "the priority", Integer.MIN_VALUE, 0));
      double penalty = note(price == null ? 1 : values.positive(price, "the penalty of an order"));
      return new TransportOrder(
          name,
          stops,
          size,
          priority,
          penalty,
          giveUpAfter,
          Fingerprint.of(said.stream().map(Object::toString).collect(Collectors.joining("\n"))));
    }

    private List<TransportOrder.Stop> fromAndTo(Fields fields) {
      Node skill = fields.required("skill");
      Node duration = fields.optional("duration");
      return List.of(
          stop(fields.required("from"), skill, duration, fields.optional("notBefore"), null),
          stop(fields.required("to"), skill, duration, null, fields.optional("due")));
    }

    private List<TransportOrder.Stop> stops(Node listed, Fields order) {
      for (String key : SHORT_KEYS) {
        Node stray = order.optional(key);
        if (stray != null) {
          findings.error(
              stray,
              "'"
                  + key
                  + "' goes with 'from' and 'to'; under 'stops', each stop has its own region, skill and times");
        }
      }
      List<Node> items = values.list(listed, "stops");
      if (listed instanceof Node.Sequence && (items.isEmpty() || items.size() > Limits.STOPS)) {
        findings.error(
            listed,
            "an order has from 1 to " + Limits.STOPS + " stops, but this one has " + items.size());
        return List.of();
      }
      return items.stream()
          .map(item -> new Fields(findings, item, "a stop", STOP_KEYS))
          .map(
              fields ->
                  stop(
                      fields.required("region"),
                      fields.required("skill"),
                      fields.optional("duration"),
                      fields.optional("notBefore"),
                      fields.optional("due")))
          .toList();
    }

    private TransportOrder.Stop stop(
        @Nullable Node region,
        @Nullable Node skillNode,
        @Nullable Node duration,
        @Nullable Node notBefore,
        @Nullable Node due) {
      String skill = note(places.skill(skillNode).intern());
      return new TransportOrder.Stop(
          note(places.site(region, skill)),
          skill,
          note(duration == null ? 1 : values.positive(duration, "the duration")),
          Math.max(0, time(notBefore, "notBefore", 0)),
          time(due, "due", Double.POSITIVE_INFINITY));
    }

    private double time(@Nullable Node node, String key, double usual) {
      if (!(node instanceof Node.Scalar scalar && DATE.matcher(scalar.text()).matches())) {
        return note(node == null ? usual : values.notNegative(node, "'" + key + "'"));
      } else if (secondsUntil == null) {
        findings.error(
            node,
            "in a file, '"
                + key
                + "' is in seconds from when the order is added; only a request may give an instant");
        return usual;
      }
      try {
        return secondsUntil.applyAsDouble(
            note(OffsetDateTime.parse(Values.trimmed(scalar.text())).toInstant()));
      } catch (DateTimeParseException unreadable) {
        findings.error(
            node,
            "'"
                + key
                + "' must be seconds, or an instant with its zone, as in 2027-03-01T14:30:00Z, but is "
                + node.described());
        return usual;
      }
    }

    private int whole(@Nullable Node node, String what, int least, int usual) {
      double number = node == null ? usual : values.number(node, what, Limits.QUANTITY);
      if (node != null && (number > Math.floor(number) || number < least)) {
        findings.error(
            node,
            what
                + " must be a whole number"
                + (least > 0 ? " above 0" : "")
                + ", but is "
                + node.described());
      }
      return (int) number;
    }

    private <T> T note(T value) {
      said.add(value);
      return value;
    }
  }
}
