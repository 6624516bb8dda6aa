package dev.regroup.ingest;

import dev.regroup.schemas.KafkaSettings;
import dev.regroup.streams.Service;
import io.micrometer.core.instrument.MeterRegistry;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.annotation.Value;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the pulses going, and closes the intake to routine telemetry while its reader lags. */
@Singleton
@Requires(property = "regroup.services.ingest", value = "true")
final class IngestService implements Service {
  private static final Logger LOG = LoggerFactory.getLogger(IngestService.class);
  private static final long PULSE_MS = 200;
  private static final long STALE_MS = 5000;

  private final Intake intake;
  private final Admin admin;
  private final String instance;
  private final long maxBacklog;
  private final AtomicLong backlog = new AtomicLong();
  private final ScheduledExecutorService timers =
      Executors.newScheduledThreadPool(2, task -> new Thread(task, "regroup-ingest"));

  IngestService(
      Intake intake,
      KafkaSettings settings,
      MeterRegistry meters,
      @Value("${regroup.ingest.max-backlog:200000}") long maxBacklog) {
    this.intake = intake;
    this.maxBacklog = maxBacklog;
    instance = settings.instanceId();
    admin = Admin.create(settings.client());
    meters.gauge("regroup.ingest.backlog", backlog);
  }

  @Override
  public String name() {
    return "ingest";
  }

  @Override
  public void start() {
    var unusedPulses =
        timers.scheduleWithFixedDelay(this::pulse, 0, PULSE_MS, TimeUnit.MILLISECONDS);
    var unusedChecks = timers.scheduleWithFixedDelay(this::checkBacklog, 1, 1, TimeUnit.SECONDS);
  }

  /** Refusing is doing its work too: a load balancer must not take it for a failure. */
  @Override
  public boolean ready() {
    return intake.wroteWithin(STALE_MS);
  }

  @Override
  public String state() {
    if (!ready()) {
      return "Kafka confirms no writes";
    }
    return intake.refusing() ? "refusing reports past its capacity" : "taking reports";
  }

  @Override
  public void close() {
    timers.shutdownNow();
    admin.close(Duration.ZERO);
  }

  private void pulse() {
    try {
      intake.pulse(instance);
    } catch (RuntimeException e) {
      LOG.debug("No pulse", e);
    }
  }

  private void checkBacklog() {
    try {
      backlog.set(Backlog.measure(admin));
      intake.setBacklogged(backlog.get() > maxBacklog);
    } catch (ExecutionException | KafkaException e) {
      LOG.debug("Cannot measure the backlog", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
