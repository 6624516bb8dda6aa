package dev.regroup.schemas.log;

import dev.regroup.avro.ActionData;
import dev.regroup.avro.AssignmentData;
import dev.regroup.avro.BatteryChangedData;
import dev.regroup.avro.BatteryData;
import dev.regroup.avro.BatteryReportedData;
import dev.regroup.avro.BreachExcusedData;
import dev.regroup.avro.CalmData;
import dev.regroup.avro.CauseData;
import dev.regroup.avro.ChangeAnswerData;
import dev.regroup.avro.ChangeRequestData;
import dev.regroup.avro.ChargeEndedData;
import dev.regroup.avro.CommandAbandonedData;
import dev.regroup.avro.CommandData;
import dev.regroup.avro.CommandReportedData;
import dev.regroup.avro.DiscData;
import dev.regroup.avro.DropCauseData;
import dev.regroup.avro.EntryData;
import dev.regroup.avro.FixData;
import dev.regroup.avro.FleetReadyData;
import dev.regroup.avro.HaltCauseData;
import dev.regroup.avro.HaltedData;
import dev.regroup.avro.HandOverData;
import dev.regroup.avro.HealthChangedData;
import dev.regroup.avro.InjectionData;
import dev.regroup.avro.InjectionKindData;
import dev.regroup.avro.InputData;
import dev.regroup.avro.ItineraryData;
import dev.regroup.avro.JammedData;
import dev.regroup.avro.LegData;
import dev.regroup.avro.MissionEndedData;
import dev.regroup.avro.MissionMessage;
import dev.regroup.avro.ModeData;
import dev.regroup.avro.ObstacleData;
import dev.regroup.avro.OperatorActedData;
import dev.regroup.avro.OrderDroppedData;
import dev.regroup.avro.OrderKind;
import dev.regroup.avro.OutcomeData;
import dev.regroup.avro.PartBeganData;
import dev.regroup.avro.PlanRevisionData;
import dev.regroup.avro.PointData;
import dev.regroup.avro.ReasonData;
import dev.regroup.avro.ReassignmentData;
import dev.regroup.avro.RefusalData;
import dev.regroup.avro.RobotDisplacedData;
import dev.regroup.avro.RobotPlacedData;
import dev.regroup.avro.RobotRestartedData;
import dev.regroup.avro.RobotWaitsData;
import dev.regroup.avro.RobotsMovedData;
import dev.regroup.avro.RoundStartedData;
import dev.regroup.avro.RouteBlockedData;
import dev.regroup.avro.RuleBrokenData;
import dev.regroup.avro.RunData;
import dev.regroup.avro.SnapshotData;
import dev.regroup.avro.SpareAddedData;
import dev.regroup.avro.StepData;
import dev.regroup.avro.StepFinishedData;
import dev.regroup.avro.StopProgressData;
import dev.regroup.avro.SubmissionData;
import dev.regroup.avro.TaskFailedData;
import dev.regroup.avro.ToleranceData;
import dev.regroup.avro.TourData;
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
import dev.regroup.event.Cordon;
import dev.regroup.event.Halted;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Jammed;
import dev.regroup.event.Leg;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEnded;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.OrderDropped;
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
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Step;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopBegun;
import dev.regroup.event.StopMade;
import dev.regroup.event.TaskFailed;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.event.Trip;
import dev.regroup.event.Waiver;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Battery;
import dev.regroup.mission.OrderChange;
import dev.regroup.mission.Robot;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Maps entries to their Avro records. {@link FromAvro} is the way back. */
public final class ToAvro {
  private ToAvro() {}

  public static MissionMessage message(Message m) {
    return new MissionMessage(
        m.mission(), m.sequence(), m.causedAt(), map(m.entries(), ToAvro::entry), null);
  }

  public static EntryData entry(Entry entry) {
    EntryData data = new EntryData();
    entry.accept(new Fields(data));
    return data;
  }

  /** Sets the one field that stands for an entry's kind. */
  private record Fields(EntryData data) implements EntryHandler {
    @Override
    public void on(Entry.Submission e) {
      data.setSubmission(
          new SubmissionData(
              e.source().duplicate(), e.fleet(), e.speed(), e.submittedAt(), e.by(), e.level()));
    }

