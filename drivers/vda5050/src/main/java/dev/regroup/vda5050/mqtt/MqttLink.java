package dev.regroup.vda5050.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.message.subscribe.Mqtt3Subscribe;
import com.hivemq.client.mqtt.mqtt3.message.subscribe.Mqtt3Subscription;
import com.hivemq.client.mqtt.mqtt3.message.subscribe.suback.Mqtt3SubAck;
import com.hivemq.client.mqtt.mqtt3.message.subscribe.suback.Mqtt3SubAckReturnCode;
import dev.regroup.text.PlainText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * MQTT 3.1.1, which every broker of VDA 5050 must speak. Each connection has a client of its own,
 * so that no order from before a break is sent after it.
 */
public final class MqttLink implements Link {
  private static final int KEEP_ALIVE_SECONDS = 3;
  private static final long RETRY_NANOS = Duration.ofMillis(500).toNanos();
  private static final int TOPICS_AT_ONCE = 60;

  /** Further messages are dropped, which the protocol is made for. */
  private static final int MOST_QUEUED = 50_000;

  private final BrokerSettings broker;
  private final Consumer<String> warnings;
  private final List<String> topics = new ArrayList<>();
  private final Queue<Message> received = new LinkedBlockingQueue<>(MOST_QUEUED);

  /** The client's own call blocks while the broker reads nothing. */
  private final ExecutorService sender =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new LinkedBlockingQueue<>(MOST_QUEUED),
          MqttLink::daemon,
          new ThreadPoolExecutor.DiscardPolicy());

  private @Nullable Mqtt3AsyncClient client;
  private CompletableFuture<?> ready = new CompletableFuture<>();
  private CompletableFuture<Throwable> broken = new CompletableFuture<>();
  private int subscribed;
  private int number;
  private long retryAt = System.nanoTime();
  private String lastTrouble = "";

  public MqttLink(BrokerSettings broker, Consumer<String> warnings) {
    this.broker = broker;
    this.warnings = warnings;
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "regroup-mqtt");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void subscribe(List<String> more) {
    topics.addAll(more);
  }

  @Override
  public int connection() {
    if (client == null && System.nanoTime() - retryAt >= 0) {
      connect();
    }
    Mqtt3AsyncClient current = client;
    if (current == null) {
      return 0;
    } else if (broken.isDone() || ready.isCompletedExceptionally()) {
      lose(broken.isDone() ? broken.join() : ready.handle((unused, failure) -> failure).join());
      return 0;
    }
    if (ready.isDone() && subscribed < topics.size()) {
      subscribeMore(current);
    }
    if (!ready.isDone() || ready.isCompletedExceptionally()) {
      return 0;
    }
    lastTrouble = "";
    return number;
  }

  private void connect() {
    CompletableFuture<Throwable> ending = new CompletableFuture<>();
    Mqtt3AsyncClient fresh =
        broker
            .client()
            .addDisconnectedListener(context -> ending.complete(context.getCause()))
            .buildAsync();
    fresh.publishes(
        MqttGlobalPublishFilter.ALL,
        message -> {
          if (!message.isRetain()) {
            received.offer(
                new Message(
                    message.getTopic().toString(), new String(message.getPayloadAsBytes(), UTF_8)));
          }
        });
    client = fresh;
    broken = ending;
    subscribed = 0;
    number++;
    ready = fresh.connectWith().keepAlive(KEEP_ALIVE_SECONDS).send();
  }

  private void subscribeMore(Mqtt3AsyncClient current) {
    List<CompletableFuture<?>> answers = new ArrayList<>();
    while (subscribed < topics.size()) {
      List<String> some =
          List.copyOf(
              topics.subList(subscribed, Math.min(topics.size(), subscribed + TOPICS_AT_ONCE)));
      subscribed += some.size();
      Mqtt3Subscribe request =
          Mqtt3Subscribe.builder()
              .addSubscriptions(some.stream().map(MqttLink::subscription))
              .build();
      answers.add(current.subscribe(request).thenAccept(answer -> requireGranted(some, answer)));
    }
    ready = CompletableFuture.allOf(answers.toArray(CompletableFuture<?>[]::new));
  }

  private static Mqtt3Subscription subscription(String topic) {
    return Mqtt3Subscription.builder().topicFilter(topic).qos(MqttQos.AT_LEAST_ONCE).build();
  }

  private static void requireGranted(List<String> asked, Mqtt3SubAck answer) {
    int refused = answer.getReturnCodes().indexOf(Mqtt3SubAckReturnCode.FAILURE);
    if (refused >= 0) {
      throw new IllegalStateException("it refuses the subscription to " + asked.get(refused));
    }
  }

  private void lose(Throwable failure) {
    String trouble = causeOf(failure);
    if (!trouble.equals(lastTrouble)) {
      warnings.accept(
          "there is no connection to the MQTT broker at %s, and Regroup keeps trying: %s"
              .formatted(broker.address(), PlainText.printable(trouble)));
    }
    lastTrouble = trouble;
    disconnect();
    retryAt = System.nanoTime() + RETRY_NANOS;
  }

  private static String causeOf(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause != null
        ? causeOf(cause)
        : Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
  }

  @Override
  public void publish(String topic, String payload) {
    Mqtt3AsyncClient current = client;
    if (current != null) {
      sender.execute(
          () -> {
            var unused = current.publishWith().topic(topic).payload(payload.getBytes(UTF_8)).send();
          });
    }
  }

  @Override
  public @Nullable Message poll() {
    return received.poll();
  }

  private void disconnect() {
    Mqtt3AsyncClient old = client;
    client = null;
    if (old != null) {
      var unused =
          ready.whenComplete(
              (result, failure) -> {
                var unusedToo = old.disconnect();
              });
    }
  }

  @Override
  public void close() {
    sender.shutdownNow();
    disconnect();
  }
}
