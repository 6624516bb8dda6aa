package dev.regroup.narration;

import dev.regroup.allocation.Reasons;
import dev.regroup.event.BatteryChanged;
import dev.regroup.event.BreachExcused;
import dev.regroup.event.HandOver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RobotWaits;
import dev.regroup.event.RouteBlocked;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.TaskFailed;
import dev.regroup.event.TrafficPlanned;
import dev.regroup.event.Waiver;
import dev.regroup.mission.Mission;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Gives the whole story of each revision: its causes, its chains of hand-overs, its waivers. */
@API(status = API.Status.INTERNAL)
public final class Explanation {
  /** For each revision. */
  private static final int MOST_WAITS = 10;

  private final Mission mission;
  private final Narrator narrator;
  private final List<String> causes = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();

  private int waits;

  private Explanation(Mission mission) {
    MissionState state = new MissionState(mission);
    this.mission = state.mission();
    narrator = new Narrator(state);
  }

  /** Lines that are safe to print. */
  public static List<String> of(Mission mission, List<MissionEvent> history) {
    Explanation explanation = new Explanation(mission);
    history.forEach(explanation::take);
    return explanation.lines.stream().map(PlainText::printable).toList();
  }

  /** Splits hand-overs into chains, in which each taker gives up the next task. */
  public static List<List<HandOver>> chainsOf(List<HandOver> handOvers) {
    List<List<HandOver>> chains = new ArrayList<>();
    String taker = null;
    for (HandOver handOver : handOvers) {
      if (!handOver.from().equals(taker)) {
        chains.add(new ArrayList<>());
      }
      chains.get(chains.size() - 1).add(handOver);
      taker = handOver.to();
    }
    return chains;
  }

  private void take(MissionEvent event) {
    if (event instanceof HealthChanged
        || event instanceof SpareAdded
        || event instanceof RobotPlaced
        || event instanceof MissionChanged
        || event instanceof TaskFailed
        || event instanceof RouteBlocked
        || event instanceof BreachExcused
        || event instanceof RobotDisplaced
        || event instanceof BatteryChanged) {
      causes.addAll(narrator.tell(event));
    } else if (event instanceof Reassignment decision) {
      revision(decision);
    } else if (event instanceof RobotWaits waiting
        && waiting.behind() != null
        && ++waits <= MOST_WAITS + 1) {
      lines.add(
          waits > MOST_WAITS
              ? "  More waits follow."
              : "  At " + PlainText.number(waiting.time(), 1) + " s, " + Reasons.of(waiting));
    } else if (event instanceof PlanRevision || event instanceof TrafficPlanned) {
      narrator.tell(event).forEach(sentence -> lines.add("  " + sentence));
    }
  }

  private void revision(Reassignment decision) {
    waits = 0;
    if (!lines.isEmpty()) {
      lines.add("");
    }
    Double violation = decision.violation();
    lines.add(
        (decision.revision() == 0 ? "First plan" : "Revision " + decision.revision())
            + " at "
            + PlainText.number(decision.time(), 3)
            + " s: "
            + (violation == null ? "blocked." : "violation ahead " + PlainText.number(violation))
            + (violation == null
                ? ""
                : decision.optimal() ? ", the least possible." : ", not proven the least."));
    causes.forEach(cause -> lines.add("  " + cause));
    causes.clear();
    if (violation == null) {
      lines.add("  Blocked because " + decision.blockedBecause());
    } else if (decision.handOvers().isEmpty() && decision.waivers().isEmpty()) {
      lines.add("  No task changes hands, and nothing new is waived.");
    }
    for (List<HandOver> chain : chainsOf(decision.handOvers())) {
      lines.add(
          chain.stream()
              .map(move -> move.to() + " takes " + move.task() + " from " + move.from())
              .collect(Collectors.joining(", so ", "  Hand-over: ", ".")));
    }
    decision.waivers().forEach(this::waiver);
  }

  private void waiver(Waiver waiver) {
    lines.add("  " + Reasons.priced(mission, waiver.task()) + " is waived:");
    Reasons.each(mission, waiver).forEach(reason -> lines.add("    " + reason));
  }
}
