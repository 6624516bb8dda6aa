package dev.regroup.ops.missions;

import dev.regroup.avro.PartStart;
import dev.regroup.ops.cluster.Cluster;
import dev.regroup.ops.cluster.ServerPart;
import dev.regroup.ops.cluster.TopicFollower;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.OrderPrints;
import io.micronaut.context.annotation.Requires;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** Where each part of each history begins, and which orders may have ended in it. */
@Singleton
@Requires(property = "regroup.services.console", value = "true")
final class PartIndex implements ServerPart {
  @SuppressWarnings("ArrayRecordComponent") // It is only searched.
  private record Start(Part part, int[] ordersEndedBefore) {}

  private final Map<String, NavigableMap<Integer, Start>> starts = new ConcurrentHashMap<>();
  private final TopicFollower follower;

  PartIndex(Cluster cluster, Wire wire) {
    follower =
        new TopicFollower(
            cluster,
            Topic.PARTS.topicName(),
            record -> note(wire.decode(PartStart.class, record.value()), record.timestamp()));
    follower.catchUp();
  }

  private void note(PartStart start, long writtenAt) {
    starts
        .computeIfAbsent(start.getMission(), unused -> new ConcurrentSkipListMap<>())
        .put(
            start.getPart(),
            new Start(
                new Part(start.getPart(), start.getEntry(), start.getTime(), writtenAt),
                OrderPrints.unpack(start.getOrdersEnded())));
  }

  void catchUp() {
    follower.catchUp();
  }

  /**
   * From the first on. Their starts lie on several partitions, so one may be known before its turn.
   */
  List<Part> of(Listing mission) {
    List<Part> parts = new ArrayList<>(List.of(new Part(1, 0, 0, mission.writtenAt())));
    for (Start start : startsOf(mission.id())) {
      if (start.part().number() == parts.size() + 1) {
        parts.add(start.part());
      }
    }
    return parts;
  }

  /**
   * The numbers of the whole parts in which the order may have ended; nearly always one or none.
   */
  List<Integer> ending(String mission, String order) {
    int print = OrderPrints.of(order);
    return startsOf(mission).stream()
        .filter(start -> Arrays.binarySearch(start.ordersEndedBefore(), print) >= 0)
        .map(start -> start.part().number() - 1)
        .toList();
  }

  private Collection<Start> startsOf(String mission) {
    return starts.getOrDefault(mission, Collections.emptyNavigableMap()).values();
  }

  @PreDestroy
  void close() {
    follower.close();
  }
}
