package dev.regroup.narration;

import dev.regroup.allocation.Reasons;
import dev.regroup.event.BatteryChanged;
import dev.regroup.event.BreachExcused;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HandOver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Jammed;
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
import java.util.Set;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Gives the whole story of each revision: its causes, its chains of hand-overs, its waivers. */
@API(status = API.Status.INTERNAL)
public final class Explanation {
  /** For each revision. */
  private static final int MOST_WAITS = 10;

  /** What a revision can be an answer to. */
  private static final Set<Class<? extends MissionEvent>> CAUSES =
      Set.of(
          HealthChanged.class,
          SpareAdded.class,
          RobotPlaced.class,
          MissionChanged.class,
          TaskFailed.class,
          Jammed.class,
          RouteBlocked.class,
          BreachExcused.class,
          RobotDisplaced.class,
          BatteryChanged.class);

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
    Story story = explanation.new Story();
    history.forEach(event -> event.accept(story));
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
    decision
        .waivers()
        .forEach(
            waiver ->
                waiver(
                    waiver,
                    decision.changed().stream()
                        .anyMatch(step -> step.waits() && step.waived().contains(waiver.task()))));
    decision.outlooks().stream()
        .filter(outlook -> outlook.waitingFor() != null)
        .forEach(
            outlook ->
                lines.add("  Order " + outlook.order() + " waits: " + outlook.waitingFor() + "."));
  }

  private void waiver(Waiver waiver, boolean waits) {
    lines.add("  " + Reasons.priced(mission, waiver.task()) + (waits ? " waits:" : " is waived:"));
    Reasons.each(mission, waiver).forEach(reason -> lines.add("    " + reason));
  }

  private final class Story implements EventObserver {
    @Override
    public void otherwise(MissionEvent event) {
      if (CAUSES.contains(event.getClass())) {
        causes.addAll(narrator.tell(event));
      }
    }

    @Override
    public void on(Reassignment decision) {
      revision(decision);
    }

    @Override
    public void on(RobotWaits waiting) {
      if (waiting.behind() != null && ++waits <= MOST_WAITS + 1) {
        lines.add(
            waits > MOST_WAITS
                ? "  More waits follow."
                : "  At " + PlainText.number(waiting.time(), 1) + " s, " + Reasons.of(waiting));
      }
    }

    @Override
    public void on(PlanRevision plan) {
      tell(plan);
    }

    @Override
    public void on(TrafficPlanned planned) {
      tell(planned);
    }

    private void tell(MissionEvent event) {
      narrator.tell(event).forEach(sentence -> lines.add("  " + sentence));
    }
  }
}
