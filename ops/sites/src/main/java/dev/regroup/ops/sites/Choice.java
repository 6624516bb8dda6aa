package dev.regroup.ops.sites;

import dev.regroup.text.PlainText;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which part of a file to import. Each may be left open where the file has only one.
 *
 * @param graph a fleet's graph, or a vehicle type
 */
public record Choice(@Nullable String level, @Nullable String graph) {
  String levelAmong(Collection<String> levels) {
    return among(levels, level, "level", "level");
  }

  /** The noun is the format's word for a graph. */
  String graphAmong(Collection<String> graphs, String noun) {
    return among(graphs, graph, "graph", noun);
  }

  void requireNone(String format) {
    if (level != null) {
      throw new ChoiceNeeded("level", List.of(), format + " has no levels");
    }
    requireNoGraph(format);
  }

  void requireNoGraph(String format) {
    if (graph != null) {
      throw new ChoiceNeeded("graph", List.of(), format + " has no graphs to choose from");
    }
  }

  private static String among(
      Collection<String> all, @Nullable String chosen, String option, String noun) {
    if (chosen == null && all.size() == 1) {
      return all.iterator().next();
    } else if (chosen != null && all.contains(chosen)) {
      return chosen;
    }
    String listed = PlainText.list(all.stream().map(name -> "'" + name + "'").toList(), 100);
    throw new ChoiceNeeded(
        option,
        List.copyOf(all),
        chosen == null
            ? "there are " + PlainText.count(all.size(), noun) + ": " + listed
            : "there is no " + noun + " " + PlainText.quoted(chosen) + ", only " + listed);
  }
}
