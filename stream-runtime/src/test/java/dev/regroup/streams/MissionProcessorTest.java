package dev.regroup.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.regroup.avro.DeadLetter;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.RobotsMoved;
import dev.regroup.geometry.Point;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.AppliedOffset;
import dev.regroup.schemas.log.Chunks;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.Origin;
import dev.regroup.streams.bench.TestBench;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MissionProcessorTest {
  private static final Stage STAGE =
      new Stage("test", List.of(Topic.MISSIONS, Topic.PLANS), List.of(Topic.HISTORY));
  private static final String MISSION =
      """
      id: m
      workspace: {bounds: [0, 0, 9, 9], regions: {here: {center: [1, 1], radius: 1}}}
      robots: {r1: {at: [1, 1], speed: 1, skills: [lift]}}
      tasks: {t: {skill: lift, region: here, penalty: 1}}
      formula: F t
      """;
  private static final Entry SUBMISSION = TestBench.submission(MISSION, "real");
  private static final long SLOW = 1000;
  private static final long POISON = 666;

  /** Its work ends only when something urgent waits. */
  private static final long ENDLESS = 2000;

  private static final long URGENT = 50_000;

  private final Semaphore slowWork = new Semaphore(0);
  private final TestBench bench =
      new TestBench(
          STAGE,
          wire -> new MissionProcessor(STAGE, new Adders(), wire, new SimpleMeterRegistry()));

  /** Answers each number with the sum so far, and each other entry with itself. */
  private final class Adder implements MissionMachine {
    private final String id;
    private final LatestFixes positions;
    private long sum;
    private BooleanSupplier urgent;

    Adder(SubmittedMission submitted, LatestFixes positions) {
      this.id = submitted.id();
      this.positions = positions;
    }

    @Override
    public void recall(Topic from, Entry entry) {
      sum += ((Entry.Calm) entry).steps();
    }

    @Override
    public void yieldWhile(BooleanSupplier condition) {
      urgent = condition;
    }

    @Override
    public byte[] snapshot() {
      return ByteBuffer.allocate(Long.BYTES).putLong(sum).array();
    }

    @Override
    public void restore(byte[] snapshot) {
      sum = ByteBuffer.wrap(snapshot).getLong();
    }

    @Override
    public void react(Origin origin, Message input, Reaction reaction) {
      Entry answer = input.entries().get(0);
      if (answer instanceof Entry.Calm number) {
        recall(origin.topic(), number);
        reaction.journal(number);
        if (number.steps() == SLOW) {
          slowWork.acquireUninterruptibly();
        } else if (number.steps() == ENDLESS) {
          await().pollInSameThread().atMost(Duration.ofMinutes(1)).until(urgent::getAsBoolean);
        } else if (number.steps() == POISON) {
          throw new IllegalStateException("poisoned");
        }
        answer = new Entry.Calm(0, sum);
      }
      for (MissionEvent event : input.events()) {
        if (event instanceof RobotsMoved moved) {
          moved.fixes().forEach(positions::note);
          answer = new Entry.Happened(new RobotsMoved(0, List.copyOf(positions.all())));
        }
        reaction.bookmark().setEnded(event instanceof MissionEnded);
      }
      reaction.send(Topic.HISTORY, new Message(id, 0, List.of(answer)));
    }
  }

  private final class Adders implements MissionMachine.Factory {
    @Override
    public MissionMachine create(SubmittedMission submitted, LatestFixes fixes) {
      return new Adder(submitted, fixes);
    }

    @Override
    public boolean isUrgent(Origin origin, Message message) {
      return message.entries().contains(new Entry.Calm(0, URGENT));
    }
  }

  @AfterEach
  void close() {
    slowWork.release(10);
    bench.close();
  }

  private void add(String mission, long number) {
    bench.send(Topic.MISSIONS, mission, new Entry.Calm(0, number));
  }

  private List<Long> sums(String mission) {
    return bench.all(Entry.Calm.class, Topic.HISTORY, mission).stream()
        .map(Entry.Calm::steps)
        .toList();
  }

  @Test
  void aMissionStartsOnceHoweverOftenItIsSubmitted() {
    bench.send(Topic.MISSIONS, "a", SUBMISSION);
    bench.send(Topic.MISSIONS, "a", SUBMISSION);
    bench.send(Topic.MISSIONS, "a", new MissionEnded(1, false));
    bench.settle();
    bench.crash();
    bench.send(Topic.MISSIONS, "a", SUBMISSION);

    assertThat(bench.all(Entry.Submission.class, Topic.HISTORY, "a")).hasSize(1);
    assertThat(bench.store()).as("all but the bookmark is dropped").hasSize(1);
  }

  @Test
  void aTopicThatStartsOverIsNotTakenForARepeat() {
    AppliedOffset applied = new AppliedOffset(10, 5000);

    assertThat(applied.covers(new Origin(Topic.MISSIONS, 0, 10, 5000))).isTrue();
    assertThat(applied.covers(new Origin(Topic.MISSIONS, 0, 11, 4000))).isFalse();
    assertThat(applied.covers(new Origin(Topic.MISSIONS, 0, 0, 5001))).isFalse();
  }

  @Test
  void aCostlyMissionStopsNoOtherAndItsBacklogSurvivesACrash() {
    bench.send(Topic.MISSIONS, "slow", SUBMISSION);
    bench.send(Topic.MISSIONS, "quick", SUBMISSION);
    bench.settle();
    add("slow", SLOW);
    add("slow", 1);
    add("quick", 5);

    await()
        .pollInSameThread()
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> {
              bench.pass(0.01);
              return bench.messages(Topic.HISTORY, "quick").size() == 2;
            });
    assertThat(bench.messages(Topic.HISTORY, "slow")).hasSize(1);

    bench.crash();
    slowWork.release(2);
    assertThat(sums("slow")).containsExactly(SLOW, SLOW + 1);
  }

  @Test
  void anUrgentMessageCutsTheWorkInHandShortAndOvertakesOtherTopics() {
    bench.send(Topic.MISSIONS, "a", SUBMISSION);
    bench.settle();

    bench.send(Topic.PLANS, "a", new Entry.Calm(0, ENDLESS));
    bench.send(Topic.PLANS, "a", new Entry.Calm(0, 1));
    add("a", 10);
    add("a", URGENT);

    assertThat(sums("a"))
        .containsExactly(ENDLESS, ENDLESS + 10, ENDLESS + 10 + URGENT, ENDLESS + 11 + URGENT);
  }

  @Test
  void whatCannotBeUsedBecomesADeadLetterAndLeavesNoTrace() {
    bench.send(Topic.MISSIONS, "a", SUBMISSION);
    add("a", 1);
    add("a", POISON);
    bench.settle();
    bench.send(Topic.MISSIONS, "a", "garbage".getBytes(UTF_8));
    add("nobody", 1);
    bench.send(Topic.MISSIONS, "b", TestBench.submission("formula: [", "real"));
    add("a", 2);

    assertThat(sums("a")).containsExactly(1L, 3L);
    assertThat(bench.records(Topic.DEAD_LETTERS, DeadLetter.class))
        .extracting(DeadLetter::getCause)
        .satisfiesExactly(
            cause -> assertThat(cause).contains("poisoned"),
            cause -> assertThat(cause).contains("wire format"),
            cause -> assertThat(cause).contains("no such mission"),
            cause -> assertThat(cause).contains("b:1:"));
  }

  @Test
  void noRecordGrowsPastAMegabyte() {
    Entry.Submission large = TestBench.submission(MISSION + "# padding\n".repeat(300_000), "real");
    List<byte[]> pieces =
        Chunks.split(bench.wire, Topic.MISSIONS, new Message("a", 0, List.of(large)));
    for (byte[] piece : pieces) {
      bench.send(Topic.MISSIONS, "a", piece);
      bench.settle();
      if (Arrays.equals(piece, pieces.get(1))) {
        bench.crash();
      }
    }

    assertThat(bench.all(Entry.Submission.class, Topic.HISTORY, "a")).containsExactly(large);
    assertThat(
            Stream.of(pieces, bench.values(Topic.HISTORY), bench.store().values())
                .flatMap(Collection::stream))
        .allMatch(value -> value.length < 1_000_000);
  }

  @Test
  void aJournalIsBoundedAndItsSnapshotSurvivesACrash() {
    bench.send(Topic.MISSIONS, "a", SUBMISSION);
    int additions = 10 * LoadedMission.SNAPSHOT_PAGES + 7;
    for (int i = 0; i < additions; i++) {
      add("a", 2);
    }
    bench.settle();
    bench.crash();
    add("a", 1);

    assertThat(sums("a")).endsWith(2L * additions + 1);
    assertThat(bench.store()).hasSizeLessThan(LoadedMission.SNAPSHOT_PAGES + 10);
  }

  @Test
  void aMissionOfALaterLevelIsRefusedWithTheCause() {
    bench.send(
        Topic.MISSIONS,
        "a",
        new Entry.Submission(ByteBuffer.wrap(MISSION.getBytes(UTF_8)), "real", 1, 0, "test", 99));

    assertThat(bench.all(Entry.Refusal.class, Topic.HISTORY, "a"))
        .singleElement()
        .satisfies(refusal -> assertThat(refusal.cause()).contains("format level 99"));
  }

  @Test
  void positionsAreKeptInBoundedSpace() {
    bench.send(Topic.MISSIONS, "a", SUBMISSION);
    RobotsMoved.Fix parked = new RobotsMoved.Fix("parked", 0, new Point(3, 3));
    bench.send(Topic.MISSIONS, "a", new RobotsMoved(0, List.of(parked)));
    bench.settle();
    for (int i = 1; i <= 500; i++) {
      bench.send(
          Topic.MISSIONS,
          "a",
          new RobotsMoved(i, List.of(new RobotsMoved.Fix("busy", i, new Point(i, 0)))));
    }
    bench.settle();
    bench.crash();
    bench.send(Topic.MISSIONS, "a", new RobotsMoved(0, List.of()));

    assertThat(bench.all(RobotsMoved.class, Topic.HISTORY, "a").get(501).fixes())
        .containsExactlyInAnyOrder(parked, new RobotsMoved.Fix("busy", 500, new Point(500, 0)));
    assertThat(bench.store()).hasSizeLessThan(250);
  }
}
