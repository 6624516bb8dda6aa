package dev.regroup.ops.drawing;

import dev.regroup.text.PlainText;

/** Keeps users' text from becoming HTML or SVG. */
public final class Markup {
  private Markup() {}

  /** Safe between tags and in a quoted attribute. */
  public static String escape(String text) {
    return PlainText.printable(text)
        .replaceAll("[\\x{FFFE}\\x{FFFF}]", "?") // XML has no way to write these two.
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
