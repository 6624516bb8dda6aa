package dev.regroup.vda5050.protocol;

import java.util.Map;

/** Something for a vehicle to do. The parameters' values are those of JSON. */
public record Action(String type, Map<String, Object> parameters) {
  public static final String CANCEL_ORDER = "cancelOrder";
  public static final String START_PAUSE = "startPause";
  public static final String STOP_PAUSE = "stopPause";
  public static final String START_CHARGING = "startCharging";
  public static final String STOP_CHARGING = "stopCharging";
  public static final String STATE_REQUEST = "stateRequest";
  public static final String CLEAR_INSTANT_ACTIONS = "clearInstantActions";
}
