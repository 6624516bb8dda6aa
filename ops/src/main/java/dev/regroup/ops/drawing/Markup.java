package dev.regroup.ops.drawing;

import dev.regroup.text.PlainText;

/** Keeps users' text from becoming HTML or SVG. */
public final class Markup {
  private Markup() {}

  /** Safe between tags and in a quoted attribute. */
  public static String escape(String text) {
    return PlainText.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
