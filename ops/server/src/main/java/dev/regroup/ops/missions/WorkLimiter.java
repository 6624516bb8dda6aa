package dev.regroup.ops.missions;

import dev.regroup.ops.http.Problem;
import jakarta.inject.Singleton;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Bounds the requests that plan or fold a whole mission, so that they starve no service. */
@Singleton
final class WorkLimiter {
  private static final int PATIENCE_SECONDS = 30;

  private final Semaphore places = new Semaphore(2, true);

  <T> T run(Supplier<T> work) {
    try {
      if (!places.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        throw Problem.tooMany("the server is busy with other missions' plans and traces");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Problem.tooMany("the server is stopping");
    }
    try {
      return work.get();
    } finally {
      places.release();
    }
  }
}
