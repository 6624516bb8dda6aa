package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.lasso.Cost;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Preference;
import dev.regroup.state.Loads;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each pick and its drop to one robot. Prices look at one step at a time, so they do not.
 * This follows the loads through a cluster's steps, waives a drop that finds no load and a pick
 * whose load is still aboard, and staffs the steps again in order. Whether a robot has room is left
 * to its tour.
 *
 * <p>It is a heuristic whose result is always sound. It is the cheapest if it costs no more than
 * the steps' own prices. Each try takes one matching for each step with a load, and again whenever
 * more is waived.
 */
final class LoadStaffing {
  private static final int MOST_BANS = 12;

  /** A task in a step. */
  private record Slot(CandidateStep step, int task) {}

  /** The slots that must have one robot. */
  private static final class Delivery {
    final Set<Slot> slots = new LinkedHashSet<>();

    /** The robot that has the load aboard already. */
    int carrier = Staffing.NOBODY;

    boolean spansRounds;
  }

  private record Ban(Slot slot, int robot) {}

  private final DecisionContext context;
  private final Loads loads;
  private final StepPricing prices;
  private final Map<CandidateStep, Assignment> priced;
  private final Map<CandidateStep, List<Slot>> slots = new LinkedHashMap<>();
  private final Map<Slot, BitSet> able = new HashMap<>();

  private LoadStaffing(
      DecisionContext context, Map<CandidateStep, Assignment> priced, StepPricing prices) {
    this.context = context;
    this.priced = priced;
    this.prices = prices;
    loads = context.state.loads();
    for (CandidateStep step : priced.keySet()) {
      List<Slot> own =
          IntStream.of(step.demand.tasks().toArray())
              .mapToObj(task -> new Slot(step, task))
              .filter(
                  slot ->
                      !context.isCancelled(slot.task())
                          && (loads.isPick(nameOf(slot)) || loads.droppedBy(nameOf(slot)) != null))
              .toList();
      if (!own.isEmpty()) {
        slots.put(step, own);
      }
    }
  }

  /**
   * The steps, which must be in order, with their staffing. Those that handle one load are put in
   * that order.
   */
  static Map<CandidateStep, Assignment> of(
      DecisionContext context, Map<CandidateStep, Assignment> priced, StepPricing prices) {
    return context.state.amendments().hasLoads()
        ? new LoadStaffing(context, priced, prices).cheapest()
        : priced;
  }

  static double penaltyOf(Map<CandidateStep, Assignment> steps) {
    return steps.entrySet().stream()
        .mapToDouble(step -> step.getKey().timesPaid() * step.getValue().price().penalty())
        .sum();
  }

  private Map<CandidateStep, Assignment> cheapest() {
    keepInOrder(step -> step.due);
    keepInOrder(step -> step.repeats);
    double least = penaltyOf(priced);
    Map<CandidateStep, Assignment> best = null;
    for (boolean whole : new boolean[] {true, false}) {
      Set<Ban> bans = new HashSet<>();
      for (boolean more = true; more; ) {
        Attempt attempt = new Attempt(whole, bans);
        best = best == null || penaltyOf(attempt.steps) < penaltyOf(best) ? attempt.steps : best;
        if (Cost.comparePenalties(penaltyOf(best), least) <= 0) {
          return best;
        }
        more = bans.size() < MOST_BANS && attempt.suspect != null && bans.add(attempt.suspect);
      }
    }
    return requireNonNull(best);
  }

  private void keepInOrder(Predicate<CandidateStep> phase) {
    Map<Integer, CandidateStep> latest = new HashMap<>();
    slots.forEach(
        (step, own) -> {
          if (phase.test(step)) {
            own.forEach(
                slot -> step.follow(latest.put(context.compiled.firstPickOf(slot.task()), step)));
          }
        });
  }

  private final class Attempt {
    final Map<CandidateStep, Assignment> steps = new LinkedHashMap<>(priced);

    /** A choice of carrier that made a later step dearer. */
    @Nullable Ban suspect;

    private final boolean whole;
    private final Set<Ban> bans;
    private final Set<Slot> waived = new HashSet<>();
    private final Map<Slot, Delivery> deliveries = new HashMap<>();

    /** With {@code whole}, a pick goes to a robot that can also do the drop, if there is one. */
    Attempt(boolean whole, Set<Ban> bans) {
      this.whole = whole;
      this.bans = bans;
      slots
          .values()
          .forEach(
              own -> own.stream().filter(slot -> ableFor(slot).isEmpty()).forEach(waived::add));
      for (int before = -1; before < waived.size(); ) {
        before = waived.size();
        link();
        if (before == waived.size()) {
          staff();
        }
      }
    }

