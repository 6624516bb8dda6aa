package dev.regroup.benchmarks.planner;

import com.graphhopper.jsprit.core.algorithm.VehicleRoutingAlgorithm;
import com.graphhopper.jsprit.core.algorithm.box.Jsprit;
import com.graphhopper.jsprit.core.algorithm.termination.TimeTermination;
import com.graphhopper.jsprit.core.problem.VehicleRoutingProblem;
import com.graphhopper.jsprit.core.problem.job.Shipment;
import com.graphhopper.jsprit.core.problem.solution.route.activity.TimeWindow;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleImpl;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleTypeImpl;
import dev.regroup.allocation.Strategy;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.TransportOrder;
import dev.regroup.reading.MissionReader;
import dev.regroup.report.ShiftLog;
import dev.regroup.report.ShiftReport;
import dev.regroup.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Orders with time windows, flown in the simulation, beside the orders that jsprit can place on
 * time in ten seconds. It takes mission files in an empty plane, whose robots are alike and have
 * speed 1.
 */
public final class WindowBenchmark {
  private static final Duration PEER_TIME = Duration.ofSeconds(Long.getLong("peer.seconds", 10));

  private WindowBenchmark() {}

  public static void main(String[] files) throws IOException {
    Mission first = MissionReader.read(Path.of(files[0])).mission();
    Simulation.run(first, Strategy.LOCAL, timing -> {});
    leftOutByPeer(first, Duration.ofSeconds(3));
    System.out.printf(
        "%-34s %6s %6s %5s %14s %13s %12s%n",
        "", "orders", "robots", "late", "first plan, ms", "all plans, ms", "jsprit, late");
    for (String file : files) {
      Mission mission = MissionReader.read(Path.of(file)).mission();
      List<Double> millis = new ArrayList<>();
      ShiftReport.Counts orders =
          ShiftLog.of(
                  mission,
                  Simulation.run(
                      mission,
                      Strategy.LOCAL,
                      timing -> millis.add(timing.reallocateMs() + timing.replanMs())))
              .report()
              .orders();
      System.out.printf(
          Locale.ROOT,
          "%-34s %6d %6d %5d %14.0f %13.0f %12d%n",
          Path.of(file).getFileName(),
          orders.all(),
          mission.robots().size(),
          orders.all() - orders.done() + orders.late(),
          millis.get(0),
          millis.stream().mapToDouble(one -> one).sum(),
          leftOutByPeer(mission, PEER_TIME));
    }
  }

  /** Its windows are hard, so an order that would be late is left out. */
  private static int leftOutByPeer(Mission mission, Duration time) {
    VehicleRoutingProblem.Builder problem =
        VehicleRoutingProblem.Builder.newInstance()
            .setFleetSize(VehicleRoutingProblem.FleetSize.FINITE);
    VehicleTypeImpl type =
        VehicleTypeImpl.Builder.newInstance("robot")
            .addCapacityDimension(0, mission.robots().values().iterator().next().capacity())
            .build();
    for (Robot robot : mission.robots().values()) {
      problem.addVehicle(
          VehicleImpl.Builder.newInstance(robot.name())
              .setStartLocation(JspritTours.at(robot.at()))
              .setType(type)
              .setReturnToDepot(false)
              .build());
    }
    for (TransportOrder order : mission.orders().values()) {
      TransportOrder.Stop pick = order.stops().get(0);
      TransportOrder.Stop drop = order.stops().get(1);
      problem.addJob(
          Shipment.Builder.newInstance(order.name())
              .addSizeDimension(0, order.size())
              .setPickupLocation(JspritTours.at(mission.workspace().region(pick.region()).center()))
              .setPickupServiceTime(pick.duration())
              .setPickupTimeWindow(windowOf(pick))
              .setDeliveryLocation(
                  JspritTours.at(mission.workspace().region(drop.region()).center()))
              .setDeliveryServiceTime(drop.duration())
              .setDeliveryTimeWindow(windowOf(drop))
              .build());
    }
    VehicleRoutingAlgorithm algorithm =
        Jsprit.Builder.newInstance(problem.build())
            .setProperty(Jsprit.Parameter.ITERATIONS, "100000")
            .buildAlgorithm();
    TimeTermination termination = new TimeTermination(time.toMillis());
    algorithm.setPrematureAlgorithmTermination(termination);
    algorithm.addListener(termination);
    return algorithm.searchSolutions().stream()
        .mapToInt(solution -> solution.getUnassignedJobs().size())
        .min()
        .orElseThrow();
  }

  /** Theirs bound a stop's start. */
  private static TimeWindow windowOf(TransportOrder.Stop stop) {
    return TimeWindow.newInstance(stop.notBefore(), stop.due() - stop.duration());
  }
}
