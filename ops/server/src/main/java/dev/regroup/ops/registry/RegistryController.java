package dev.regroup.ops.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.access.Caller;
import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.http.Json;
import dev.regroup.ops.http.Problem;
import dev.regroup.ops.http.RequestBodies;
import dev.regroup.schemas.registry.UnknownSchemaException;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;

/** The routes of Confluent's Schema Registry API that serializers call. */
@Controller("/registry")
@Requires(property = "regroup.registry.embedded", value = "true")
@Consumes(MediaType.ALL)
@Produces({"application/vnd.schemaregistry.v1+json", MediaType.APPLICATION_JSON})
@ExecuteOn(TaskExecutors.BLOCKING)
@Needs(Permission.KNOWN)
final class RegistryController {
  private static final int MAX_BYTES = 512 << 10;
  private static final int NO_SUBJECT = 40401;
  private static final int NO_VERSION = 40402;
  private static final int NO_SCHEMA = 40403;
  private static final int INCOMPATIBLE = 40901;
  private static final int INVALID = 42201;

  private final TopicSchemaRegistry registry;
  private final RequestBodies bodies;

  RegistryController(TopicSchemaRegistry registry, RequestBodies bodies) {
    this.registry = registry;
    this.bodies = bodies;
  }

  @Get("/schemas/ids/{id}")
  byte[] schema(int id) {
    try {
      return Json.bytes(Json.object().put("schema", registry.byId(id).toString()));
    } catch (UnknownSchemaException e) {
      throw refusal(NO_SCHEMA, "no schema has the id " + id);
    }
  }

  @Get("/config")
  byte[] config() {
    return Json.bytes(Json.object().put("compatibilityLevel", "FULL_TRANSITIVE"));
  }

  @Get("/subjects")
  byte[] subjects() {
    return Json.bytes(registry.current().names());
  }

  @Get("/subjects/{subject}/versions")
  byte[] versions(String subject) {
    return Json.bytes(IntStream.rangeClosed(1, versionsOf(subject).size()).toArray());
  }

  @Get("/subjects/{subject}/versions/{version}")
  byte[] version(String subject, String version) {
    List<Subjects.Entry> versions = versionsOf(subject);
    if (version.equals("latest") || version.equals("-1")) {
      return describe(versions, versions.size() - 1);
    } else if (version.matches("[1-9]\\d{0,8}") && Integer.parseInt(version) <= versions.size()) {
      return describe(versions, Integer.parseInt(version) - 1);
    }
    throw refusal(NO_VERSION, subject + " has no version " + version);
  }

  @Post("/subjects/{subject}")
  byte[] lookUp(HttpRequest<?> request, String subject) {
    Schema schema = bodies.read(request, MAX_BYTES, RegistryController::schemaIn);
    List<Subjects.Entry> versions = versionsOf(subject);
    int index = versions.stream().map(Subjects.Entry::schema).toList().indexOf(schema);
    if (index < 0) {
      throw refusal(NO_SCHEMA, subject + " does not have this schema");
    }
    return describe(versions, index);
  }

  @Post("/subjects/{subject}/versions")
  byte[] register(HttpRequest<?> request, String subject) {
    Schema schema = bodies.read(request, MAX_BYTES, RegistryController::schemaIn);
    Subjects subjects = registry.current();
    if (subjects.find(subject, schema).isEmpty()) {
      // Every later release has to stay compatible with it, so not just anybody may add one.
      if (!Caller.of(request).may(Permission.OPERATE)) {
        throw refusal(40301, "only an operator may add a schema");
      }
      Optional<String> objection = subjects.objectionTo(subject, schema);
      if (objection.isPresent()) {
        throw refusal(INCOMPATIBLE, "the schema is refused: " + objection.get());
      }
    }
    return Json.bytes(Json.object().put("id", registry.register(subject, schema)));
  }

  private List<Subjects.Entry> versionsOf(String subject) {
    List<Subjects.Entry> versions = registry.current().versionsOf(subject);
    if (versions.isEmpty()) {
      throw refusal(NO_SUBJECT, "there is no subject " + subject);
    }
    return versions;
  }

  private static byte[] describe(List<Subjects.Entry> versions, int index) {
    Subjects.Entry entry = versions.get(index);
    ObjectNode answer = Json.object().put("subject", entry.subject()).put("version", index + 1);
    return Json.bytes(answer.put("id", entry.id()).put("schema", entry.schema().toString()));
  }

  private static Schema schemaIn(byte[] body) {
    JsonNode request = Json.parse(body);
    if (!request.path("schema").isTextual()
        || !request.path("schemaType").asText("AVRO").equals("AVRO")) {
      throw refusal(INVALID, "'schema' must hold an Avro schema as a string");
    }
    try {
      return new Schema.Parser().parse(request.path("schema").textValue());
    } catch (AvroRuntimeException | NullPointerException e) {
      // Avro throws the latter for a schema that is only an undefined name.
      throw refusal(INVALID, "the schema is not valid: " + e.getMessage());
    }
  }

  /** A problem that also has the two members that Confluent's clients read. */
  private static Problem refusal(int code, String message) {
    return new Problem(
        HttpStatus.valueOf(code / 100), message, Map.of("error_code", code, "message", message));
  }
}
