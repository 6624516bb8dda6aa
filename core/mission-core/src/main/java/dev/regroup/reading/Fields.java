package dev.regroup.reading;

import dev.regroup.text.PlainText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A mapping with fixed keys, such as one robot. */
final class Fields {
  private final Findings findings;
  private final Node node;
  private final String what;
  private final List<String> keys;
  private final @Nullable Node[] values;
  private final Set<String> misspelt = new HashSet<>(0);

  /**
   * Reports unknown and repeated keys. Those that start with {@code x-} are the author's own.
   *
   * @param what what messages call the mapping, such as "a robot"
   */
  Fields(Findings findings, Node node, String what, List<String> keys) {
    this.findings = findings;
    this.node = node;
    this.what = what;
    this.keys = keys;
    this.values = new Node[keys.size()];
    if (node instanceof Node.Mapping mapping) {
      for (int i = 0; i < mapping.size(); i++) {
        take(mapping.key(i), mapping.value(i));
      }
    } else {
      findings.error(
          node,
          "expected %s, with keys such as %s, but found %s"
              .formatted(
                  what, PlainText.list(keys.stream().limit(2).toList(), 2), node.described()));
    }
  }

  /** The value, or null if it is absent or empty. */
  @Nullable Node optional(String key) {
    Node value = written(key);
    return value == null || value.isNull() ? null : value;
  }

  /** As {@link #optional}, for a limit that an empty value lifts, which is rarely meant. */
  @Nullable Node limit(String key, String meaning) {
    Node value = written(key);
    if (value != null && value.isNull()) {
      findings.warn(value, "'" + key + "' has no value, so " + meaning);
    }
    return optional(key);
  }

  /** The value even if it is empty, or null if the key is absent. */
  @Nullable Node written(String key) {
    return values[keys.indexOf(key)];
  }

  /** The value, or null after reporting that it is absent. */
  @Nullable Node required(String key) {
    Node value = written(key);
    if (value == null && node instanceof Node.Mapping && !misspelt.contains(key)) {
      findings.error(node, what + " needs '" + key + "'");
    }
    return value;
  }

  /** Reports unless exactly one of two keys has a value. */
  void requireEither(String one, String other) {
    boolean has = optional(one) != null;
    if (has == (optional(other) != null) && node instanceof Node.Mapping && misspelt.isEmpty()) {
      findings.error(
          node, "%s needs '%s' or '%s'%s".formatted(what, one, other, has ? ", not both" : ""));
    }
  }

  private void take(Node.Scalar key, Node value) {
    int index = keys.indexOf(key.text());
    if (index >= 0) {
      Node first = values[index];
      if (first != null) {
        findings.error(key, Values.repeated(key, first));
      }
      values[index] = value;
    } else if (value.isNull() && key.text().matches("\\d+")) {
      findings.error(key, Values.DECIMAL_COMMA);
    } else if (!key.text().startsWith("x-")) {
      String hint = NearMiss.hint(key.text(), keys);
      keys.stream().filter(known -> hint.endsWith("'" + known + "'?")).forEach(misspelt::add);
      findings.error(key, "unknown key " + PlainText.quoted(key.text()) + " in " + what + hint);
    }
  }
}
