package dev.regroup.reallocator;

import dev.regroup.avro.Directive;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.RobotsMoved.Fix;
import dev.regroup.health.Thresholds;
import dev.regroup.schemas.log.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One mission's robots on one partition, their clocks, and what is yet to be told of them. */
final class FleetMonitor {
  /** The most that one pulse vouches for, in seconds. */
  private static final double LONGEST_BEAT = 1;

  /** A gap between pulses after which robots get a full silence to connect again. */
  private static final double OUTAGE = 2;

  private static final int FAILOVER_SILENCES = 3;

  private final String mission;
  private final String fleet;
  private final long startedAt;
  private final Thresholds thresholds;
  private final Set<RobotMonitor> robots = new LinkedHashSet<>();
  private final List<Fix> fixes = new ArrayList<>();
  private final List<Entry> news = new ArrayList<>();

  /** When each copy of ingest last pulsed, in listened seconds. */
  private final Map<String, Double> senders = new HashMap<>();

  private double time;
  private double listened;
  private double lenientUntil;
  private double lastPulse = Double.NaN;

  FleetMonitor(Directive enrolment, Thresholds real) {
    mission = enrolment.getMission();
    fleet = enrolment.getFleet();
    startedAt = enrolment.getStartedAt();
    thresholds =
        simulated()
            ? new Thresholds(
                Thresholds.SIMULATED.silence(), Thresholds.SIMULATED.debounce(), real.lowBattery())
            : real;
  }

  String mission() {
    return mission;
  }

  Thresholds thresholds() {
    return thresholds;
  }

  Set<RobotMonitor> robots() {
    return robots;
  }

  /** Whether its pulses are those of ingest, rather than of a driver. */
  boolean real() {
    return fleet.equals(Entry.Submission.REAL);
  }

  private boolean simulated() {
    return Entry.Submission.isSimulated(fleet);
  }

  /** A report's time in the mission: a simulated fleet's own, and otherwise the broker's. */
  double timeOf(double missionTime, long appendedAt) {
    double of = simulated() ? missionTime : Math.max(0, appendedAt - startedAt) / 1000.0;
    time = Math.max(time, of);
    return of;
  }

  double time() {
    return time;
  }

  /** The seconds in which reports could get through. */
  double listened() {
    return listened;
  }

  /** Counts a pulse, and returns whether silence may be judged now. */
  boolean pulse(double at, String sender) {
    boolean first = Double.isNaN(lastPulse);
    double gap = first ? 0 : Math.max(0, at - lastPulse);
    lastPulse = at;
    listened += Math.min(gap, LONGEST_BEAT);
    if ((first || gap > OUTAGE) && !simulated()) {
      lenientUntil = Math.max(lenientUntil, listened + thresholds.silence());
    }
    senders.put(sender, listened);
    // The robots of a copy that is gone must first give up on it, and then find another.
    if (senders.values().removeIf(last -> listened - last > OUTAGE)) {
      lenientUntil = listened + FAILOVER_SILENCES * thresholds.silence();
    }
    return listened >= lenientUntil;
  }

  void tell(Entry entry) {
    if (entry instanceof Entry.Happened happened && happened.event() instanceof RobotsMoved moved) {
      fixes.addAll(moved.fixes());
    } else {
      news.add(entry);
    }
  }

  void tell(List<Fix> more) {
    fixes.addAll(more);
  }

  /** All that is untold. The fixes come first, and tell the time even where there are none. */
  List<Entry> takeNews() {
    double latest = fixes.stream().mapToDouble(Fix::time).reduce(time, Math::max);
    List<Entry> entries = new ArrayList<>();
    entries.add(new Entry.Happened(new RobotsMoved(latest, List.copyOf(fixes))));
    entries.addAll(news);
    fixes.clear();
    news.clear();
    return entries;
  }
}
