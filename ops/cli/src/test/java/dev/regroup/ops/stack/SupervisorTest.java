package dev.regroup.ops.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.regroup.streams.Service;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SupervisorTest {
  private final Stuck service = new Stuck();
  private boolean outage;
  private final Supervisor supervisor = new Supervisor(List.of(service), () -> outage);

  private static final class Stuck implements Service {
    boolean ready;
    boolean waiting;
    int restarts;

    @Override
    public String name() {
      return "gateway";
    }

    @Override
    public void start() {}

    @Override
    public boolean ready() {
      return ready;
    }

    @Override
    public boolean waiting() {
      return waiting;
    }

    @Override
    public void restart() {
      restarts++;
    }

    @Override
    public String state() {
      return "rebalancing";
    }

    @Override
    public void close() {}
  }

  private void look(int seconds) {
    IntStream.range(0, seconds).forEach(second -> supervisor.look());
  }

  @Test
  void restartsAStuckServiceTwiceAndThenGivesUpWithTheCause() {
    look(179);
    assertThat(service.restarts).isEqualTo(2);

    assertThatThrownBy(() -> look(1))
        .hasMessage("the gateway has made no progress for 180 s: rebalancing");
  }

  @Test
  void momentsOfReadinessAreNoRecovery() {
    look(59);
    service.ready = true;
    look(3);
    service.ready = false;
    look(1);
    assertThat(service.restarts).isEqualTo(1);

    service.ready = true;
    look(15);
    service.ready = false;
    look(59);
    assertThat(service.restarts).isEqualTo(1);
  }

  @Test
  void sitsOutOutagesAndLongRestorations() {
    outage = true;
    look(1000);
    outage = false;
    service.waiting = true;
    look(1000);

    assertThat(service.restarts).isZero();
  }
}
