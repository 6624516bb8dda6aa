package dev.regroup.ops.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** The paths that the server and its clients share. */
public final class Routes {
  public static final String MISSIONS = "/api/v1/missions";

  private Routes() {}

  public static String mission(String id) {
    return MISSIONS + "/" + segment(id);
  }

  public static String order(String id, String order) {
    return mission(id) + "/orders/" + segment(order);
  }

  public static String robot(String id, String robot) {
    return mission(id) + "/robots/" + segment(robot);
  }

  private static String segment(String name) {
    return URLEncoder.encode(name, UTF_8).replace("+", "%20");
  }
}
