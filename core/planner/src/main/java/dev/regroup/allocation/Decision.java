package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.draft.DraftPlan;
import dev.regroup.draft.DraftStep;
import dev.regroup.draft.TourPlanner;
import dev.regroup.draft.TourWriter;
import dev.regroup.event.HandOver;
import dev.regroup.event.Outlook;
import dev.regroup.event.Reassignment;
import dev.regroup.event.Step;
import dev.regroup.event.Tour;
import dev.regroup.event.Waiver;
import dev.regroup.geometry.Point;
import dev.regroup.lasso.Cost;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Task;
import dev.regroup.pricing.Assignment;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.pricing.Refusals;
import dev.regroup.state.Agenda;
import dev.regroup.state.StepOrder;
import dev.regroup.steps.ClusterPlanner;
import dev.regroup.steps.PricedStep;
import dev.regroup.steps.StepWriter;
import dev.regroup.tableau.IntSet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the clusters' new steps into one {@link Reassignment}. */
final class Decision {
  private static final int SMALL_FLEET = 500;

  private final DecisionContext context;
  private final Agenda agenda;

  private final List<Step> changed = new ArrayList<>();
  private final Map<Integer, PricedStep> priced = new LinkedHashMap<>();
  private final Set<Integer> removed = new TreeSet<>();
  private final Map<String, HandOver> handOvers = new LinkedHashMap<>();
  private final Map<String, Waiver> waivers = new LinkedHashMap<>();
  private final Map<String, Point> positions = new LinkedHashMap<>();

  private final boolean floorChanged;
  private IntSet rulesInForce;

  /** No plan has a lower violation. */
  private double least;

  private Refusals refusals = new Refusals();

  /** Of the tasks that the finished decision does without, whether they wait or are waived. */
  double price = Task.REQUIRED;

  Decision(DecisionContext context, Agenda agenda, IntSet rulesInForce, boolean floorChanged) {
    this.floorChanged = floorChanged;
    this.context = context;
    this.agenda = agenda;
    this.rulesInForce = rulesInForce;
  }

  void replace(List<Step> old, ClusterPlanner.Staffed cluster) {
    old.forEach(step -> removed.add(step.id()));
    cluster.steps().forEach(this::add);
    rulesInForce = cluster.rulesInForce();
    least += cluster.least();
  }

  List<Step> steps() {
    return priced.values().stream().map(PricedStep::step).toList();
  }

  private void add(PricedStep one) {
    Assignment assignment = one.assignment();
    removed.remove(one.step().id());
    priced.put(one.step().id(), one);
    for (int i = 0; i < assignment.robots().length; i++) {
      if (assignment.robots()[i] != Staffing.NOBODY
          && assignment.robots()[i] != assignment.incumbents()[i]) {
        context.workload.add(assignment.robots()[i], assignment.demand().tasks().get(i));
      }
    }
  }

  private void explain(Step step, Assignment assignment, Explainer explainer) {
    Step old = agenda.find(step.id());
    if (step.equals(old)) {
      return;
    }
    changed.add(step);
    explainer
        .handOvers(assignment)
        .forEach(handOver -> handOvers.putIfAbsent(handOver.task(), handOver));
    explainer.waivers(assignment).forEach(waiver -> waivers.putIfAbsent(waiver.task(), waiver));
    locateAll(step, old);
    if (old != null) {
      locateAll(old, step);
    }
  }

  /** Notes where the step's robots are, but for those with the same task in the other version. */
  private void locateAll(Step step, @Nullable Step other) {
    // The first plan names all that are not where the mission says.
    if (agenda.revision() >= 0) {
      step.assigned()
          .forEach(
              (task, robot) -> {
                if (other == null
                    || other.due() != step.due()
                    || other.waits() != step.waits()
                    || !robot.equals(other.assigned().get(task))) {
                  locate(robot);
                }
              });
    }
  }

