package dev.regroup.mission;

import java.util.Optional;
import org.apiguardian.api.API;

/**
 * What a robot does beside the formula's tasks. It has a step of its own, which is no part of the
 * mission's word. Robots and stored events know it by a name with a space in it, which no task has.
 */
@API(status = API.Status.INTERNAL)
public sealed interface Chore permits Charger, Parking, OrderStop {
  /** Empty for the name of a task. */
  static Optional<Chore> named(String name) {
    return name.indexOf(' ') < 0
        ? Optional.empty()
        : Optional.<Chore>empty()
            .or(() -> OrderStop.named(name))
            .or(() -> Charger.named(name))
            .or(() -> Parking.named(name));
  }

  String name();

  /** What it asks of its robot. */
  Task taskIn(Mission mission);

  boolean isKnownTo(Mission mission);
}
