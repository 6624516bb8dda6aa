package dev.regroup.gateway;

import dev.regroup.avro.Bookmark;
import dev.regroup.avro.MissionStatus;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Itinerary;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.RobotsMoved;
import dev.regroup.execution.Briefing;
import dev.regroup.execution.Execution;
import dev.regroup.execution.Recollection;
import dev.regroup.gateway.UnacknowledgedCommands.Attempt;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.OrderPrints;
import dev.regroup.schemas.log.RoundSnapshot;
import dev.regroup.snapshot.SnapshotFormat;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import dev.regroup.streams.SubmittedMission;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the gateway knows of one mission: a fold over the events that it has journalled. */
final class GatewayState {
  private static final String KIND = "gateway";
  private static final int LONGEST_DESCRIPTION = 2000;
  private static final int MOST_WAITS = 20;

  @SuppressWarnings("ArrayRecordComponent") // It is only written and read.
  private record Saved(
      byte[] execution,
      HealthChangeCopies health,
      List<CommandIssued> unacknowledged,
      List<Itinerary> itineraries,
      Recollection.@Nullable Saved recollection,
      List<Integer> ordersEnded) {}

  private final SubmittedMission submitted;
  private final ExecutionMachines environment;
  private final UnacknowledgedCommands unacknowledged;
  private final Map<String, Itinerary> itineraries = new LinkedHashMap<>();
  private final Map<String, OrderState> changedOrders = new LinkedHashMap<>();
  private final Recollection recollection;

  /** Of the history's present part, as {@link OrderPrints}. */
  private final Set<Integer> ordersEnded = new LinkedHashSet<>();

  private Execution execution;
  private HealthChangeCopies health = new HealthChangeCopies();

  GatewayState(SubmittedMission submitted, ExecutionMachines environment) {
    this.submitted = submitted;
    this.environment = environment;
    recollection = new Recollection(submitted.mission());
    execution =
        new Execution(submitted.mission(), environment.settings().tolerance())
            .withPatience(environment.settings().patience());
    followOrders();
    unacknowledged =
        new UnacknowledgedCommands(
            environment.settings(), environment.fetchableSince(), environment.now());
  }

  /** Returns false for the second copy of a health change, which changes nothing. */
  boolean apply(Topic from, MissionEvent event) {
    if (event instanceof HealthChanged change && !health.isNew(from, change)) {
      return false;
    }
    execution.apply(event);
    event.accept(recollection);
    if (event instanceof CommandIssued command) {
      sent(command);
    } else if (event instanceof CommandReported report) {
      unacknowledged.answered(report);
    } else if (event instanceof PlanRevision plan) {
      plan.itineraries().forEach(this::follow);
    } else if (event instanceof PartBegan) {
      ordersEnded.clear();
    }
    return true;
  }

  byte[] snapshot() {
    return SnapshotFormat.write(
        KIND,
        submitted.mission(),
        new Saved(
            execution.snapshot(),
            health,
            unacknowledged.all(),
            List.copyOf(itineraries.values()),
            recollection.save(),
            List.copyOf(ordersEnded)));
  }

  void restore(byte[] snapshot) {
    Saved saved = SnapshotFormat.read(KIND, submitted.mission(), Saved.class, snapshot);
    execution =
        Execution.restore(
                submitted.mission(), environment.settings().tolerance(), saved.execution())
            .withPatience(environment.settings().patience());
    followOrders();
    health = saved.health();
    saved.unacknowledged().forEach(this::sent);
    saved.itineraries().forEach(this::follow);
    ordersEnded.addAll(saved.ordersEnded());
    Optional.ofNullable(saved.recollection())
        .ifPresentOrElse(recollection::load, () -> recollection.inferFrom(execution));
  }

  void inject(Entry.Injection fault) {
    recollection.inject(fault.forDriver());
  }

  Briefing brief(Collection<RobotsMoved.Fix> fixes) {
    return recollection.brief(execution, fixes, List.copyOf(itineraries.values()));
  }

  Set<Integer> ordersEnded() {
    return ordersEnded;
  }

  Entry.Snapshot roundSnapshot(double time) {
    return new RoundSnapshot(mission().save(), List.copyOf(itineraries.values()))
        .write(submitted.mission(), time);
  }

  private void followOrders() {
    mission()
        .orders()
        .tell(
            order -> {
              changedOrders.put(order.name(), order);
              if (order.end() != null) {
                ordersEnded.add(OrderPrints.of(order.name()));
              }
            });
  }

  /** Each as it is now. */
  List<OrderState> takeChangedOrders() {
    List<OrderState> changed = List.copyOf(changedOrders.values());
    changedOrders.clear();
    return changed;
  }

  Execution execution() {
    return execution;
  }

  MissionState mission() {
    return execution.state();
  }

  UnacknowledgedCommands unacknowledged() {
    return unacknowledged;
  }

  /** The health changes that execution has had, and the history has not. */
  List<HealthChanged> unanswered() {
    return health.unanswered();
  }

  /** The refusal is why the mission was given up, if it was. */
  MissionStatus status(double time, @Nullable String refusal, Bookmark bookmark) {
    Entry.Submission submission = submitted.submission();
    MissionState state = mission();
    int forgotten = (int) Math.min(Integer.MAX_VALUE / 2, state.amendments().tasksForgotten());
    String description = state.mission().description();
    return new MissionStatus(
        submitted.id(),
        description.substring(0, Math.min(description.length(), LONGEST_DESCRIPTION)),
        state.status().word(),
        submission.fleet(),
        submission.speed(),
        submission.submittedAt(),
        time,
        state.revision(),
        state.violationAhead(),
        state.totals().penaltiesPaid(),
        refusal != null ? refusal : state.blockedBecause(),
        state.totals().stepsFinished(),
        state.mission().tasks().size() + forgotten,
        state.totals().tasksEnded().size() + forgotten,
        state.fleet().size(),
        state.fleet().impaired(),
        state.fleet().lost(),
        state.waits().entrySet().stream()
            .limit(MOST_WAITS)
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
        bookmark.getHistorySnapshotAt(),
        bookmark.getHistorySnapshotEntry(),
        List.of(),
        submission.by(),
        submitted.digest(),
        bookmark.getProgressAt(),
        state.ended() ? null : state.pausedBecause(),
        state.orders().open().size(),
        state.orders().heldUp(),
        state.strandedLoads().size());
  }

  private void sent(CommandIssued command) {
    unacknowledged.sent(new Attempt(command, 1, environment.now()));
  }

  private void follow(Itinerary itinerary) {
    itineraries.put(itinerary.robot(), itinerary);
  }
}
