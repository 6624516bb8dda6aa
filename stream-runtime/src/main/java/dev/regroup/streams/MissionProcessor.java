package dev.regroup.streams;

import dev.regroup.avro.Bookmark;
import dev.regroup.avro.MissionMessage;
import dev.regroup.event.MissionEnded;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.UndecodableException;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.log.FromAvro;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.Origin;
import dev.regroup.schemas.log.ToAvro;
import dev.regroup.schemas.registry.RegistryException;
import dev.regroup.streams.MissionJob.Outcome;
import dev.regroup.streams.MissionStore.Waiting;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one {@link MissionMachine} per mission, on messages keyed by mission.
 *
 * <p>Machines run on worker threads. If one takes long, its mission's messages wait in the store
 * while the other missions go on, and no transaction is held open for it.
 */
public final class MissionProcessor implements Processor<String, byte[], String, byte[]> {
  private static final Logger LOG = LoggerFactory.getLogger(MissionProcessor.class);
  private static final long PATIENCE_MS = 100;
  private static final Duration LOOK_AGAIN = Duration.ofMillis(10);
  private static final long STACK_BYTES = 64L << 20;
  private static final ExecutorService WORKERS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(null, work, "regroup-mission", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });

  /** The messages of a mission that is behind. The first is being worked on. */
  private static final class Backlog {
    final Deque<Waiting> queue = new ArrayDeque<>();

    /** Those that are urgent and not yet begun. The worker looks whether there are any. */
    final Queue<Waiting> urgent = new ConcurrentLinkedQueue<>();

    @Nullable Future<Outcome> work;
    long nextTurn;
  }

  private final Stage stage;
  private final MissionMachine.Factory factory;
  private final Wire wire;
  private final MeterRegistry meters;
  private final Map<String, LoadedMission> machines = new HashMap<>();
  private final Map<String, Backlog> backlogs = new LinkedHashMap<>();
  private @Nullable Cancellable lookout;

  @SuppressWarnings("NullAway.Init")
  private ProcessorContext<String, byte[]> context;

  @SuppressWarnings("NullAway.Init")
  private MissionStore store;

  @SuppressWarnings("NullAway.Init")
  private StageOutput output;

  public MissionProcessor(
      Stage stage, MissionMachine.Factory factory, Wire wire, MeterRegistry meters) {
    this.stage = stage;
    this.factory = factory;
    this.wire = wire;
    this.meters = meters;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> newContext) {
    close();
    context = newContext;
    store = new MissionStore(context.getStateStore(stage.name()), wire, stage.inputs().get(0));
    output = new StageOutput(stage, context, wire, meters);
    store.allWaiting().forEach(this::enqueue);
  }

  /** The machines may be ahead of a transaction that never commits, so they go too. */
  @Override
  public void close() {
    machines.clear();
    backlogs.clear();
    stopLooking();
  }

  @Override
  public void process(Record<String, byte[]> record) {
    Origin origin = Stage.originOf(context, record);
    try {
      read(record).ifPresent(message -> handle(origin, message));
    } catch (UndecodableException e) {
      if (!cameByShortcut(origin)) {
        output.deadLetter(origin, record.value(), String.valueOf(e.getMessage()));
      }
    }
  }

  private boolean cameByShortcut(Origin origin) {
    return stage.shortcuts().contains(origin.topic());
  }

  private Optional<Message> read(Record<String, byte[]> record) {
    MissionMessage data = wire.decode(MissionMessage.class, record.value());
    if (!data.getMission().equals(record.key()) || !MissionStore.fitsInKey(data.getMission())) {
      throw new UndecodableException("the key must be the id of the mission");
    }
    if (data.getChunk() == null) {
      return Optional.of(FromAvro.message(data));
    }
    return store
        .join(data.getMission(), data.getChunk(), record.value())
        .map(whole -> FromAvro.message(wire.decode(MissionMessage.class, whole)));
  }

  private void handle(Origin origin, Message message) {
    Backlog backlog = backlogs.get(message.mission());
    if (backlog == null) {
      backlog = new Backlog();
      backlog.work = begin(origin, message, backlog).orElse(null);
      if (backlog.work == null || finish(origin, message, backlog.work, PATIENCE_MS)) {
        return;
      }
      backlogs.put(message.mission(), backlog);
    }
    Waiting waiting = new Waiting(backlog.nextTurn, origin, message);
    enqueue(waiting);
    store.addWaiting(waiting);
  }

  private void enqueue(Waiting waiting) {
    if (lookout == null) {
      lookout = context.schedule(LOOK_AGAIN, PunctuationType.WALL_CLOCK_TIME, now -> catchUp());
    }
    Backlog backlog =
        backlogs.computeIfAbsent(waiting.message().mission(), unused -> new Backlog());
    if (!(backlog.queue.isEmpty() && backlog.work != null)
        && factory.isUrgent(waiting.origin(), waiting.message())) {
      backlog.urgent.add(waiting);
    }
    backlog.queue.add(waiting);
    backlog.nextTurn = waiting.turn() + 1;
  }

  /** An urgent message takes those of its own topic along, so that each topic keeps its order. */
  private Waiting takeUpNext(Backlog backlog) {
    Waiting urgent = backlog.urgent.peek();
    if (urgent != null) {
      Topic topic = urgent.origin().topic();
      Waiting ahead =
          backlog.queue.stream()
              .filter(one -> one.origin().topic() == topic)
              .findFirst()
              .orElseThrow();
      backlog.queue.remove(ahead);
      backlog.queue.addFirst(ahead);
      backlog.urgent.remove(ahead);
    }
    return backlog.queue.getFirst();
  }

  private void catchUp() {
    for (Backlog backlog : backlogs.values()) {
      long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PATIENCE_MS);
      while (!backlog.queue.isEmpty() && System.nanoTime() - deadline < 0) {
        Waiting next = backlog.work == null ? takeUpNext(backlog) : backlog.queue.getFirst();
        long patience = backlog.work == null ? PATIENCE_MS : 0;
        if (backlog.work == null) {
          backlog.work = begin(next.origin(), next.message(), backlog).orElse(null);
        }
        if (backlog.work != null
            && !finish(next.origin(), next.message(), backlog.work, patience)) {
          break;
        }
        backlog.work = null;
        store.removeWaiting(backlog.queue.removeFirst());
      }
    }
    backlogs.values().removeIf(backlog -> backlog.queue.isEmpty());
    if (backlogs.isEmpty()) {
      stopLooking();
    }
  }

  private void stopLooking() {
    if (lookout != null) {
      lookout.cancel();
      lookout = null;
    }
  }

  /** Hands the message to a worker, unless its mission has no use for it. */
  private Optional<Future<Outcome>> begin(Origin origin, Message message, Backlog backlog) {
    String id = message.mission();
    Optional<Bookmark> bookmark = store.bookmark(id);

    if (bookmark.isEmpty() && message.submission().isEmpty()) {
      if (message.events().stream().anyMatch(MissionEnded.class::isInstance)) {
        // An abort overtook the submission, which must start nothing now.
        store.end(id);
      } else if (origin.topic() != Topic.OBSERVATIONS && !cameByShortcut(origin)) {
        // Observations alone can overtake their mission on its way to the gateway.
        refuse(origin, message, "there is no such mission");
      }
      return Optional.empty();
    }
    // The gateway gets a submission by two ways, and the one through the planners brings more.
    boolean resubmits = message.submission().isPresent() && origin.topic() != Topic.PLANS;
    if (bookmark.isPresent() && (resubmits || bookmark.get().getEnded())) {
      return Optional.empty();
    }
    return Optional.of(
        WORKERS.submit(
            new MissionJob(
                stage,
                factory,
                wire,
                store,
                origin,
                message,
                bookmark,
                machines.remove(id),
                () -> !backlog.urgent.isEmpty())));
  }

  /** Puts the outcome into effect, or returns false if there is none within the time. */
  private boolean finish(Origin origin, Message message, Future<Outcome> work, long patienceMs) {
    Outcome outcome;
    try {
      outcome = work.get(patienceMs, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RegistryException outage) {
        throw outage;
      }
      LOG.debug("Mission {} cannot use a message", message.mission(), e);
      refuse(origin, message, String.valueOf(e.getCause()));
      return true;
    }
    Reaction reaction = outcome.reaction();
    LoadedMission loaded = outcome.loaded();
    if (outcome.failure() != null) {
      refuse(origin, message, outcome.failure());
    }
    if (reaction.bookmark().getEnded()) {
      store.end(message.mission());
    } else if (loaded != null) {
      store.save(message.mission(), origin.topic(), reaction, loaded.fixes());
      machines.put(message.mission(), loaded);
    }
    reaction.outputs().forEach(out -> output.send(out.topic(), out.key(), out.value().array()));
    if (reaction.urgent()) {
      output.hurry(origin.appendedAt());
    }
    return true;
  }

  private void refuse(Origin origin, Message message, String cause) {
    output.deadLetter(origin, wire.encode(origin.topic(), ToAvro.message(message)), cause);
  }
}
