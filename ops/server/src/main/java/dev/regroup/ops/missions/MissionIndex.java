package dev.regroup.ops.missions;

import dev.regroup.avro.MissionStatus;
import dev.regroup.event.SpareAdded;
import dev.regroup.ops.cluster.Cluster;
import dev.regroup.ops.cluster.ServerPart;
import dev.regroup.ops.cluster.TopicFollower;
import dev.regroup.ops.http.Problem;
import dev.regroup.schemas.Answers;
import dev.regroup.schemas.Keys;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.HistoryReader;
import dev.regroup.schemas.log.HistorySource;
import dev.regroup.schemas.log.Message;
import dev.regroup.text.PlainText;
import io.micronaut.context.annotation.Requires;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Every mission of the cluster: a fold over what operators sent and what the gateway says of it.
 */
@Singleton
@Requires(property = "regroup.services.console", value = "true")
final class MissionIndex implements ServerPart {
  /** More than lies between the first and the last piece of a large submission. */
  private static final long PIECES_MS = Answers.PATIENCE.toMillis();

  private record Rank(long writtenAt, String id) {
    static final Comparator<Rank> NEWEST_FIRST =
        Comparator.comparingLong(Rank::writtenAt).reversed().thenComparing(Rank::id);

    static Rank of(Listing listing) {
      return new Rank(listing.writtenAt(), listing.id());
    }
  }

  private final Wire wire;
  private final PartIndex parts;
  private final Chunks chunks;

  /** Missions under way whose status was read before their submission. */
  private final Map<String, Listing> unlisted = new HashMap<>();

  private final NavigableSet<Rank> order = new ConcurrentSkipListSet<>(Rank.NEWEST_FIRST);
  private final Map<String, Listing> listings = new ConcurrentHashMap<>();
  private final Map<String, ActiveMission> underWay = new ConcurrentHashMap<>();
  private final AwaitedAnswers answers = new AwaitedAnswers();
  private final TopicFollower statusFollower;
  private final TopicFollower requestFollower;

  MissionIndex(Cluster cluster, Wire wire, PartIndex parts) {
    this.wire = wire;
    this.parts = parts;
    chunks = new Chunks(wire);
    // Statuses first, so that the files of ended missions are not read.
    statusFollower = new TopicFollower(cluster, Topic.STATUS.topicName(), this::applyStatus);
    statusFollower.catchUp();
    parts.catchUp();
    listFromLatestParts(cluster);
    requestFollower =
        new TopicFollower(
            cluster,
            Topic.MISSIONS.topicName(),
            cluster.offsetsAt(firstNeeded(cluster.partitionsOf(Topic.MISSIONS.topicName()).size())),
            this::applyRequest);
    requestFollower.catchUp();
  }

  /**
   * A long mission's submission may have left Kafka, and the requests since are too many to read.
   */
  private synchronized void listFromLatestParts(Cluster cluster) {
    for (Listing listing : List.copyOf(unlisted.values())) {
      Part latest = latestPartOf(listing);
      if (latest.number() > 1) {
        try (HistorySource history =
            HistoryReader.from(
                cluster.settings(),
                wire,
                listing.id(),
                latest.writtenAt() - Cluster.CLOCK_SKEW_MS)) {
          ActiveMission.openedBy(latest, history)
              .ifPresent(
                  active -> {
                    underWay.put(listing.id(), active);
                    unlisted.remove(listing.id());
                    list(listing);
                  });
        }
      }
    }
  }

  private Part latestPartOf(Listing listing) {
    List<Part> all = parts.of(listing);
    return all.get(all.size() - 1);
  }

  private synchronized Map<TopicPartition, Long> firstNeeded(int partitions) {
    // Up to the latest submission with a status, or the latest part, the gateway has read them.
    Map<Integer, Long> handled = new HashMap<>();
    long oldest = Long.MAX_VALUE;
    for (Listing listing :
        Stream.concat(unlisted.values().stream(), listings.values().stream()).toList()) {
      long latest = latestPartOf(listing).writtenAt();
      handled.merge(Keys.partition(listing.id(), partitions), latest, Math::max);
      oldest = !listing.ended() || listing.digest().isEmpty() ? Math.min(oldest, latest) : oldest;
    }
    Map<TopicPartition, Long> times = new HashMap<>();
    for (Map.Entry<Integer, Long> partition : handled.entrySet()) {
      times.put(
          new TopicPartition(Topic.MISSIONS.topicName(), partition.getKey()),
          Math.min(oldest, partition.getValue()) - PIECES_MS);
    }
    return times;
  }

  /** Waits until all that any server has written so far is known here. */
  void catchUp() {
    requestFollower.catchUp();
    statusFollower.catchUp();
    parts.catchUp();
  }

