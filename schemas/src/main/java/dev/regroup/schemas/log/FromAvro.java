package dev.regroup.schemas.log;

import static dev.regroup.schemas.log.ToAvro.map;

import dev.regroup.avro.ActionData;
import dev.regroup.avro.AssignmentData;
import dev.regroup.avro.BatteryChangedData;
import dev.regroup.avro.BatteryData;
import dev.regroup.avro.BreachExcusedData;
import dev.regroup.avro.ChangeRequestData;
import dev.regroup.avro.ChargeEndedData;
import dev.regroup.avro.CommandData;
import dev.regroup.avro.CommandReportedData;
import dev.regroup.avro.EntryData;
import dev.regroup.avro.FixData;
import dev.regroup.avro.FleetReadyData;
import dev.regroup.avro.HaltCauseData;
import dev.regroup.avro.HaltedData;
import dev.regroup.avro.HealthChangedData;
import dev.regroup.avro.InjectionData;
import dev.regroup.avro.InjectionKindData;
import dev.regroup.avro.InputData;
import dev.regroup.avro.JammedData;
import dev.regroup.avro.LegData;
import dev.regroup.avro.MissionMessage;
import dev.regroup.avro.OperatorActedData;
import dev.regroup.avro.OrderKind;
import dev.regroup.avro.OutcomeData;
import dev.regroup.avro.PartBeganData;
import dev.regroup.avro.PlanRevisionData;
import dev.regroup.avro.PointData;
import dev.regroup.avro.ReassignmentData;
import dev.regroup.avro.RefusalData;
import dev.regroup.avro.RobotDisplacedData;
import dev.regroup.avro.RobotPlacedData;
import dev.regroup.avro.RobotsMovedData;
import dev.regroup.avro.RoundStartedData;
import dev.regroup.avro.RouteBlockedData;
import dev.regroup.avro.RuleBrokenData;
import dev.regroup.avro.SpareAddedData;
import dev.regroup.avro.StepData;
import dev.regroup.avro.StepFinishedData;
import dev.regroup.avro.SubmissionData;
import dev.regroup.avro.TaskFailedData;
import dev.regroup.avro.TrafficPlannedData;
import dev.regroup.avro.TripData;
import dev.regroup.avro.TripStartData;
import dev.regroup.avro.WaiverData;
import dev.regroup.event.BatteryChanged;
import dev.regroup.event.BatteryReported;
import dev.regroup.event.BreachExcused;
import dev.regroup.event.ChargeEnded;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Halted;
import dev.regroup.event.HandOver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Itinerary;
import dev.regroup.event.Jammed;
import dev.regroup.event.Leg;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.Order;
import dev.regroup.event.PartBegan;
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
import dev.regroup.event.Tour;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.event.Trip;
import dev.regroup.event.Waiver;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Battery;
import dev.regroup.mission.Robot;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.UndecodableException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Maps Avro records to entries. What a later release added becomes {@link Entry.Unknown}. */
public final class FromAvro {
  private FromAvro() {}

  public static Message message(MissionMessage m) {
    return new Message(
        m.getMission(), m.getSequence(), m.getCausedAt(), map(m.getEntries(), FromAvro::entry));
  }

  public static Entry entry(EntryData data) {
    return known(data).orElseGet(Entry.Unknown::new);
  }

