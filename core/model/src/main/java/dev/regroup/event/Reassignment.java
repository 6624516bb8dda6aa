package dev.regroup.event;

import dev.regroup.geometry.Point;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The reallocator's decision: who does what, as a change to the revision before.
 *
 * @param revision 0 for the first plan
 * @param progressSeen how many {@link Progress} events it rests on; it also rests on every health
 *     change and spare before it in the log
 * @param violation the violation still ahead, or null while blocked
 * @param blockedBecause the cause in plain words, exactly while blocked
 * @param afresh whether nothing of the old schedule and routes is to be kept
 * @param changed new and altered steps, each after its predecessors
 * @param removed the ids of steps that are dropped
 * @param rulesInForce the rules of the current leg, permanent ones included
 * @param handOvers in the order of their chains
 * @param waivers the reasons for each task that a changed step waives
 * @param positions where the robots are whose routes may change
 * @param tours the robots whose order of steps is new, unless the steps themselves fix it
 * @param outlooks those of orders that have changed
 */
public record Reassignment(
    double time,
    int revision,
    long progressSeen,
    @Nullable Double violation,
    boolean optimal,
    @Nullable String blockedBecause,
    boolean afresh,
    List<Step> changed,
    List<Integer> removed,
    List<String> rulesInForce,
    List<HandOver> handOvers,
    List<Waiver> waivers,
    Map<String, Point> positions,
    List<Tour> tours,
    List<Outlook> outlooks)
    implements MissionEvent {

  @Override
  public <R> R accept(EventVisitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public void accept(EventHandler handler) {
    handler.on(this);
  }
}
