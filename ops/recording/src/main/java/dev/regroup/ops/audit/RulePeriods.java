package dev.regroup.ops.audit;

import dev.regroup.event.EventObserver;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RuleBroken;
import dev.regroup.event.StepFinished;
import dev.regroup.text.PlainText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Notes which rules were in force when, to tell a broken rule from one that did not apply. */
final class RulePeriods {
  /** The rules from some time on, and the record that put them in force. */
  private record Period(Set<String> rules, long record) {}

  private final NavigableMap<Double, Period> periods = new TreeMap<>();
  private final Map<List<String>, Verdict.BrokenRule> broken = new LinkedHashMap<>();
  private final Findings findings;

  RulePeriods(Findings findings) {
    this.findings = findings;
  }

  /** Takes an event, with the rules in force after it. */
  void take(MissionEvent event, Set<String> inForce, long record) {
    event.accept(
        new EventObserver() {
          @Override
          public void on(RuleBroken breach) {
            if (breach.inForce()) {
              report(new Verdict.BrokenRule(breach.time(), breach.rule(), breach.robot()));
            }
          }

          @Override
          public void on(Reassignment decision) {
            begin(decision.time(), inForce, record);
          }

          @Override
          public void on(PartBegan began) {
            begin(began.time(), inForce, record);
          }

          @Override
          public void on(StepFinished step) {
            begin(step.time(), inForce, record);
          }
        });
  }

  private void begin(double time, Set<String> inForce, long record) {
    Map.Entry<Double, Period> last = periods.lastEntry();
    if (last == null || !last.getValue().rules().equals(inForce)) {
      periods.put(
          last == null ? 0 : Math.max(time, last.getKey()),
          new Period(Set.copyOf(inForce), record));
    }
  }

  /** Every rule and robot, once, that execution reported or that the paths show. */
  List<Verdict.BrokenRule> finish(List<ObservedRun.Lapse> lapses) {
    for (ObservedRun.Lapse lapse : lapses) {
      double start = Objects.requireNonNullElse(periods.floorKey(lapse.from()), lapse.from());
      periods
          .subMap(start, true, lapse.to(), false)
          .forEach(
              (since, period) -> {
                if (period.rules().contains(lapse.rule())) {
                  findings.at(period.record());
                  report(
                      new Verdict.BrokenRule(
                          Math.max(since, lapse.from()), lapse.rule(), lapse.robot()));
                }
              });
    }
    return List.copyOf(broken.values());
  }

  private void report(Verdict.BrokenRule breach) {
    if (broken.putIfAbsent(List.of(breach.rule(), breach.robot()), breach) == null) {
      findings.raise(
          Check.RULES,
          "%s broke the rule %s at %s s"
              .formatted(breach.robot(), breach.rule(), PlainText.number(breach.time(), 1)));
    }
  }
}