    @Override
    public void on(Entry.Injection e) {
      InjectionKindData kind = InjectionKindData.valueOf(e.kind().name());
      data.setInjection(
          new InjectionData(
              e.time(),
              kind,
              e.robot(),
              e.skills(),
              e.amount(),
              e.duration(),
              e.by(),
              e.task(),
              e.at() == null ? null : point(e.at())));
    }

    @Override
    public void on(Entry.Resent e) {
      data.setCommandResent(command(e.command()));
    }

    @Override
    public void on(Entry.Calm e) {
      data.setCalm(new CalmData(e.time(), e.steps()));
    }

    @Override
    public void on(Entry.Refusal e) {
      data.setRefusal(new RefusalData(e.time(), e.robot(), e.cause()));
    }

    @Override
    public void on(Entry.Input e) {
      Origin from = e.origin();
      data.setInput(
          new InputData(
              e.time(),
              from.topic().topicName(),
              from.partition(),
              from.offset(),
              from.appendedAt()));
    }

    @Override
    public void on(Entry.FleetReady e) {
      data.setFleetReady(new FleetReadyData(e.time(), e.token()));
    }

    @Override
    public void on(Entry.Snapshot e) {
      data.setSnapshot(new SnapshotData(e.time(), e.state().duplicate()));
    }

    @Override
    public void on(Entry.Unknown e) {
      // With no field set, it is unknown to the next reader too.
    }

    @Override
    public void on(RobotsMoved e) {
      data.setRobotsMoved(
          new RobotsMovedData(e.time(), map(e.fixes(), f -> fix(f.robot(), f.time(), f.at()))));
    }

    @Override
    public void on(HealthChanged e) {
      CauseData cause = CauseData.valueOf(e.cause().name());
      data.setHealthChanged(
          new HealthChangedData(
              e.time(),
              e.robot(),
              e.lost(),
              e.restored(),
              point(e.at()),
              cause,
              e.injected(),
              e.reason()));
    }

    @Override
    public void on(SpareAdded e) {
      Robot r = e.robot();
      Battery battery = r.battery();
      data.setSpareAdded(
          new SpareAddedData(
              e.time(),
              r.name(),
              point(r.at()),
              r.speed(),
              r.skills(),
              e.by(),
              r.radius(),
              r.capacity(),
              battery == null
                  ? null
                  : new BatteryData(battery.range(), battery.chargeTime(), battery.level())));
    }

    @Override
    public void on(OperatorActed e) {
      data.setOperatorActed(
          new OperatorActedData(
              e.time(), ActionData.valueOf(e.action().name()), e.robot(), e.by(), e.reason()));
    }

    @Override
    public void on(Reassignment e) {
      data.setReassignment(reassignment(e));
    }

    @Override
    public void on(PlanRevision e) {
      data.setPlanRevision(plan(e));
    }

    @Override
    public void on(CommandIssued e) {
      data.setCommandIssued(command(e));
    }

    @Override
    public void on(CommandReported e) {
      OutcomeData outcome = OutcomeData.valueOf(e.outcome().name());
      data.setCommandReported(
          new CommandReportedData(e.time(), e.id(), e.robot(), outcome, point(e.at()), e.detail()));
    }

    @Override
    public void on(CommandAbandoned e) {
      data.setCommandAbandoned(
          new CommandAbandonedData(e.time(), e.robot(), e.skill(), e.reason()));
    }

    @Override
    public void on(TrafficPlanned e) {
      data.setTrafficPlanned(
          new TrafficPlannedData(
              e.time(), e.tolerance(), map(e.trips(), ToAvro::trip), e.blockedBecause()));
    }

    @Override
    public void on(Entry.ChangeRequest e) {
      data.setChangeRequest(
          new ChangeRequestData(e.source().duplicate(), e.request(), e.key(), e.by(), e.orders()));
    }

    @Override
    public void on(Entry.Answer e) {
      data.setChangeAnswer(new ChangeAnswerData(e.request(), e.problems()));
    }

    @Override
    public void on(Entry.Tolerance e) {
      data.setTolerance(new ToleranceData(e.time(), e.metres()));
    }

