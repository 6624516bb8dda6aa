package dev.regroup.reading;

import org.apiguardian.api.API;

/** How much a file may hold. A 10,000-robot mission needs about a fifth of each. */
@API(status = API.Status.INTERNAL)
public final class Limits {
  public static final int FILE_BYTES = 32 << 20;
  public static final int CHANGE_BYTES = 256 << 10;
  public static final int ORDERS_BYTES = 2 << 20;

  /** Keys, scalars, lists and mappings, with an alias counted as all that it stands for. */
  static final int VALUES = 2_500_000;

  static final int ANCHORS = 100_000;
  static final int NESTING = 32;
  static final int SCALAR_CHARS = 4 << 20;
  static final int NAME_CHARS = 200;
  static final int DESCRIPTION_CHARS = 10_000;
  static final int ROBOTS = 50_000;
  public static final int TASKS = 100_000;
  static final int CLOSURES = 200;
  static final int STOPS = 100;
  public static final int REASON_CHARS = 500;
  static final int SKILLS_PER_ROBOT = 1000;
  public static final int POLYGON_CORNERS = 10_000;

  /** Metres from the origin. Doubles resolve far less than a millimetre here, and UTM fits. */
  static final double COORDINATE = 1e7;

  /** Seconds, speeds and penalties. */
  static final double QUANTITY = 1e9;

  /** Problems in one refusal. */
  static final int PROBLEMS = 100;

  private Limits() {}
}
