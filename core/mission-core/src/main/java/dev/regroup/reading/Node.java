package dev.regroup.reading;

import dev.regroup.text.PlainText;
import java.util.List;

/** A YAML or JSON value. Scalars stay text, so that {@code 007} and {@code no} can be names. */
sealed interface Node {
  int line();

  int column();

  /** A scalar, which is plain if it stood without quotes. */
  record Scalar(String text, boolean plain, int line, int column) implements Node {}

  record Sequence(List<Node> items, int line, int column) implements Node {}

  /** Keys and values by turns, repeated keys included. */
  record Mapping(List<Node> items, int line, int column) implements Node {
    int size() {
      return items.size() / 2;
    }

    Scalar key(int index) {
      return (Scalar) items.get(2 * index);
    }

    Node value(int index) {
      return items.get(2 * index + 1);
    }
  }

  default boolean isNull() {
    return this instanceof Scalar scalar
        && scalar.plain()
        && (scalar.text().isEmpty()
            || scalar.text().equals("~")
            || scalar.text().equalsIgnoreCase("null"));
  }

  /** What a message calls this value. */
  default String described() {
    if (this instanceof Scalar scalar) {
      return isNull() ? "nothing" : PlainText.quoted(scalar.text());
    }
    return this instanceof Sequence ? "a list" : "a mapping";
  }
}
