package dev.regroup.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.regroup.avro.Bookmark;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.bench.MemoryRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RestSchemaRegistryTest {
  private static final Schema TEXT = Schema.create(Schema.Type.STRING);

  private record Answer(int status, String body) {}

  private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
  private final Queue<String> requests = new ConcurrentLinkedQueue<>();
  private HttpServer server;
  private SchemaRegistry registry;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(
              exchange.getRequestURI()
                  + " "
                  + exchange.getRequestHeaders().getFirst("Authorization"));
          Answer answer = answers.remove();
          exchange.sendResponseHeaders(answer.status(), 0);
          exchange.getResponseBody().write(answer.body().getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    URI url = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/sr/");
    registry = new RestSchemaRegistry(url, "ann:pw");
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void registersOnceWithBasicAuthentication() {
    answers.add(new Answer(200, "{\"id\":7}"));

    assertThat(registry.register("a b", TEXT)).isEqualTo(7);
    assertThat(registry.register("a b", TEXT)).isEqualTo(7);
    assertThat(requests).containsExactly("/sr/subjects/a%20b/versions Basic YW5uOnB3");
  }

  @Test
  void triesAgainAfterAServerError() {
    answers.add(new Answer(503, ""));
    answers.add(new Answer(200, "{\"schema\":\"\\\"string\\\"\"}"));

    assertThat(registry.byId(7)).isEqualTo(TEXT);
  }

  @Test
  void onlyTheRegistrysOwnWordMakesASchemaUnknown() {
    answers.add(new Answer(404, "{\"error_code\":40403}"));
    answers.add(new Answer(404, "<html>"));

    assertThatThrownBy(() -> registry.byId(1)).isInstanceOf(UnknownSchemaException.class);
    assertThatThrownBy(() -> registry.byId(1)).isInstanceOf(RegistryException.class);
  }

  @Test
  void aSchemaOfOurOwnIsNeverAskedFor() {
    answers.add(new Answer(200, "{\"id\":7}"));
    registry.register("s", TEXT);

    assertThat(registry.byId(7)).isEqualTo(TEXT);
    assertThat(requests).hasSize(1);
  }

  @Test
  void aRecordWaitsForANodeThatIsCatchingUp() {
    Bookmark bookmark = Bookmark.newBuilder().setHistoryLength(3).build();
    byte[] record = new Wire(new MemoryRegistry()).encodeState(bookmark);
    answers.addAll(Collections.nCopies(5, new Answer(404, "{\"error_code\":40403}")));
    answers.add(
        new Answer(
            200,
            new ObjectMapper()
                .createObjectNode()
                .put("schema", bookmark.getSchema().toString())
                .toString()));

    assertThat(new Wire(registry).decode(Bookmark.class, record)).isEqualTo(bookmark);
  }

  @Test
  void madeUpIdsAreNotEachWaitedFor() {
    answers.addAll(Collections.nCopies(100, new Answer(404, "{\"error_code\":40403}")));
    SchemaLookup lookup = new SchemaLookup(registry, Duration.ofSeconds(1));
    assertThatThrownBy(() -> lookup.byId(1)).isInstanceOf(UnknownSchemaException.class);
    requests.clear();

    assertThatThrownBy(() -> lookup.byId(2)).isInstanceOf(UnknownSchemaException.class);

    assertThat(requests).hasSize(1);
  }

  @Test
  void aRefusalCarriesItsReason() {
    answers.add(new Answer(409, "{\"error_code\":409,\"message\":\"not compatible\"}"));
    answers.add(new Answer(401, ""));

    assertThatThrownBy(() -> registry.register("s", TEXT)).hasMessageContaining("not compatible");
    assertThatThrownBy(() -> registry.register("s", TEXT)).hasMessageContaining("credentials");
  }
}
