package dev.regroup.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderIdsTest {
  private static Mission withOrders(int from, int to, int priority) {
    return MissionReader.read(
            "ids.yaml",
            """
        id: ids
        workspace: {bounds: [0, 0, 9, 9], regions: {a: {center: [1, 1], radius: 1}}}
        robots: {r: {at: [1, 1], speed: 1, skills: [lift]}}
        orders: {%s}
        """
                .formatted(
                    IntStream.range(from, to)
                        .mapToObj(
                            i ->
                                "o%d: {from: a, to: a, skill: lift, priority: %d}"
                                    .formatted(i, priority))
                        .collect(Collectors.joining(", "))))
        .mission();
  }

  @Test
  void noIdIsForgottenOverPackingCopyingAndRestoring() {
    Mission declared = withOrders(0, 10, 0);
    Mission all = withOrders(0, 9000, 0);
    OrderIds first = new OrderIds(declared);
    OrderIds copy = new OrderIds(first);
    all.orders().values().forEach(first::add);
    OrderIds restored = new OrderIds(declared);
    restored.load(first.save());

    assertThat(all.orders().values()).allMatch(restored::isRepeat);
    assertThat(withOrders(0, 100, 1).orders().values())
        .allMatch(other -> restored.has(other.name()) && !restored.isRepeat(other));
    assertThat(restored.has("o9000")).isFalse();
    assertThat(copy.has("o10")).isFalse();
    assertThat(restored.save()).hasSize(16 * 9000);
  }
}
