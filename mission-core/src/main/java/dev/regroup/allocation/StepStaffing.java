package dev.regroup.allocation;

import dev.regroup.event.Step;
import dev.regroup.geometry.Point;
import dev.regroup.lasso.Demand;
import dev.regroup.matching.Crew;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Task;
import dev.regroup.routing.Floor;
import dev.regroup.state.Member;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts one step's demand to the matcher. Its tasks are numbered by their place in the demand. */
final class StepStaffing implements Staffing {
  private final Labour labour;
  private final Demand demand;
  private final int[] incumbents;
  private final boolean[] eligible;
  private final boolean[] waived;
  private final List<@Nullable List<Crew>> crews;

  /** {@code old} is the step with these tasks in the old plan, if it has one. */
  StepStaffing(Labour labour, Demand demand, @Nullable Step old) {
    this.labour = labour;
    this.demand = demand;
    int size = demand.tasks().size();
    incumbents = new int[size];
    eligible = new boolean[size];
    waived = new boolean[size];
    crews = new ArrayList<>(Collections.nCopies(size, null));
    for (int i = 0; i < size; i++) {
      int atom = demand.tasks().get(i);
      Task task = labour.catalog.task(atom);
      incumbents[i] = labour.holders[atom];
      if (old != null) {
        String robot = old.assigned().get(task.name());
        waived[i] = robot == null;
        // A task in several steps may have another robot in each.
        if (robot != null
            && (incumbents[i] == NOBODY || !labour.fleet.get(incumbents[i]).name().equals(robot))) {
          incumbents[i] = labour.fleet.get(robot).index();
        }
      }
      eligible[i] =
          incumbents[i] != NOBODY
              && labour.eligibility.allows(labour.fleet.get(incumbents[i]), atom, demand);
    }
  }

  @Override
  public int tasks() {
    return incumbents.length;
  }

  @Override
  public int rank(int task) {
    return labour.catalog.rankOf(demand.tasks().get(task));
  }

  @Override
  public int incumbent(int task) {
    return incumbents[task];
  }

  @Override
  public boolean incumbentIsEligible(int task) {
    return eligible[task];
  }

  @Override
  public boolean wasWaived(int task) {
    return waived[task];
  }

  @Override
  public List<Crew> crews(int task) {
    List<Crew> found = crews.get(task);
    if (found == null) {
      found = labour.crews.eligibleFor(demand.tasks().get(task), demand);
      crews.set(task, found);
    }
    return found;
  }

  @Override
  public double flight(int robot, int task) {
    return labour.workload.flight(labour.fleet.get(robot), demand.tasks().get(task));
  }

  @Override
  public double busyFor(int robot) {
    return labour.workload.of(robot);
  }

  @Override
  public double travel(int robot, int task) {
    Member member = labour.fleet.get(robot);
    double straight = flight(robot, task);
    if (!member.mobile()) {
      return straight;
    }
    Catalog catalog = labour.catalog;
    int atom = demand.tasks().get(task);
    Floor floor =
        catalog.outside(labour.eligibility.onRoute(catalog.binding(member.robot()), demand));
    return floor
        .site(catalog.task(atom).region())
        .routeFrom(member.at(), floor)
        .map(
            route ->
                Point.lengthOf(route)
                    + route.get(route.size() - 1).distanceTo(catalog.centerOf(atom)))
        .map(length -> length / member.robot().speed())
        .orElse(straight);
  }
}
