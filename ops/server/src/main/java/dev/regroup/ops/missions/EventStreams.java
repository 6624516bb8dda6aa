package dev.regroup.ops.missions;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.mission.Mission;
import dev.regroup.ops.cluster.Cluster;
import dev.regroup.ops.cluster.ServerPart;
import dev.regroup.ops.cluster.TopicFollower;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.text.PlainText;
import io.micronaut.context.annotation.Requires;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Serves histories as server-sent events. Each viewer reads the past by itself, as fast as its
 * client takes it. The present is read once, so a viewer that has caught up holds no thread and no
 * consumer.
 */
@Singleton
@Requires(property = "regroup.services.console", value = "true")
final class EventStreams implements ServerPart {
  private static final Logger LOG = LoggerFactory.getLogger(EventStreams.class);
  private static final long TICK_MS = 50;
  private static final int READING_THREADS = 8;
  private static final byte[] KEEP_ALIVE = ":\n\n".getBytes(UTF_8);

  /**
   * What a client asks for: the events after a number, with or without positions and a snapshot.
   */
  record Request(
      String id, Mission mission, Span span, long after, boolean positions, boolean snapshot) {}

  private final MissionIndex index;
  private final Histories histories;
  private final Cluster cluster;
  private final Wire wire;
  private final Map<String, Broadcast> broadcasts = new ConcurrentHashMap<>();
  private final ExecutorService pool =
      Executors.newFixedThreadPool(READING_THREADS, task -> new Thread(task, "regroup-events"));

  /** Reactor's own pools would interrupt a consumer when its viewer leaves. */
  private final Scheduler readers = Schedulers.fromExecutor(pool, true);

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "regroup-broadcast"));
  private @Nullable TopicFollower present;

  EventStreams(MissionIndex index, Histories histories, Cluster cluster, Wire wire) {
    this.index = index;
    this.histories = histories;
    this.cluster = cluster;
    this.wire = wire;
  }

  Flux<byte[]> open(Request request) {
    // The broadcast is joined before the past is read, so that nothing falls between the two.
    Flux<List<EventFrames.Frame>> frames =
        index.active(request.id()).isEmpty() || request.span().bounded()
            ? pastThen(request, null)
            : Flux.using(
                    () -> join(request.id()),
                    viewer -> {
                      viewer
                          .broadcast()
                          .start(
                              () ->
                                  new CatchUp(
                                      request.mission(),
                                      histories.openAtSnapshot(request.id()),
                                      Long.MAX_VALUE));
                      return pastThen(request, viewer.frames().asFlux());
                    },
                    viewer ->
                        broadcasts.computeIfPresent(
                            request.id(),
                            (id, broadcast) -> broadcast.leave(viewer.frames()) ? broadcast : null))
                .subscribeOn(readers);
    return frames.map(batch -> text(batch, request.positions())).startWith(KEEP_ALIVE);
  }

  @PreDestroy
  synchronized void close() {
    timer.shutdownNow();
    pool.shutdownNow();
    if (present != null) {
      present.close();
    }
  }

  private record Viewer(Broadcast broadcast, Sinks.Many<List<EventFrames.Frame>> frames) {}

  private Viewer join(String id) {
    followThePresent();
    List<Viewer> joined = new ArrayList<>();
    broadcasts.compute(
        id,
        (unused, running) -> {
          Broadcast broadcast = running == null ? new Broadcast(wire) : running;
          joined.add(new Viewer(broadcast, broadcast.join()));
          return broadcast;
        });
    return joined.get(0);
  }

  private synchronized void followThePresent() {
    if (present == null) {
      String topic = Topic.HISTORY.topicName();
      present =
          new TopicFollower(
              cluster,
              topic,
              cluster.endsOf(cluster.partitionsOf(topic)),
              record ->
                  Optional.ofNullable(record.key())
                      .map(broadcasts::get)
                      .ifPresent(broadcast -> broadcast.offer(record.value())));
      var unused = timer.scheduleWithFixedDelay(this::tick, 0, TICK_MS, TimeUnit.MILLISECONDS);
    }
  }

  private void tick() {
    broadcasts.forEach(
        (id, broadcast) -> {
          try {
            broadcast.tick();
          } catch (RuntimeException e) {
            LOG.warn("Ending the event streams of {}", PlainText.quoted(id), e);
            broadcast.end();
          }
        });
  }

  /** There is nothing live for a mission or a part that has ended. */
  private Flux<List<EventFrames.Frame>> pastThen(
      Request request, @Nullable Flux<List<EventFrames.Frame>> live) {
    AtomicLong seen = new AtomicLong(Long.MAX_VALUE);
    Flux<List<EventFrames.Frame>> past =
        Flux.<List<EventFrames.Frame>, CatchUp>generate(
                () ->
                    new CatchUp(
                        request.mission(),
                        request.snapshot()
                            ? histories.openAtSnapshot(request.id())
                            : new Histories.Position(
                                histories.open(request.id(), request.span()), 0),
                        request.after()),
                (reader, sink) -> {
                  sink.next(reader.next(live == null && !request.span().bounded()));
                  if (reader.done()) {
                    seen.set(reader.frames().over() ? Long.MAX_VALUE : reader.frames().last());
                    sink.complete();
                  }
                  return reader;
                },
                CatchUp::close)
            .subscribeOn(readers)
            .cancelOn(readers)
            .filter(batch -> !batch.isEmpty());
    return past.concatWith(
        Flux.defer(
            () ->
                live == null || seen.get() == Long.MAX_VALUE
                    ? Flux.empty()
                    : live.map(
                        batch ->
                            batch.stream()
                                .filter(
                                    frame ->
                                        frame.sequence()
                                            > (frame.positions()
                                                ? seen.get()
                                                : Math.max(seen.get(), request.after())))
                                .toList())));
  }

  private static byte[] text(List<EventFrames.Frame> batch, boolean positions) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    batch.stream()
        .filter(frame -> positions || !frame.positions())
        .forEach(frame -> text.writeBytes(frame.text()));
    return text.size() == 0 ? KEEP_ALIVE : text.toByteArray();
  }
}
