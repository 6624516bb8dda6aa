package dev.regroup.event;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A planned step.
 *
 * @param id stays the same across revisions while the step has the same tasks
 * @param assigned the robot for each task that will be done
 * @param after the steps that must finish first
 * @param notBefore when the losses behind its waivers are old enough
 * @param due whether it runs before the next round starts; always so in a mission that ends
 * @param repeats whether it runs in every round
 */
public record Step(
    int id,
    Map<String, String> assigned,
    List<String> waived,
    List<Integer> after,
    double notBefore,
    boolean due,
    boolean repeats,
    RuleChange rules) {

  /** The tasks that end in this step, done or waived. */
  public List<String> tasks() {
    List<String> tasks = new ArrayList<>(assigned.keySet());
    tasks.addAll(waived);
    return tasks;
  }
}
