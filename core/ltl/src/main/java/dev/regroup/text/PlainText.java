package dev.regroup.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Formats for messages. None depends on the locale. */
public final class PlainText {
  private static final int LONGEST_QUOTE = 60;

  private PlainText() {}

  /** The text with whatever could steer a terminal, or hide in it, spelled out as an escape. */
  public static String printable(String text) {
    StringBuilder printable = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isHidden(c)) {
        printable.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        printable.append(c);
      }
    }
    return printable.toString();
  }

  /** Whether the character is a control, a line break or a change of writing direction. */
  public static boolean isHidden(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069)
        || c == 0x200b
        || c == 0xfeff;
  }

  /** The text in quotes, printable, and cut if it is long. */
  public static String quoted(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
    return "'" + printable(cut) + "'";
  }

  /** The shortest decimal that reads back as the number, with no exponent. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  /** The number rounded to at most so many decimals. */
  public static String number(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    return number(Math.abs(value * scale) < 1e15 ? Math.rint(value * scale) / scale : value);
  }

  /** "1 robot", "2 robots". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** "a, b and c", or "a, b and 7 more" if there are more than {@code most}. */
  public static String list(Collection<String> items, int most) {
    List<String> shown = new ArrayList<>(items.stream().limit(most).toList());
    if (items.size() > most) {
      shown.add((items.size() - most) + " more");
    }
    if (shown.size() < 2) {
      return String.join("", shown);
    }
    String last = shown.remove(shown.size() - 1);
    return String.join(", ", shown) + " and " + last;
  }
}
