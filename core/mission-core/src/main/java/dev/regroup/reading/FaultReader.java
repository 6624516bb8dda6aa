package dev.regroup.reading;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Fault;
import dev.regroup.mission.Robot;
import dev.regroup.mission.StagedFault;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one fault, wherever it is written. */
final class FaultReader {
  static final String ALL = "all";
  private static final List<String> DETAILS =
      List.of("kind", "skills", "amount", "duration", "task", "at");
  static final List<String> KEYS = keysWith("time", "after", "delay", "stall");
  private static final double DAY = 86_400;

  private final Findings findings;
  private final Values values;
  private final Map<String, Robot> robots;
  private final Set<String> tasks;
  private final @Nullable Bounds bounds;

  /** With no bounds, any place passes. */
  FaultReader(
      Findings findings, Map<String, Robot> robots, Set<String> tasks, @Nullable Bounds bounds) {
    this.findings = findings;
    this.values = new Values(findings);
    this.robots = robots;
    this.tasks = tasks;
    this.bounds = bounds;
  }

  private static List<String> keysWith(String... more) {
    return Stream.of(List.of("robot", "lose", "restore"), DETAILS, List.of(more))
        .flatMap(List::stream)
        .toList();
  }

  /** A fault that says when it falls. */
  Fault scripted(Node node) {
    int errors = findings.errorCount();
    Fields fields = new Fields(findings, node, "a fault", KEYS);
    boolean wellFormed = findings.errorCount() == errors;
    fields.requireEither("time", "after");
    Node after = fields.optional("after");
    Node delay = fields.optional("delay");
    if (after == null && delay != null) {
      findings.error(delay, "'delay' counts from the task named by 'after', not from 'time'");
    }
    String task = after == null ? null : values.reference(after, "task", tasks);
    double seconds = after == null ? seconds(fields, "time") : seconds(fields, "delay");
    if (fields.optional("stall") != null
        || given(fields, KEYS).containsAll(List.of("lose", "restore"))) {
      return stallOrSwap(node, fields, task, seconds);
    }
    StagedFault fault = staged(node, fields, seconds, wellFormed);
    List<String> skills = spelledOut(fault.skills(), fault.robot());
    if (fault.kind().equals("restore")) {
      return new Fault(task, seconds, fault.robot(), List.of(), skills, 0);
    }
    return fault.isPlain()
        ? new Fault(task, seconds, fault.robot(), skills, List.of(), 0)
        : new Fault(task, seconds, fault.robot(), List.of(), List.of(), 0, fault);
  }

  /** A fault to inject, which may say when it falls if it is {@code timed}. */
  StagedFault staged(Node node, boolean timed) {
    int errors = findings.errorCount();
    Fields fields = new Fields(findings, node, "a fault", timed ? keysWith("time") : keysWith());
    boolean wellFormed = findings.errorCount() == errors;
    return staged(node, fields, timed ? seconds(fields, "time") : 0, wellFormed);
  }

  private StagedFault staged(Node node, Fields fields, double time, boolean wellFormed) {
    String robot = values.reference(fields.required("robot"), "robot", robots.keySet());
    List<String> given = given(fields, List.of("lose", "restore", "kind"));
    if (given.size() != 1 && wellFormed) {
      findings.error(node, "a fault has exactly one of 'lose', 'restore' and 'kind'");
    }
    boolean hasKind = given.size() != 1 || given.contains("kind");
    if (!hasKind && fields.optional("skills") != null) {
      findings.error(
          node, "'skills' goes with 'kind'; 'lose' and 'restore' name the skills themselves");
    }
    String kind = hasKind ? kind(fields.optional("kind")) : given.get(0);
    Node amount = fields.optional("amount");
    Node duration = fields.optional("duration");
    Node task = fields.optional("task");
    Node at = fields.optional("at");
    boolean known = StagedFault.KINDS.contains(kind);
    if (known && task != null && !kind.equals("fail_work")) {
      findings.error(task, "'task' goes with fail_work");
    }
    if (known
        && wellFormed
        && (at != null) != List.of("block", "carry", "misreport").contains(kind)) {
      findings.error(node, "block, carry and misreport need 'at', and no other kind has it");
    }
    return new StagedFault(
        time,
        robot,
        kind,
        skills(fields.optional(hasKind ? "skills" : kind), robots.get(robot)),
        amount == null || !known ? null : amount(amount, kind),
        duration == null ? 0 : within(duration, "'duration'", 0, DAY),
        task == null ? null : values.name(task),
        at == null ? null : place(at));
  }

