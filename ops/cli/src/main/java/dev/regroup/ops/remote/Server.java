package dev.regroup.ops.remote;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.TrustedCertificates;
import dev.regroup.ops.http.Routes;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.HttpsURLConnection;
import picocli.CommandLine.Option;

/** A client of the API, and the option that names its server. Failures end the command. */
public final class Server {

  static final ObjectMapper JSON = new ObjectMapper();

  @Option(
      names = "--server",
      paramLabel = "URL",
      defaultValue = "${env:REGROUP_SERVER:-http://127.0.0.1:8080}",
      description =
          "The server. Default: REGROUP_SERVER, or else http://127.0.0.1:8080."
              + " A token is taken from REGROUP_TOKEN, and a PEM file of certificates to trust from REGROUP_CA.")
  @SuppressWarnings("NullAway.Init")
  URI url;

  public JsonNode get(String path) {
    try (InputStream answer = answerOf(connect(path))) {
      return JSON.readTree(answer);
    } catch (IOException e) {
      throw unreachable(e);
    }
  }

  /** A later release may answer with more than the type holds. */
  public <T> T get(String path, Class<T> type) {
    try {
      return JSON.readerFor(type)
          .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .readValue(get(path));
    } catch (IOException e) {
      throw unreachable(e);
    }
  }

  public JsonNode post(String path, byte[] body) {
    return post(path, body, Map.of());
  }

  JsonNode post(String path, byte[] body, Map<String, String> headers) {
    try {
      HttpURLConnection request = connect(path);
      headers.forEach(request::setRequestProperty);
      request.setRequestProperty("Content-Type", "application/octet-stream");
      request.setDoOutput(true);
      request.getOutputStream().write(body);
      try (InputStream answer = answerOf(request)) {
        return JSON.readTree(answer);
      }
    } catch (IOException e) {
      throw unreachable(e);
    }
  }

  /** Opens a mission's server-sent events after the given id, or from the start if it is empty. */
  InputStream events(String id, String lastEventId) throws IOException {
    HttpURLConnection request = connect(Routes.mission(id) + "/events?positions=false");
    request.setRequestProperty("Accept", "text/event-stream");
    if (!lastEventId.isEmpty()) {
      request.setRequestProperty("Last-Event-ID", lastEventId);
    }
    return answerOf(request);
  }

  CommandFailure unreachable(IOException cause) {
    return CommandFailure.failed("no answer from " + url + ": " + cause.getMessage());
  }

  private HttpURLConnection connect(String path) throws IOException {
    if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?")) {
      throw CommandFailure.badInput("--server must be a URL such as http://127.0.0.1:8080");
    }
    URI target = URI.create(url.toString().replaceAll("/+$", "") + path);
    HttpURLConnection request = (HttpURLConnection) target.toURL().openConnection();
    String authority = System.getenv("REGROUP_CA");
    if (authority != null && request instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(TrustedCertificates.in(Path.of(authority)));
    }
    request.setConnectTimeout(10_000);
    request.setReadTimeout(120_000);
    request.setInstanceFollowRedirects(false);
    request.setRequestProperty("Accept", "application/json");
    String token = Objects.requireNonNullElse(System.getenv("REGROUP_TOKEN"), "").strip();
    if (!token.matches("\\p{Graph}*")) {
      throw CommandFailure.badInput("REGROUP_TOKEN holds something other than one token");
    } else if (!token.isEmpty()) {
      request.setRequestProperty("Authorization", "Bearer " + token);
    }
    return request;
  }

  /** Throws {@link IOException} where trying again may help, and a failure where it will not. */
  private static InputStream answerOf(HttpURLConnection request) throws IOException {
    int status = request.getResponseCode();
    if (status / 100 == 2) {
      return request.getInputStream();
    }
    String detail = "HTTP " + status;
    if (String.valueOf(request.getContentType()).startsWith("application/problem+json")) {
      try (InputStream problem = request.getErrorStream()) {
        detail = JSON.readTree(problem).path("detail").asText(detail);
      }
    }
    throw switch (status) {
      case 400, 404, 413 -> CommandFailure.badInput(detail);
      case 401 -> CommandFailure.failed("the server needs a valid token in REGROUP_TOKEN");
      case 429, 502, 503, 504 -> throw new IOException(detail);
      default -> CommandFailure.failed(detail);
    };
  }
}
