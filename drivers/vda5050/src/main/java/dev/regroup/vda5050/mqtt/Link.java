package dev.regroup.vda5050.mqtt;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A connection to a broker, which mends itself. One thread uses it, and no method waits. */
public interface Link extends AutoCloseable {
  /** A message that was published just now, and not one that the broker had retained. */
  record Message(String topic, String payload) {
    /** The topic up to and with its last slash, which names the vehicle. */
    public String prefix() {
      return topic.substring(0, topic.lastIndexOf('/') + 1);
    }

    public String lastLevel() {
      return topic.substring(topic.lastIndexOf('/') + 1);
    }
  }

  void subscribe(List<String> topics);

  /**
   * Keeps the connection up, and returns its number, which is new after each break. It is 0 while
   * there is none, or a subscription is not yet in place.
   */
  int connection();

  /** At most once, as the standard has it. Without a connection it is dropped. */
  void publish(String topic, String payload);

  @Nullable Message poll();

  @Override
  void close();
}
