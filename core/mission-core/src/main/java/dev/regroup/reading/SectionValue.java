package dev.regroup.reading;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value in a driver's section. One that is faulty or missing is reported with its place and gives
 * a stand-in, so that reading goes on. {@code what} is what messages call it.
 */
public final class SectionValue {
  private final Findings findings;
  private final Values values;
  private final @Nullable Node node;

  SectionValue(Findings findings, @Nullable Node node) {
    this.findings = findings;
    this.values = new Values(findings);
    this.node = node;
  }

  /** A mapping with fixed keys. */
  public final class Mapping {
    private final @Nullable Fields fields;

    private Mapping(@Nullable Fields fields) {
      this.fields = fields;
    }

    public SectionValue required(String key) {
      return at(fields == null ? null : fields.required(key));
    }

    public Optional<SectionValue> optional(String key) {
      return Optional.ofNullable(fields).map(all -> all.optional(key)).map(SectionValue.this::at);
    }
  }

  /** Reports any other key. */
  public Mapping mapping(String what, String... keys) {
    return new Mapping(node == null ? null : new Fields(findings, node, what, List.of(keys)));
  }

  /** A mapping whose keys are names, such as robots', in the order of the file. */
  public Map<String, SectionValue> named(String what) {
    Map<String, SectionValue> entries = new LinkedHashMap<>();
    values
        .named(node, what, Limits.ROBOTS)
        .forEach(one -> entries.put(one.name(), at(one.value())));
    return entries;
  }

  public List<SectionValue> list(String what) {
    return values.list(node, what).stream().map(this::at).toList();
  }

  /** Empty if it is faulty. */
  public String text() {
    return values.text(node, Limits.DESCRIPTION_CHARS);
  }

  /** NaN if it is faulty. */
  public double number(String what) {
    return values.number(node, what, Limits.QUANTITY);
  }

  /**
   * The value as JSON would have it: a list, a map, a Boolean, a BigDecimal or a String. What
   * stands in quotes is text.
   */
  public Object plain() {
    if (node instanceof Node.Sequence) {
      return list("values").stream().map(SectionValue::plain).toList();
    } else if (node instanceof Node.Mapping) {
      Map<String, Object> entries = new LinkedHashMap<>();
      named("values").forEach((key, value) -> entries.put(key, value.plain()));
      return entries;
    } else if (node != null && node.isNull()) {
      error("expected a value, but found nothing");
    }
    String text = text();
    if (!(node instanceof Node.Scalar scalar && scalar.plain())) {
      return text;
    } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Boolean.valueOf(text);
    }
    return text.matches("-?(0|[1-9]\\d{0,30})(\\.\\d{1,30})?([eE][-+]?\\d{1,2})?")
        ? new BigDecimal(text)
        : text;
  }

  /** Refuses the file, with this value's place. */
  public void error(String message) {
    if (node != null) {
      findings.error(node, message);
    }
  }

  private SectionValue at(@Nullable Node child) {
    return new SectionValue(findings, child);
  }
}
