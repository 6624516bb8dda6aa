package dev.regroup.text;

import java.util.List;
import java.util.Random;

/** Seeded damage to text, for fuzzing parsers. */
public final class Mutations {
  private final Random random;
  private final List<String> tokens;

  /** The tokens are those that mean something to the parser. */
  public Mutations(long seed, String... tokens) {
    this.random = new Random(seed);
    this.tokens = List.of(tokens);
  }

  /** The text with one to three pieces cut, copied or put in. */
  public String of(String original) {
    StringBuilder text = new StringBuilder(original);
    for (int left = 1 + random.nextInt(3); left > 0 && !text.isEmpty(); left--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + 1 + random.nextInt(8));
      String token = tokens.get(random.nextInt(tokens.size()));
      switch (random.nextInt(6)) {
        case 0 -> text.delete(from, to);
        case 1 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
        case 2 ->
            text.setCharAt(from, (char) random.nextInt(random.nextBoolean() ? 0x80 : 0x10000));
        case 3 -> text.replace(from, to, token);
        case 4 -> text.setLength(random.nextInt(4) == 0 ? from : text.length());
        default -> text.insert(from, token);
      }
    }
    return text.toString();
  }
}