  private void locate(String robot) {
    positions.put(robot, context.fleet.get(robot).at());
  }

  /**
   * The replanner routes these again where rules change, and rarely otherwise, to avoid a deadlock.
   */
  private void locateUnderRules(boolean afresh) {
    boolean rulesChange =
        afresh
            || agenda.blocked()
            || !agenda.rulesInForce().equals(Set.copyOf(rulesInForce()))
            || removed.stream().anyMatch(id -> bearsOnRules(agenda.find(id)))
            || changed.stream()
                .anyMatch(
                    step -> {
                      Step old = agenda.find(step.id());
                      return (old == null || !StepOrder.haveSamePlace(old, step))
                          && (bearsOnRules(old) || bearsOnRules(step));
                    });
    if (rulesChange || context.fleet.size() <= SMALL_FLEET) {
      context.fleet.robots().stream()
          .filter(member -> context.compiled.binding(member).intersects(context.compiled.temporary))
          .forEach(member -> locate(member.name()));
    }
  }

  private static boolean bearsOnRules(@Nullable Step step) {
    return step != null && (!step.rules().isEmpty() || step.tasks().isEmpty());
  }

  private List<String> rulesInForce() {
    return context.compiled.alphabet.names(rulesInForce.union(context.compiled.permanent));
  }

  /** The waivers that lie ahead once the decision is applied, each as often as it is paid. */
  private List<String> waived(boolean afresh) {
    Set<Integer> replaced = new HashSet<>(removed);
    changed.forEach(step -> replaced.add(step.id()));
    List<String> waived = new ArrayList<>();
    Stream.concat(
            changed.stream(),
            agenda.index().waiving().stream()
                .filter(step -> !afresh && !replaced.contains(step.id())))
        .forEach(
            step -> {
              waived.addAll(step.due() ? step.waived() : List.of());
              waived.addAll(step.repeats() ? step.waived() : List.of());
            });
    return waived;
  }

  /**
   * What the prices prove. A jam proves nothing, and a robot inside a closed area could work there.
   */
  double least() {
    boolean doubtful =
        !context.state.jams().all().isEmpty()
            || context.state.closures().areas().stream()
                .anyMatch(
                    area ->
                        context.fleet.robots().stream()
                            .anyMatch(member -> member.mobile() && area.holds(member.at())));
    return doubtful ? 0 : least;
  }

  /** Why the tours had no place for the tasks that they gave up. */
  Refusals refusals() {
    return refusals;
  }