    @Override
    public void on(MissionChanged e) {
      if (e.change().orders().equals(OrderChange.NONE)) {
        data.setMissionChanged(ChangeRecords.of(e));
      } else {
        data.setOrdersChanged(ChangeRecords.of(e));
      }
    }

    @Override
    public void on(StopBegun e) {
      data.setStopBegun(new StopProgressData(e.time(), e.step(), e.task(), e.robot(), false));
    }

    @Override
    public void on(StopMade e) {
      data.setStopMade(new StopProgressData(e.time(), e.step(), e.task(), e.robot(), e.last()));
    }

    @Override
    public void on(OrderDropped e) {
      data.setOrderDropped(
          new OrderDroppedData(
              e.time(), e.order(), DropCauseData.valueOf(e.cause().name()), e.reason()));
    }

    @Override
    public void on(PartBegan e) {
      data.setPartBegan(new PartBeganData(e.time(), e.part(), e.progressSeen(), e.snapshots()));
    }

    @Override
    public void on(Cordon event) {
      data.setCordon(ChangeRecords.of(event));
    }

    @Override
    public void on(Halted event) {
      data.setHalted(
          new HaltedData(
              event.time(),
              HaltCauseData.valueOf(event.cause().name()),
              event.robot(),
              event.reason()));
    }

    @Override
    public void on(BreachExcused event) {
      data.setBreachExcused(new BreachExcusedData(event.time(), event.rules()));
    }

    @Override
    public void on(RobotRestarted e) {
      data.setRobotRestarted(new RobotRestartedData(e.time(), e.robot()));
    }

    @Override
    public void on(BatteryReported e) {
      data.setBatteryReported(new BatteryReportedData(e.time(), e.robot(), e.level(), e.low()));
    }

    @Override
    public void on(BatteryChanged e) {
      data.setBatteryChanged(
          new BatteryChangedData(
              e.time(), e.robot(), e.level(), point(e.at()), e.low(), e.replan()));
    }

    @Override
    public void on(ChargeEnded e) {
      data.setChargeEnded(
          new ChargeEndedData(
              e.time(),
              e.step(),
              e.robot(),
              e.region(),
              e.since(),
              e.level(),
              point(e.at()),
              e.full()));
    }

    @Override
    public void on(TaskFailed e) {
      data.setTaskFailed(new TaskFailedData(e.time(), e.task(), e.robot(), e.reason()));
    }

    @Override
    public void on(Jammed e) {
      data.setJammed(jam(e));
    }

    @Override
    public void on(RouteBlocked e) {
      data.setRouteBlocked(
          new RouteBlockedData(
              e.time(),
              e.robot(),
              ChangeRecords.of(e.closure(), e.area()),
              e.until(),
              e.provisional()));
    }

    @Override
    public void on(RobotDisplaced e) {
      data.setRobotDisplaced(
          new RobotDisplacedData(e.time(), e.robot(), point(e.expected()), point(e.at())));
    }

    @Override
    public void on(RobotWaits e) {
      data.setRobotWaits(new RobotWaitsData(e.time(), e.robot(), e.behind()));
    }

    @Override
    public void on(RobotPlaced e) {
      Point at = e.at();
      data.setRobotPlaced(
          new RobotPlacedData(e.time(), e.robot(), at == null ? null : point(at), e.by()));
    }

    @Override
    public void on(StepFinished e) {
      data.setStepFinished(
          new StepFinishedData(
              e.time(), e.step(), assignments(e.done()), e.waived(), e.broken(), e.cancelled()));
    }

    @Override
    public void on(RuleBroken e) {
      data.setRuleBroken(new RuleBrokenData(e.time(), e.rule(), e.robot(), e.inForce()));
    }

    @Override
    public void on(RoundStarted e) {
      data.setRoundStarted(new RoundStartedData(e.time(), e.revision()));
    }

    @Override
    public void on(MissionEnded e) {
      data.setMissionEnded(new MissionEndedData(e.time(), e.aborted()));
    }
  }

