package dev.regroup.benchmarks.planner;

import com.graphhopper.jsprit.core.algorithm.VehicleRoutingAlgorithm;
import com.graphhopper.jsprit.core.algorithm.box.Jsprit;
import com.graphhopper.jsprit.core.algorithm.recreate.listener.InsertionStartsListener;
import com.graphhopper.jsprit.core.algorithm.recreate.listener.JobInsertedListener;
import com.graphhopper.jsprit.core.algorithm.state.StateManager;
import com.graphhopper.jsprit.core.algorithm.state.StateUpdater;
import com.graphhopper.jsprit.core.algorithm.termination.TimeTermination;
import com.graphhopper.jsprit.core.problem.Location;
import com.graphhopper.jsprit.core.problem.VehicleRoutingProblem;
import com.graphhopper.jsprit.core.problem.constraint.ConstraintManager;
import com.graphhopper.jsprit.core.problem.constraint.SoftActivityConstraint;
import com.graphhopper.jsprit.core.problem.job.Job;
import com.graphhopper.jsprit.core.problem.job.Service;
import com.graphhopper.jsprit.core.problem.job.Shipment;
import com.graphhopper.jsprit.core.problem.misc.JobInsertionContext;
import com.graphhopper.jsprit.core.problem.solution.VehicleRoutingProblemSolution;
import com.graphhopper.jsprit.core.problem.solution.route.VehicleRoute;
import com.graphhopper.jsprit.core.problem.solution.route.activity.End;
import com.graphhopper.jsprit.core.problem.solution.route.activity.TourActivity;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleImpl;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleTypeImpl;
import dev.regroup.geometry.Point;
import java.time.Duration;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;

/**
 * The peer: jsprit's ruin and recreate, set up for the earliest finish as its own examples advise.
 * An insertion pays for lengthening the longest tour, and the objective is that tour with a little
 * of the mean.
 */
final class JspritTours {
  private static final double PER_SECOND_LATE = 3;
  private static final double SHARE_OF_MEAN = 0.5;
  private static final int TRIAL_ITERATIONS = 100;

  private final Errands errands;
  private double finish = Double.POSITIVE_INFINITY;

  private JspritTours(Errands errands) {
    this.errands = errands;
  }

  /** It cools by iterations, so a trial that is not counted finds how many fit into the time. */
  static double earliestFinish(Errands errands, Duration time) {
    long start = System.nanoTime();
    new JspritTours(errands).search(TRIAL_ITERATIONS, time);
    long iterations = TRIAL_ITERATIONS * time.toNanos() / (System.nanoTime() - start);
    JspritTours peer = new JspritTours(errands);
    long deadline = System.nanoTime() + time.toNanos();
    for (long left = time.toNanos(); left > 0; left = deadline - System.nanoTime()) {
      peer.search((int) Math.max(TRIAL_ITERATIONS, iterations), Duration.ofNanos(left));
    }
    return peer.finish;
  }

  private void search(int iterations, Duration time) {
    VehicleRoutingProblem problem = problem();
    StateManager states = new StateManager(problem);
    ConstraintManager constraints = new ConstraintManager(problem, states);
    Lateness lateness = new Lateness();
    states.addStateUpdater(lateness);
    constraints.addConstraint(lateness);
    VehicleRoutingAlgorithm algorithm =
        Jsprit.Builder.newInstance(problem)
            .setStateAndConstraintManager(states, constraints)
            .setObjectiveFunction(this::cost)
            .setProperty(Jsprit.Parameter.ITERATIONS, String.valueOf(iterations))
            .setProperty(Jsprit.Parameter.VEHICLE_SWITCH, "false")
            .buildAlgorithm();
    TimeTermination termination = new TimeTermination(time.toMillis());
    algorithm.setPrematureAlgorithmTermination(termination);
    algorithm.addListener(termination);
    algorithm.searchSolutions();
  }

