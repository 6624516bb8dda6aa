package dev.regroup.reading;

import dev.regroup.mission.Change;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Reads files of faults, in YAML or JSON: a list, a list under {@code faults}, a single fault, or
 * one fault in braces on each line. Bad input gets an {@link InvalidInputException}.
 */
@API(status = API.Status.INTERNAL)
public final class FaultFiles {
  private static final List<String> STAGED_KEYS =
      List.of(
          "robot", "lose", "restore", "kind", "skills", "amount", "duration", "time", "task", "at");

  private final Findings findings;
  private final Values values;
  private final Map<String, Robot> robots;
  private final FaultReader reader;

  private FaultFiles(Source source, Map<String, Robot> robots, Set<String> tasks) {
    this.findings = new Findings(source);
    this.values = new Values(findings);
    this.robots = robots;
    this.reader = new FaultReader(findings, robots, tasks);
  }

  /** Faults as in a mission file, none of which may fall before the given time. */
  public static List<Fault> scripted(Mission mission, Path file, double earliest)
      throws IOException {
    FaultFiles in =
        new FaultFiles(
            Source.read(file),
            mission.robots(),
            mission
                .withAdditions(mission.changes().stream().map(Change.Scripted::change))
                .tasks()
                .keySet());
    return in.read(
        node -> {
          Fault fault = in.reader.scripted(node);
          if (fault.after() == null && fault.delay() < earliest) {
            in.findings.error(
                node,
                "times count from the mission's start, so this fault falls before the moment "
                    + PlainText.number(earliest));
          }
          return fault;
        });
  }

  /** Faults to inject, in the order of the file. */
  public static List<StagedFault> staged(Map<String, Robot> robots, Path file) throws IOException {
    FaultFiles in = new FaultFiles(Source.read(file), robots, Set.of());
    return in.read(in::staged);
  }

  /** Faults to inject, from a piece of a stream that starts on the given line. */
  public static List<StagedFault> staged(
      Map<String, Robot> robots, String name, int line, String text) {
    try {
      FaultFiles in = new FaultFiles(Source.of(name, text), robots, Set.of());
      return in.read(in::staged);
    } catch (InvalidInputException e) {
      throw e.movedDown(line - 1);
    }
  }

  private StagedFault staged(Node node) {
    Fields fields = new Fields(findings, node, "a fault", STAGED_KEYS);
    String robot = values.reference(fields.required("robot"), "robot", robots.keySet());
    List<String> given =
        Stream.of("lose", "restore", "kind").filter(key -> fields.optional(key) != null).toList();
    if (given.size() != 1) {
      findings.error(node, "a fault has exactly one of 'lose', 'restore' and 'kind'");
    }
    boolean spelledOut = given.size() != 1 || given.contains("kind");
    if (!spelledOut && fields.optional("skills") != null) {
      findings.error(
          node, "'skills' goes with 'kind'; 'lose' and 'restore' name the skills themselves");
    }
    String kind = spelledOut ? kind(fields.optional("kind")) : given.get(0);
    Node time = fields.optional("time");
    Node amount = fields.optional("amount");
    Node duration = fields.optional("duration");
    Node task = fields.optional("task");
    Node at = fields.optional("at");
    return new StagedFault(
        time == null ? 0 : values.notNegative(time, "the time"),
        robot,
        kind,
        reader.skills(fields.optional(spelledOut ? "skills" : kind), robots.get(robot)),
        amount == null ? null : amount(amount, kind),
        duration == null ? 0 : values.positive(duration, "the duration"),
        task == null ? null : values.name(task),
        at == null ? null : values.point(at));
  }

  private String kind(@Nullable Node node) {
    String kind = values.name(node).replace('-', '_');
    if (node != null && !kind.isEmpty() && !StagedFault.KINDS.contains(kind)) {
      findings.error(
          node, "unknown kind " + PlainText.quoted(kind) + NearMiss.hint(kind, StagedFault.KINDS));
    }
    return kind;
  }

  private double amount(Node node, String kind) {
    double amount =
        kind.equals("drain")
            ? values.notNegative(node, "the amount")
            : values.positive(node, "the amount");
    if (StagedFault.KINDS.contains(kind)
        && !List.of("flap", "drain", "slow", "block").contains(kind)) {
      findings.error(node, "only flap, drain, slow and block have an amount");
    } else if (amount > 1 && (kind.equals("drain") || kind.equals("slow"))) {
      findings.error(node, "the amount of " + kind + " is a share, from 0 to 1");
    }
    return amount;
  }

  private <T> List<T> read(Function<Node, T> each) {
    Node root = Tree.parse(withLinesAsAList(findings.source()));
    if (root instanceof Node.Mapping mapping
        && mapping.size() == 1
        && mapping.key(0).text().equals("faults")) {
      root = mapping.value(0);
    }
    List<T> faults = Values.oneOrMany(root).stream().map(each).toList();
    findings.requireNoErrors();
    return faults;
  }

  /** Joins lines that each hold a fault into one list, and keeps every line's number. */
  private static Source withLinesAsAList(Source source) {
    Predicate<String> holdsFault =
        line -> line.startsWith("{") && line.stripTrailing().endsWith("}");
    if (source.text().isBlank()
        || !source
            .text()
            .lines()
            .allMatch(
                line ->
                    holdsFault.test(line)
                        || line.isBlank()
                        || line.startsWith("#")
                        || line.startsWith("//"))) {
      return source;
    }
    StringBuilder list = new StringBuilder("[");
    source.text().lines().forEach(line -> list.append(holdsFault.test(line) ? line + ",\n" : "\n"));
    return new Source(source.name(), list.append(']').toString());
  }
}
