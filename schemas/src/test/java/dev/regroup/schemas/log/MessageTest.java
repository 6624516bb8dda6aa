package dev.regroup.schemas.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.regroup.avro.EntryData;
import dev.regroup.avro.Telemetry;
import dev.regroup.event.BatteryChanged;
import dev.regroup.event.BatteryReported;
import dev.regroup.event.ChargeEnded;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HandOver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Itinerary;
import dev.regroup.event.Jammed;
import dev.regroup.event.Leg;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotRestarted;
import dev.regroup.event.RobotWaits;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RoundStarted;
import dev.regroup.event.RouteBlocked;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.RuleChange;
import dev.regroup.event.Run;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.event.TaskFailed;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.event.Trip;
import dev.regroup.event.Waiver;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.geometry.Polygon;
import dev.regroup.mission.Change;
import dev.regroup.mission.OrderChange;
import dev.regroup.mission.Robot;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.UndecodableException;
import dev.regroup.schemas.Wire;
import dev.regroup.schemas.bench.MemoryRegistry;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MessageTest {
  private static final Point AT = new Point(1.5, -2);

  private final Wire wire = new Wire(new MemoryRegistry());

  @Test
  void everyKindOfEntryComesBackAsItWas() {
    CommandIssued move =
        new CommandIssued(1, 2, "r1", 3, new Order.Move(4, List.of(AT, new Point(5, 6)), 7));
    Step step =
        new Step(
            1,
            Map.of("a", "r1"),
            List.of("b"),
            List.of(2),
            3,
            true,
            false,
            new RuleChange(List.of("x"), List.of("y"), List.of("z")),
            List.of());
    Waiver waiver =
        new Waiver("b", 15, List.of(new Waiver.Obstacle("r2", Waiver.Reason.RULE, "x")), 4);
    Jammed jam = new Jammed(1, "r1", "a", List.of("r2"), List.of(new Circle(AT, 0.5)), "why");
    Leg leg = new Leg(5, 1, "a", List.of(2), AT, List.of("x"));
    Polygon area = new Polygon(List.of(AT, new Point(5, 6), new Point(0, 6)));
    Stream<MissionEvent> events =
        Stream.of(
            new HealthChanged(
                1, "r1", List.of("a"), List.of("b"), AT, HealthChanged.Cause.BATTERY, true),
            new SpareAdded(1, new Robot("r9", AT, 2, List.of("lift"), 0.3, 1, null), "ann"),
            new TrafficPlanned(
                1,
                0.5,
                List.of(
                    new Trip("r1", 2, Trip.Start.FROM_REST, AT, List.of(new Run(AT, 3, 4, 5)), 6)),
                "why"),
            new RobotWaits(1, "r1", "r2"),
            new RobotRestarted(1, "r1"),
            new BatteryReported(1, "r1", 0.1, true),
            new BatteryChanged(1, "r1", 0.1, AT, true, false),
            new ChargeEnded(2, 3, "r1", "dock", 1, 0.9, AT, true),
            new TaskFailed(1, "a", "r1", "why"),
            new RobotDisplaced(1, "r1", AT, new Point(5, 6)),
            new RouteBlocked(1, "r1", "x", area, 30, true),
            new MissionChanged(
                1,
                2,
                new Change(
                    null,
                    List.of("a"),
                    Map.of("x", area),
                    List.of("y"),
                    List.of("b"),
                    List.of("c"),
                    OrderChange.NONE,
                    "oil"),
                List.of(3L),
                "ann",
                true,
                "why"),
            new RobotPlaced(1, "r1", AT, "ann"),
            new RobotPlaced(1, "r1", null, "ann"),
            jam,
            new OperatorActed(1, OperatorActed.Action.TAKE_OUT, "r1", "ann"),
            new Reassignment(
                1,
                2,
                3,
                4.0,
                true,
                "why",
                false,
                List.of(step),
                List.of(7),
                List.of("x"),
                List.of(new HandOver("a", "r2", "r1")),
                List.of(waiver),
                Map.of("r1", AT),
                List.of(),
                List.of()),
            new PlanRevision(
                1,
                2,
                PlanRevision.Mode.LOCAL,
                List.of(new Itinerary("r1", List.of(leg), List.of())),
                List.of(1),
                9,
                "why",
                List.of(jam)),
            move,
            new CommandIssued(1, 2, "r1", 3, new Order.Work(4, "a", "lift", 5, 6)),
            new CommandIssued(1, 2, "r1", 3, new Order.Hold()),
            new CommandIssued(1, 2, "r1", 3, new Order.Finish()),
            new CommandReported(1, 2, "r1", CommandReported.Outcome.FAILED, AT, "jammed"),
            new CommandAbandoned(1, "r1", "lift", "jammed"),
            new RobotsMoved(1, List.of(new RobotsMoved.Fix("r1", 0.5, AT))),
            new StepFinished(1, 2, Map.of("a", "r1"), List.of("b"), List.of("x"), List.of()),
            new RuleBroken(1, "x", "r1", true),
            new RoundStarted(1, 2),
            new MissionEnded(1, true));
    Stream<Entry> others =
        Stream.of(
            new Entry.Submission(ByteBuffer.wrap(new byte[] {1, 2}), "simulated", 4, 5, "ann", 7),
            new Entry.Injection(
                1, Entry.Injection.Kind.FLAP, "r1", List.of("lift"), 2, 3, "ann", null, null),
            new Entry.Resent(move),
            new Entry.Calm(1, 2),
            new Entry.Refusal(1, "r9", "busy"),
            new Entry.Input(1, new Origin(Topic.MISSIONS, 2, 3, 4)),
            new Entry.Snapshot(1, ByteBuffer.wrap(new byte[] {3, 4})),
            new Entry.FleetReady(1, "token"));
    Message message =
        new Message("m", 1, 2, Stream.concat(events.map(Entry.Happened::new), others).toList());

    assertThat(new Chunks(wire).join(Chunks.split(wire, Topic.HISTORY, message).get(0)))
        .hasValue(message);
  }

  @Test
  void anEntryOfAFutureKindIsKeptAsUnknown() {
    assertThat(FromAvro.entry(new EntryData())).isEqualTo(new Entry.Unknown());
  }

  @Test
  void aRecordOfAnotherTopicIsNoMessage() {
    byte[] telemetry = wire.encode(Topic.TELEMETRY, Telemetry.newBuilder().build());
    assertThatThrownBy(() -> new Chunks(wire).join(telemetry))
        .isInstanceOf(UndecodableException.class)
        .hasMessage("expected a MissionMessage, found a Telemetry");
  }
}
