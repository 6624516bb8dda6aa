package dev.regroup.gateway;

import dev.regroup.avro.Bookmark;
import dev.regroup.avro.ChangeAnswerData;
import dev.regroup.avro.MissionStatus;
import dev.regroup.event.BatteryReported;
import dev.regroup.event.CommandAbandoned;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Cordon;
import dev.regroup.event.EventObserver;
import dev.regroup.event.Halted;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.PartBegan;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Progress;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotRestarted;
import dev.regroup.event.RobotWaits;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.Status;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.geometry.Polygon;
import dev.regroup.reading.ChangeReader;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.EntryHandler;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.Origin;
import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;
import dev.regroup.streams.LatestFixes;
import dev.regroup.streams.MissionMachine;
import dev.regroup.streams.Reaction;
import dev.regroup.streams.SubmittedMission;
import dev.regroup.text.PlainText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries one mission's plans out. */
final class ExecutionMachine implements MissionMachine {
  private static final Logger LOG = LoggerFactory.getLogger(ExecutionMachine.class);

  private final SubmittedMission submitted;
  private final LatestFixes fixes;
  private final ExecutionMachines environment;
  private final GatewayState state;
  private @Nullable MissionStatus published;
  private long calmAfterSteps = -1;

  ExecutionMachine(SubmittedMission submitted, LatestFixes fixes, ExecutionMachines environment) {
    this.submitted = submitted;
    this.fixes = fixes;
    this.environment = environment;
    state = new GatewayState(submitted, environment);
  }

  @Override
  public byte[] snapshot() {
    return state.snapshot();
  }

  @Override
  public void restore(byte[] snapshot) {
    state.restore(snapshot);
  }

  @Override
  public void recall(Topic from, Entry entry) {
    if (entry instanceof Entry.Injection injection) {
      state.inject(injection);
    } else {
      state.apply(from, ((Entry.Happened) entry).event());
    }
  }

  @Override
  public void recalled() {
    state.execution().locate(List.copyOf(fixes.all()));
  }

  private long progressMade() {
    return state.mission().totals().stepsFinished() + state.mission().totals().stopsMade();
  }

  @Override
  public void yieldWhile(BooleanSupplier urgent) {
    state.execution().yieldingWhile(urgent);
  }

  @Override
  public void react(Origin origin, Message input, Reaction reaction) {
    GatewayOutput output = new GatewayOutput(submitted, reaction, input.causedAt());
    Status before = state.mission().status();
    long progressBefore = progressMade();
    // A journal that is read again has been told already.
    state.takeChangedOrders();
    Inputs inputs = new Inputs(origin.topic(), reaction.bookmark(), output);
    if (origin.topic() == Topic.MISSIONS) {
      inputs.handleRequest(origin, input);
    } else {
      inputs.handle(input);
    }
    output.finish(inputs.dispatch.now());
    state.takeChangedOrders().forEach(output::order);
    boolean changed = reaction.startsMission() || state.mission().status() != before;
    if (changed) {
      LOG.info(
          "The mission {} is {}",
          PlainText.quoted(submitted.id()),
          state.mission().status().word());
    }
    if (changed || progressMade() > progressBefore) {
      reaction.bookmark().setProgressAt(environment.now());
    }

    if (published == null
        || !inputs.answers.isEmpty()
        || !published.equals(
            state.status(published.getTime(), inputs.refusal, reaction.bookmark()))) {
      published = state.status(inputs.dispatch.now(), inputs.refusal, reaction.bookmark());
      reaction.send(
          Topic.STATUS,
          submitted.id(),
          MissionStatus.newBuilder(published).setAnswers(inputs.answers).build());
    }
  }

  /** Handles the entries of one message, from the mission's ordered log or from observations. */
  private final class Inputs implements EntryHandler.WithProgress {
    private final Topic from;
    private final boolean ordered;
    private final CommandDispatch dispatch;
    private final GatewayOutput output;
    private final Steering steering;
    private final Cordons cordons;
    private final PartCutter parts;
    private final List<ChangeAnswerData> answers = new ArrayList<>();
    private boolean answersLoss;
    private @Nullable String refusal;
    private @Nullable Origin request;

