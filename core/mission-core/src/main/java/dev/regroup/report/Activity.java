package dev.regroup.report;

import org.apiguardian.api.API;

/** What a robot spends its time on. */
@API(status = API.Status.INTERNAL)
public enum Activity {
  DRIVING_LOADED("drivingLoaded", "Loaded"),
  DRIVING_EMPTY("drivingEmpty", "Empty"),
  WORKING("working", "Working"),
  /** It stands, though it has somewhere to go. */
  WAITING_IN_TRAFFIC("waitingInTraffic", "Traffic"),
  CHARGING("charging", "Charging"),
  IDLE("idle", "Idle"),
  /** It cannot move, or has no skill left. */
  OUT_OF_SERVICE("outOfService", "Out");

  private final String key;
  private final String heading;

  Activity(String key, String heading) {
    this.key = key;
    this.heading = heading;
  }

  /** In JSON and CSV. */
  public String key() {
    return key;
  }

  public String heading() {
    return heading;
  }
}
