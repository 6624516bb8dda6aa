package dev.regroup.ops.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** The paths that the server and its clients share. */
public final class Routes {
  public static final String MISSIONS = "/api/v1/missions";

  private Routes() {}

  public static String mission(String id) {
    return MISSIONS + "/" + URLEncoder.encode(id, UTF_8).replace("+", "%20");
  }
}