  private static Optional<Entry> known(EntryData data) {
    if (data.getSubmission() != null) {
      SubmissionData d = data.getSubmission();
      return Optional.of(
          new Entry.Submission(
              d.getSource(),
              d.getFleet(),
              d.getSpeed(),
              d.getSubmittedAt(),
              d.getBy(),
              d.getLevel()));
    }
    if (data.getInjection() != null && data.getInjection().getKind() != InjectionKindData.UNKNOWN) {
      InjectionData d = data.getInjection();
      Entry.Injection.Kind kind = Entry.Injection.Kind.valueOf(d.getKind().name());
      return Optional.of(
          new Entry.Injection(
              d.getTime(),
              kind,
              d.getRobot(),
              List.copyOf(d.getSkills()),
              d.getAmount(),
              d.getDuration(),
              d.getBy(),
              d.getTask(),
              d.getAt() == null ? null : point(d.getAt())));
    }
    if (data.getChangeRequest() != null) {
      ChangeRequestData d = data.getChangeRequest();
      return Optional.of(
          new Entry.ChangeRequest(
              d.getSource(), d.getRequest(), d.getKey(), d.getBy(), d.getOrders()));
    }
    if (data.getChangeAnswer() != null) {
      return Optional.of(
          new Entry.Answer(
              data.getChangeAnswer().getRequest(),
              List.copyOf(data.getChangeAnswer().getProblems())));
    }
    if (data.getTolerance() != null) {
      return Optional.of(
          new Entry.Tolerance(data.getTolerance().getTime(), data.getTolerance().getMetres()));
    }
    if (data.getSnapshot() != null) {
      return Optional.of(
          new Entry.Snapshot(data.getSnapshot().getTime(), data.getSnapshot().getState()));
    }
    if (isKnown(data.getCommandResent())) {
      return Optional.of(new Entry.Resent(command(data.getCommandResent())));
    }
    if (data.getCalm() != null) {
      return Optional.of(new Entry.Calm(data.getCalm().getTime(), data.getCalm().getSteps()));
    }
    if (data.getRefusal() != null) {
      RefusalData d = data.getRefusal();
      return Optional.of(new Entry.Refusal(d.getTime(), d.getRobot(), d.getCause()));
    }
    if (data.getFleetReady() != null) {
      FleetReadyData d = data.getFleetReady();
      return Optional.of(new Entry.FleetReady(d.getTime(), d.getToken()));
    }
    if (data.getInput() != null) {
      InputData d = data.getInput();
      return Optional.of(
          new Entry.Input(
              d.getTime(),
              new Origin(
                  Topic.named(d.getTopic()), d.getPartition(), d.getOffset(), d.getAppendedAt())));
    }
    return observation(data)
        .or(() -> decision(data))
        .or(() -> progress(data))
        .or(() -> traffic(data))
        .or(() -> trouble(data))
        .or(() -> battery(data))
        .or(() -> OrderRecords.event(data))
        .map(Entry.Happened::new);
  }

  private static Optional<MissionEvent> observation(EntryData data) {
    if (data.getRobotsMoved() != null) {
      RobotsMovedData d = data.getRobotsMoved();
      return Optional.of(
          new RobotsMoved(
              d.getTime(),
              map(d.getFixes(), f -> new RobotsMoved.Fix(f.getRobot(), f.getTime(), place(f)))));
    }
    if (data.getHealthChanged() != null) {
      HealthChangedData d = data.getHealthChanged();
      return Optional.of(
          new HealthChanged(
              d.getTime(),
              d.getRobot(),
              List.copyOf(d.getLost()),
              List.copyOf(d.getRestored()),
              point(d.getAt()),
              HealthChanged.Cause.valueOf(d.getCause().name()),
              d.getInjected(),
              d.getReason()));
    }
    CommandReportedData d = data.getCommandReported();
    if (d != null && d.getOutcome() != OutcomeData.UNKNOWN) {
      CommandReported.Outcome outcome = CommandReported.Outcome.valueOf(d.getOutcome().name());
      return Optional.of(
          new CommandReported(
              d.getTime(), d.getId(), d.getRobot(), outcome, point(d.getAt()), d.getDetail()));
    }
    return Optional.empty();
  }

  private static Optional<MissionEvent> decision(EntryData data) {
    if (data.getSpareAdded() != null) {
      SpareAddedData d = data.getSpareAdded();
      BatteryData b = d.getBattery();
      Robot robot =
          new Robot(
              d.getRobot(),
              point(d.getAt()),
              d.getSpeed(),
              d.getSkills(),
              d.getRadius(),
              d.getCapacity(),
              b == null ? null : new Battery(b.getRange(), b.getChargeTime(), b.getLevel()));
      return Optional.of(new SpareAdded(d.getTime(), robot, d.getBy()));
    }
    if (data.getOperatorActed() != null
        && data.getOperatorActed().getAction() != ActionData.UNKNOWN) {
      OperatorActedData d = data.getOperatorActed();
      OperatorActed.Action action = OperatorActed.Action.valueOf(d.getAction().name());
      return Optional.of(
          new OperatorActed(d.getTime(), action, d.getRobot(), d.getBy(), d.getReason()));
    }
    if (data.getMissionChanged() != null) {
      return Optional.of(ChangeRecords.event(data.getMissionChanged()));
    }
    if (data.getPartBegan() != null) {
      PartBeganData d = data.getPartBegan();
      return Optional.of(
          new PartBegan(d.getTime(), d.getPart(), d.getProgressSeen(), d.getSnapshots()));
    }
    if (data.getCordon() != null) {
      return Optional.of(ChangeRecords.event(data.getCordon()));
    }
    if (data.getReassignment() != null) {
      return Optional.of(reassignment(data.getReassignment()));
    }
    if (data.getPlanRevision() != null) {
      return Optional.of(plan(data.getPlanRevision()));
    }
    if (isKnown(data.getCommandIssued())) {
      return Optional.of(command(data.getCommandIssued()));
    }
    return Optional.ofNullable(data.getCommandAbandoned())
        .map(d -> new CommandAbandoned(d.getTime(), d.getRobot(), d.getSkill(), d.getReason()));
  }

