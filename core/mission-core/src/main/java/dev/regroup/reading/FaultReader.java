package dev.regroup.reading;

import dev.regroup.mission.Fault;
import dev.regroup.mission.Robot;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads losses, restorations and stalls. */
final class FaultReader {
  static final String ALL = "all";
  static final List<String> KEYS =
      List.of("time", "robot", "lose", "restore", "after", "delay", "stall");

  private final Findings findings;
  private final Values values;
  private final Map<String, Robot> robots;
  private final Set<String> tasks;

  FaultReader(Findings findings, Map<String, Robot> robots, Set<String> tasks) {
    this.findings = findings;
    this.values = new Values(findings);
    this.robots = robots;
    this.tasks = tasks;
  }

  /** A fault that says when it falls. */
  Fault scripted(Node node) {
    Fields fields = new Fields(findings, node, "a fault", KEYS);
    fields.requireEither("time", "after");
    Node after = fields.optional("after");
    Node delay = fields.optional("delay");
    if (after != null) {
      String task = values.reference(after, "task", tasks);
      return read(node, fields, task, delay == null ? 0 : values.notNegative(delay, "the delay"));
    } else if (delay != null) {
      findings.error(delay, "'delay' counts from the task named by 'after', not from 'time'");
    }
    return read(node, fields, null, values.notNegative(fields.optional("time"), "the time"));
  }

  /** The skills that a node names, out of those that the robot was declared with. */
  List<String> skills(@Nullable Node node, @Nullable Robot robot) {
    Set<String> skills = new LinkedHashSet<>();
    if (node instanceof Node.Sequence list && list.items().isEmpty()) {
      findings.error(node, "the list is empty; name skills, or write 'all'");
    }
    for (Node item : Values.oneOrMany(node)) {
      String skill = values.name(item);
      if (robot == null || skill.isEmpty()) {
        continue;
      }
      if (skill.equals(ALL)) {
        skills.addAll(robot.skills());
      } else if (robot.skills().contains(skill)) {
        skills.add(skill);
      } else {
        List<String> known = new ArrayList<>(robot.skills());
        known.add(ALL);
        findings.error(
            item,
            "robot %s has no skill %s%s"
                .formatted(
                    PlainText.quoted(robot.name()),
                    PlainText.quoted(skill),
                    NearMiss.hint(skill, known)));
      }
    }
    return List.copyOf(skills);
  }

  private Fault read(Node node, Fields fields, @Nullable String after, double delay) {
    String name = values.reference(fields.required("robot"), "robot", robots.keySet());
    List<String> lose = skills(fields.optional("lose"), robots.get(name));
    List<String> restore = skills(fields.optional("restore"), robots.get(name));
    Node stall = fields.optional("stall");
    if (stall != null) {
      if (!lose.isEmpty() || !restore.isEmpty()) {
        findings.error(node, "a stall is a fault of its own, with no 'lose' or 'restore'");
      }
      return new Fault(after, delay, name, lose, restore, values.positive(stall, "the stall"));
    } else if (lose.isEmpty() || restore.isEmpty()) {
      fields.requireEither("lose", "restore");
    } else if (!Collections.disjoint(lose, restore)) {
      findings.error(node, "a fault cannot both lose and restore the same skill");
    }
    return new Fault(after, delay, name, lose, restore, 0);
  }
}
