package dev.regroup.ops.access;

import dev.regroup.ops.http.Problem;
import io.micronaut.http.HttpRequest;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Who sent a request. The name goes into the history with each action. */
public record Caller(String name, List<Role> roles) {
  /** Everybody, on a server without tokens. */
  static final Caller LOCAL = new Caller("local", List.of(Role.OPERATOR, Role.BRIDGE));

  static final String ATTRIBUTE = Caller.class.getName();

  /** The caller of a route that needs more than {@link Permission#NONE}. */
  public static Caller of(HttpRequest<?> request) {
    return request.getAttribute(ATTRIBUTE, Admission.class).orElseThrow().caller();
  }

  /**
   * Whether the request's token has been neither revoked nor outlived, for an answer that takes
   * long.
   */
  public static BooleanSupplier stillAdmitted(HttpRequest<?> request) {
    return request.getAttribute(ATTRIBUTE, Admission.class).orElseThrow().holds();
  }

  public boolean may(Permission permission) {
    return roles.stream().anyMatch(role -> role.grants(permission));
  }

  /** Refuses the request unless the caller is that robot, or a bridge. */
  public void requireSpeaksFor(String robot) {
    if (!roles.contains(Role.BRIDGE) && !(roles.contains(Role.ROBOT) && name.equals(robot))) {
      throw Problem.forbidden("this token speaks for " + name + " only, not for " + robot);
    }
  }
}
