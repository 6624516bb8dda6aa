package dev.regroup.vda5050.section;

import static java.util.Objects.requireNonNull;

import dev.regroup.mission.Charger;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Task;
import dev.regroup.text.PlainText;
import dev.regroup.vda5050.protocol.Action;
import dev.regroup.vda5050.protocol.Address;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a mission's robots and skills are known to its vehicles.
 *
 * @param map the {@code mapId} that vehicles must be on, or null for whichever they report
 * @param vehicles by robot
 * @param errors the skills that an error of each {@code errorType} costs
 */
public record VehicleSetup(
    @Nullable String map,
    Map<String, Address> vehicles,
    Map<String, Skill> skills,
    Map<String, List<String>> errors) {

  /**
   * The action for a skill.
   *
   * @param action null if the vehicle only stands there
   * @param dropAction takes its place in a task or a stop that drops a load
   */
  public record Skill(
      @Nullable String action, @Nullable String dropAction, Map<String, Object> parameters) {}

  private static final Skill CHARGING = new Skill(Action.START_CHARGING, null, Map.of());

  /** Empty if the vehicle is only to stand there. A task that charges needs no mapping. */
  public Optional<Action> actionFor(Task task, boolean drops) {
    Skill skill =
        Charger.named(task.name()).isPresent()
            ? skills.getOrDefault(Charger.SKILL, CHARGING)
            : requireNonNull(skills.get(task.skill()), task.skill());
    Map<Object, Object> ofTask =
        Map.of(
            "$task",
            task.name(),
            "$order",
            OrderStop.named(task.name()).map(OrderStop::order).orElse(""),
            "$region",
            task.region(),
            "$duration",
            task.duration());
    Map<String, Object> parameters = new LinkedHashMap<>(skill.parameters());
    parameters.replaceAll((key, value) -> ofTask.getOrDefault(value, value));
    String type = drops && skill.dropAction() != null ? skill.dropAction() : skill.action();
    return Optional.ofNullable(type).map(given -> new Action(given, parameters));
  }

  /** Why the robot cannot be driven by this section. */
  public Optional<String> objectionTo(Robot robot) {
    List<String> unmapped =
        robot.skills().stream()
            .filter(skill -> !skill.equals(Robot.MOVE) && !skills.containsKey(skill))
            .toList();
    String lack =
        !vehicles.containsKey(robot.name())
            ? "its vehicle"
            : unmapped.isEmpty() ? null : "an action for " + PlainText.list(unmapped, 5);
    return Optional.ofNullable(lack)
        .map(what -> robot.name() + " cannot be driven, as the vda5050 section lacks " + what);
  }
}