  private VehicleRoutingProblem problem() {
    VehicleRoutingProblem.Builder problem =
        VehicleRoutingProblem.Builder.newInstance()
            .setFleetSize(VehicleRoutingProblem.FleetSize.FINITE);
    VehicleTypeImpl type =
        VehicleTypeImpl.Builder.newInstance("robot")
            .addCapacityDimension(0, errands.capacity())
            .build();
    for (int i = 0; i < errands.starts().size(); i++) {
      problem.addVehicle(
          VehicleImpl.Builder.newInstance("r" + i)
              .setStartLocation(at(errands.starts().get(i)))
              .setType(type)
              .setReturnToDepot(false)
              .build());
    }
    for (int i = 0; i < errands.places().size(); i += errands.capacity() > 0 ? 2 : 1) {
      problem.addJob(
          errands.capacity() > 0
              ? delivery(i)
              : Service.Builder.newInstance("t" + i)
                  .setLocation(at(errands.places().get(i)))
                  .setServiceTime(Errands.SECONDS_OF_WORK)
                  .build());
    }
    return problem.build();
  }

  private Shipment delivery(int pick) {
    return Shipment.Builder.newInstance("t" + pick)
        .addSizeDimension(0, 1)
        .setPickupLocation(at(errands.places().get(pick)))
        .setPickupServiceTime(Errands.SECONDS_OF_WORK)
        .setDeliveryLocation(at(errands.places().get(pick + 1)))
        .setDeliveryServiceTime(Errands.SECONDS_OF_WORK)
        .build();
  }

  static Location at(Point point) {
    return Location.newInstance(point.x(), point.y());
  }

  /** It also notes the earliest finish of any whole solution, whatever its mean. */
  private double cost(VehicleRoutingProblemSolution solution) {
    DoubleSummaryStatistics tours =
        solution.getRoutes().stream().mapToDouble(JspritTours::secondsOf).summaryStatistics();
    if (solution.getUnassignedJobs().isEmpty()) {
      finish = Math.min(finish, tours.getMax());
    }
    return tours.getMax()
        + SHARE_OF_MEAN * tours.getSum() / errands.starts().size()
        + Errands.SIDE * solution.getUnassignedJobs().size();
  }

  private static double secondsOf(VehicleRoute route) {
    double seconds = 0;
    TourActivity last = route.getStart();
    for (TourActivity activity : route.getActivities()) {
      seconds += between(last, activity) + Errands.SECONDS_OF_WORK;
      last = activity;
    }
    return seconds;
  }

  private static double between(TourActivity from, TourActivity to) {
    double dx = from.getLocation().getCoordinate().getX() - to.getLocation().getCoordinate().getX();
    double dy = from.getLocation().getCoordinate().getY() - to.getLocation().getCoordinate().getY();
    return Math.sqrt(dx * dx + dy * dy);
  }

  private static final class Lateness
      implements SoftActivityConstraint,
          StateUpdater,
          InsertionStartsListener,
          JobInsertedListener {
    private final IdentityHashMap<VehicleRoute, Double> seconds = new IdentityHashMap<>();
    private double longest;

    @Override
    public void informInsertionStarts(Collection<VehicleRoute> routes, Collection<Job> unassigned) {
      seconds.clear();
      longest = 0;
      routes.forEach(this::measure);
    }

    @Override
    public void informJobInserted(Job job, VehicleRoute route, double costs, double time) {
      measure(route);
    }

    private void measure(VehicleRoute route) {
      seconds.put(route, secondsOf(route));
      longest = Math.max(longest, secondsOf(route));
    }

    @Override
    public double getCosts(
        JobInsertionContext context,
        TourActivity before,
        TourActivity added,
        TourActivity after,
        double departure) {
      double more =
          between(before, added)
              + Errands.SECONDS_OF_WORK
              + (after instanceof End ? 0 : between(added, after) - between(before, after));
      return PER_SECOND_LATE
          * Math.max(0, seconds.getOrDefault(context.getRoute(), 0.0) + more - longest);
    }
  }
}
