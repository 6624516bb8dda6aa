package dev.regroup.ops.sites;

import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the mission lacks of its site map, or has in another form. */
final class Notes {
  private static final int MOST_NAMED = 12;

  private final Map<String, Set<String>> itemsByHeading = new LinkedHashMap<>();

  void leftOut(String what) {
    say("Left out: " + what);
  }

  /** Things of one kind share a sentence. */
  void leftOut(String kind, String name) {
    say("Left out: " + kind, name);
  }

  /** For things without names, if there are any. */
  void leftOutCount(int count, String noun) {
    if (count > 0) {
      leftOut(PlainText.count(count, noun));
    }
  }

  void say(String sentence) {
    itemsByHeading.putIfAbsent(sentence, new LinkedHashSet<>());
  }

  void say(String heading, String name) {
    itemsByHeading
        .computeIfAbsent(heading, unused -> new LinkedHashSet<>())
        .add(PlainText.quoted(name));
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    itemsByHeading.forEach(
        (heading, items) ->
            sentences.add(
                heading
                    + (items.isEmpty() ? "" : " (" + PlainText.list(items, MOST_NAMED) + ")")
                    + "."));
    return sentences;
  }
}
