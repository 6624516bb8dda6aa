package dev.regroup.state;

import dev.regroup.event.Outlook;
import dev.regroup.mission.OrderStop;
import dev.regroup.mission.TransportOrder;
import dev.regroup.text.PlainText;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An order as it is now. Times count from the mission's start.
 *
 * @param number its place among all orders of the mission
 * @param arrival as in {@link Arrivals}
 * @param made the stops so far
 * @param worker the robot that was last told to work on it
 * @param begunAt when that was, if the stop has not been made since
 */
public record OrderState(
    TransportOrder order,
    long number,
    long arrival,
    double added,
    List<Made> made,
    @Nullable String worker,
    @Nullable Double begunAt,
    boolean cancelled,
    boolean unloaded,
    Outlook outlook,
    double outlookSince,
    @Nullable End end) {
  private static final String TAKEN_BACK = "its load was taken back";

  /** A stop, and when it ended. */
  public record Made(String region, double time) {}

  /** Where an order stands. */
  public enum Phase {
    WAITING,
    ASSIGNED,
    UNDERWAY,
    DONE,
    WAIVED,
    CANCELLED;

    /** The word that users see. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How it ended. The reason is empty for one that was done. */
  public record End(double time, Phase phase, String reason) {}

  static OrderState of(TransportOrder order, long number, long arrival, double time) {
    return new OrderState(
        order,
        number,
        arrival,
        time,
        List.of(),
        null,
        null,
        false,
        false,
        Outlook.queued(order.name()),
        time,
        null);
  }

  public String name() {
    return order.name();
  }

  public Phase phase() {
    if (end != null) {
      return end.phase();
    } else if (!made.isEmpty() || isBegunBy(robot())) {
      return Phase.UNDERWAY;
    }
    return outlook.robot() == null ? Phase.WAITING : Phase.ASSIGNED;
  }

  /** Whether the robot has been told to work at the next stop. */
  public boolean isBegunBy(@Nullable String robot) {
    return begunAt != null && robot != null && robot.equals(worker);
  }

  /** The one that made its stops, or else the one that is to. */
  public @Nullable String robot() {
    return made.isEmpty() && !isCancelledInMidStop() ? outlook.robot() : worker;
  }

  private boolean isCancelledInMidStop() {
    return cancelled && begunAt != null;
  }

  /** The robot that has its load aboard. */
  public @Nullable String carrier() {
    return made.isEmpty() || unloaded || end != null ? null : worker;
  }

  /** Whether the latest decision found that it cannot be done now. */
  public boolean isHeldUp() {
    return outlook.waitingFor() != null;
  }

  /** When it should be done; null unless it is open and in a robot's tour. */
  public @Nullable Double eta() {
    return end == null ? outlook.eta() : null;
  }

  /** In plain words; null once it has an {@link #eta}, or has ended. */
  public @Nullable String waitingFor() {
    double notBefore = order.stops().get(0).notBefore();
    if (end != null || outlook.eta() != null || isHeldUp()) {
      return end == null ? outlook.waitingFor() : null;
    } else if (isCancelledInMidStop()) {
      return worker + " to end the stop that it has begun, which a cancellation does not break off";
    } else if (cancelled || unloaded || !made.isEmpty()) {
      return "a new plan";
    }
    return "its turn"
        + (notBefore > 0
            ? ", which is not before " + PlainText.number(added + notBefore, 0) + " s"
            : ", as the robots that can do it have other work");
  }

  /** The stops that a robot is still to make. */
  public List<OrderStop> stopsAhead() {
    if (end != null || unloaded || cancelled) {
      return carrier() == null ? List.of() : List.of(OrderStop.returnOf(name()));
    }
    return IntStream.range(made.size(), order.stops().size())
        .mapToObj(index -> new OrderStop(name(), index, false))
        .toList();
  }

  /**
   * Whether the robot's work at that stop counts. A stop that was begun before a cancellation still
   * does.
   */
  public boolean accepts(OrderStop stop, String robot) {
    return end == null
        && !unloaded
        && (made.isEmpty() || robot.equals(worker))
        && (stop.returning() ? cancelled && !made.isEmpty() : stop.index() == made.size());
  }

  public double expiresAt() {
    return made.isEmpty() ? added + order.giveUpAfter() : Double.POSITIVE_INFINITY;
  }

  /** Which stop was made at this turn. */
  public OrderStop stopMade(int turn) {
    boolean back =
        turn > 0 && turn == made.size() - 1 && end != null && end.reason().equals(TAKEN_BACK);
    return back ? OrderStop.returnOf(name()) : new OrderStop(name(), turn, false);
  }

  /** By how many seconds its stops so far have missed their times, in all. */
  public double lateness() {
    return IntStream.range(0, made.size())
        .mapToDouble(
            turn -> Math.max(0, made.get(turn).time() - added - order.at(stopMade(turn)).due()))
        .sum();
  }

  OrderState begun(String robot, double time) {
    return new OrderState(
        order,
        number,
        arrival,
        added,
        made,
        robot,
        time,
        cancelled,
        unloaded,
        outlook,
        outlookSince,
        end);
  }

  OrderState after(OrderStop stop, String robot, double time) {
    List<Made> all =
        Stream.concat(made.stream(), Stream.of(new Made(order.at(stop).region(), time))).toList();
    End last =
        stop.returning()
            ? new End(time, Phase.CANCELLED, TAKEN_BACK)
            : new End(time, Phase.DONE, "");
    return new OrderState(
        order,
        number,
        arrival,
        added,
        all,
        robot,
        null,
        cancelled,
        unloaded,
        outlook,
        outlookSince,
        order.endsWith(stop) ? last : null);
  }

  OrderState asked(boolean cancel, boolean unload) {
    return new OrderState(
        order,
        number,
        arrival,
        added,
        made,
        worker,
        begunAt,
        cancelled || cancel,
        unloaded || unload,
        outlook,
        outlookSince,
        end);
  }

  OrderState expecting(Outlook other, double time) {
    return new OrderState(
        order, number, arrival, added, made, worker, begunAt, cancelled, unloaded, other, time,
        end);
  }

  OrderState ended(End how) {
    return new OrderState(
        order,
        number,
        arrival,
        added,
        made,
        worker,
        null,
        cancelled,
        unloaded,
        Outlook.queued(name()),
        outlookSince,
        how);
  }
}
