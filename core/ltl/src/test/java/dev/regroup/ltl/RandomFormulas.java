package dev.regroup.ltl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded formulas and lasso words over a few atoms. */
public final class RandomFormulas {
  public static final List<String> ATOMS = List.of("a", "b", "c");

  /** A prefix, then a loop for ever. */
  public record Word(List<Set<String>> prefix, List<Set<String>> loop) {
    public boolean satisfies(Specification specification) {
      return Evaluator.holds(specification, prefix, loop);
    }
  }

  private RandomFormulas() {}

  public static Formula formula(Random random, int depth) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return random.nextInt(12) == 0
          ? new Formula.Constant(random.nextBoolean())
          : new Formula.Atom(ATOMS.get(random.nextInt(ATOMS.size())));
    }
    List<Operator> operators = List.of(Operator.values());
    Operator operator = operators.get(random.nextInt(operators.size()));
    return switch (operator) {
      case NOT, NEXT, EVENTUALLY, ALWAYS -> Formula.of(operator, formula(random, depth - 1));
      default -> Formula.of(operator, formula(random, depth - 1), formula(random, depth - 1));
    };
  }

  public static Word word(Random random) {
    return new Word(letters(random, random.nextInt(5)), letters(random, 1 + random.nextInt(4)));
  }

  /** Both must accept the same of so many random words. */
  public static void assertAgree(
      Formula about, Specification one, Specification other, Random random, int words) {
    for (int i = 0; i < words; i++) {
      Word word = word(random);
      assertThat(word.satisfies(one)).as("%s on %s", about, word).isEqualTo(word.satisfies(other));
    }
  }

  private static List<Set<String>> letters(Random random, int count) {
    return Stream.generate(
            () -> ATOMS.stream().filter(atom -> random.nextBoolean()).collect(Collectors.toSet()))
        .limit(count)
        .toList();
  }
}
