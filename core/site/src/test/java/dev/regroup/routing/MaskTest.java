package dev.regroup.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.regroup.geometry.Bounds;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A square of lanes, 10 m a side. Its south side leads only east, and its east side is slow. */
class MaskTest {
  private static final Point SOUTH_WEST = new Point(0, 0);
  private static final Point SOUTH_EAST = new Point(10, 0);
  private static final Point NORTH_EAST = new Point(10, 10);
  private static final Point NORTH_WEST = new Point(0, 10);
  private static final Bounds BOUNDS = new Bounds(-5, -5, 15, 15);
  private static final double ANY_SPEED = Double.POSITIVE_INFINITY;

  private final Site lanes =
      new Site(
          BOUNDS,
          0,
          List.of(),
          new Lanes(
              Map.of("sw", SOUTH_WEST, "se", SOUTH_EAST, "ne", NORTH_EAST, "nw", NORTH_WEST),
              List.of(
                  new Lanes.Edge("sw", "se", true, ANY_SPEED, List.of(), null),
                  new Lanes.Edge("se", "ne", false, 0.25, List.of(), null),
                  new Lanes.Edge("ne", "nw", false, ANY_SPEED, List.of(), null),
                  new Lanes.Edge("nw", "sw", false, ANY_SPEED, List.of(), null))),
          0.4);

  private static Mask mask(List<Polygon> closed, Circle... standing) {
    return new Mask(0.4, closed, List.of(standing), Map.of("corner", new Circle(NORTH_WEST, 1)));
  }

  private static Polygon square(double x, double y) {
    return new Polygon(
        List.of(
            new Point(x - 1, y - 1),
            new Point(x + 1, y - 1),
            new Point(x + 1, y + 1),
            new Point(x - 1, y + 1)));
  }

  @Test
  void timesKeepToSpeedLimitsAndDirections() {
    Router open = lanes.under(mask(List.of()));

    assertThat(open.metres(SOUTH_EAST, SOUTH_WEST)).isCloseTo(30, within(1e-9));
    assertThat(open.seconds(SOUTH_EAST, NORTH_EAST, 1)).isCloseTo(40, within(1e-9));
    assertThat(open.seconds(NORTH_EAST, SOUTH_EAST, 1))
        .as("the long way round is quicker")
        .isCloseTo(30, within(1e-9));
  }

  @Test
  void aClosureABodyAndARuleEachShutTheSameLaneAndLeaveTheSiteAsItWas() {
    Router open = lanes.under(mask(List.of()));

    for (Router masked :
        List.of(
            lanes.under(mask(List.of(square(5, 10)))),
            lanes.under(mask(List.of(), new Circle(new Point(5, 10), 0.4))),
            open.keepingOutOf(List.of("corner")))) {
      assertThat(masked.leads(SOUTH_WEST, NORTH_EAST)).isTrue();
      assertThat(masked.leads(NORTH_EAST, SOUTH_WEST)).isFalse();
      assertThat(masked.metres(NORTH_EAST, SOUTH_WEST)).isInfinite();
    }
    assertThat(lanes.under(mask(List.of()))).isSameAs(open);
    assertThat(open.leads(NORTH_EAST, SOUTH_WEST)).isTrue();
  }

  @Test
  void inFreeSpaceABodyInADoorShutsItToOtherBodiesAlone() {
    Site rooms =
        new Site(
            BOUNDS,
            0,
            List.of(
                new Polygon(
                    List.of(
                        new Point(4, -6),
                        new Point(6, -6),
                        new Point(6, 13.5),
                        new Point(4, 13.5)))),
            null,
            0.4);
    Circle inTheDoor = new Circle(new Point(5, 14.4), 0.4);

    assertThat(rooms.under(mask(List.of())).leads(SOUTH_WEST, SOUTH_EAST)).isTrue();
    assertThat(rooms.under(mask(List.of(), inTheDoor)).leads(SOUTH_WEST, SOUTH_EAST)).isFalse();
    assertThat(
            rooms
                .under(new Mask(0, List.of(), List.of(inTheDoor), Map.of()))
                .route(SOUTH_WEST, SOUTH_EAST))
        .isPresent();
  }

  @Test
  void aSearchGivesWayToWhatIsUrgentAndWorksAfterwards() {
    Router open = lanes.under(mask(List.of()));
    AtomicInteger looks = new AtomicInteger();

    assertThat(
            lanes.unless(
                () -> looks.incrementAndGet() > 1, () -> open.metres(SOUTH_WEST, SOUTH_EAST)))
        .isEmpty();
    assertThat(lanes.unless(() -> false, () -> open.metres(SOUTH_WEST, SOUTH_EAST)))
        .hasValueSatisfying(metres -> assertThat(metres).isCloseTo(10, within(1e-9)));
  }
}