    /** The second round shows the loads that one round leaves to the next. */
    private void link() {
      deliveries.clear();
      Map<String, Slot> picked = new HashMap<>();
      Set<String> dropped = new HashSet<>();
      for (int pass = 0; pass < 3; pass++) {
        Set<String> earlier = new HashSet<>(picked.keySet());
        for (CandidateStep step : slots.keySet()) {
          List<Slot> own =
              (pass == 0 ? step.due : step.repeats) ? requireNonNull(slots.get(step)) : List.of();
          for (Slot slot : own) {
            String pick = loads.droppedBy(nameOf(slot));
            if (pick == null || waived.contains(slot)) {
              continue;
            }
            Slot from = picked.remove(pick);
            String carrier = dropped.add(pick) ? loads.carriers().get(pick) : null;
            if (from != null) {
              join(from, slot).spansRounds |= earlier.remove(pick);
            } else if (carrier != null) {
              deliveryOf(slot).carrier = context.fleet.get(carrier).index();
            } else {
              waived.add(slot);
            }
          }
          for (Slot slot : own) {
            String name = nameOf(slot);
            if (loads.leavesLoad(name) && !waived.contains(slot)) {
              boolean aboard = loads.carriers().containsKey(name) && !dropped.contains(name);
              if (aboard || picked.putIfAbsent(name, slot) != null) {
                waived.add(slot);
              }
            }
          }
        }
      }
    }

    private Delivery deliveryOf(Slot slot) {
      return deliveries.computeIfAbsent(
          slot,
          unused -> {
            Delivery alone = new Delivery();
            alone.slots.add(slot);
            return alone;
          });
    }

    private Delivery join(Slot one, Slot other) {
      Delivery joint = deliveryOf(one);
      Delivery rest = deliveryOf(other);
      List.copyOf(rest.slots)
          .forEach(
              slot -> {
                joint.slots.add(slot);
                deliveries.put(slot, joint);
              });
      joint.carrier = Math.max(joint.carrier, rest.carrier);
      joint.spansRounds |= rest.spansRounds;
      return joint;
    }

    private void staff() {
      Map<Delivery, Ban> chosen = new HashMap<>();
      slots.forEach(
          (step, own) -> {
            Map<Integer, IntPredicate> only = new HashMap<>();
            own.forEach(
                slot -> only.put(slot.task(), robotsFor(slot, chosen.get(deliveryOf(slot)))));
            Assignment assignment =
                Assignment.of(
                    context,
                    step.demand,
                    step.kept == null ? prices.oldStepFor(step.demand) : step.kept,
                    only);
            boolean dearer =
                assignment.price().penalty() > requireNonNull(priced.get(step)).price().penalty();
            Map<Integer, IntPredicate> substitutes = new HashMap<>(assignment.only());
            for (Slot slot : own) {
              Delivery delivery = deliveryOf(slot);
              int robot =
                  assignment
                      .robots()[Arrays.binarySearch(step.demand.tasks().toArray(), slot.task())];
              Ban earlier = chosen.putIfAbsent(delivery, new Ban(slot, robot));
              suspect = suspect == null && dearer && earlier != null ? earlier : suspect;
              if (robot == Staffing.NOBODY) {
                waived.add(slot);
              } else if (!isFree(delivery)) {
                substitutes.put(slot.task(), other -> other == robot);
              } else if (earlier != null) {
                // The pick's substitutes are the drop's too.
                substitutes.remove(slot.task());
              }
            }
            steps.put(step, assignment.with(assignment.robots(), substitutes));
          });
    }

    /** Whether the search for tours may give it to another robot as a whole. */
    private boolean isFree(Delivery delivery) {
      return delivery.carrier == Staffing.NOBODY
          && !delivery.spansRounds
          && delivery.slots.size() == 2
          && delivery.slots.stream().allMatch(slot -> slot.step().demand.tasks().size() == 1);
    }

    private IntPredicate robotsFor(Slot slot, @Nullable Ban chosen) {
      Delivery delivery = deliveryOf(slot);
      if (waived.contains(slot)) {
        return robot -> false;
      } else if (chosen != null || delivery.carrier != Staffing.NOBODY) {
        return robot -> robot == (chosen == null ? delivery.carrier : chosen.robot());
      }
      BitSet robots = (BitSet) ableFor(slot).clone();
      bans.stream()
          .filter(ban -> ban.slot().equals(slot) && ban.robot() != Staffing.NOBODY)
          .forEach(ban -> robots.clear(ban.robot()));
      for (Slot other : whole ? delivery.slots : Set.<Slot>of()) {
        if (robots.intersects(ableFor(other))) {
          robots.and(ableFor(other));
        }
      }
      // A robot that only the drop was declared with keeps it, and so does the pick too.
      int holder =
          delivery.slots.stream()
              .mapToInt(other -> context.holders.of(other.task()))
              .filter(robot -> robot != Staffing.NOBODY)
              .findFirst()
              .orElse(Staffing.NOBODY);
      boolean keeps =
          whole
              && context.holders.of(slot.task()) == Staffing.NOBODY
              && holder != Staffing.NOBODY
              && robots.get(holder)
              && context.compiled.mission.prefer() == Preference.STABILITY;
      return keeps ? robot -> robot == holder : robots::get;
    }
  }

  private BitSet ableFor(Slot slot) {
    return able.computeIfAbsent(
        slot,
        unused -> {
          BitSet robots = new BitSet();
          context
              .groups
              .eligibleFor(slot.task(), slot.step().demand)
              .forEach(
                  group -> IntStream.range(0, group.size()).map(group::robot).forEach(robots::set));
          return robots;
        });
  }

  private String nameOf(Slot slot) {
    return context.compiled.task(slot.task()).name();
  }
}
