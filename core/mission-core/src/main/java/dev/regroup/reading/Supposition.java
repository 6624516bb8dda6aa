package dev.regroup.reading;

import dev.regroup.mission.Change;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a recorded mission is to be compared with.
 *
 * @param robots the whole of another fleet, or null for the same
 * @param faults null for those that were recorded
 */
@API(status = API.Status.INTERNAL)
public record Supposition(@Nullable Map<String, Robot> robots, @Nullable List<Fault> faults) {
  private static final List<String> KEYS = List.of("robots", "without", "faults");

  /**
   * Reads a file of faults, or one with {@code robots} to add and names to do {@code without}.
   *
   * @throws InvalidInputException if it is faulty, or a fault falls before the given time
   */
  public static Supposition read(Mission mission, Path file, double earliest) throws IOException {
    Findings findings = new Findings(Source.read(file));
    Node root = FaultFiles.parse(findings.source());
    if (!(root instanceof Node.Mapping top)
        || IntStream.range(0, top.size()).noneMatch(i -> KEYS.contains(top.key(i).text()))) {
      return new Supposition(null, FaultFiles.scripted(findings, mission, root, earliest));
    }
    Fields fields = new Fields(findings, root, "a what-if", KEYS);
    Map<String, Robot> robots =
        fields.optional("robots") == null && fields.optional("without") == null
            ? null
            : fleet(findings, mission, fields);
    if (robots != null && robots.isEmpty()) {
      findings.error(root, "a mission needs at least one robot");
    } else if (robots != null && earliest > 0) {
      findings.error(root, "another fleet flies the whole shift, so leave out --at");
    }
    findings.requireNoErrors();
    Node faults = fields.optional("faults");
    return robots != null && faults == null
        ? new Supposition(robots, null)
        : new Supposition(
            robots,
            FaultFiles.scripted(
                findings, robots == null ? mission : mission.withRobots(robots), faults, earliest));
  }

  private static Map<String, Robot> fleet(Findings findings, Mission mission, Fields fields) {
    Values values = new Values(findings);
    Mission whole = mission.withAdditions(mission.changes().stream().map(Change.Scripted::change));
    Map<String, Robot> robots = new LinkedHashMap<>(mission.robots());
    for (Node item : Values.oneOrMany(fields.optional("without"))) {
      String name = values.reference(item, "robot", mission.robots().keySet());
      robots.remove(name);
      Stream.concat(
              whole.tasks().values().stream()
                  .filter(task -> name.equals(task.robot()))
                  .map(Task::name),
              whole.rules().values().stream()
                  .filter(rule -> name.equals(rule.robot()))
                  .map(Rule::name))
          .findFirst()
          .ifPresent(
              user ->
                  findings.error(
                      item,
                      PlainText.quoted(user)
                          + " names "
                          + PlainText.quoted(name)
                          + ", so leave out another robot"));
    }
    RobotReader reader = new RobotReader(findings, mission.workspace(), mission.newSite().lanes());
    robots.values().forEach(reader::keepClearOf);
    for (Values.Named entry : values.named(fields.optional("robots"), "robots", Limits.ROBOTS)) {
      if (robots.put(
              entry.name(),
              reader.read(
                  entry.name(), new Fields(findings, entry.value(), "a robot", RobotReader.KEYS)))
          != null) {
        findings.error(
            entry.key(),
            "the mission has "
                + PlainText.quoted(entry.name())
                + " already; to replace it, also list it under 'without'");
      }
    }
    return Collections.unmodifiableMap(robots);
  }
}
