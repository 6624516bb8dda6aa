package dev.regroup.reading;

import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Formula;
import dev.regroup.mission.Addition;
import dev.regroup.mission.Change;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.routing.LaneGraph;
import dev.regroup.state.MissionState;
import dev.regroup.state.Overlay;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Reads changes to a mission in flight. Bad input gets an {@link InvalidInputException}. */
@API(status = API.Status.INTERNAL)
public final class ChangeReader {
  static final List<String> KEYS = List.of("add", "cancel", "close", "reopen", "retry", "unload");
  static final List<String> SCRIPTED_KEYS =
      Stream.concat(KEYS.stream(), Stream.of("time")).toList();
  static final List<String> ADDITION_KEYS =
      List.of("tasks", "regions", "avoid", "define", "formula");

  private final Findings findings;
  private final Values values;
  private final Mission mission;
  private final Set<String> closed;
  private final @Nullable LaneGraph lanes;

  private ChangeReader(
      Findings findings, Mission mission, Set<String> closed, @Nullable LaneGraph lanes) {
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
  public static Change read(MissionState state, String name, byte[] bytes) {
    Findings findings = new Findings(Source.decode(name, bytes));
    Node root = Tree.parse(findings.source());
    Change change =
        new ChangeReader(
                findings,
                state.mission(),
                state.closures().byName().keySet(),
                state.floors().site().lanes())
            .change(root, new Fields(findings, root, "a change", KEYS));
    findings.requireNoErrors();
    return change;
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
          new ChangeReader(findings, mission, Set.of(), null).closures(close, List.of());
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
    Set<String> closed = new LinkedHashSet<>(closedAtFirst);
    ChangeReader reader =
        new ChangeReader(
            findings, start.withNames(regions, tasks, rules, definitions), closed, lanes);
    List<Change.Scripted> script = new ArrayList<>();
    for (Timed next : timed) {
      Change change = reader.change(next.node(), next.fields());
      script.add(new Change.Scripted(next.time(), change));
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
    Set<String> tasks = mission.tasks().keySet();
    List<String> reopen = names(fields.optional("reopen"), "closed area", closed);
    Change change =
        new Change(
            add == null ? null : addition(add),
            names(fields.optional("cancel"), "task", tasks),
            closures(fields.optional("close"), reopen),
            reopen,
            names(fields.optional("retry"), "task", tasks),
            names(fields.optional("unload"), "task", tasks));
    if (change.equals(Change.NONE)
        && findings.errorCount() == before
        && node instanceof Node.Mapping) {
      findings.error(node, "a change needs something under one of " + String.join(", ", KEYS));
    }
    return change;
  }

  private List<String> names(@Nullable Node node, String kind, Set<String> known) {
    return Values.oneOrMany(node).stream()
        .map(item -> values.reference(item, kind, known))
        .distinct()
        .toList();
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

  private Addition addition(Node node) {
    int before = findings.errorCount();
    Fields fields = new Fields(findings, node, "an addition", ADDITION_KEYS);
    Map<String, Shape> regions =
        new WorkspaceReader(findings)
            .regions(fields.optional("regions"), mission.workspace().regions().keySet());
    Overlay<Shape> all = new Overlay<>(mission.workspace().regions(), regions);
    WorkReader work =
        new WorkReader(
            findings, mission, fields, new TaskReader(findings, all, mission.robots(), lanes));
    Formula formula = work.formula();
    if (findings.errorCount() == before
        && Stream.of(regions, work.tasks, work.rules, work.definitions()).allMatch(Map::isEmpty)
        && fields.optional("formula") == null) {
      findings.error(node, "the addition is empty");
    }
    return new Addition(
        Collections.unmodifiableMap(regions), work.tasks, work.rules, work.definitions(), formula);
  }
}