  /** Only a script stalls a robot, or has it lose some skills as it regains others. */
  private Fault stallOrSwap(Node node, Fields fields, @Nullable String after, double delay) {
    String name = values.reference(fields.required("robot"), "robot", robots.keySet());
    Node stall = fields.optional("stall");
    List<String> surplus =
        given(fields, stall == null ? DETAILS : keysWith()).stream()
            .filter(key -> !key.equals("robot"))
            .toList();
    if (!surplus.isEmpty()) {
      findings.error(
          node,
          (stall == null ? "'lose' with 'restore'" : "a stall")
              + " is a fault of its own, with no '"
              + surplus.get(0)
              + "'");
    }
    if (stall != null) {
      return new Fault(
          after, delay, name, List.of(), List.of(), values.positive(stall, "the stall"));
    }
    int errors = findings.errorCount();
    List<String> lose = spelledOut(skills(fields.optional("lose"), robots.get(name)), name);
    List<String> restore = spelledOut(skills(fields.optional("restore"), robots.get(name)), name);
    if (findings.errorCount() == errors && !Collections.disjoint(lose, restore)) {
      findings.error(node, "a fault cannot both lose and restore the same skill");
    }
    return new Fault(after, delay, name, lose, restore, 0);
  }

  private static List<String> given(Fields fields, List<String> keys) {
    return keys.stream().filter(key -> fields.optional(key) != null).toList();
  }

  private double seconds(Fields fields, String key) {
    Node node = fields.optional(key);
    return node == null ? 0 : values.notNegative(node, "the " + key);
  }

  private String kind(@Nullable Node node) {
    String kind = values.name(node).replace('-', '_').toLowerCase(Locale.ROOT);
    if (node != null && !kind.isEmpty() && !StagedFault.KINDS.contains(kind)) {
      findings.error(
          node, "unknown kind " + PlainText.quoted(kind) + NearMiss.hint(kind, StagedFault.KINDS));
    }
    return kind;
  }

  private double amount(Node node, String kind) {
    String what = "the 'amount' of " + kind;
    return switch (kind) {
      case "flap", "block" -> within(node, what, 0.01, DAY);
      case "drain" -> within(node, what, 0, 1);
      case "slow" -> within(node, what, 0.001, 1);
      default -> {
        findings.error(node, "only flap, drain, slow and block have an amount");
        yield 0;
      }
    };
  }

  private double within(Node node, String what, double least, double most) {
    double number = values.number(node, what, Double.POSITIVE_INFINITY);
    if (number < least || number > most) {
      findings.error(
          node,
          "%s must be from %s to %s, but is %s"
              .formatted(what, PlainText.number(least), PlainText.number(most), node.described()));
    }
    return number;
  }

  private Point place(Node node) {
    Point place = values.point(node);
    // After an error, the bounds or the place may be stand-ins.
    if (bounds != null && findings.errorCount() == 0 && !bounds.contains(place)) {
      findings.error(node, "'at' lies out of bounds");
    }
    return place;
  }

  private List<String> spelledOut(List<String> skills, String name) {
    Robot robot = robots.get(name);
    return skills.isEmpty() && robot != null ? robot.skills() : skills;
  }

  /** The skills that a node names, out of those that the robot was declared with; none for all. */
  private List<String> skills(@Nullable Node node, @Nullable Robot robot) {
    Set<String> skills = new LinkedHashSet<>();
    if (node instanceof Node.Sequence list && list.items().isEmpty()) {
      findings.error(node, "the list is empty; name skills, or write 'all'");
    }
    for (Node item : Values.oneOrMany(node)) {
      String skill = values.name(item);
      if (robot == null || skill.isEmpty()) {
        continue;
      }
      if (skill.equals(ALL) || robot.skills().contains(skill)) {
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
    return skills.contains(ALL) ? List.of() : List.copyOf(skills);
  }
}
