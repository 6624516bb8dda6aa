package dev.regroup.ops.sites;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.regroup.text.PlainText;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a site as a commented mission, with what there is to edit above the long workspace. */
final class MissionYaml {
  private static final String HEAD =
      """
      id: %1$s
      site: %1$s  # one live mission at a time may use this floor

      robots:  # an example to edit; the radius includes any error of position
        robot1: {at: %2$s, speed: 1, radius: %3$s, skills: [work]}

      tasks:  # an example to edit; with no formula, each task is done once
        visit: {skill: work, region: %4$s, penalty: 10}

      workspace:  # metres; x points east, y north
      """;

  /** The keys whose values take a line for each item, with their comments. */
  private static final Map<String, String> BLOCKS =
      Map.of(
          "regions", "the places that tasks and rules can name",
          "lanes", "the only ways that robots take",
          "nodes", "vehicles may know them by these names",
          "edges", "both ways unless oneWay; speed is a limit, in m/s",
          "obstacles", "the cells that are not free");

  /** Text that no version of YAML takes for anything else. */
  private static final Pattern PLAIN =
      Pattern.compile("(?!(?i:true|false|null|yes|no|on|off|y|n)$)[A-Za-z_][\\w.-]*");

  private MissionYaml() {}

  static String of(String path, Site site, JsonNode workspace, List<String> notes) {
    String file = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    StringBuilder yaml = new StringBuilder();
    Stream.concat(Stream.of("Imported from " + file + ": " + site.origin() + "."), notes.stream())
        .map(line -> PlainText.printable(line).replaceAll("[\\p{Cs}\\x{fffe}\\x{ffff}]", "?"))
        .forEach(line -> yaml.append("# ").append(line).append('\n'));
    yaml.append(
        HEAD.formatted(
            text(idOf(file)),
            inline(WorkspaceJson.of(site.start())),
            PlainText.number(site.radius()),
            text(site.goal())));
    block(workspace, "  ", yaml);
    return yaml.toString();
  }

  private static String idOf(String file) {
    Matcher stem = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} _-]{0,60}").matcher(file);
    return stem.find() ? stem.group().strip().replace(' ', '-') : "site";
  }

  private static void block(JsonNode mapping, String indent, StringBuilder yaml) {
    for (Map.Entry<String, JsonNode> entry : mapping.properties()) {
      String key = entry.getKey();
      JsonNode value = entry.getValue();
      if (!BLOCKS.containsKey(key)) {
        yaml.append(indent).append(pair(entry)).append('\n');
      } else if (!value.isEmpty()) {
        yaml.append(indent).append(key).append(":  # ").append(BLOCKS.get(key)).append('\n');
        if (key.equals("lanes")) {
          block(value, indent + "  ", yaml);
        } else {
          Stream<String> items =
              value.isArray()
                  ? value.valueStream().map(item -> "- " + inline(item))
                  : value.propertyStream().map(MissionYaml::pair);
          items.forEach(item -> yaml.append(indent).append("  ").append(item).append('\n'));
        }
      }
    }
  }

  private static String pair(Map.Entry<String, JsonNode> entry) {
    return text(entry.getKey()) + ": " + inline(entry.getValue());
  }

  private static String inline(JsonNode value) {
    if (value.isObject()) {
      return value
          .propertyStream()
          .map(MissionYaml::pair)
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (value.isArray()) {
      return value
          .valueStream()
          .map(MissionYaml::inline)
          .collect(Collectors.joining(", ", "[", "]"));
    } else if (value.isNumber()) {
      return PlainText.number(value.doubleValue());
    }
    return value.isTextual() ? text(value.asText()) : value.asText();
  }

  /** A JSON string is a YAML string too. */
  private static String text(String text) {
    return PLAIN.matcher(text).matches() ? text : TextNode.valueOf(text).toString();
  }
}
