package dev.regroup.ops.missions;

import dev.regroup.avro.MissionStatus;
import dev.regroup.event.SpareAdded;
import dev.regroup.ops.access.Sha256;
import dev.regroup.ops.cluster.Cluster;
import dev.regroup.ops.cluster.TopicFollower;
import dev.regroup.ops.http.Problem;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.text.PlainText;
import io.micronaut.context.annotation.Context;
import io.micronaut.context.annotation.Requires;
import jakarta.annotation.PreDestroy;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Every mission of the cluster: a fold over what operators sent and what the gateway says of it.
 */
@Context
@Requires(property = "regroup.services.console", value = "true")
final class MissionIndex {
  private final Wire wire;
  private final Chunks chunks;
  private final Map<String, MissionStatus> statuses = new ConcurrentHashMap<>();
  private final Map<String, Listing> listings = new ConcurrentHashMap<>();
  private final Map<String, ActiveMission> underWay = new ConcurrentHashMap<>();
  private final TopicFollower statusFollower;
  private final TopicFollower requestFollower;

  MissionIndex(Cluster cluster, Wire wire) {
    this.wire = wire;
    chunks = new Chunks(wire);
    // Statuses first, so that the files of ended missions are not held.
    statusFollower = new TopicFollower(cluster, Topic.STATUS.topicName(), this::applyStatus);
    statusFollower.catchUp();
    requestFollower = new TopicFollower(cluster, Topic.MISSIONS.topicName(), this::applyRequest);
    requestFollower.catchUp();
  }

  /** Waits until all that any server has written so far is known here. */
  void catchUp() {
    requestFollower.catchUp();
    statusFollower.catchUp();
  }

  /** Newest first. */
  List<Listing> all() {
    return listings.values().stream()
        .sorted(Comparator.comparingLong(Listing::writtenAt).reversed().thenComparing(Listing::id))
        .toList();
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

  /** Refuses with a 409 if a mission under way names the site. */
  void requireFreeSite(String site) {
    underWay.forEach(
        (id, active) -> {
          if (active.isAt(site)) {
            throw Problem.conflict(
                "a site has one mission at a time, and %s has %s"
                    .formatted(PlainText.quoted(id), PlainText.quoted(site)));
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
    statuses.put(record.key(), status);
    active(record.key()).ifPresent(active -> status.getAnswers().forEach(active::answered));
    if (Listing.ended(status)) {
      Optional.ofNullable(underWay.remove(record.key())).ifPresent(ActiveMission::end);
    }
    listings.computeIfPresent(record.key(), (id, listing) -> listing.with(status));
  }

  private synchronized void applyRequest(ConsumerRecord<String, byte[]> record) {
    String id = record.key();
    for (Entry entry : chunks.join(record.value()).map(Message::entries).orElse(List.of())) {
      if (entry instanceof Entry.Submission submission && !listings.containsKey(id)) {
        MissionStatus status = statuses.getOrDefault(id, notYetSeen(submission));
        if (!Listing.ended(status)) {
          underWay.put(id, new ActiveMission(submission));
        }
        String digest = Sha256.hex(submission.sourceBytes());
        listings.put(id, new Listing(id, digest, record.timestamp(), submission.by(), status));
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
