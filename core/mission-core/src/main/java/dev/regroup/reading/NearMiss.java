package dev.regroup.reading;

import dev.regroup.text.PlainText;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;

/** Finds the name that was probably meant. */
final class NearMiss {
  private static final int FEW = 8;

  private NearMiss() {}

  /** The end of a message: the nearest name, or all of them if they are few, or nothing. */
  static String hint(String given, Collection<String> known) {
    String wanted = folded(given);
    int least = Math.min(3, Math.max(1, wanted.length() / 3)) + 1;
    String nearest = null;
    for (String name : known) {
      if (Math.abs(name.length() - given.length()) < least) {
        int distance = distance(wanted, folded(name), least);
        if (distance < least) {
          least = distance;
          nearest = name;
        }
      }
    }
    if (nearest != null) {
      return "; did you mean " + PlainText.quoted(nearest) + "?";
    }
    return known.isEmpty() || known.size() > FEW ? "" : "; choose from " + String.join(", ", known);
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** Insertions, deletions, substitutions and swaps of neighbours, counted up to a bound. */
  private static int distance(String a, String b, int bound) {
    int same = 0;
    while (same < Math.min(a.length(), b.length()) && a.charAt(same) == b.charAt(same)) {
      same++;
    }
    if (bound == 0 || same == Math.min(a.length(), b.length())) {
      return Math.min(bound, Math.abs(a.length() - b.length()));
    }
    String restOfA = a.substring(same + 1);
    String restOfB = b.substring(same + 1);
    int least = distance(restOfA, restOfB, bound - 1);
    least = distance(a.substring(same), restOfB, least);
    least = distance(restOfA, b.substring(same), least);
    if (restOfA.indexOf(b.charAt(same)) == 0 && restOfB.indexOf(a.charAt(same)) == 0) {
      least = distance(restOfA.substring(1), restOfB.substring(1), least);
    }
    return least + 1;
  }
}
