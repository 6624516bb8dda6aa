package dev.regroup.reading;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Lanes;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Specification;
import dev.regroup.mission.Addition;
import dev.regroup.mission.Change;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Preference;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Task;
import dev.regroup.mission.TransportOrder;
import dev.regroup.mission.Workspace;
import dev.regroup.routing.LaneGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Reads missions from YAML or JSON, in UTF-8 or behind a byte-order mark. Every method refuses bad
 * input with an {@link InvalidInputException} that lists all its problems; {@code name} is what
 * they call the input.
 */
public final class MissionReader {
  static final List<String> KEYS =
      List.of(
          "id",
          "workspace",
          "description",
          "robots",
          "tasks",
          "orders",
          "avoid",
          "define",
          "formula",
          "automaton",
          "waiveAfter",
          "prefer",
          "site",
          "open",
          "changes",
          "faults",
          "$schema");

  /**
   * The level of the mission file's format. Whatever changes the meaning of a file that was valid,
   * such as a default, needs a new level, and must leave the older ones as they are.
   */
  static final int LEVEL = 2;

  /** From this level on, an open mission without {@code waiveAfter} waits for what it cannot do. */
  static final int WAITING_LEVEL = 2;

  private static final double DEFAULT_WAIVE_AFTER = 10;

  private final Findings findings;
  private final Values values;

  private final int level;

  private MissionReader(Source source, int level) {
    this.level = level;
    this.findings = new Findings(source);
    this.values = new Values(findings);
  }

  public static MissionFile read(Path file) throws IOException {
    return new MissionReader(Source.read(file), LEVEL).mission();
  }

  public static MissionFile read(String name, byte[] bytes) {
    return new MissionReader(Source.decode(name, bytes), LEVEL).mission();
  }

  public static MissionFile read(String name, String text) {
    return new MissionReader(Source.of(name, text), LEVEL).mission();
  }

  /**
   * Reads a mission as it was meant when it was stored, and refuses a level from a later release.
   *
   * @param level what {@link MissionFile#level} was then
   */
  public static MissionFile readStored(String name, byte[] bytes, int level) {
    if (level < 1 || level > LEVEL) {
      throw InvalidInputException.at(
          new Place(name, 1, 1),
          "the mission was stored at format level %d, and this release reads levels 1 to %d"
              .formatted(level, LEVEL));
    }
    return new MissionReader(Source.decode(name, bytes), level).mission();
  }

  /** Reads a robot that joins a mission: its {@code name} beside the usual keys. */
  @API(status = API.Status.INTERNAL)
  public static Robot readRobot(Mission mission, String name, byte[] bytes, boolean needsRadius) {
    Findings findings = new Findings(Source.decode(name, bytes));
    List<String> keys = Stream.concat(Stream.of("name"), RobotReader.KEYS.stream()).toList();
    Node root = Tree.parse(findings.source());
    Fields fields = new Fields(findings, root, "a robot", keys);
    if (needsRadius && fields.optional("radius") == null) {
      findings.error(
          root, "a real ground robot needs a 'radius' in metres; 0 lets it drive through others");
    }
    Robot robot =
        new RobotReader(findings, mission.workspace(), graphOf(mission.workspace()))
            .read(new Values(findings).name(fields.required("name")), fields);
    findings.requireNoErrors();
    return robot;
  }

