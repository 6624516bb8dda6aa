package dev.regroup.integration;

import static org.awaitility.Awaitility.await;

import dev.regroup.schemas.Keys;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each service in a process of its own, on two partitions. The console's hosts the broker. */
@Tag("long")
class ServiceCrashTest {
  @TempDir static Path scratch;

  private static final Map<String, Node> nodes = new LinkedHashMap<>();
  private static String kafka;
  private static Api console;
  private static Api ingest;
  private static Patrol patrol;

  @BeforeAll
  static void start() {
    int port = RegroupProcess.freePort();
    kafka = "127.0.0.1:" + port;
    nodes.put(
        "broker",
        new Node(scratch, "broker", "--only", "console", "--kafka-port", port, "--partitions", 2));
    console = nodes.get("broker").awaitReady();
    for (String service : List.of("ingest", "reallocator", "replanner", "gateway")) {
      nodes.put(service, new Node(scratch, service, "--only", service, "--kafka", kafka));
    }
    nodes.values().forEach(Node::awaitReady);
    ingest = nodes.get("ingest").awaitReady();
    patrol = Patrol.start("patrol", console);
  }

  @AfterAll
  static void stop() {
    nodes.values().forEach(Node::close);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ingest", "replanner", "gateway", "broker"})
  void aFailureWhileOneProcessIsDownIsAnsweredOnceItIsBack(String service) throws IOException {
    try (Drill drill = new Drill(service, console, ingest)) {
      nodes.get(service).kill();
      drill.failRobot();
      nodes.get(service).restart();

      drill.assertEndsAsUsual();
      patrol.assertGoesOn();
    }
  }

  @Test
  void aReallocatorThatComesBackAMinuteBehindLosesNoHealthyRobot() throws IOException {
    try (Drill drill = new Drill("lag", console, ingest)) {
      Instant killed = Instant.now();
      nodes.get("reallocator").kill();
      await()
          .atMost(RegroupProcess.PATIENCE)
          .until(() -> Instant.now().isAfter(killed.plusSeconds(57)));
      drill.failRobot();
      nodes.get("reallocator").restart();

      drill.assertEndsAsUsual();
      patrol.assertGoesOn();
    }
  }

  @Test
  void whenOneOfTwoCopiesDiesTheOtherTakesItsMissions() throws Exception {
    String second = missionOnTheOtherPartitionThan("left");
    try (Node copy =
        new Node(scratch, "copy", "--only", "reallocator,replanner,gateway", "--kafka", kafka)) {
      copy.awaitReady();
      awaitSharedWork();
      Patrol otherPatrol = Patrol.start(missionOnTheOtherPartitionThan(patrol.id()), console);
      try (Drill left = new Drill("left", console, ingest);
          Drill right = new Drill(second, console, ingest)) {
        copy.kill();
        left.failRobot();
        right.failRobot();

        left.assertEndsAsUsual();
        right.assertEndsAsUsual();
        patrol.assertGoesOn();
        otherPatrol.assertGoesOn();
        console.post(Api.MISSIONS + "/" + otherPatrol.id() + "/abort", "").expect(202);
      }
    }
  }

  private static String missionOnTheOtherPartitionThan(String id) {
    return IntStream.range(0, 100)
        .mapToObj(n -> id + n)
        .filter(other -> Keys.partition(other, 2) != Keys.partition(id, 2))
        .findFirst()
        .orElseThrow();
  }

  /** Until each group has two members with partitions, killing one would prove nothing. */
  private static void awaitSharedWork() {
    List<String> groups =
        List.of("regroup-reallocator", "regroup-replanner", "regroup-gateway", "regroup-drivers");
    try (Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", kafka))) {
      await()
          .atMost(RegroupProcess.PATIENCE)
          .until(
              () ->
                  admin.describeConsumerGroups(groups).all().get().values().stream()
                      .allMatch(
                          group ->
                              group.members().stream()
                                      .filter(
                                          member ->
                                              !member.assignment().topicPartitions().isEmpty())
                                      .count()
                                  == 2));
    }
  }
}
