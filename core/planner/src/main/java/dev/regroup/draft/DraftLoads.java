package dev.regroup.draft;

import static java.util.Objects.requireNonNull;

import dev.regroup.draft.DraftStep.Slot;
import dev.regroup.matching.Staffing;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.state.Loads;
import dev.regroup.state.RobotState;
import dev.regroup.state.StepOrder;
import dev.regroup.steps.Deliveries;
import dev.regroup.tours.TourProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The deliveries of a draft, worked out for each load as it comes up. */
final class DraftLoads {
  private final DecisionContext context;
  private final DraftPlan plan;
  private final Loads loads;
  private final Map<Integer, Deliveries<Slot>> byFirstPick = new LinkedHashMap<>();

  DraftLoads(DecisionContext context, DraftPlan plan) {
    this.context = context;
    this.plan = plan;
    loads = context.state.loads();
    if (context.state.amendments().hasLoads()) {
      plan.tasksPriced().filter(this::movesLoad).boxed().toList().forEach(this::deliveriesOf);
    }
  }

  /** Null for a task that moves no load, or is given up. */
  Deliveries.@Nullable Delivery<Slot> deliveryOf(Slot slot) {
    if (slot.order != null) {
      return slot.givenUp ? null : slot.order.delivery;
    }
    Deliveries<Slot> deliveries = movesLoad(slot.atom) ? deliveriesOf(slot.atom) : null;
    return deliveries == null || slot.givenUp ? null : deliveries.of(slot);
  }

  /** Of the loads that have come up. */
  List<Deliveries.Delivery<Slot>> deliveries() {
    return byFirstPick.values().stream().flatMap(some -> some.all().stream()).toList();
  }

  TourProblem.Handling handlingOf(Slot slot, boolean inRound) {
    if (slot.order != null) {
      return slot.order.handlingOf(slot);
    }
    return movesLoad(slot.atom)
        ? new TourProblem.Handling(
            loads.roomNeededFor(slot.task()),
            loads.gainedBy(slot.task()),
            inRound && deliveriesOf(slot.atom).carriedOver.contains(slot))
        : TourProblem.Handling.NONE;
  }

  /** A round lacks only the room of the loads that are never dropped. */
  int roomOf(RobotState member, boolean inRound) {
    Set<String> aboard = loads.aboard(member.name());
    if (!inRound || !context.state.amendments().hasLoads()) {
      return member.robot().capacity() - context.state.loadOf(member.name());
    }
    long stranded =
        aboard.stream()
            .filter(
                pick ->
                    deliveriesOf(context.compiled.alphabet.number(pick)).all().stream()
                        .noneMatch(delivery -> delivery.carrier != null))
            .count();
    long kept =
        plan.stepsOf(member.index()).stream()
            .flatMap(draft -> draft.slots.stream())
            .filter(
                slot ->
                    slot.robot == member.index()
                        && !slot.repeats()
                        && loads.gainedBy(slot.task()) > 0
                        && requireNonNull(deliveryOf(slot)).slots.size() == 1)
            .count();
    return member.robot().capacity() - (int) (stranded + kept);
  }

  /** Gives up these slots for good, with all that depends on them. */
  void giveUp(List<Slot> slots) {
    slots.forEach(slot -> slot.givenUp = true);
    slots.stream()
        .filter(slot -> slot.order == null)
        .map(slot -> slot.atom)
        .filter(this::movesLoad)
        .map(context.compiled::firstPickOf)
        .distinct()
        .forEach(load -> byFirstPick.put(load, follow(load, slot -> slot.givenUp)));
  }

  private boolean movesLoad(int task) {
    return context.state.amendments().hasLoads()
        && !context.isCancelled(task)
        && loads.isMovedBy(context.compiled.task(task).name());
  }

  /** A task that only lost its robot to another of its step may still get one from the pool. */
  private Deliveries<Slot> deliveriesOf(int task) {
    return byFirstPick.computeIfAbsent(
        context.compiled.firstPickOf(task),
        load -> follow(load, slot -> slot.givenUp && !isOutbid(slot)));
  }

  private boolean isOutbid(Slot slot) {
    return slot.draft.slots.size() > 1
        && context
            .groups
            .eligibleFor(slot.atom, plan.pricingOf(slot.draft).assignment().demand())
            .stream()
            .anyMatch(group -> group.size() > 0);
  }

  private Deliveries<Slot> follow(int firstPick, Predicate<Slot> impossible) {
    List<Integer> tasks = new ArrayList<>(List.of(firstPick));
    for (int i = 0; i < tasks.size(); i++) {
      context
          .state
          .amendments()
          .dropsOf(context.compiled.task(tasks.get(i)).name())
          .forEach(drop -> tasks.add(context.compiled.alphabet.number(drop)));
    }
    List<Slot> slots =
        StepOrder.sorted(
                tasks.stream()
                    .flatMap(task -> plan.holding(task).stream())
                    .distinct()
                    .map(draft -> draft.step)
                    .toList())
            .stream()
            .flatMap(
                step ->
                    requireNonNull(plan.find(step.id())).slots.stream()
                        .filter(slot -> tasks.contains(slot.atom) && movesLoad(slot.atom))
                        .sorted(Comparator.comparing(slot -> -tasks.indexOf(slot.atom))))
            .toList();
    Deliveries<Slot> deliveries = new Deliveries<>(loads, slots, impossible);
    for (Slot slot : slots) {
      slot.givenUp = deliveries.givenUp.contains(slot);
      if (slot.givenUp && slot.robot != Staffing.NOBODY) {
        slot.robot = Staffing.NOBODY;
        plan.restaffed(List.of(slot.draft));
      }
    }
    return deliveries;
  }
}
