package dev.regroup.vda5050.simulation;

import dev.regroup.vda5050.mqtt.Link;
import java.util.function.Consumer;

/** Where simulated vehicles and their gateway meet. */
interface Broker extends AutoCloseable {
  Link connect(Consumer<String> warnings);

  @Override
  void close();
}
