package dev.regroup.vda5050.protocol;

/**
 * Where a vehicle is found on the broker, and what it speaks.
 *
 * @param version in full, such as 2.1.0, since a vehicle may refuse any but its own
 */
public record Address(
    String interfaceName, String version, String manufacturer, String serialNumber) {
  public static final String ORDER = "order";
  public static final String INSTANT_ACTIONS = "instantActions";
  public static final String STATE = "state";
  public static final String VISUALIZATION = "visualization";
  public static final String CONNECTION = "connection";

  public boolean isVersion3() {
    return version.startsWith("3.");
  }

  /** What its topics start with, up to the last slash. */
  public String prefix() {
    return interfaceName + "/v" + version.charAt(0) + "/" + manufacturer + "/" + serialNumber + "/";
  }
}
