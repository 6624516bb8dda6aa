package dev.regroup.scheduling;

import dev.regroup.event.Itinerary;
import dev.regroup.event.Leg;
import dev.regroup.event.Step;
import dev.regroup.event.Tour;
import dev.regroup.state.Agenda;
import dev.regroup.state.TurnOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The robots' orders among the steps that are due, or among those of a round. */
record PhaseOrder(
    Agenda agenda, IssuedItineraries issued, boolean inRound, boolean afresh, boolean keepWaits)
    implements TurnOrder.Source {
  @Override
  public @Nullable Step find(int id) {
    Step step = agenda.find(id);
    return step != null && !step.waits() && (inRound ? step.repeats() : step.due()) ? step : null;
  }

  @Override
  public Collection<Integer> following(int id) {
    return agenda.index().following(id).stream().map(Step::id).toList();
  }

  /** A robot keeps the waits on its way, and unless it has a tour, the order of its old visits. */
  @Override
  public void wishesOf(String robot, BiConsumer<Integer, Integer> earlierAndLater) {
    Itinerary old = issued.of(robot);
    List<Integer> visits = new ArrayList<>();
    for (Leg leg : afresh ? List.<Leg>of() : inRound ? old.round() : old.once()) {
      Step step = find(leg.step());
      if (step != null && leg.task() != null && robot.equals(step.assigned().get(leg.task()))) {
        visits.add(leg.step());
        leg.after().stream()
            .filter(lift -> keepWaits)
            .forEach(lift -> earlierAndLater.accept(lift, leg.step()));
      }
    }
    Tour tour = agenda.tourOf(robot);
    TurnOrder.pairs(
        tour == null
            ? visits
            : (inRound ? tour.round() : tour.once())
                .stream().filter(id -> isIn(robot, find(id))).toList(),
        earlierAndLater);
  }

  private static boolean isIn(String robot, @Nullable Step step) {
    return step != null && step.assigned().containsValue(robot);
  }
}
