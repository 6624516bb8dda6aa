package dev.regroup.ops.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.event.PartBegan;
import dev.regroup.schemas.Sha256;
import dev.regroup.schemas.log.Entry;
import dev.regroup.state.MissionState;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks that the snapshots at the end of a part say what its events add up to, since the next part
 * is audited from them.
 */
final class CutCheck {
  /** What does not depend on the order in which a service heard of things. */
  private static final Map<String, Function<MissionState, Object>> FACTS =
      new TreeMap<>(
          Map.of(
              "revision and progress",
                  state -> List.of(state.revision(), state.agenda().progressSeen()),
              "steps", state -> Set.copyOf(state.agenda().steps()),
              "rules in force", state -> state.agenda().rulesInForce(),
              "penalties", state -> state.totals().penaltiesPaid(),
              "robots and skills",
                  state ->
                      state.fleet().robots().stream()
                          .map(member -> List.of(member.robot(), member.lostAt().keySet()))
                          .toList(),
              "closures",
                  state ->
                      state.closures().byName().entrySet().stream()
                          .map(
                              closure ->
                                  List.of(closure.getKey(), closure.getValue().area().corners()))
                          .collect(Collectors.toSet()),
              "loads", state -> state.loads().carriers(),
              "added work",
                  state ->
                      List.of(
                          state.amendments().additions().keySet(), state.amendments().cancelled()),
              "orders",
                  state ->
                      state.orders().open().stream()
                          .map(order -> Arrays.asList(order.order(), order.made(), order.carrier()))
                          .toList()));

  private CutCheck() {}

  static void compare(
      String whose, MissionState audited, MissionState snapshot, Findings findings) {
    FACTS.forEach(
        (name, fact) -> {
          if (!fact.apply(audited).equals(fact.apply(snapshot))) {
            findings.raise(
                Check.DECISIONS,
                whose + " snapshot does not have the " + name + " that the records before it give");
          }
        });
  }

  /**
   * Stands for the cut, which is the last entry of one recording and the first after the mission in
   * the next.
   */
  static Verdict.Cut of(Entry.Submission submission, PartBegan began) {
    MessageDigest sha256 = Sha256.create();
    sha256.update(
        "%s %d %d %s %d"
            .formatted(
                submission.digest(),
                submission.submittedAt(),
                began.part(),
                began.time(),
                began.progressSeen())
            .getBytes(UTF_8));
    Stream.of(PartBegan.Of.values())
        .forEach(whose -> sha256.update(Sha256.create().digest(began.snapshot(whose))));
    return new Verdict.Cut(began.part(), began.time(), HexFormat.of().formatHex(sha256.digest()));
  }
}