    Inputs(Topic from, Bookmark bookmark, GatewayOutput output) {
      this.from = from;
      dispatch = new CommandDispatch(state, output, environment, bookmark);
      steering = dispatch.steering();
      cordons = new Cordons(bookmark, state.mission(), dispatch);
      parts = new PartCutter(state, output, environment, bookmark);
      this.output = output;
      ordered = from == Topic.PLANS;
    }

    /** Takes what must not wait for the planners. All else comes through them. */
    void handleRequest(Origin origin, Message input) {
      output.begin();
      Shortcut shortcut = new Shortcut(origin);
      for (Entry entry : input.entries()) {
        if (state.mission().ended()) {
          break;
        } else if (entry instanceof Entry.ChangeRequest change && !change.orders()) {
          shortcut.cordon(
              ChangeReader.closuresIn(submitted.mission(), change.sourceBytes()), change.by());
        } else if (entry instanceof Entry.Happened happened) {
          happened.event().accept(shortcut);
        }
      }
      advance();
    }

    private final class Shortcut implements EventObserver {
      private final Origin origin;

      Shortcut(Origin origin) {
        this.origin = origin;
      }

      @Override
      public void on(MissionChanged change) {
        cordon(change.change().close(), change.by());
      }

      @Override
      public void on(OperatorActed act) {
        if (Steering.concerns(act)) {
          hurry();
          steering.takeDirect(act, origin);
        }
      }

      @Override
      public void on(Halted halt) {
        if (!state.mission().isHaltedFor(halt.cause())) {
          hurry();
          steering.halt(new Halted(dispatch.now(), halt.cause(), halt.robot(), halt.reason()));
        }
      }

      void cordon(Map<String, Polygon> areas, String by) {
        if (!areas.isEmpty()) {
          hurry();
          cordons.ask(areas, by, origin);
        }
      }

      private void hurry() {
        dispatch.reach(submitted.timeOf(origin));
        output.hurry();
      }
    }

    private void advance() {
      if (!state.mission().ended()) {
        cordons.review();
      }
      dispatch.advance();
      if (state.mission().ended()) {
        Fleet fleet = state.mission().fleet();
        output.end(
            fleet.names(),
            submitted.siteOf(fleet.robots().stream().map(RobotState::robot).toList()),
            dispatch.now());
      }
    }

    void handle(Message input) {
      for (Entry entry : input.entries()) {
        if (!(entry instanceof Entry.Happened happened
            && happened.event() instanceof RobotsMoved)) {
          // A step ends when its robots said so, and not when the next report came.
          if (!ordered && entry.time() > dispatch.now()) {
            dispatch.advance();
          }
          dispatch.reach(entry.time());
        }
        if (!state.mission().ended()) {
          entry.accept(this);
        }
      }
      input.entries().forEach(entry -> dispatch.reach(entry.time()));
      if (!state.mission().ended()) {
        output.tolerance(dispatch.now(), environment.settings().tolerance());
      }
      advance();
      if (!ordered && !state.mission().ended()) {
        // An answer counts as missing only once reports from after the deadline have been read.
        dispatch.resend(Math.min(input.causedAt(), environment.now()));
      }
      parts.askIfDue(dispatch.now());
      if (ordered) {
        output.hurry();
      }
      if (answersLoss && output.commanded()) {
        environment
            .latency()
            .record(Duration.ofMillis(Math.max(0, environment.now() - input.causedAt())));
      }
    }

    @Override
    public void on(Entry.Submission submission) {
      output.begin();
    }

    @Override
    public void on(Reassignment decision) {
      if (decision.revision() <= state.mission().revision()) {
        throw new IllegalStateException(
            "revision %d is not newer than %d"
                .formatted(decision.revision(), state.mission().revision()));
      }
      log(decision);
    }

    @Override
    public void on(PlanRevision plan) {
      log(plan);
      if (state.mission().isStream()) {
        dispatch.snapshotIfDue();
      }
    }

    @Override
    public void on(MissionChanged changed) {
      log(changed);
    }

    @Override
    public void on(Entry.Answer answer) {
      answers.add(new ChangeAnswerData(answer.request(), answer.problems()));
    }

    @Override
    public void on(RobotRestarted restart) {
      observe(restart.robot(), restart);
    }

    @Override
    public void on(BatteryReported report) {
      observe(report.robot(), report);
    }

    @Override
    public void on(Entry.ChangeRequest request) {
      throw unexpected(request);
    }

