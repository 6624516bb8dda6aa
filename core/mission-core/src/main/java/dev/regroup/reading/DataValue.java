package dev.regroup.reading;

import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * A value in a {@link DataFile}. Keys that nobody asks for are ignored. A value that is not what is
 * asked for is refused at once, with an {@link InvalidInputException} that gives its place.
 */
@API(status = API.Status.INTERNAL)
public final class DataValue {
  private final Findings findings;
  private final Node node;

  /** What messages call it. */
  private final String what;

  DataValue(Findings findings, Node node, String what) {
    this.findings = findings;
    this.node = node;
    this.what = what;
  }

  /** False too if this is no mapping. */
  public boolean has(String key) {
    return node instanceof Node.Mapping && !all(key).isEmpty();
  }

  /** Every value of the key but nulls, as for the XML elements of one name. */
  public List<DataValue> all(String key) {
    if (!(node instanceof Node.Mapping mapping)) {
      throw refusal(what + " must be a mapping, but is " + node.described());
    }
    List<DataValue> found = new ArrayList<>(1);
    for (int i = 0; i < mapping.size(); i++) {
      if (mapping.key(i).text().equals(key) && !mapping.value(i).isNull()) {
        found.add(new DataValue(findings, mapping.value(i), "'" + key + "'"));
      }
    }
    return found;
  }

  public Optional<DataValue> find(String key) {
    List<DataValue> found = all(key);
    if (found.size() > 1) {
      throw found.get(1).refusal(PlainText.quoted(key) + " is repeated");
    }
    return found.stream().findFirst();
  }

  public DataValue get(String key) {
    return find(key).orElseThrow(() -> refusal(what + " has no " + PlainText.quoted(key)));
  }

  /** A mapping whose keys are names, in the order of the file. */
  public Map<String, DataValue> named() {
    Map<String, DataValue> entries = new LinkedHashMap<>();
    for (Values.Named entry : checked(values().named(node, "entries of " + what, Limits.TASKS))) {
      entries.put(
          entry.name(), new DataValue(findings, entry.value(), PlainText.quoted(entry.name())));
    }
    return entries;
  }

  public List<DataValue> list() {
    return list(0);
  }

  /** A list of so many items or more. */
  public List<DataValue> list(int fewest) {
    if (!(node instanceof Node.Sequence list)) {
      throw refusal(what + " must be a list, but is " + node.described());
    } else if (list.items().size() < fewest) {
      throw refusal(what + " needs " + fewest + " values, but has " + list.items().size());
    }
    String item = what.startsWith("an item") ? what : "an item of " + what;
    return list.items().stream().map(next -> new DataValue(findings, next, item)).toList();
  }

  /** The list under the key, which is empty if the key is missing or holds {@code {}}. */
  public List<DataValue> list(String key) {
    return find(key)
        .filter(value -> !(value.node instanceof Node.Mapping mapping && mapping.size() == 0))
        .map(DataValue::list)
        .orElse(List.of());
  }

  /** Without the spaces round it, and empty for a null. */
  public String text() {
    return node.isNull()
        ? ""
        : Values.trimmed(checked(values().text(node, Limits.DESCRIPTION_CHARS)));
  }

  /** What a mission takes as a name: the text without the spaces round it. */
  public String name() {
    return checked(values().name(node));
  }

  /** A name that a mission can hold letter for letter. */
  public String id() {
    String name = name();
    if (node instanceof Node.Scalar scalar && !scalar.text().equals(name)) {
      throw refusal("a mission cannot keep the spaces round the id " + node.described());
    }
    return name;
  }

  public double number() {
    return checked(values().number(node, what, Double.MAX_VALUE));
  }

  public double positive() {
    return checked(values().positive(node, what));
  }

  public double notNegative() {
    return checked(values().notNegative(node, what));
  }

  public boolean flag() {
    return checked(values().flag(node, what));
  }

  public InvalidInputException refusal(String cause) {
    return InvalidInputException.at(findings.source().placeOf(node), cause);
  }

  private Values values() {
    return new Values(findings);
  }

  private <T> T checked(T value) {
    findings.requireNoErrors();
    return value;
  }
}
