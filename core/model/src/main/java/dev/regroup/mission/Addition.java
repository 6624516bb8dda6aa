package dev.regroup.mission;

import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Formula;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Work that joins a mission in flight. Maps are keyed by name, and the names are new.
 *
 * @param definitions each written out, as in the formula
 * @param formula must hold too, read from a leg that starts with the addition
 */
@API(status = API.Status.INTERNAL)
public record Addition(
    Map<String, Shape> regions,
    Map<String, Task> tasks,
    Map<String, Rule> rules,
    Map<String, Formula> definitions,
    Formula formula) {
  /** The tasks, rules and definitions, which share one set of names. */
  public Stream<String> names() {
    return Stream.of(tasks, rules, definitions).flatMap(some -> some.keySet().stream());
  }

  /** The regions that its tasks and rules lie in, whether they are its own or not. */
  public Stream<String> regionsUsed() {
    return Stream.concat(
        tasks.values().stream().map(Task::region), rules.values().stream().map(Rule::region));
  }

  /** The tasks and rules that its formulas name, whether they are its own or not. */
  public Stream<String> atomsUsed() {
    return Stream.concat(Stream.of(formula), definitions.values().stream())
        .flatMap(some -> some.atoms().stream());
  }

  /** Whether it is only about tasks of its own. */
  public boolean standsAlone() {
    return rules.isEmpty() && tasks.keySet().containsAll(formula.atoms());
  }
}
