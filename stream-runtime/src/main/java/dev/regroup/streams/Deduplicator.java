package dev.regroup.streams;

import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.AppliedOffset;
import dev.regroup.schemas.log.Origin;
import java.util.EnumMap;
import java.util.Map;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Passes each input record to a processor once. Kafka's committed offsets can be reset and can
 * expire, so the offsets that count are in the store, and commit with the state that they led to.
 */
final class Deduplicator implements Processor<String, byte[], String, byte[]> {
  private final Stage stage;
  private final Processor<String, byte[], String, byte[]> processor;
  private final Map<Topic, AppliedOffset> applied = new EnumMap<>(Topic.class);

  @SuppressWarnings("NullAway.Init")
  private ProcessorContext<String, byte[]> context;

  @SuppressWarnings("NullAway.Init")
  private KeyValueStore<String, byte[]> store;

  Deduplicator(Stage stage, Processor<String, byte[], String, byte[]> processor) {
    this.stage = stage;
    this.processor = processor;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> newContext) {
    context = newContext;
    store = context.getStateStore(stage.name());
    applied.clear();
    processor.init(context);
  }

  @Override
  public void process(Record<String, byte[]> record) {
    if (applied.isEmpty()) {
      load();
    }
    Origin origin = Stage.originOf(context, record);
    AppliedOffset last = applied.getOrDefault(origin.topic(), AppliedOffset.NONE);
    if (!last.covers(origin)) {
      processor.process(record);
      save(origin.topic(), last.after(origin));
    }
  }

  @Override
  public void close() {
    processor.close();
  }

  /** Not in {@code init}, where nothing would commit what it writes. */
  private void load() {
    for (Topic input : stage.inputs()) {
      byte[] saved = store.get(keyOf(input));
      if (saved != null) {
        applied.put(input, AppliedOffset.decode(saved));
      }
    }
    if (applied.isEmpty() && store.approximateNumEntries() > 0) {
      FirstReleaseOffsets.of(stage, context).forEach(this::save);
    }
  }

  private void save(Topic input, AppliedOffset offset) {
    applied.put(input, offset);
    store.put(keyOf(input), offset.encode());
  }

  private static String keyOf(Topic input) {
    return "applied/" + input.name();
  }
}