  private MissionFile mission() {
    Node root = Tree.parse(findings.source());
    List<SectionReader<?>> readers = hasOtherKeys(root) ? sectionReaders() : List.of();
    List<String> keys =
        Stream.concat(KEYS.stream(), readers.stream().map(SectionReader::key)).toList();
    Fields fields = new Fields(findings, root, "a mission", keys);
    String id = id(fields.required("id"));
    String description = values.text(fields.optional("description"), Limits.DESCRIPTION_CHARS);
    Node floor = fields.required("workspace");
    Node fleet = fields.required("robots");
    Node automaton = fields.optional("automaton");
    Node formula = fields.optional("formula");
    if (automaton != null) {
      fields.requireEither("formula", "automaton");
    }
    if (floor == null || fleet == null) {
      // Every name that refers to them would be one more error.
      findings.requireNoErrors();
    }
    Workspace workspace = new WorkspaceReader(findings).read(requireNonNull(floor));
    LaneGraph lanes = graphOf(workspace);
    RobotReader robotReader = new RobotReader(findings, workspace, lanes);
    Map<String, Robot> robots = robots(requireNonNull(fleet), robotReader);
    Mission bare =
        new Mission(
            id,
            description,
            workspace,
            robots,
            Map.of(),
            Map.of(),
            new Formula.Constant(true),
            0,
            List.of());
    TaskReader places = new TaskReader(findings, workspace.regions(), robots, lanes);
    WorkReader work = new WorkReader(findings, bare, fields, places);
    Map<String, TransportOrder> orders = new LinkedHashMap<>();
    new OrderReader(findings, places, null)
        .named(fields.optional("orders"), work.tasks::containsKey)
        .forEach(order -> orders.put(order.name(), order));
    Specification specification = automaton == null ? work.formula() : work.automaton(automaton);
    Map<String, Formula> definitions = work.definitions();
    Mission declared =
        bare.withNames(workspace.regions(), work.tasks, work.rules, definitions).withOrders(orders);
    List<Change.Scripted> changes =
        ChangeReader.script(
            findings,
            declared,
            Set.of(),
            lanes,
            values.list(fields.optional("changes"), "changes"),
            0);
    Map<String, Task> tasks =
        declared.withAdditions(changes.stream().map(Change.Scripted::change)).tasks();
    boolean open = values.flag(fields.optional("open"), "open");
    Node patience = fields.optional("waiveAfter");
    double waiveAfter =
        patience == null ? DEFAULT_WAIVE_AFTER : values.notNegative(patience, "waiveAfter");
    Preference prefer = preference(fields.optional("prefer"));
    FaultReader faultReader = new FaultReader(findings, robots, tasks.keySet(), workspace.bounds());
    List<Fault> faults =
        values.list(fields.optional("faults"), "faults").stream()
            .map(faultReader::scripted)
            .toList();
    Node named = fields.optional("site");
    String site = named == null ? null : values.name(named);
    findings.requireNoErrors();
    work.warnOfUnused(
        changes.stream()
            .map(next -> next.change().add())
            .filter(Objects::nonNull)
            .flatMap(Addition::atomsUsed)
            .collect(Collectors.toSet()));
    boolean takesOrders = open || declared.withChanges(changes).scriptsOrders();
    Mission mission =
        new Mission(
            id,
            description,
            takesOrders ? workspace.parkingAtStarts(robots.values()) : workspace,
            Collections.unmodifiableMap(robots),
            work.tasks,
            work.rules,
            specification,
            waiveAfter,
            faults,
            prefer,
            site,
            open,
            definitions,
            changes,
            Collections.unmodifiableMap(orders),
            open && patience == null && level >= WAITING_LEVEL);
    Map<Class<?>, Object> sections = new HashMap<>();
    for (SectionReader<?> section : readers) {
      Node value = fields.optional(section.key());
      if (value != null) {
        sections.put(section.getClass(), section.read(new SectionValue(findings, value), mission));
      }
    }
    findings.requireNoErrors();
    return new MissionFile(
        mission,
        sections,
        robotReader.withoutRadius(),
        findings.warnings(),
        findings
            .source()
            .placeOf(automaton != null ? automaton : Objects.requireNonNullElse(formula, root)),
        findings.source().text());
  }

  private static @Nullable LaneGraph graphOf(Workspace workspace) {
    Lanes lanes = workspace.lanes();
    return lanes == null ? null : new LaneGraph(lanes, 0);
  }

  /** Most files have none, and are spared the search of the class path. */
  private static boolean hasOtherKeys(Node root) {
    return root instanceof Node.Mapping top
        && IntStream.range(0, top.size()).anyMatch(i -> !KEYS.contains(top.key(i).text()));
  }

  static List<SectionReader<?>> sectionReaders() {
    List<SectionReader<?>> readers = new ArrayList<>();
    ServiceLoader.load(SectionReader.class).forEach(readers::add);
    return readers;
  }

  private Preference preference(@Nullable Node node) {
    String word =
        node == null
            ? ""
            : values.reference(node, "preference", new TreeSet<>(List.of("speed", "stability")));
    return word.equals("speed") ? Preference.SPEED : Preference.STABILITY;
  }

  private String id(@Nullable Node node) {
    String id = values.name(node);
    if (node != null && (id.contains("/") || id.equals(".") || id.equals(".."))) {
      findings.error(node, "the id is one segment of a URL, so it cannot hold '/' or be dots");
    }
    return id;
  }

  private Map<String, Robot> robots(Node node, RobotReader reader) {
    int before = findings.errorCount();

    Map<String, Robot> robots = new LinkedHashMap<>();
    for (Values.Named entry : values.named(node, "robots", Limits.ROBOTS)) {
      Fields fields = new Fields(findings, entry.value(), "a robot", RobotReader.KEYS);
      robots.put(entry.name(), reader.read(entry.name(), fields));
    }
    if (robots.isEmpty() && findings.errorCount() == before) {
      findings.error(node, "a mission needs at least one robot");
    }
    return robots;
  }
}
