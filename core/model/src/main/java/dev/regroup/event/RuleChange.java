package dev.regroup.event;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * How a step changes the rules in force.
 *
 * @param atInstant rules that were not in force in the leg before, and bind the step itself
 * @param imposed rules that are newly in force in the leg after
 * @param lifted rules that were in force in the leg before, and are not in the leg after
 */
@API(status = API.Status.INTERNAL)
public record RuleChange(List<String> atInstant, List<String> imposed, List<String> lifted) {
  public static final RuleChange NONE = new RuleChange(List.of(), List.of(), List.of());

  public boolean isEmpty() {
    return atInstant.isEmpty() && imposed.isEmpty() && lifted.isEmpty();
  }

  /** Every rule that the step has a bearing on. */
  public Set<String> mentioned() {
    if (isEmpty()) {
      return Set.of();
    }
    Set<String> rules = new LinkedHashSet<>(atInstant);
    rules.addAll(imposed);
    rules.addAll(lifted);
    return rules;
  }

  /** The rules that the step puts in force, for its instant or beyond. */
  @API(status = API.Status.INTERNAL)
  public List<String> binding() {
    return Stream.concat(atInstant.stream(), imposed.stream()).toList();
  }

  public void applyTo(Set<String> inForce) {
    inForce.addAll(imposed);
    lifted.forEach(inForce::remove);
  }
}
