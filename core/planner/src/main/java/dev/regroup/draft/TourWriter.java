package dev.regroup.draft;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.RuleChange;
import dev.regroup.event.Step;
import dev.regroup.event.Tour;
import dev.regroup.mission.Chore;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.state.Agenda;
import dev.regroup.state.RobotState;
import dev.regroup.tableau.IntSet;
import dev.regroup.tours.Stay;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the search's tours into those of a decision, with a step for each stay at a charger. */
public final class TourWriter {
  /**
   * A robot's order of steps, and its stays.
   *
   * @param rest where it goes for want of work
   * @param reordered whether it could not tell the order from what it had
   * @param binding whether another order might break a limit
   */
  public record Draft(
      Tour order,
      List<Stay> once,
      List<Stay> round,
      @Nullable Chore rest,
      boolean reordered,
      boolean binding) {}

  public final List<Tour> tours = new ArrayList<>();
  public final List<Step> changed = new ArrayList<>();
  public final List<Integer> removed = new ArrayList<>();

  private final DecisionContext context;
  private final DraftPlan plan;
  private final Agenda agenda;
  private final boolean afresh;

  public TourWriter(DecisionContext context, DraftPlan plan, boolean afresh) {
    this.context = context;
    this.plan = plan;
    this.afresh = afresh;

    agenda = context.state.agenda();
  }

  public void write(Draft draft) {
    if (!draft.binding()) {
      if (draft.reordered()) {
        tours.add(draft.order());
      }
      return;
    }
    RobotState member = context.fleet.get(draft.order().robot());
    List<Step> stays =
        new ArrayList<>(afresh ? List.of() : agenda.index().assignedTo(member.name()));
    stays.removeIf(step -> !step.rests());
    Tour tour =
        new Tour(
            member.name(),
            draft.rest() != null
                ? List.of(stepFor(draft.rest(), member, null, stays, false))
                : withStays(member, draft.order().once(), draft.once(), stays, false),
            withStays(member, draft.order().round(), draft.round(), stays, true),
            Stream.concat(draft.order().once().stream(), draft.order().round().stream())
                .distinct()
                .filter(id -> picksIn(id, member))
                .toList());
    stays.forEach(stay -> removed.add(stay.id()));
    Tour old = plan.oldTourOf(member.name());
    boolean matters = tour.once().size() > 1 || tour.round().size() > 1 || !tour.picks().isEmpty();
    if (matters
        && (old == null
            || !covers(old.once(), tour.once())
            || !covers(old.round(), tour.round())
            || !old.picks().containsAll(tour.picks()))) {
      tours.add(tour);
    }
  }

  /** An old tour still names the steps that are over. */
  private static boolean covers(List<Integer> old, List<Integer> order) {
    return order.equals(old.stream().filter(Set.copyOf(order)::contains).toList());
  }

  private boolean picksIn(int step, RobotState member) {
    return requireNonNull(plan.find(step)).slots.stream()
        .anyMatch(
            slot ->
                slot.robot == member.index()
                    && slot.order == null
                    && context.state.loads().roomNeededFor(slot.task()) > 0);
  }

  private List<Integer> withStays(
      RobotState member, List<Integer> steps, List<Stay> stays, List<Step> old, boolean inRound) {
    List<Integer> ids = new ArrayList<>(steps);
    int inserted = 0;
    for (Stay stay : stays) {
      // A stop of an order keeps to every rule, so the stay before it waits for none.
      Step next =
          stay.gap() < steps.size() ? requireNonNull(plan.find(steps.get(stay.gap()))).step : null;
      ids.add(stay.gap() + inserted++, stepFor(stay.charger(), member, next, old, inRound));
    }
    return List.copyOf(ids);
  }

  /** Gives its id. Takes from {@code old} the step that goes on as this one. */
  private int stepFor(
      Chore rest, RobotState member, @Nullable Step next, List<Step> old, boolean inRound) {
    Map<String, String> assigned = Map.of(rest.name(), member.name());
    Optional<Step> same =
        old.stream()
            .filter(
                step -> step.assigned().equals(assigned) && (inRound ? step.repeats() : step.due()))
            .findFirst();
    same.ifPresent(old::remove);
    Step step =
        new Step(
            same.isPresent() ? same.get().id() : plan.newId(),
            assigned,
            List.of(),
            rulesBefore(member, next, inRound),
            0,
            !inRound,
            inRound,
            RuleChange.NONE,
            List.of());
    if (!same.equals(Optional.of(step))) {
      changed.add(step);
    }
    return step.id();
  }

  /** A stay is under the same rules as the robot's next step, or as the end where it has none. */
  private List<Integer> rulesBefore(RobotState member, @Nullable Step next, boolean inRound) {
    IntSet binding = context.compiled.binding(member);
    if (!binding.intersects(context.compiled.imposedBy(plan.changingRules().map(Step::rules)))) {
      return List.of();
    }
    return plan.changingRules()
        .filter(step -> !requireNonNull(plan.find(step.id())).waits)
        .filter(
            step ->
                next == null
                    ? (inRound ? step.repeats() : step.due())
                    : next.after().contains(step.id()))
        .map(Step::id)
        .sorted()
        .toList();
  }
}
