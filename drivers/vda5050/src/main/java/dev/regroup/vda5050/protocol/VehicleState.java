package dev.regroup.vda5050.protocol;

import dev.regroup.geometry.Point;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a vehicle says of itself, whatever its version.
 *
 * @param position null unless it is localized
 * @param baseLeft whether it has released nodes yet to reach
 * @param routeLeft whether it has any nodes or edges left, released or not
 * @param instantActions how many of those it lists apart, as from 3.0 on
 * @param charge from 0 to 1
 */
public record VehicleState(
    String orderId,
    int orderUpdateId,
    int lastNodeSequenceId,
    boolean baseLeft,
    boolean routeLeft,
    boolean driving,
    boolean paused,
    @Nullable Point position,
    String map,
    List<ActionState> actions,
    int instantActions,
    double charge,
    boolean charging,
    String mode,
    String emergencyStop,
    boolean fieldViolation,
    List<VehicleError> errors) {

  /** How far an action has got. {@code result} may be empty. */
  public record ActionState(String id, String status, String result) {
    public boolean finished() {
      return status.equals("FINISHED");
    }

    public boolean failed() {
      return status.equals("FAILED");
    }

    public boolean ended() {
      return finished() || failed();
    }
  }

  /** An entry of {@code errors}. Its references are by key. */
  public record VehicleError(
      String type, String level, String description, Map<String, String> references) {
    /** In the vehicle's own words. */
    public String words() {
      return description.isEmpty() ? type : type + ": " + description;
    }
  }

  public Optional<ActionState> action(String id) {
    return actions.stream().filter(action -> action.id().equals(id)).findFirst();
  }

  /** Whether the vehicle has taken notice of the action, if only to refuse it. */
  public boolean mentions(String actionId) {
    return action(actionId).isPresent()
        || errors.stream().anyMatch(error -> error.references().containsValue(actionId));
  }

  public boolean isAutomatic() {
    return mode.equals("AUTOMATIC") || mode.equals("SEMIAUTOMATIC");
  }
}
