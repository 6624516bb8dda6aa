package dev.regroup.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.regroup.avro.HealthReport;
import dev.regroup.avro.Telemetry;
import dev.regroup.schemas.bench.MemoryRegistry;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class WireTest {
  /** Avro's zigzag encoding of 2^30. */
  private static final byte[] BILLION = {-128, -128, -128, -128, 8};

  private final Wire wire = new Wire(new MemoryRegistry());

  @Test
  void aValueIsAZeroByteASchemaIdAndTheAvroBody() {
    Telemetry report = Telemetry.newBuilder().setRobot("r1").build();
    byte[] value = wire.encode(Topic.TELEMETRY, report);

    assertThat(value).startsWith(0, 0, 0, 0, 1, 4, 'r', '1');
    assertThat(wire.decode(Telemetry.class, value)).isEqualTo(report);
  }

  @Test
  void aDamagedLengthIsRefusedBeforeItsMemoryIsTaken() {
    byte[] sound = wire.encode(Topic.HEALTH, HealthReport.newBuilder().build());
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    // The places of the robot's name and of the list of lost skills.
    for (int place : new int[] {5, 18}) {
      byte[] damaged =
          ByteBuffer.allocate(place + BILLION.length).put(sound, 0, place).put(BILLION).array();
      assertThatThrownBy(() -> wire.decode(HealthReport.class, damaged))
          .isInstanceOf(UndecodableException.class);
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100 << 20);
  }
}
