package dev.regroup.mavlink.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.regroup.driver.Metrics;
import dev.regroup.mavlink.Messages;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Over real sockets. */
class EndpointTest {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  private static final SecretKey KEY = SecretKey.parse("ab".repeat(32));
  private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
  private static final int LAST = 99;

  private final Map<String, Long> counts = new HashMap<>();
  private final Metrics meters =
      (name, description, tags) ->
          amount -> counts.merge(name + " " + tags.getOrDefault("verdict", ""), amount, Long::sum);

  @Test
  void readsBothVersionsAmidGarbageAndAcrossDatagrams() throws IOException {
    byte[] split = plain(3, true);
    byte[] damaged = plain(4, true);
    damaged[12] ^= 1;
    byte[] unknown =
        MavlinkPacket.createUnsignedMavlink2Packet(0, 5, 1, 0xABCDE, 0, new byte[] {1, 2})
            .getRawBytes();
    byte[] falseStart = {(byte) 0xFD, (byte) 200, 0};

    List<Integer> systems =
        exchange(
            null,
            joined(
                new byte[] {1, 2, 3},
                plain(1, false),
                falseStart,
                plain(2, true),
                Arrays.copyOf(split, 7)),
            joined(Arrays.copyOfRange(split, 7, split.length), damaged),
            joined(unknown, plain(6, false)),
            plain(LAST, true));

    assertThat(systems).containsExactly(1, 2, 3, 6, LAST);
    assertThat(count("unknown")).isEqualTo(1);
    assertThat(counts.get("regroup.mavlink.garbage.bytes ")).isEqualTo(6 + damaged.length);
  }

  @Test
  void noiseNeverCostsTheFrameBehindIt() {
    Random random = new Random(1);
    FrameScanner scanner = new FrameScanner(new LinkCounters(meters, "test"));
    for (int i = 0; i < 2000; i++) {
      byte[] noise = new byte[random.nextInt(400)];
      random.nextBytes(noise);
      scanner.scan(noise);

      assertThat(scanner.scan(plain(1, i % 2 == 0))).hasSize(1);
    }
  }

  @Test
  void withAKeyDropsUnsignedBadlySignedAndReplayedFrames() throws IOException {
    Sender vehicle = new Sender(1, 1, signing(KEY, NOW));
    byte[] first = vehicle.frame(Messages.VEHICLE, true);

    List<Integer> systems =
        exchange(
            signing(KEY, NOW),
            first,
            first,
            vehicle.frame(Messages.VEHICLE, true),
            first,
            plain(2, true),
            plain(3, false),
            signed(4, SecretKey.parse("cd".repeat(32)), NOW),
            signed(LAST, KEY, NOW));

    assertThat(systems).containsExactly(1, 1, LAST);
    assertThat(List.of(count("replayed"), count("unsigned"), count("badly_signed")))
        .containsExactly(2.0, 2.0, 1.0);
  }

  @Test
  void aFrameFromBeforeARestartIsAReplay() throws IOException {
    assertThat(
            exchange(signing(KEY, NOW), signed(1, KEY, NOW.minusMillis(5)), signed(LAST, KEY, NOW)))
        .containsExactly(LAST);
  }

  @Test
  void timestampsRiseOverARestartEvenIfTheClockWasSetBack() {
    Signing vehicle = signing(KEY, NOW);
    assertThat(vehicle.judge(parse(signed(255, KEY, NOW.plusSeconds(10)))))
        .isEqualTo(Verdict.ACCEPTED);
    Signing restarted = signing(KEY, NOW.minusSeconds(3600));
    Sender gateway = new Sender(255, 1, restarted);

    restarted.judge(parse(new Sender(1, 1, vehicle).frame(Messages.VEHICLE, true)));

    assertThat(vehicle.judge(parse(gateway.frame(Messages.GROUND_STATION, true))))
        .isEqualTo(Verdict.ACCEPTED);
    assertThat(vehicle.judge(parse(gateway.frame(Messages.GROUND_STATION, true))))
        .isEqualTo(Verdict.ACCEPTED);
  }

  @Test
  void aBadKeyIsRefusedWithoutBeingRepeated() {
    assertThatThrownBy(() -> SecretKey.parse("hunter2"))
        .hasMessageContaining("64 hexadecimal")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void aKeyThatPowerShellWroteIsRead(@TempDir Path directory) throws IOException {
    Path file = directory.resolve("key");
    Files.writeString(file, "\uFEFF" + "5A".repeat(32) + "\r\n", StandardCharsets.UTF_16LE);
    assertThat(SecretKey.read(file).bytes).hasSize(32).containsOnly(0x5a);
  }

  /** The system ids of the frames that get through, up to that of {@link #LAST}. */
  private List<Integer> exchange(Signing signing, byte[]... datagrams) throws IOException {
    List<Integer> systems = new ArrayList<>();
    try (Transport peer = new UdpTransport(ANY_PORT);
        Endpoint endpoint =
            new Endpoint(
                new UdpTransport(ANY_PORT), 255, 1, signing, new LinkCounters(meters, "test"))) {
      Arrays.stream(datagrams).forEach(bytes -> peer.send(bytes, endpoint.address()));
      await()
          .pollInSameThread()
          .atMost(Duration.ofMinutes(1))
          .until(
              () -> {
                endpoint.poll(
                    (frame, from) -> {
                      assertThat(Frames.read(frame, Heartbeat.class).orElseThrow().mavlinkVersion())
                          .isEqualTo(3);
                      systems.add(frame.getSystemId());
                    });
                return systems.contains(LAST);
              });
    }
    return systems;
  }

  private double count(String verdict) {
    return counts.getOrDefault("regroup.mavlink.frames " + verdict, 0L);
  }

  private static Signing signing(SecretKey key, Instant now) {
    return new Signing(key, Clock.fixed(now, ZoneOffset.UTC));
  }

  private static byte[] signed(int system, SecretKey key, Instant now) {
    return new Sender(system, 1, signing(key, now)).frame(Messages.VEHICLE, true);
  }

  private static byte[] plain(int system, boolean version2) {
    return new Sender(system, 1, null).frame(Messages.VEHICLE, version2);
  }

  private static MavlinkPacket parse(byte[] frame) {
    return Frames.parse(frame, 0, frame.length);
  }

  private static byte[] joined(byte[]... parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(bytes::writeBytes);
    return bytes.toByteArray();
  }
}
