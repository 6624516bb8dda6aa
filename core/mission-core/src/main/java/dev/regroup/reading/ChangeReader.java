package dev.regroup.reading;

import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Formula;
import dev.regroup.mission.Addition;
import dev.regroup.mission.Change;
import dev.regroup.mission.Mission;
import dev.regroup.mission.OrderChange;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.mission.TransportOrder;
import dev.regroup.routing.LaneGraph;
import dev.regroup.state.MissionState;
import dev.regroup.state.Overlay;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Reads changes to a mission in flight. Bad input gets an {@link InvalidInputException}. */
@API(status = API.Status.INTERNAL)
public final class ChangeReader {
  static final List<String> KEYS =
      List.of("add", "cancel", "close", "reopen", "retry", "unload", "reason");
  static final List<String> SCRIPTED_KEYS =
      Stream.concat(KEYS.stream(), Stream.of("time")).toList();
  static final List<String> ADDITION_KEYS =
      List.of("tasks", "orders", "regions", "avoid", "define", "formula");

  private final Findings findings;
  private final Values values;
  private final Mission mission;
  private final Set<String> closed;
  private final @Nullable LaneGraph lanes;
  private final @Nullable Sender sender;

  /**
   * What only a live mission knows of a request.
   *
   * @param wasOrder whether an order has ever had a name
   */
  public record Sender(Predicate<String> wasOrder, ToDoubleFunction<Instant> secondsUntil) {}

  private ChangeReader(
      Findings findings,
      Mission mission,
      Set<String> closed,
      @Nullable LaneGraph lanes,
      @Nullable Sender sender) {
    this.sender = sender;
    this.findings = findings;
    this.values = new Values(findings);
    this.mission = mission;
    this.closed = closed;
    this.lanes = lanes;
  }

  /**
   * One change without a time, to the mission as it is now. {@code name} is what errors call the
   * input.
   */
  public static Change read(MissionState state, String name, byte[] bytes, Sender sender) {
    Findings findings = new Findings(Source.decode(name, bytes));
    Node root = Tree.parse(findings.source());
    Change change =
        new ChangeReader(
                findings,
                state.mission(),
                state.closures().byName().keySet(),
                state.floors().site().lanes(),
                sender)
            .change(root, new Fields(findings, root, "a change", KEYS));
    findings.requireNoErrors();
    return change;
  }

  /** The change that adds one order with its {@code id}, or a list of such. */
  public static Change orders(MissionState state, String name, byte[] bytes, Sender sender) {
    Findings findings = new Findings(Source.decode(name, bytes));
    Mission mission = state.mission();
    TaskReader places =
        new TaskReader(
            findings,
            mission.workspace().regions(),
            mission.robots(),
            state.floors().site().lanes());
    List<TransportOrder> orders =
        new OrderReader(findings, places, sender.secondsUntil())
            .requested(Tree.parse(findings.source()));
    findings.requireNoErrors();
    return Change.NONE.with(OrderChange.adding(orders));
  }

  /**
   * The areas that such a change would close, whether or not its names fit the mission. None if
   * they cannot be read.
   */
  public static Map<String, Polygon> closuresIn(Mission mission, byte[] bytes) {
    try {
      Findings findings = new Findings(Source.decode("change", bytes));
      Node close =
          new Fields(findings, Tree.parse(findings.source()), "a change", KEYS).optional("close");
      Map<String, Polygon> areas =
          new ChangeReader(findings, mission, Set.of(), null, null).closures(close, List.of());
      findings.requireNoErrors();
      return areas;
    } catch (InvalidInputException unreadable) {
      return Map.of();
    }
  }

  /** Whether such a change asks to close anything, in any mission. */
  public static boolean closesAnything(byte[] bytes) {
    try {
      Findings findings = new Findings(Source.decode("change", bytes));
      return new Fields(findings, Tree.parse(findings.source()), "a change", KEYS).optional("close")
          != null;
    } catch (InvalidInputException unreadable) {
      return false;
    }
  }

  /**
   * A file that holds a list as under {@code changes}, none of which may fall before the given
   * time.
   */
  public static List<Change.Scripted> script(MissionState state, Path file, double earliest)
      throws IOException {
    Findings findings = new Findings(Source.read(file));
    List<Change.Scripted> script =
        script(
            findings,
            state.mission(),
            state.closures().byName().keySet(),
            state.floors().site().lanes(),
            Values.oneOrMany(Tree.parse(findings.source())),
            earliest);
    findings.requireNoErrors();
    return script;
  }

  /** In order of time. Each may use what those before it add. */
  static List<Change.Scripted> script(
      Findings findings,
      Mission start,
      Set<String> closedAtFirst,
      @Nullable LaneGraph lanes,
      List<Node> items,
      double earliest) {
    record Timed(double time, Node node, Fields fields) {}
    if (items.isEmpty()) {
      return List.of();
    }
    List<Timed> timed = new ArrayList<>();
    for (Node item : items) {
      Fields fields = new Fields(findings, item, "a change", SCRIPTED_KEYS);
      double time = new Values(findings).notNegative(fields.required("time"), "the time");
      if (time >= 0 && time < earliest) {
        findings.error(
            item,
            "times count from the mission's start, so this change falls before the moment "
                + PlainText.number(earliest));
      }
      timed.add(new Timed(time, item, fields));
    }
    timed.sort(Comparator.comparingDouble(Timed::time));
    Map<String, Shape> regions = new LinkedHashMap<>(start.workspace().regions());
    Map<String, Task> tasks = new LinkedHashMap<>(start.tasks());
    Map<String, Rule> rules = new LinkedHashMap<>(start.rules());
    Map<String, Formula> definitions = new LinkedHashMap<>(start.definitions());
    Map<String, TransportOrder> orders = new LinkedHashMap<>(start.orders());
    Set<String> closed = new LinkedHashSet<>(closedAtFirst);
    ChangeReader reader =
        new ChangeReader(
            findings,
            start.withNames(regions, tasks, rules, definitions).withOrders(orders),
            closed,
            lanes,
            null);
    List<Change.Scripted> script = new ArrayList<>();
    for (Timed next : timed) {
      Change change = reader.change(next.node(), next.fields());
      script.add(new Change.Scripted(next.time(), change));
      change.orders().add().forEach(order -> orders.put(order.name(), order));
      change.reopen().forEach(closed::remove);
      closed.addAll(change.close().keySet());
      Addition addition = change.add();
      if (addition != null) {
        regions.putAll(addition.regions());
        tasks.putAll(addition.tasks());
        rules.putAll(addition.rules());
        definitions.putAll(addition.definitions());
      }
    }
    return List.copyOf(script);
  }