  AwaitedAnswers answers() {
    return answers;
  }

  /** In no order. */
  Collection<Listing> all() {
    return listings.values();
  }

  /** Those that were submitted before the given one, or else all; newest first. */
  Stream<Listing> olderThan(@Nullable Listing listing) {
    return (listing == null ? order : order.tailSet(Rank.of(listing), false))
        .stream().flatMap(rank -> find(rank.id()).stream());
  }

  /** Newest first. */
  Stream<Listing> underWay() {
    return underWay.keySet().stream()
        .flatMap(id -> find(id).stream())
        .sorted(Comparator.comparing(Rank::of, Rank.NEWEST_FIRST));
  }

  Set<String> idsUnderWay() {
    return Set.copyOf(underWay.keySet());
  }

  Optional<Listing> find(String id) {
    return Optional.ofNullable(listings.get(id));
  }

  /** The mission, which another copy of the server may have taken a moment ago; or else a 404. */
  Listing require(String id) {
    if (!listings.containsKey(id)) {
      requestFollower.catchUp();
    }
    return find(id)
        .orElseThrow(() -> Problem.notFound("there is no mission " + PlainText.quoted(id)));
  }

  /** Empty once the mission has ended. */
  Optional<ActiveMission> active(String id) {
    return Optional.ofNullable(underWay.get(id));
  }

  /** The mission's robots; a 409 if it has ended. */
  ActiveMission requireUnderWay(String id) {
    require(id);
    return active(id).orElseThrow(() -> Problem.conflict(PlainText.quoted(id) + " has ended"));
  }

  /** Refuses with a 409 if one of the real robots serves a mission. */
  void requireFree(Collection<String> robots) {
    underWay.forEach(
        (id, active) -> {
          if (!active.submission().simulated()) {
            List<String> busy = robots.stream().filter(active::has).toList();
            if (!busy.isEmpty()) {
              throw Problem.conflict(
                  "a robot serves one mission at a time, and %s has %s"
                      .formatted(PlainText.quoted(id), PlainText.list(busy, 5)));
            }
          }
        });
  }

  /** Refuses with a 409 if a mission under way is on the site. */
  void requireFreeSite(String site) {
    underWay.forEach(
        (id, active) -> {
          if (active.isAt(site)) {
            throw Problem.conflict(Entry.Answer.siteIsTaken(site, id));
          }
        });
  }

  @PreDestroy
  void close() {
    statusFollower.close();
    requestFollower.close();
  }

  private synchronized void applyStatus(ConsumerRecord<String, byte[]> record) {
    MissionStatus status = wire.decode(MissionStatus.class, record.value());
    String id = record.key();

    if (Listing.ended(status)) {
      underWay.remove(id);
    }
    answers.take(id, status);
    if (listings.computeIfPresent(id, (unused, listing) -> listing.with(status, record.timestamp()))
        == null) {
      Listing listing = Listing.of(id, status, record.timestamp());
      if (listing.ended()) {
        unlisted.remove(id);
        list(listing);
      } else {
        unlisted.put(id, listing);
      }
    }
  }

  private void list(Listing listing) {
    Listing old = listings.put(listing.id(), listing);
    if (old != null) {
      order.remove(Rank.of(old));
    }
    order.add(Rank.of(listing));
  }

  private synchronized void applyRequest(ConsumerRecord<String, byte[]> record) {
    String id = record.key();
    Listing listed = listings.get(id);
    boolean known = listed != null && !listed.digest().isEmpty();
    if (known && !underWay.containsKey(id)) {
      return;
    }
    for (Entry entry : chunks.join(record.value()).map(Message::entries).orElse(List.of())) {
      if (entry instanceof Entry.Submission submission && !known) {
        Listing seen =
            Optional.ofNullable(listed)
                .or(() -> Optional.ofNullable(unlisted.remove(id)))
                .orElseGet(() -> Listing.of(id, notYetSeen(submission), record.timestamp()));
        if (!seen.ended()) {
          underWay.put(id, new ActiveMission(submission));
        }
        list(
            new Listing(
                id,
                submission.digest(),
                record.timestamp(),
                submission.by(),
                seen.status(),
                seen.changedAt()));
      } else if (entry instanceof Entry.ChangeRequest change) {
        active(id).ifPresent(active -> active.note(change));
      } else if (entry instanceof Entry.Happened happened
          && happened.event() instanceof SpareAdded spare) {
        active(id).ifPresent(active -> active.add(spare.robot()));
      }
    }
  }

  private static MissionStatus notYetSeen(Entry.Submission submission) {
    return MissionStatus.newBuilder()
        .setFleet(submission.fleet())
        .setSpeed(submission.speed())
        .setSubmittedAt(submission.submittedAt())
        .build();
  }
}
