package dev.regroup.reading;

import dev.regroup.ltl.Formula;
import dev.regroup.ltl.FormulaParser;
import dev.regroup.ltl.Operator;
import dev.regroup.ltl.Specification;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads the tasks, the rules, the definitions and the formula, of a mission file or of an addition.
 */
final class WorkReader {
  private final Findings findings;
  private final Values values;
  private final Mission earlier;
  private final Fields fields;

  /** Where each task, rule and definition is declared. They share one set of names. */
  private final Map<String, Node> declared = new LinkedHashMap<>();

  private final Set<String> used = new HashSet<>();
  private final FormulaReader formulas;

  final Map<String, Task> tasks;
  final Map<String, Rule> rules;

  /** Its names must differ from those of {@code earlier}. */
  WorkReader(Findings findings, Mission earlier, Fields fields, TaskReader reader) {
    this.findings = findings;
    this.earlier = earlier;
    this.fields = fields;
    values = new Values(findings);
    tasks = reader.tasks(declare(fields.optional("tasks"), "tasks"));
    Node avoid = fields.limit("avoid", "there are no rules");
    if (avoid != null) {
      reader.know(earlier.tasks().values());
    }
    rules = reader.rules(declare(avoid, "avoid rules"));
    formulas =
        new FormulaReader(
            findings,
            earlier,
            tasks.keySet(),
            rules.keySet(),
            declare(fields.optional("define"), "definitions"));
  }

  /** Where none is written: each task once, each drop after its pick, and every rule always. */
  Formula formula() {
    Node written = fields.written("formula");
    if (written != null) {
      return formulas.read(written, used);
    }
    used.addAll(tasks.keySet());
    used.addAll(rules.keySet());
    Set<String> picks =
        tasks.values().stream()
            .map(Task::sameRobotAs)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    List<Formula> parts = new ArrayList<>();
    for (Task task : tasks.values()) {
      Formula done = Formula.of(Operator.EVENTUALLY, new Formula.Atom(task.name()));
      String pick = task.sameRobotAs();
      if (pick != null) {
        parts.add(
            Formula.of(
                Operator.EVENTUALLY,
                Formula.of(Operator.AND, new Formula.Atom(pick), Formula.of(Operator.NEXT, done))));
      } else if (!picks.contains(task.name())) {
        parts.add(done);
      }
    }
    rules.keySet().forEach(rule -> parts.add(Formula.of(Operator.ALWAYS, new Formula.Atom(rule))));
    return Formula.allOf(parts);
  }

  Specification automaton(Node node) {
    return formulas.readAutomaton(node, used);
  }

  Map<String, Formula> definitions() {
    return formulas.definitions();
  }

  /** Call once every formula is read. */
  void warnOfUnused(Set<String> usedLater) {
    declared.forEach(
        (name, key) -> {
          if (!used.contains(name) && !usedLater.contains(name)) {
            String effect = rules.containsKey(name) ? ", so this rule is never in force" : "";
            findings.warn(key, "the formula does not use " + PlainText.quoted(name) + effect);
          }
        });
  }

  private Collection<Values.Named> declare(@Nullable Node node, String what) {
    Collection<Values.Named> entries = values.named(node, what, Limits.TASKS);
    for (Values.Named entry : entries) {
      String name = entry.name();
      Node first = declared.putIfAbsent(name, entry.key());
      if (first != null) {
        findings.error(
            entry.key(),
            "the name %s is used twice, here and on line %s; tasks, rules and definitions need their own"
                .formatted(PlainText.quoted(name), first.line()));
      } else if (earlier.hasName(name) || earlier.orders().containsKey(name)) {
        findings.error(
            entry.key(),
            "the mission has the name "
                + PlainText.quoted(name)
                + " already; an addition's names are new");
      } else if (!name.isEmpty() && !FormulaParser.isName(name)) {
        findings.error(
            entry.key(),
            PlainText.quoted(name)
                + " cannot stand in a formula: a name starts with a lower-case letter or _, goes on"
                + " with letters, digits and _, and is not true or false");
      }
    }
    return entries;
  }
}
