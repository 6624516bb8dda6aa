package dev.regroup.ops.staging;

import dev.regroup.allocation.Strategy;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.Status;
import dev.regroup.mission.Mission;
import dev.regroup.report.ShiftLog;
import dev.regroup.report.ShiftReport;
import dev.regroup.simulation.Simulation;
import dev.regroup.text.PlainText;
import dev.regroup.trace.Trace;
import dev.regroup.trace.TraceBuilder;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How a shift went under some outages.
 *
 * @param violation infinite if it ended blocked, or a change was refused
 */
record FlownShift(List<Failure> outages, ShiftReport report, double violation) {
  /** What a gate can bound. */
  enum Measure {
    LEAD("lead", "Mean lead time (s)", shift -> shift.lead(ShiftReport.Lead::mean)),
    LEAD_95("lead95", "95% of lead times within (s)", shift -> shift.lead(ShiftReport.Lead::p95)),
    WORST_LEAD("worstLead", "Longest lead time (s)", shift -> shift.lead(ShiftReport.Lead::max)),
    LATE("late", "Late orders", shift -> shift.report().orders().late()),
    WAIVED("waived", "Waived orders", shift -> shift.report().orders().waived()),
    VIOLATION("violation", "Violation", FlownShift::violation);

    final String key;
    final String heading;

    @SuppressWarnings("ImmutableEnumChecker") // It keeps no state.
    final ToDoubleFunction<FlownShift> value;

    Measure(String key, String heading, ToDoubleFunction<FlownShift> value) {
      this.key = key;
      this.heading = heading;
      this.value = value;
    }
  }

  /** The outages take the place of the mission's scripted faults. */
  static FlownShift of(Mission mission, List<Failure> outages) {
    Mission failing =
        mission.withFaults(outages.stream().flatMap(outage -> outage.faults(mission)).toList());
    List<MissionEvent> history = Simulation.run(failing, Strategy.LOCAL, timing -> {});
    Trace trace = TraceBuilder.of(failing, history);
    boolean blocked =
        trace.status() == Status.BLOCKED
            || trace.changes().stream().anyMatch(changed -> changed.refusedBecause() != null);
    return new FlownShift(
        outages,
        ShiftLog.of(failing, history).report(),
        blocked ? Double.POSITIVE_INFINITY : trace.violation().total());
  }

  /** Infinite if an order never got done, since leaving it out would flatter the shift. */
  private double lead(ToDoubleFunction<ShiftReport.Lead> figure) {
    ShiftReport.Lead lead = report.lead();
    return lead == null || report.orders().open() + report.orders().waived() > 0
        ? Double.POSITIVE_INFINITY
        : figure.applyAsDouble(lead);
  }

  String described() {
    return outages.isEmpty()
        ? "with no outage"
        : PlainText.printable(
            "when " + PlainText.list(outages.stream().map(Failure::toString).toList(), 20));
  }
}