  private Change change(Node node, Fields fields) {
    int before = findings.errorCount();
    Node add = fields.optional("add");
    Change added = add == null ? Change.NONE : addition(add);
    List<String> reopen =
        Values.oneOrMany(fields.optional("reopen")).stream()
            .map(item -> values.reference(item, "closed area", closed))
            .distinct()
            .toList();
    Map<Boolean, List<String>> cancel = work(fields.optional("cancel"));
    Map<Boolean, List<String>> retry = work(fields.optional("retry"));
    Map<Boolean, List<String>> unload = work(fields.optional("unload"));
    Node reason = fields.optional("reason");
    Change change =
        new Change(
            added.add(),
            tasksIn(cancel),
            closures(fields.optional("close"), reopen),
            reopen,
            tasksIn(retry),
            tasksIn(unload),
            new OrderChange(
                added.orders().add(), ordersIn(cancel), ordersIn(retry), ordersIn(unload)),
            PlainText.printable(values.text(reason, Limits.REASON_CHARS).strip()));
    if (reason != null && fields.optional("close") == null) {
      findings.error(reason, "a 'reason' says why areas are closed, so it goes with 'close'");
    } else if (change.equals(Change.NONE)
        && findings.errorCount() == before
        && node instanceof Node.Mapping) {
      findings.error(
          node,
          "a change needs something under one of "
              + String.join(", ", KEYS.subList(0, KEYS.indexOf("reason"))));
    }
    return change;
  }

  /** The names, by whether they are those of tasks. */
  private Map<Boolean, List<String>> work(@Nullable Node node) {
    Set<String> tasks = mission.tasks().keySet();
    return Values.oneOrMany(node).stream()
        .map(
            item -> {
              String name = values.name(item);
              if (!name.isEmpty()
                  && !tasks.contains(name)
                  && !mission.orders().containsKey(name)
                  && (sender == null || !sender.wasOrder().test(name))) {
                findings.error(
                    item,
                    (mission.orders().isEmpty() ? "unknown task " : "unknown task or order ")
                        + PlainText.quoted(name)
                        + NearMiss.hint(
                            name,
                            Stream.concat(tasks.stream(), mission.orders().keySet().stream())
                                .toList()));
              }
              return name;
            })
        .distinct()
        .collect(Collectors.partitioningBy(tasks::contains));
  }

  private static List<String> tasksIn(Map<Boolean, List<String>> work) {
    return List.copyOf(work.getOrDefault(true, List.of()));
  }

  private static List<String> ordersIn(Map<Boolean, List<String>> work) {
    return List.copyOf(work.getOrDefault(false, List.of()));
  }

  private Map<String, Polygon> closures(@Nullable Node node, List<String> reopened) {
    Map<String, Polygon> areas = new LinkedHashMap<>();
    for (Values.Named entry : values.named(node, "areas", Limits.CLOSURES)) {
      areas.put(entry.name(), new WorkspaceReader(findings).polygon(entry.value()));
      if (closed.contains(entry.name()) && !reopened.contains(entry.name())) {
        findings.error(
            entry.key(),
            PlainText.quoted(entry.name())
                + " is closed already; reopen it, or choose another name");
      } else if (closed.size() + areas.size() > Limits.CLOSURES) {
        findings.error(entry.key(), "at most " + Limits.CLOSURES + " areas can be closed at once");
      }
    }
    return Collections.unmodifiableMap(areas);
  }

  /** Whether a request repeats an order is for the planners to say. */
  private Change addition(Node node) {
    int before = findings.errorCount();
    Fields fields = new Fields(findings, node, "an addition", ADDITION_KEYS);
    Map<String, Shape> regions =
        new WorkspaceReader(findings)
            .regions(fields.optional("regions"), mission.workspace().regions().keySet());
    TaskReader places =
        new TaskReader(
            findings,
            new Overlay<>(mission.workspace().regions(), regions),
            mission.robots(),
            lanes);
    WorkReader work = new WorkReader(findings, mission, fields, places);
    Formula formula = work.formula();
    List<TransportOrder> orders =
        new OrderReader(findings, places, sender == null ? null : sender.secondsUntil())
            .named(
                fields.optional("orders"),
                name ->
                    work.tasks.containsKey(name)
                        || mission.tasks().containsKey(name)
                        || (sender == null && mission.orders().containsKey(name)));
    boolean empty =
        Stream.of(regions, work.tasks, work.rules, work.definitions()).allMatch(Map::isEmpty)
            && fields.optional("formula") == null;
    if (findings.errorCount() == before && empty && orders.isEmpty()) {
      findings.error(node, "the addition is empty");
    }
    Change change = Change.NONE.with(OrderChange.adding(orders));
    return empty
        ? change
        : change.adding(
            new Addition(
                Collections.unmodifiableMap(regions),
                work.tasks,
                work.rules,
                work.definitions(),
                formula));
  }
}