    @Override
    public void on(Entry.Tolerance tolerance) {
      throw unexpected(tolerance);
    }

    @Override
    public void on(SpareAdded spare) {
      log(spare);
    }

    @Override
    public void on(OperatorActed act) {
      if (!ordered || request == null || !Steering.concerns(act)) {
        log(act);
      } else {
        steering.takeOrdered(act, request);
      }
    }

    @Override
    public void on(HealthChanged change) {
      if (ordered) {
        answersLoss |= !change.lost().isEmpty();
        log(change);
      } else if (knows(change.robot())) {
        dispatch.take(from, change);
      }
    }

    @Override
    public void on(RobotsMoved moved) {
      // A spare's reports can overtake the news that it was added.
      RobotsMoved known =
          new RobotsMoved(
              moved.time(), moved.fixes().stream().filter(fix -> knows(fix.robot())).toList());
      if (!known.fixes().isEmpty()) {
        known.fixes().forEach(fixes::note);
        state.execution().apply(known);
        output.history(known);
      }
    }

    @Override
    public void on(CommandReported report) {
      observe(report.robot(), report);
    }

    private void observe(String robot, MissionEvent event) {
      if (knows(robot)) {
        output.history(event);
        dispatch.take(from, event);
      }
    }

    @Override
    public void on(Entry.Calm calm) {
      if (calm.steps() != calmAfterSteps && state.unanswered().isEmpty()) {
        calmAfterSteps = calm.steps();
        output.history(calm);
      }
    }

    @Override
    public void on(Entry.FleetReady ready) {
      output.history(new Entry.FleetReady(dispatch.now(), ready.token()));
      output.hurry();
    }

    @Override
    public void on(Entry.Refusal turnedAway) {
      if (ordered && turnedAway.robot() == null) {
        giveUp(turnedAway);
      } else {
        note(turnedAway);
      }
    }

    @Override
    public void on(Entry.Unknown unknown) {
      giveUp(new Entry.Refusal(dispatch.now(), null, "the gateway met " + Entry.Unknown.CAUSE));
    }

    @Override
    public void on(Entry.Injection injection) {
      note(injection);
      if (ordered) {
        output.journal(injection);
        state.inject(injection);
      }
    }

    @Override
    public void on(PartBegan answer) {
      if (!ordered) {
        throw unexpected(answer);
      }
      parts.take(answer, fixes.all(), dispatch.now());
    }

    @Override
    public void on(Entry.Input input) {
      request = input.origin();
      if (ordered && request.topic() == Topic.MISSIONS) {
        cordons.answered(request);
      }
      note(input);
    }

    @Override
    public void on(Progress progress) {
      throw unexpected(progress);
    }

    @Override
    public void on(TrafficPlanned planned) {
      throw unexpected(planned);
    }

    @Override
    public void on(Cordon cordon) {
      throw unexpected(cordon);
    }

    @Override
    public void on(Halted halt) {
      throw unexpected(halt);
    }

    @Override
    public void on(RobotWaits waiting) {
      throw unexpected(waiting);
    }

    @Override
    public void on(RobotPlaced placed) {
      log(placed);
    }

    @Override
    public void on(CommandIssued command) {
      throw unexpected(command);
    }

    @Override
    public void on(CommandAbandoned abandoned) {
      throw unexpected(abandoned);
    }

    @Override
    public void on(Entry.Resent resent) {
      throw unexpected(resent);
    }

    @Override
    public void on(Entry.Snapshot snapshot) {
      throw unexpected(snapshot);
    }

    /** The history takes it from the ordered log, where the reallocator puts what it observed. */
    private void note(Entry entry) {
      if (ordered) {
        output.history(entry);
      }
    }

    private void log(MissionEvent event) {
      if (!ordered) {
        throw unexpected(event);
      }
      dispatch.log(event);
      calmAfterSteps = -1;
    }

    private void giveUp(Entry.Refusal cause) {
      output.history(cause);
      refusal = cause.cause();
      dispatch.abort(
          new OperatorActed(dispatch.now(), OperatorActed.Action.ABORT, null, "regroup"));
    }

    private boolean knows(String robot) {
      return state.mission().fleet().knows(robot);
    }

    private IllegalArgumentException unexpected(Object entry) {
      return new IllegalArgumentException(from.topicName() + " cannot carry " + entry);
    }
  }
}
