package dev.regroup.ops.stack;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into a request, and holds the JVM until it is closed. The thread that
 * started things can then stop them in order, whenever the signal comes.
 */
public final class StopSignal implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 60;

  private final CountDownLatch requested = new CountDownLatch(1);
  private final CountDownLatch stopped = new CountDownLatch(1);

  public StopSignal() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::requestAndWait, "regroup-stop"));
  }

  public boolean requested() {
    return requested.getCount() == 0;
  }

  /** Throws {@link CancellationException} once a stop is requested. */
  void check() {
    try {
      // The JVM refuses this from the signal on, even before our hook has had its turn.
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
    } catch (IllegalStateException stopping) {
      throw new CancellationException();
    }
  }

  /** Runs the action a few times a second until a stop is requested. */
  void await(Runnable meanwhile) throws InterruptedException {
    while (!requested.await(250, TimeUnit.MILLISECONDS)) {
      meanwhile.run();
    }
  }

  @Override
  public void close() {
    stopped.countDown();
  }

  private void requestAndWait() {
    requested.countDown();
    try {
      if (!stopped.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("error: gave up waiting for the services to stop");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