  private static Optional<MissionEvent> progress(EntryData data) {
    if (data.getStepFinished() != null) {
      StepFinishedData d = data.getStepFinished();
      return Optional.of(
          new StepFinished(
              d.getTime(),
              d.getStep(),
              assignments(d.getDone()),
              List.copyOf(d.getWaived()),
              List.copyOf(d.getBroken()),
              List.copyOf(d.getCancelled())));
    }
    if (data.getRuleBroken() != null) {
      RuleBrokenData d = data.getRuleBroken();
      return Optional.of(new RuleBroken(d.getTime(), d.getRule(), d.getRobot(), d.getInForce()));
    }
    if (data.getBreachExcused() != null) {
      BreachExcusedData d = data.getBreachExcused();
      return Optional.of(new BreachExcused(d.getTime(), List.copyOf(d.getRules())));
    }
    if (data.getRoundStarted() != null) {
      RoundStartedData d = data.getRoundStarted();
      return Optional.of(new RoundStarted(d.getTime(), d.getRevision()));
    }
    return Optional.ofNullable(data.getMissionEnded())
        .map(d -> new MissionEnded(d.getTime(), d.getAborted()));
  }

  private static Optional<MissionEvent> traffic(EntryData data) {
    TrafficPlannedData planned = data.getTrafficPlanned();
    if (planned != null
        && planned.getTrips().stream()
            .noneMatch(trip -> trip.getStart() == TripStartData.UNKNOWN)) {
      return Optional.of(
          new TrafficPlanned(
              planned.getTime(),
              planned.getTolerance(),
              map(planned.getTrips(), FromAvro::trip),
              planned.getBlockedBecause()));
    }
    if (data.getRobotPlaced() != null) {
      RobotPlacedData d = data.getRobotPlaced();
      return Optional.of(
          new RobotPlaced(
              d.getTime(), d.getRobot(), d.getAt() == null ? null : point(d.getAt()), d.getBy()));
    }
    return Optional.ofNullable(data.getRobotWaits())
        .map(d -> new RobotWaits(d.getTime(), d.getRobot(), d.getBehind()));
  }

  private static Optional<MissionEvent> trouble(EntryData data) {
    if (data.getJammed() != null) {
      return Optional.of(jam(data.getJammed()));
    }
    if (data.getTaskFailed() != null) {
      TaskFailedData d = data.getTaskFailed();
      return Optional.of(new TaskFailed(d.getTime(), d.getTask(), d.getRobot(), d.getReason()));
    }
    if (data.getRouteBlocked() != null) {
      RouteBlockedData d = data.getRouteBlocked();
      return Optional.of(
          new RouteBlocked(
              d.getTime(),
              d.getRobot(),
              d.getClosure().getName(),
              ChangeRecords.polygon(d.getClosure()),
              d.getUntil(),
              d.getProvisional()));
    }
    if (data.getHalted() != null && data.getHalted().getCause() != HaltCauseData.UNKNOWN) {
      HaltedData d = data.getHalted();
      return Optional.of(
          new Halted(
              d.getTime(), Halted.Cause.valueOf(d.getCause().name()), d.getRobot(), d.getReason()));
    }
    if (data.getRobotDisplaced() != null) {
      RobotDisplacedData d = data.getRobotDisplaced();
      return Optional.of(
          new RobotDisplaced(d.getTime(), d.getRobot(), point(d.getExpected()), point(d.getAt())));
    }
    return Optional.ofNullable(data.getRobotRestarted())
        .map(d -> new RobotRestarted(d.getTime(), d.getRobot()));
  }

  private static Optional<MissionEvent> battery(EntryData data) {
    if (data.getBatteryChanged() != null) {
      BatteryChangedData d = data.getBatteryChanged();
      return Optional.of(
          new BatteryChanged(
              d.getTime(),
              d.getRobot(),
              d.getLevel(),
              point(d.getAt()),
              d.getLow(),
              d.getReplan()));
    }
    if (data.getChargeEnded() != null) {
      ChargeEndedData d = data.getChargeEnded();
      return Optional.of(
          new ChargeEnded(
              d.getTime(),
              d.getStep(),
              d.getRobot(),
              d.getRegion(),
              d.getSince(),
              d.getLevel(),
              point(d.getAt()),
              d.getFull()));
    }
    return Optional.ofNullable(data.getBatteryReported())
        .map(d -> new BatteryReported(d.getTime(), d.getRobot(), d.getLevel(), d.getLow()));
  }

