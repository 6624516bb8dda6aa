package dev.regroup.mission;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.apiguardian.api.API;

/**
 * One stop of an order.
 *
 * @param index among the order's stops, from 0
 * @param returning whether it takes a cancelled load back to the first
 */
@API(status = API.Status.INTERNAL)
public record OrderStop(String order, int index, boolean returning) implements Chore {
  private static final String STOP = "stop ";
  private static final String OF = " of ";
  private static final String RETURN = "return of ";
  private static final int MOST_DIGITS = 4;

  public static OrderStop returnOf(String order) {
    return new OrderStop(order, 0, true);
  }

  public static Optional<OrderStop> named(String name) {
    if (!name.startsWith(STOP)) {
      return name.startsWith(RETURN)
          ? Optional.of(returnOf(name.substring(RETURN.length())))
          : Optional.empty();
    }
    int number = 0;
    int end = STOP.length();
    for (;
        end < Math.min(name.length(), STOP.length() + MOST_DIGITS)
            && Character.isDigit(name.charAt(end));
        end++) {
      number = 10 * number + Character.digit(name.charAt(end), 10);
    }
    return number > 0 && name.startsWith(OF, end)
        ? Optional.of(new OrderStop(name.substring(end + OF.length()), number - 1, false))
        : Optional.empty();
  }

  /** Whether the order begins with it. */
  public boolean isFirst() {
    return index == 0 && !returning;
  }

  @Override
  public String name() {
    return returning ? RETURN + order : STOP + (index + 1) + OF + order;
  }

  @Override
  public Task taskIn(Mission mission) {
    TransportOrder whole = requireNonNull(mission.orders().get(order), order);
    TransportOrder.Stop stop = whole.at(this);
    return new Task(
        name(), stop.skill(), stop.region(), null, whole.penalty(), stop.duration(), null);
  }

  @Override
  public boolean isKnownTo(Mission mission) {
    TransportOrder whole = mission.orders().get(order);
    return whole != null && index < whole.stops().size();
  }
}
