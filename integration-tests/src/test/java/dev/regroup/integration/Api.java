package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A client of one server's routes, which sends the given headers: a name, a value, and so on. */
record Api(String url, List<String> headers) {
  static final String MISSIONS = "/api/v1/missions";
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  record Answer(int status, HttpHeaders headers, String body) {
    JsonNode json() {
      return parse(body);
    }

    Answer expect(int expected) {
      assertThat(status).as(body).isEqualTo(expected);
      return this;
    }

    /** Checks that this is a problem with the status, and returns its detail. */
    String problem(int expected) {
      expect(expected);
      assertThat(headers.firstValue("Content-Type")).hasValue("application/problem+json");
      assertThat(json().path("status").asInt()).isEqualTo(expected);
      return json().required("detail").asText();
    }
  }

  Api(String url) {
    this(url, List.of());
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Api with(String header, String value) {
    return new Api(url, Stream.concat(headers.stream(), Stream.of(header, value)).toList());
  }

  Api as(String token) {
    return with("Authorization", "Bearer " + token);
  }

  Answer get(String path) {
    return send("GET", path, HttpRequest.BodyPublishers.noBody());
  }

  Answer post(String path, String body) {
    return send("POST", path, HttpRequest.BodyPublishers.ofString(body));
  }

  Answer send(String method, String path, HttpRequest.BodyPublisher body) {
    HttpResponse<String> response = send(method, path, body, HttpResponse.BodyHandlers.ofString());
    return new Answer(response.statusCode(), response.headers(), response.body());
  }

  <T> HttpResponse<T> download(String path, HttpResponse.BodyHandler<T> handler) {
    return send("GET", path, HttpRequest.BodyPublishers.noBody(), handler);
  }

  /** Submits a mission to simulated robots, and returns its id. */
  String simulate(String mission, double speed) {
    String path = MISSIONS + "?fleet=simulated&speed=" + speed;
    return post(path, mission).expect(201).json().required("id").asText();
  }

  JsonNode mission(String id) {
    return get(MISSIONS + "/" + id).expect(200).json();
  }

  JsonNode trace(String id) {
    return get(MISSIONS + "/" + id + "/trace").expect(200).json();
  }

  void steer(String id, String action) {
    post(MISSIONS + "/" + id + "/" + action, "").expect(202);
  }

  /** The events of a mission that has ended. */
  List<JsonNode> events(String id) {
    return events(id, "");
  }

  List<JsonNode> events(String id, String query) {
    return get(MISSIONS + "/" + id + "/events" + query)
        .expect(200)
        .body()
        .lines()
        .filter(line -> line.startsWith("data: "))
        .map(line -> parse(line.substring("data: ".length())))
        .toList();
  }

  /**
   * Waits until so many events of the type have happened, which a pause or an abort would overtake.
   */
  void awaitEvents(String id, String type, int count) {
    try (Stream<String> lines =
        download(MISSIONS + "/" + id + "/events", HttpResponse.BodyHandlers.ofLines()).body()) {
      assertThat(
              CompletableFuture.supplyAsync(
                  () ->
                      lines
                          .filter(line -> line.contains("\"type\":\"" + type + "\""))
                          .limit(count)
                          .count()))
          .succeedsWithin(RegroupProcess.PATIENCE)
          .isEqualTo((long) count);
    }
  }

  /** What operators did to a mission that has ended. */
  List<String> actions(String id) {
    return events(id).stream()
        .filter(event -> event.has("action"))
        .map(event -> event.get("action").asText())
        .toList();
  }

  void assertAuditPasses(String id) {
    JsonNode verdict = get(MISSIONS + "/" + id + "/audit").expect(200).json();
    assertThat(verdict.required("passed").asBoolean()).as("%s", verdict.path("findings")).isTrue();
  }

  /** Waits until the mission has the status, and returns its trace. */
  JsonNode awaitStatus(String id, String status) {
    await()
        .atMost(RegroupProcess.PATIENCE)
        .untilAsserted(() -> assertThat(mission(id).path("status").asText()).isEqualTo(status));
    return awaitTrace(id, trace -> trace.path("status").asText().equals(status));
  }

  JsonNode awaitTrace(String id, Predicate<JsonNode> condition) {
    return await()
        .atMost(RegroupProcess.PATIENCE)
        .pollInterval(Duration.ofMillis(250))
        .until(() -> trace(id), condition);
  }

  private <T> HttpResponse<T> send(
      String method,
      String path,
      HttpRequest.BodyPublisher body,
      HttpResponse.BodyHandler<T> handler) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .timeout(RegroupProcess.PATIENCE)
            .method(method, body);
    for (int i = 0; i < headers.size(); i += 2) {
      request.setHeader(headers.get(i), headers.get(i + 1));
    }
    try {
      return HTTP.send(request.build(), handler);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