  private static Trip trip(TripData d) {
    return new Trip(
        d.getRobot(),
        d.getLeg(),
        Trip.Start.valueOf(d.getStart().name()),
        point(d.getOrigin()),
        map(
            d.getRuns(),
            r -> new Run(point(r.getTo()), r.getPieces(), r.getDeparts(), r.getSpeed())),
        Objects.requireNonNullElse(d.getStay(), Double.POSITIVE_INFINITY));
  }

  private static boolean isKnown(@Nullable CommandData command) {
    return command != null && command.getKind() != OrderKind.UNKNOWN;
  }

  public static CommandIssued command(CommandData d) {
    Order order =
        switch (d.getKind()) {
          case UNKNOWN -> throw new UndecodableException("the order is of a later release");
          case HOLD -> new Order.Hold();
          case FINISH -> new Order.Finish();
          case MOVE -> new Order.Move(d.getLeg(), map(d.getRoute(), FromAvro::point), d.getSpeed());
          case WORK ->
              new Order.Work(d.getStep(), d.getTask(), d.getSkill(), d.getDelay(), d.getDuration());
        };
    return new CommandIssued(d.getTime(), d.getId(), d.getRobot(), d.getRevision(), order);
  }

  public static Point point(PointData point) {
    return new Point(point.getX(), point.getY());
  }

  private static Point place(FixData fix) {
    return new Point(fix.getX(), fix.getY());
  }

  private static Reassignment reassignment(ReassignmentData d) {
    Map<String, Point> positions = new LinkedHashMap<>();
    d.getPositions().forEach(fix -> positions.put(fix.getRobot(), place(fix)));
    return new Reassignment(
        d.getTime(),
        d.getRevision(),
        d.getProgressSeen(),
        d.getViolation(),
        d.getOptimal(),
        d.getBlockedBecause(),
        d.getAfresh(),
        map(d.getChanged(), FromAvro::step),
        List.copyOf(d.getRemoved()),
        List.copyOf(d.getRulesInForce()),
        map(d.getHandOvers(), h -> new HandOver(h.getTask(), h.getFromRobot(), h.getToRobot())),
        map(d.getWaivers(), FromAvro::waiver),
        positions,
        map(
            d.getTours(),
            t ->
                new Tour(
                    t.getRobot(),
                    List.copyOf(t.getOnce()),
                    List.copyOf(t.getRound()),
                    List.copyOf(t.getPicks()))),
        map(d.getOutlooks(), OrderRecords::outlook));
  }

  private static Step step(StepData d) {
    RuleChange rules =
        new RuleChange(
            List.copyOf(d.getRulesAtInstant()),
            List.copyOf(d.getRulesImposed()),
            List.copyOf(d.getRulesLifted()));
    return new Step(
        d.getId(),
        assignments(d.getAssigned()),
        List.copyOf(d.getWaived()),
        List.copyOf(d.getAfter()),
        d.getNotBefore(),
        d.getDue(),
        d.getRepeats(),
        rules,
        List.copyOf(d.getCancelled()));
  }

  private static Waiver waiver(WaiverData d) {
    List<Waiver.Obstacle> obstacles =
        map(
            d.getObstacles(),
            o ->
                new Waiver.Obstacle(
                    o.getRobot(), Waiver.Reason.valueOf(o.getReason().name()), o.getSubject()));
    return new Waiver(d.getTask(), d.getPenalty(), obstacles, d.getOthers());
  }

  private static PlanRevision plan(PlanRevisionData d) {
    List<Itinerary> itineraries =
        map(
            d.getItineraries(),
            i ->
                new Itinerary(
                    i.getRobot(),
                    map(i.getOnce(), FromAvro::leg),
                    map(i.getRound(), FromAvro::leg)));
    return new PlanRevision(
        d.getTime(),
        d.getRevision(),
        PlanRevision.Mode.valueOf(d.getMode().name()),
        itineraries,
        List.copyOf(d.getOrder()),
        d.getForecast(),
        d.getRefusedBecause(),
        map(d.getJams(), FromAvro::jam));
  }

  private static Leg leg(LegData d) {
    return new Leg(
        d.getId(),
        d.getStep(),
        d.getTask(),
        List.copyOf(d.getAfter()),
        point(d.getRoute().get(d.getRoute().size() - 1)),
        List.copyOf(d.getAvoids()));
  }

  private static Jammed jam(JammedData d) {
    return new Jammed(
        d.getTime(),
        d.getRobot(),
        d.getSubject(),
        List.copyOf(d.getBlockers()),
        map(d.getGround(), disc -> new Circle(point(disc.getCenter()), disc.getRadius())),
        d.getReason());
  }

  private static Map<String, String> assignments(List<AssignmentData> data) {
    Map<String, String> robotOfTask = new LinkedHashMap<>();
    data.forEach(a -> robotOfTask.put(a.getTask(), a.getRobot()));
    return robotOfTask;
  }
}
