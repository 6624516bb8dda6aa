package dev.regroup.ops.http;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A response that is made only as fast as its client reads it, so a slow client costs no memory and
 * holds nothing else up.
 */
public abstract class PulledStream extends InputStream {
  private final ByteArrayOutputStream made = new ByteArrayOutputStream();
  private ByteArrayInputStream unread = new ByteArrayInputStream(new byte[0]);
  private boolean more = true;
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Where {@link #makeMore} writes. */
  protected final OutputStream out() {
    return made;
  }

  /** Writes the next piece, which may be empty, within a second. Returns false after the last. */
  protected abstract boolean makeMore() throws IOException;

  /** Called once, and never during {@link #makeMore}. */
  protected abstract void release();

  @Override
  public final synchronized int read(byte[] into, int offset, int length) throws IOException {
    while (unread.available() == 0 && more && !closed.get()) {
      more = makeMore();
      unread = new ByteArrayInputStream(made.toByteArray());
      made.reset();
    }
    return unread.read(into, offset, length);
  }

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  /** Returns at once: the caller may be an event loop. */
  @Override
  public final void close() {
    if (closed.compareAndSet(false, true)) {
      new Thread(this::releaseWhenIdle, "regroup-release").start();
    }
  }

  private synchronized void releaseWhenIdle() {
    release();
  }
}
