package dev.regroup.scheduling;

import dev.regroup.event.Itinerary;
import dev.regroup.event.Leg;
import dev.regroup.event.PlanRevision;
import dev.regroup.state.Agenda;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The itineraries that robots have been given. */
final class IssuedItineraries {
  record Given(Itinerary itinerary, int round) {}

  record Saved(List<Given> given, long nextLeg, double forecast) {}

  private final Agenda agenda;
  private final Map<String, Given> given = new LinkedHashMap<>();
  private long nextLeg = 1;
  private double forecast;

  IssuedItineraries(Agenda agenda) {
    this.agenda = agenda;
  }

  void apply(PlanRevision plan, int round) {
    forecast = plan.forecast();
    for (Itinerary itinerary : plan.itineraries()) {
      given.put(itinerary.robot(), new Given(itinerary, round));
      for (List<Leg> legs : List.of(itinerary.once(), itinerary.round())) {
        legs.forEach(leg -> nextLeg = Math.max(nextLeg, leg.id() + 1));
      }
    }
  }

  /** Forgets a robot's legs towards a step that took place, whatever became of its id. */
  void finish(int step, String robot) {
    Itinerary ahead = of(robot);
    int last = ahead.once().size() - 1;
    while (last >= 0 && ahead.once().get(last).step() != step) {
      last--;
    }
    List<Leg> rest = ahead.once().subList(last + 1, ahead.once().size());
    given.put(
        robot, new Given(new Itinerary(robot, List.copyOf(rest), ahead.round()), agenda.round()));
  }

  /** What the robot has yet to do, as far as finished steps tell. */
  Itinerary of(String robot) {
    Given known = given.get(robot);
    if (known == null) {
      return new Itinerary(robot, List.of(), List.of());
    }
    List<Leg> round = known.itinerary().round();
    return known.round() == agenda.round() ? known.itinerary() : new Itinerary(robot, round, round);
  }

  Set<String> robots() {
    return given.keySet();
  }

  long nextLeg() {
    return nextLeg;
  }

  double forecast() {
    return forecast;
  }

  Saved save() {
    return new Saved(List.copyOf(given.values()), nextLeg, forecast);
  }

  void load(Saved saved) {
    saved.given().forEach(one -> given.put(one.itinerary().robot(), one));
    nextLeg = saved.nextLeg();
    forecast = saved.forecast();
  }
}