  /**
   * Has the tours searched, and writes the decision.
   *
   * @param proven no plan has a lower violation
   */
  Reassignment finish(double time, boolean afresh, Unanswered news, int nextId, double proven) {
    Set<String> touched = news.robots;
    Set<String> concerned =
        new LinkedHashSet<>(
            floorChanged || afresh || agenda.blocked() || agenda.revision() < 0
                ? context.fleet.names()
                : touched);
    DraftPlan plan = new DraftPlan(context, priced, removed, afresh, nextId);
    plan.staffed().forEach(draft -> concerned.addAll(draft.step.assigned().values()));
    Stream.concat(removed.stream(), plan.staffed().stream().map(draft -> draft.step.id()))
        .map(agenda::find)
        .filter(Objects::nonNull)
        .forEach(old -> concerned.addAll(old.assigned().values()));
    TourPlanner planner = new TourPlanner(context, plan, rulesInForce, afresh, time);
    TourWriter writer = new TourWriter(context, plan, afresh);
    planner.plan(concerned, news.meansChanged || afresh || agenda.blocked()).forEach(writer::write);
    refusals = planner.refusals;
    writeSteps(plan);
    planner.orders.changed.forEach(
        step -> {
          changed.add(step);
          Stream.concat(Stream.of(step), Stream.ofNullable(agenda.find(step.id())))
              .forEach(either -> locateAll(either, null));
        });
    removed.addAll(planner.orders.removed);
    writer.changed.forEach(step -> locateAll(step, null));
    changed.addAll(writer.changed);
    removed.addAll(writer.removed);
    List<String> undone = waived(afresh);
    price = undone.stream().map(context.compiled.mission::task).mapToDouble(context::priceOf).sum();
    List<String> waived = context.state.tasksWait() ? List.of() : undone;
    Optional<String> required =
        waived.stream().filter(task -> context.compiled.mission.task(task).required()).findFirst();
    if (required.isPresent()) {
      return block(
          time,
          "no robot has a way, room and charge for the required task "
              + required.get()
              + Optional.ofNullable(waivers.get(required.get()))
                  .map(waiver -> ": " + Reasons.of(context.compiled.mission, waiver))
                  .orElse(""));
    }
    locateAllConcerned(touched, writer.tours, afresh);
    double ofTasks = context.compiled.mission.penaltyOf(waived);
    boolean ending = !context.state.staysOpen();
    double violation =
        ending
            ? planner.orders.penaltiesHeldUp().add(BigDecimal.valueOf(ofTasks)).doubleValue()
            : ofTasks;
    return new Reassignment(
        time,
        agenda.revision() + 1,
        agenda.progressSeen(),
        violation,
        Cost.comparePenalties(ofTasks, proven) <= 0 && !(ending && planner.orders.anyLeftOut()),
        null,
        afresh,
        List.copyOf(changed),
        List.copyOf(removed),
        rulesInForce(),
        List.copyOf(handOvers.values()),
        List.copyOf(waivers.values()),
        Collections.unmodifiableMap(positions),
        List.copyOf(writer.tours),
        planner.orders.outlooks());
  }

  private void writeSteps(DraftPlan plan) {
    Explainer explainer = new Explainer(context, refusals);
    for (DraftStep draft : plan.searched()) {
      if (!draft.isStop()
          && (draft.staffed
              || draft.waits != draft.step.waits()
              || draft.slots.stream().anyMatch(slot -> slot.robot != slot.holder))) {
        PricedStep first = plan.pricingOf(draft);
        Assignment assignment = first.assignment().with(draft.robots());
        boolean asPriced =
            draft.staffed && Arrays.equals(assignment.robots(), first.assignment().robots());
        Step step =
            asPriced
                ? draft.step
                : StepWriter.staffed(context, draft.step, assignment, first.former());
        explain(draft.waits ? step.waiting() : step, assignment, explainer);
      }
    }
  }

  private void locateAllConcerned(Set<String> touched, List<Tour> tours, boolean afresh) {
    touched.forEach(this::locate);
    if (agenda.revision() < 0) {
      context.fleet.robots().stream()
          .filter(member -> !member.at().equals(member.robot().at()))
          .forEach(member -> locate(member.name()));
      return;
    }
    removed.forEach(id -> locateAll(requireNonNull(agenda.find(id)), null));
    tours.forEach(tour -> locate(tour.robot()));
    // The replanner must find the same obstacles, and see which side of a new one each robot is on.
    (floorChanged ? context.fleet.robots() : context.fleet.standing())
        .forEach(member -> locate(member.name()));
    if (!context.compiled.temporary.isEmpty()) {
      locateUnderRules(afresh);
    }
  }

  /** Drops every step, so that robots hold. */
  Reassignment block(double time, String cause) {
    return new Reassignment(
        time,
        agenda.revision() + 1,
        agenda.progressSeen(),
        null,
        false,
        cause,
        false,
        List.of(),
        agenda.steps().stream().map(Step::id).toList(),
        context.compiled.alphabet.names(context.compiled.permanent),
        List.of(),
        List.of(),
        Map.of(),
        List.of(),
        context.state.orders().open().stream()
            .map(
                order ->
                    new Outlook(
                        order.name(), null, null, "the mission is blocked: " + cause, false))
            .toList());
  }
}
