package dev.regroup.ops.access;

/** What a route asks of its caller. */
public enum Permission {
  /** Nothing, not even a token. */
  NONE,
  /** Any valid token. */
  KNOWN,
  /** To read missions and metrics. */
  VIEW,
  /** To submit and steer missions. */
  OPERATE,
  /** To report for a robot and fetch its commands. */
  REPORT
}
