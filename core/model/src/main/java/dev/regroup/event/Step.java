package dev.regroup.event;

import dev.regroup.mission.Charger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * A planned step.
 *
 * @param id stays the same across revisions while the step has the same tasks
 * @param assigned the robot for each task that will be done
 * @param after the steps that must finish first
 * @param notBefore when the losses behind its waivers are old enough
 * @param due whether it runs before the next round starts; always so in a mission that ends
 * @param repeats whether it runs in every round
 * @param cancelled the tasks that hold for free
 */
@API(status = API.Status.INTERNAL)
public record Step(
    int id,
    Map<String, String> assigned,
    List<String> waived,
    List<Integer> after,
    double notBefore,
    boolean due,
    boolean repeats,
    RuleChange rules,
    List<String> cancelled) {

  /** Whether it is a stay at a charger, which is no step of the mission's word. */
  public boolean charges() {
    return charger().isPresent();
  }

  @API(status = API.Status.INTERNAL)
  public Optional<Charger> charger() {
    return assigned.size() == 1
        ? Charger.named(assigned.keySet().iterator().next())
        : Optional.empty();
  }

  /** The tasks that end in this step, done, waived or cancelled. */
  public List<String> tasks() {
    List<String> tasks = new ArrayList<>(assigned.keySet());
    tasks.addAll(waived);
    tasks.addAll(cancelled);
    return tasks;
  }
}
