package dev.regroup.gateway;

import dev.regroup.event.HealthChanged;
import dev.regroup.schemas.Topic;
import java.util.ArrayList;
import java.util.List;

/**
 * Each health change reaches the gateway twice: straight from failure detection, and later with the
 * revision that answers it. Execution needs the first copy; the history takes the second.
 */
record HealthChangeCopies(List<HealthChanged> unanswered, List<HealthChanged> answeredFirst) {
  HealthChangeCopies() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  /** Notes a copy, and returns whether it is the first. */
  boolean isNew(Topic from, HealthChanged change) {
    boolean direct = from == Topic.OBSERVATIONS;
    if ((direct ? answeredFirst : unanswered).remove(change)) {
      return false;
    }
    (direct ? unanswered : answeredFirst).add(change);
    return true;
  }
}
