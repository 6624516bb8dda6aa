package dev.regroup.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TimelineTest {
  @Test
  void itsGapsAreJustTheTimesThatNoClaimCovers() {
    Random random = new Random(1);
    Point at = new Point(0, 0);
    Body body = new Body("r1", 0, at, new Reservations(new Bounds(0, 0, 1, 1), 0));
    Timeline timeline = new Timeline();
    List<Claim> claims = new ArrayList<>();
    for (int change = 0; change < 2000; change++) {
      if (random.nextInt(30) < claims.size()) {
        timeline.remove(claims.remove(random.nextInt(claims.size())));
      } else {
        int start = random.nextInt(100);
        claims.add(
            new Claim(
                body,
                at,
                at,
                start < 3 ? Double.NEGATIVE_INFINITY : start,
                start + 1 + random.nextInt(8),
                0));
        timeline.add(claims.get(claims.size() - 1));
      }
      double time = random.nextInt(110) + 0.5;
      int gap = timeline.gapAt(time);
      assertThat(timeline.opens(gap))
          .isEqualTo(
              claims.stream()
                  .mapToDouble(Claim::end)
                  .filter(end -> end < time)
                  .max()
                  .orElse(Double.NEGATIVE_INFINITY));
      assertThat(timeline.closes(gap))
          .isEqualTo(
              claims.stream()
                  .filter(claim -> claim.end() > time)
                  .mapToDouble(Claim::start)
                  .min()
                  .orElse(Double.POSITIVE_INFINITY));
    }
  }
}
