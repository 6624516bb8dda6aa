package dev.regroup.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.domain.JavaClass;
import dev.regroup.ops.access.Caller;
import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.access.Role;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.HttpMethodMapping;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/** Holds the served description to the routes that exist, and to what they answer. */
class OpenApiTest {
  /**
   * One route. The roles are empty where it needs no token, and the service where every process has
   * it.
   */
  record Operation(String method, String path, Set<String> roles, String service) {}

  private final Api api = TestServer.shared().api();
  private final JsonNode description = descriptionFrom(api);

  static JsonNode descriptionFrom(Api api) {
    return new ObjectMapper()
        .valueToTree(new Yaml().load(api.get("/openapi.yml").expect(200).body()));
  }

  static List<Operation> operationsIn(JsonNode description) {
    List<Operation> operations = new ArrayList<>();
    for (Map.Entry<String, JsonNode> path : description.path("paths").properties()) {
      for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
        if (!method.getKey().equals("parameters")) {
          JsonNode operation = method.getValue();
          Set<String> roles =
              operation
                  .path("x-roles")
                  .valueStream()
                  .map(JsonNode::asText)
                  .collect(Collectors.toSet());
          operations.add(
              new Operation(
                  method.getKey().toUpperCase(Locale.ROOT),
                  path.getKey(),
                  roles,
                  operation.path("x-service").asText()));
        }
      }
    }
    return operations;
  }

  @Test
  void describesEveryRouteAndNoOther() throws ReflectiveOperationException {
    List<Operation> real = new ArrayList<>();
    for (JavaClass type : ArchitectureTest.PRODUCT) {
      if (type.isAnnotatedWith(Controller.class)) {
        for (Method method : type.reflect().getDeclaredMethods()) {
          for (Annotation verb : method.getAnnotations()) {
            if (verb.annotationType().isAnnotationPresent(HttpMethodMapping.class)
                && !(verb instanceof io.micronaut.http.annotation.Error)) {
              real.add(operationOf(method, verb));
            }
          }
        }
      }
    }
    assertThat(operationsIn(description)).containsExactlyInAnyOrderElementsOf(real);
  }

  private static Operation operationOf(Method method, Annotation verb)
      throws ReflectiveOperationException {
    Class<?> controller = method.getDeclaringClass();
    String path =
        controller.getAnnotation(Controller.class).value()
            + verb.annotationType().getMethod("value").invoke(verb);
    Permission needed =
        Objects.requireNonNullElse(
                method.getAnnotation(Needs.class), controller.getAnnotation(Needs.class))
            .value();
    Set<String> roles =
        Stream.of(Role.values())
            .filter(role -> needed != Permission.NONE && new Caller("", List.of(role)).may(needed))
            .map(Role::word)
            .collect(Collectors.toSet());
    Requires requires = controller.getAnnotation(Requires.class);
    String service =
        requires == null
            ? ""
            : requires.property().replaceAll("regroup\\.(services\\.|registry.*)", "");
    return new Operation(
        verb.annotationType().getSimpleName().toUpperCase(Locale.ROOT),
        path.replaceAll("/+", "/")
            .replaceAll("(?<=.)/$", "")
            .replaceAll("\\{[+*]?(\\w+)[^}]*}", "{$1}"),
        roles,
        service);
  }

  @Test
  void everyReferenceResolves() {
    assertThat(description.findValuesAsText("$ref"))
        .isNotEmpty()
        .allSatisfy(
            reference ->
                assertThat(description.at(reference.substring(1)).isObject())
                    .as(reference)
                    .isTrue());
  }

  @Test
  void answersHaveTheMembersThatAreDescribed() {
    api.post(Api.MISSIONS, Errand.endless("described")).expect(201);
    JsonNode command = api.get("/api/v1/robots/described-first/command?wait=60").expect(200).json();
    JsonNode fleet =
        await()
            .atMost(RegroupProcess.PATIENCE)
            .until(() -> api.get("/api/v1/robots").json(), answer -> answer.path("robots").has(0));
    Map.of(
            "FleetOverview", fleet,
            "FleetRobot", fleet.at("/robots/0"),
            "Mission", api.mission("described"),
            "Model", api.get(Api.MISSIONS + "/described/model").json(),
            "Trace", api.trace("described"),
            "Command", command)
        .forEach(
            (schema, answer) ->
                assertThat(answer.properties().stream().map(Map.Entry::getKey))
                    .containsExactlyInAnyOrderElementsOf(
                        description
                            .at("/components/schemas/" + schema + "/properties")
                            .properties()
                            .stream()
                            .filter(
                                member ->
                                    !member
                                        .getValue()
                                        .path("description")
                                        .asText()
                                        .startsWith("Only"))
                            .map(Map.Entry::getKey)
                            .toList()));
    api.post(Api.MISSIONS + "/described/abort", "").expect(202);
  }
}
