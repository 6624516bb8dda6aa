package dev.regroup.event;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a decision expects of an order. With no robot and nothing that it waits for, it is in the
 * queue.
 *
 * @param eta when it should be done, if it has a robot
 * @param waitingFor why it cannot be done now, in plain words
 * @param needsPerson whether its load is aboard a robot that will not deliver it without help
 */
@API(status = API.Status.INTERNAL)
public record Outlook(
    String order,
    @Nullable String robot,
    @Nullable Double eta,
    @Nullable String waitingFor,
    boolean needsPerson) {
  public static Outlook queued(String order) {
    return new Outlook(order, null, null, null, false);
  }
}
