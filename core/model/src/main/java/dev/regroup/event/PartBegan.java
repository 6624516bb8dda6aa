package dev.regroup.event;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;

/**
 * A long history is cut here. This ends one part and begins the next, and its snapshots say what
 * all before it adds up to. A fold that has had no revision yet starts from them, and any other
 * passes over it.
 *
 * <p>The gateway asks for it with no snapshots, and each service on the way adds its own.
 *
 * @param part the number of the one that begins; the first, which the submission begins, is 1
 * @param progressSeen how much progress the planners had had
 */
@API(status = API.Status.INTERNAL)
public record PartBegan(double time, int part, long progressSeen, Map<String, ByteBuffer> snapshots)
    implements MissionEvent {
  /** Whose snapshot it is. */
  public enum Of {
    REALLOCATOR,
    REPLANNER,
    STATE,
    ROBOTS
  }

  public PartBegan with(Of whose, byte[] snapshot) {
    Map<String, ByteBuffer> all = new TreeMap<>(snapshots);
    all.put(keyOf(whose), ByteBuffer.wrap(snapshot));
    return new PartBegan(time, part, progressSeen, all);
  }

  public byte[] snapshot(Of whose) {
    ByteBuffer stored = snapshots.get(keyOf(whose));
    if (stored == null) {
      throw new IllegalArgumentException("it lacks the snapshot '" + keyOf(whose) + "'");
    }
    byte[] bytes = new byte[stored.remaining()];
    stored.duplicate().get(bytes);
    return bytes;
  }

  private static String keyOf(Of whose) {
    return whose.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(EventHandler handler) {
    handler.on(this);
  }
}
