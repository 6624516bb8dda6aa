package dev.regroup.execution;

import dev.regroup.driver.Injection;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Itinerary;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import dev.regroup.snapshot.SnapshotFormat;
import dev.regroup.state.Fleet;
import dev.regroup.traffic.PassageOrder;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What someone who joins a history at a {@link PartBegan} must know of the robots, beside the
 * mission's state.
 *
 * @param fixes where each robot was last known to be
 * @param exchanges by rising id, each robot's last command and last answer, and all work that is
 *     not counted yet
 * @param losses those that still hold
 * @param triggers the steps that have set scripted faults off
 * @param injections those that may still be in force
 */
@API(status = API.Status.INTERNAL)
public record Briefing(
    List<RobotsMoved.Fix> fixes,
    PassageOrder.Saved passage,
    List<Itinerary> itineraries,
    List<Exchange> exchanges,
    List<HealthChanged> losses,
    List<StepFinished> triggers,
    List<Injection> injections) {
  private static final String KIND = "briefing";

  /** A command with its last answer. Of work that has been counted, only the answer is left. */
  public record Exchange(
      long id, @Nullable CommandIssued command, @Nullable CommandReported answer) {}

  public static Briefing of(Mission mission, PartBegan began) {
    return SnapshotFormat.read(KIND, mission, Briefing.class, began.snapshot(PartBegan.Of.ROBOTS));
  }

  public byte[] write(Mission mission) {
    return SnapshotFormat.write(KIND, mission, this);
  }

  /** The exchanges as they were in the history. */
  public List<MissionEvent> commandsAndAnswers() {
    return exchanges.stream()
        .flatMap(
            one ->
                Stream.<MissionEvent>concat(
                    Stream.ofNullable(one.command()), Stream.ofNullable(one.answer())))
        .toList();
  }

  /** Brings an order of passage that has had no events to this point. */
  public void restore(PassageOrder order, Fleet fleet) {
    fleet.robots().forEach(member -> order.add(member.robot()));
    order.load(passage);
  }
}
