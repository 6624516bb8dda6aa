package dev.regroup.schemas.driver;

import dev.regroup.schemas.log.Entry;
import java.time.Duration;

/**
 * The vehicles of one mission. One thread calls all fleets of a gateway, so no method may wait.
 *
 * <p>A fleet keeps nothing over a crash. Whoever takes over is given the history with {@link
 * #recall}, up to the last report of its predecessor, and is then started.
 */
public interface Fleet extends AutoCloseable {
  /** Takes an entry from before this fleet's time. Nothing may be sent to a vehicle yet. */
  void recall(Entry entry);

  /** Takes control. Each robot's last command is to be carried out, unless the robot ended it. */
  void start();

  /** Takes the next entry of the history: a command, a resent one, a spare, the end. */
  void follow(Entry entry);

  /** Does what is due, pulses included, and returns how long until more is. */
  Duration tick();

  /** Asked once the mission has ended: whether the vehicles need nothing more, such as landing. */
  default boolean finished() {
    return true;
  }

  /** Lets go of the vehicles, perhaps for another gateway to take over. */
  @Override
  default void close() {}
}
