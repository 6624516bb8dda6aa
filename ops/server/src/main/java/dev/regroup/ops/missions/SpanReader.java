package dev.regroup.ops.missions;

import dev.regroup.event.PartBegan;
import dev.regroup.schemas.log.HistorySource;
import dev.regroup.schemas.log.Message;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Reads parts of a history as one: those that are archived from their files, and the others from
 * Kafka.
 */
final class SpanReader implements HistorySource {
  /** The submission and the cut, which the part before has given already. */
  private static final int OPENING_ENTRIES = 2;

  private static final Duration POLL = Duration.ofMillis(20);

  private final Span span;
  private final Function<Part, HistorySource> opener;
  private HistorySource source;
  private Part part;
  private long from;
  private boolean over;

  SpanReader(Span span, Function<Part, HistorySource> opener) {
    this.span = span;
    this.opener = opener;
    part = span.first();
    from = part.entry();
    source = opener.apply(part);
  }

  @Override
  public boolean caughtUp() {
    return over || (source.caughtUp() && !hasNextSource());
  }

  @Override
  public List<Message> poll(Duration timeout) {
    List<Message> messages = new ArrayList<>();
    if (!over) {
      if (source.caughtUp() && hasNextSource()) {
        part = span.parts().get(part.number() - span.first().number() + 1);
        from = part.entry() + OPENING_ENTRIES;
        HistorySource next = opener.apply(part);
        source.close();
        source = next;
      }
      source.poll(timeout).forEach(message -> pass(message, messages::add));
    }
    return messages;
  }

  @Override
  public void readToEnd(Consumer<Message> reader) {
    while ((span.bounded() || hasNextSource()) && !caughtUp()) {
      poll(POLL).forEach(reader);
    }
    if (!span.bounded()) {
      source.readToEnd(message -> pass(message, reader));
    }
  }

  private boolean hasNextSource() {
    return source instanceof ArchivedHistory && part.number() < span.last().number();
  }

  private void pass(Message message, Consumer<Message> reader) {
    if (!over && message.sequence() >= from) {
      reader.accept(message);
      over =
          span.bounded()
              && message.events().stream()
                  .anyMatch(
                      event ->
                          event instanceof PartBegan began && began.part() > span.last().number());
    }
  }

  @Override
  public void close() {
    source.close();
  }
}