  public static CommandData command(CommandIssued c) {
    CommandData data =
        new CommandData(
            c.time(),
            c.id(),
            c.robot(),
            c.revision(),
            OrderKind.HOLD,
            0L,
            List.of(),
            0.0,
            0,
            "",
            "",
            0.0,
            0.0);
    data.setKind(
        c.order()
            .match(
                move -> {
                  data.setLeg(move.leg());
                  data.setRoute(map(move.route(), ToAvro::point));
                  data.setSpeed(move.speed());
                  return OrderKind.MOVE;
                },
                work -> {
                  data.setStep(work.step());
                  data.setTask(work.task());
                  data.setSkill(work.skill());
                  data.setDelay(work.delay());
                  data.setDuration(work.duration());
                  return OrderKind.WORK;
                },
                hold -> OrderKind.HOLD,
                finish -> OrderKind.FINISH));
    return data;
  }

  public static PointData point(Point point) {
    return new PointData(point.x(), point.y());
  }

  private static ReassignmentData reassignment(Reassignment e) {
    return new ReassignmentData(
        e.time(),
        e.revision(),
        e.progressSeen(),
        e.violation(),
        e.optimal(),
        e.blockedBecause(),
        e.afresh(),
        map(e.changed(), ToAvro::step),
        e.removed(),
        e.rulesInForce(),
        map(e.handOvers(), h -> new HandOverData(h.task(), h.from(), h.to())),
        map(e.waivers(), ToAvro::waiver),
        map(e.positions().entrySet(), p -> fix(p.getKey(), e.time(), p.getValue())),
        map(e.tours(), t -> new TourData(t.robot(), t.once(), t.round(), t.picks())),
        map(e.outlooks(), OrderRecords::of));
  }

  private static StepData step(Step s) {
    return new StepData(
        s.id(),
        assignments(s.assigned()),
        s.waived(),
        s.after(),
        s.notBefore(),
        s.due(),
        s.repeats(),
        s.rules().atInstant(),
        s.rules().imposed(),
        s.rules().lifted(),
        s.cancelled());
  }

  private static WaiverData waiver(Waiver w) {
    List<ObstacleData> obstacles =
        map(
            w.obstacles(),
            o -> new ObstacleData(o.robot(), ReasonData.valueOf(o.reason().name()), o.subject()));
    return new WaiverData(w.task(), w.penalty(), obstacles, w.others());
  }

  private static PlanRevisionData plan(PlanRevision e) {
    List<ItineraryData> itineraries =
        map(
            e.itineraries(),
            i ->
                new ItineraryData(
                    i.robot(), map(i.once(), ToAvro::leg), map(i.round(), ToAvro::leg)));
    return new PlanRevisionData(
        e.time(),
        e.revision(),
        ModeData.valueOf(e.mode().name()),
        itineraries,
        e.order(),
        e.forecast(),
        e.refusedBecause(),
        map(e.jams(), ToAvro::jam));
  }

  private static LegData leg(Leg l) {
    return new LegData(l.id(), l.step(), l.task(), l.after(), List.of(point(l.goal())), l.avoids());
  }

  private static JammedData jam(Jammed e) {
    return new JammedData(
        e.time(),
        e.robot(),
        e.subject(),
        e.blockers(),
        map(e.ground(), disc -> new DiscData(point(disc.center()), disc.radius())),
        e.reason());
  }

  private static TripData trip(Trip t) {
    return new TripData(
        t.robot(),
        t.leg(),
        TripStartData.valueOf(t.start().name()),
        point(t.from()),
        map(t.runs(), r -> new RunData(point(r.to()), r.pieces(), r.departs(), r.speed())),
        Double.isFinite(t.stay()) ? t.stay() : null);
  }

  private static FixData fix(String robot, double time, Point at) {
    return new FixData(robot, time, at.x(), at.y());
  }

  private static List<AssignmentData> assignments(Map<String, String> robotOfTask) {
    return map(robotOfTask.entrySet(), a -> new AssignmentData(a.getKey(), a.getValue()));
  }

  static <A, B> List<B> map(Collection<A> items, Function<A, B> mapping) {
    List<B> mapped = new ArrayList<>(items.size());
    items.forEach(item -> mapped.add(mapping.apply(item)));
    return mapped;
  }
}
