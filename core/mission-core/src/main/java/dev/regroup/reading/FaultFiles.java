package dev.regroup.reading;

import dev.regroup.geometry.Bounds;
import dev.regroup.mission.Change;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.StagedFault;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Reads files of faults, in YAML or JSON: a list, a list under {@code faults}, a single fault, or
 * one fault in braces on each line. Bad input gets an {@link InvalidInputException}.
 */
@API(status = API.Status.INTERNAL)
public final class FaultFiles {
  private final Findings findings;
  private final FaultReader reader;

  private FaultFiles(
      Findings findings, Map<String, Robot> robots, Set<String> tasks, @Nullable Bounds bounds) {
    this.findings = findings;
    this.reader = new FaultReader(findings, robots, tasks, bounds);
  }

  /** Faults as in a mission file, none of which may fall before the given time. */
  static List<Fault> scripted(
      Findings findings, Mission mission, @Nullable Node list, double earliest) {
    FaultFiles in =
        new FaultFiles(
            findings,
            mission.robots(),
            mission
                .withAdditions(mission.changes().stream().map(Change.Scripted::change))
                .tasks()
                .keySet(),
            mission.workspace().bounds());
    return in.read(
        list,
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
    FaultFiles in = new FaultFiles(new Findings(Source.read(file)), robots, Set.of(), null);
    return in.read(node -> in.reader.staged(node, true));
  }

  /** Faults to inject, from a piece of a stream that starts on the given line. */
  public static List<StagedFault> staged(
      Map<String, Robot> robots, String name, int line, String text) {
    try {
      FaultFiles in = new FaultFiles(new Findings(Source.of(name, text)), robots, Set.of(), null);
      return in.read(node -> in.reader.staged(node, true));
    } catch (InvalidInputException e) {
      throw e.movedDown(line - 1);
    }
  }

  /** The one fault of a request, which falls at once. */
  public static StagedFault requested(Map<String, Robot> robots, Bounds bounds, String text) {
    FaultFiles in =
        new FaultFiles(new Findings(Source.of("fault", text)), robots, Set.of(), bounds);
    StagedFault fault = in.reader.staged(Tree.parse(in.findings.source()), false);
    in.findings.requireNoErrors();
    return fault;
  }

  private <T> List<T> read(Function<Node, T> each) {
    Node root = parse(findings.source());
    if (root instanceof Node.Mapping mapping
        && mapping.size() == 1
        && mapping.key(0).text().equals("faults")) {
      root = mapping.value(0);
    }
    return read(root, each);
  }

  private <T> List<T> read(@Nullable Node list, Function<Node, T> each) {
    List<T> faults = Values.oneOrMany(list).stream().map(each).toList();
    findings.requireNoErrors();
    return faults;
  }

  static Node parse(Source source) {
    return Tree.parse(withLinesAsAList(source));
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
