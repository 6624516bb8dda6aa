package dev.regroup.ops.stack;

import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.streams.Service;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Restarts a service that stays unready, and gives up if that does not help. It counts its own
 * looks and not the clock's seconds, so a process that was frozen blames nobody on waking.
 */
final class Supervisor {
  private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);

  static final int RESTART_AFTER = 60;
  static final int GIVE_UP_AFTER = 180;

  /** A service that fails again and again is ready for moments in between. */
  static final int RECOVERED_AFTER = 15;

  private static final class Watch {
    int unready;
    int ready;
  }

  private final Map<Service, Watch> watches = new LinkedHashMap<>();
  private final BooleanSupplier outage;

  /** No service is blamed during an outage, from which it recovers by itself. */
  Supervisor(List<Service> services, BooleanSupplier outage) {
    services.forEach(service -> watches.put(service, new Watch()));
    this.outage = outage;
  }

  /**
   * To be called once a second. Throws a {@link CommandFailure} with the cause when it gives up.
   */
  void look() {
    watches.forEach(
        (service, watch) -> {
          if (service.ready()) {
            watch.ready = Math.min(RECOVERED_AFTER, watch.ready + 1);
            watch.unready = watch.ready == RECOVERED_AFTER ? 0 : watch.unready;
          } else if (!service.waiting() && !outage.getAsBoolean()) {
            watch.ready = 0;
            escalate(service, ++watch.unready);
          }
        });
  }

  private static void escalate(Service service, int seconds) {
    String complaint =
        "the %s has made no progress for %d s: %s"
            .formatted(service.name(), seconds, service.state());
    if (seconds >= GIVE_UP_AFTER) {
      throw CommandFailure.failed(complaint);
    } else if (seconds % RESTART_AFTER == 0) {
      LOG.warn("Restarting a service, as {}", complaint);
      try {
        service.restart();
      } catch (RuntimeException e) {
        throw CommandFailure.failed(complaint + "; and it cannot restart: " + e.getMessage());
      }
    } else if (seconds % (RESTART_AFTER / 3) == 0) {
      LOG.warn("Still waiting, as {}", complaint);
    }
  }
}
