package dev.regroup.event;

import dev.regroup.mission.Charger;
import dev.regroup.mission.Chore;
import dev.regroup.mission.OrderStop;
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
 * @param notBefore the earliest that it may end, as when the losses behind its waivers are old
 *     enough; infinite while it waits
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

  /** Whether it is a stay at a charger. */
  public boolean charges() {
    return charger().isPresent();
  }

  /** Present unless it is a step of the mission's word. */
  public Optional<Chore> chore() {
    return assigned.size() == 1
        ? Chore.named(assigned.keySet().iterator().next())
        : Optional.empty();
  }

  public boolean inWord() {
    return chore().isEmpty();
  }

  public Optional<OrderStop> stop() {
    return assigned.size() == 1
        ? OrderStop.named(assigned.keySet().iterator().next())
        : Optional.empty();
  }

  /** Whether its robot only charges or parks, which no mission waits for. */
  public boolean rests() {
    return chore().filter(chore -> !(chore instanceof OrderStop)).isPresent();
  }

  /** Whether it cannot take place now, and no robot sets out for it. */
  public boolean waits() {
    return notBefore == Double.POSITIVE_INFINITY;
  }

  public Step waiting() {
    return new Step(
        id, assigned, waived, after, Double.POSITIVE_INFINITY, due, repeats, rules, cancelled);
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
