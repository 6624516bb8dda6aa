package dev.regroup.ingest;

import static dev.regroup.ingest.ReportParserTest.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.regroup.avro.Telemetry;
import dev.regroup.schemas.Keys;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.registry.SchemaRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.avro.Schema;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

class IntakeTest {
  private static final int PARTITIONS = 3;

  private final Wire wire = new Wire(new TopicSchemas());
  private final MockProducer<String, byte[]> kafka =
      new MockProducer<>(cluster(), false, null, new StringSerializer(), new ByteArraySerializer());
  private long now = 1_000_000;
  private int hurried;
  private final Intake intake =
      new Intake(kafka, () -> hurried++, wire, new SimpleMeterRegistry(), () -> now);

  @Test
  void acceptsOnlyOnceKafkaHoldsAllOfTheBatch() {
    CompletableFuture<Void> receipt = intake.accept(parse("[{'robot': 'a'}, {'robot': 'b'}]"));

    kafka.completeNext();
    assertThat(receipt).isNotDone();
    kafka.completeNext();
    assertThat(receipt).isCompleted();
    ProducerRecord<String, byte[]> first = kafka.history().get(0);
    assertThat(first.partition()).isEqualTo(Keys.partition("a", PARTITIONS));
    assertThat(wire.decode(Telemetry.class, first.value()).getReceivedAt()).isEqualTo(now);
  }

  @Test
  void onlyRoutineReportsLinger() {
    var unused = intake.accept(parse("[{'robot': 'a'}, {'robot': 'b', 'at': [1, 2]}]"));
    assertThat(hurried).isZero();

    unused = intake.accept(parse("[{'robot': 'a'}, {'robot': 'b', 'lose': 'all'}]"));
    unused =
        intake.accept(
            parse("{'robot': 'a', 'ack': {'mission': 'm', 'command': 1, 'outcome': 'accepted'}}"));
    assertThat(hurried).isEqualTo(2);
  }

  @Test
  void aWriteThatFailsIsNotAccepted() {
    CompletableFuture<Void> receipt = intake.accept(parse("{'robot': 'a'}"));

    kafka.errorNext(new KafkaException("no"));

    assertThat(receipt).isCompletedExceptionally();
  }

  @Test
  void pastItsRoomItTakesNoneOfABatchButStillTakesFailures() {
    Batch one = parse("{'robot': 'a'}");
    CompletableFuture<Void> full =
        intake.accept(
            new Batch(Collections.nCopies(Intake.ROOM, one.telemetry().get(0)), List.of()));

    assertThatThrownBy(() -> intake.accept(one)).isInstanceOf(OverloadedException.class);
    assertThat(kafka.history()).hasSize(Intake.ROOM);
    CompletableFuture<Void> failure = intake.accept(parse("{'robot': 'a', 'lose': 'all'}"));

    kafka.flush();
    assertThat(List.of(full, failure)).allMatch(CompletableFuture::isDone);
    assertThat(intake.accept(one)).isNotCompletedExceptionally();
  }

  @Test
  void pulsesOnEveryPartitionAndWaitsForTheLastPulse() {
    intake.pulse("test");
    intake.pulse("test");
    assertThat(kafka.history()).extracting(ProducerRecord::partition).containsExactly(0, 1, 2);
    assertThat(intake.wroteWithin(1000)).isFalse();

    kafka.flush();
    intake.pulse("test");
    assertThat(kafka.history()).hasSize(2 * PARTITIONS);
    assertThat(intake.wroteWithin(1000)).isTrue();
  }

  @Test
  void aSenderThatWaitsForAnotherTopicIsNotTakenForSilent() {
    List<Callback> unanswered = new ArrayList<>();
    MockProducer<String, byte[]> withoutHealth =
        new MockProducer<>(
            cluster(), true, null, new StringSerializer(), new ByteArraySerializer()) {
          @Override
          public synchronized Future<RecordMetadata> send(
              ProducerRecord<String, byte[]> record, Callback callback) {
            if (record.topic().equals(Topic.HEALTH.topicName())) {
              unanswered.add(callback);
              return new CompletableFuture<>();
            }
            return super.send(record, callback);
          }
        };
    Intake stalled =
        new Intake(withoutHealth, () -> {}, wire, new SimpleMeterRegistry(), () -> now);
    var unused = stalled.accept(parse("{'robot': 'a', 'lose': 'all'}"));
    stalled.pulse("test");
    withoutHealth.clear();

    stalled.pulse("test");
    assertThat(withoutHealth.history()).isEmpty();

    unanswered.forEach(callback -> callback.onCompletion(null, null));
    stalled.pulse("test");
    assertThat(withoutHealth.history()).hasSize(PARTITIONS);
  }

  @Test
  void aRobotThatWasRefusedIsNotTakenForSilent() {
    intake.setBacklogged(true);
    assertThatThrownBy(() -> intake.accept(parse("{'robot': 'a'}")))
        .isInstanceOf(OverloadedException.class);

    now += Intake.GRACE_MS - 1;
    intake.pulse("test");
    assertThat(kafka.history()).isEmpty();

    now++;
    intake.pulse("test");
    assertThat(kafka.history()).hasSize(PARTITIONS);
  }

  private static Cluster cluster() {
    Node[] nodes = {new Node(1, "127.0.0.1", 1)};
    List<PartitionInfo> partitions = new ArrayList<>();
    for (Topic topic : List.of(Topic.TELEMETRY, Topic.HEALTH)) {
      for (int i = 0; i < PARTITIONS; i++) {
        partitions.add(new PartitionInfo(topic.topicName(), i, nodes[0], nodes, nodes));
      }
    }
    return new Cluster("test", List.of(nodes), partitions, Set.of(), Set.of());
  }

  private static final class TopicSchemas implements SchemaRegistry {
    @Override
    public int register(String subject, Schema schema) {
      return Topic.named(subject.replace("-value", "")).equals(Topic.TELEMETRY) ? 1 : 2;
    }

    @Override
    public Schema byId(int id) {
      return (id == 1 ? Topic.TELEMETRY : Topic.HEALTH).schema();
    }
  }
}
