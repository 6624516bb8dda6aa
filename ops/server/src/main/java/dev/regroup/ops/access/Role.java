package dev.regroup.ops.access;

import java.util.List;
import java.util.Locale;

/** What a token is for. */
public enum Role {
  VIEWER(Permission.VIEW),
  OPERATOR(Permission.VIEW, Permission.OPERATE),
  /** Speaks for the robot that the token is named after. */
  ROBOT(Permission.REPORT),
  /** Speaks for any robot: a fleet's own server that sends batches. */
  BRIDGE(Permission.REPORT);

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Permission> permissions;

  Role(Permission... permissions) {
    this.permissions = List.of(permissions);
  }

  boolean grants(Permission permission) {
    return permission == Permission.NONE
        || permission == Permission.KNOWN
        || permissions.contains(permission);
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
