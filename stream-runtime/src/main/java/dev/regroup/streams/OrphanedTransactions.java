package dev.regroup.streams;

import dev.regroup.schemas.Answers;
import dev.regroup.schemas.KafkaSettings;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.KafkaStreams;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Aborts the transactions that dead copies of a service left open. Each would hold back every
 * reader of its topics until it timed out. A live copy that is taken for dead only has to do its
 * last work again.
 */
final class OrphanedTransactions implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OrphanedTransactions.class);

  /** A live copy commits ten times a second. */
  private static final long OVERDUE_MS = 1000;

  private final String application;
  private final String instance;
  private final KafkaStreams streams;
  private final Admin admin;

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "regroup-fencing"));

  OrphanedTransactions(String application, KafkaSettings settings, KafkaStreams streams) {
    this.streams = streams;
    instance = settings.instanceId();
    this.application = application;
    admin = Admin.create(settings.client(Map.of("retry.backoff.ms", 20)));
  }

  /** To be called when the group has new members. Returns at once. */
  void abortSoon() {
    try {
      thread.execute(this::abort);
    } catch (RejectedExecutionException closed) {
      LOG.debug("The {} has stopped", application);
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
    admin.close(Duration.ZERO);
  }

  private void abort() {
    try {
      ListTransactionsOptions overdue =
          new ListTransactionsOptions()
              .filterStates(Set.of(TransactionState.ONGOING))
              .filterOnDuration(OVERDUE_MS);
      Collection<TransactionListing> open = Answers.await(admin.listTransactions(overdue).all());
      List<MemberDescription> members =
          Answers.await(admin.describeConsumerGroups(List.of(application)).all()).values().stream()
              .flatMap(group -> group.members().stream())
              .toList();
      List<String> ids = open.stream().map(TransactionListing::transactionalId).toList();
      Answers.await(
          admin.fenceProducers(orphans(application, ids, members, instance, this::isOwn)).all());
    } catch (KafkaException e) {
      LOG.debug("Open transactions of the {} are left to time out", application, e);
    }
  }

  /** Those of the transactions that belong to the application, but to none of its live copies. */
  static List<String> orphans(
      String application,
      List<String> open,
      List<MemberDescription> members,
      String ownInstance,
      Predicate<String> isOwnProcess) {
    // A copy that has restarted is listed under the client id of its dead predecessor.
    List<String> others =
        members.stream()
            .filter(member -> !member.groupInstanceId().orElse("").startsWith(ownInstance))
            .map(MemberDescription::clientId)
            .toList();
    // Streams names a producer after its process and thread, and that thread's consumer too.
    Pattern named = Pattern.compile(Pattern.quote(application) + "-([0-9a-f-]{36})-\\d+");
    return open.stream()
        .map(named::matcher)
        .filter(Matcher::matches)
        .filter(id -> !isOwnProcess.test(id.group(1)))
        .filter(id -> others.stream().noneMatch(client -> client.contains(id.group(1))))
        .map(Matcher::group)
        .toList();
  }

  /** Streams draws a new process id at each start, and tells it only in its metrics. */
  private boolean isOwn(String process) {
    return streams.metrics().keySet().stream()
        .flatMap(metric -> metric.tags().values().stream())
        .anyMatch(tag -> tag != null && tag.contains(process));
  }
}
