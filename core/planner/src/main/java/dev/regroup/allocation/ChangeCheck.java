package dev.regroup.allocation;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Operator;
import dev.regroup.mission.Addition;
import dev.regroup.mission.Change;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Task;
import dev.regroup.mission.TransportOrder;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * What is wrong with a change, going by its names. A scripted one was read before the mission
 * began.
 */
@API(status = API.Status.INTERNAL)
public final class ChangeCheck {
  private ChangeCheck() {}

  static Optional<String> flaw(Change change, MissionState state, Predicate<String> wasOrder) {
    return unknownNames(change, state.mission())
        .or(
            () ->
                change
                    .orders()
                    .namesUsed()
                    .filter(wasOrder.negate())
                    .findFirst()
                    .map(order -> "the mission has no order " + order))
        .or(
            () ->
                change.orders().unload().stream()
                    .filter(
                        name ->
                            Optional.ofNullable(state.orders().find(name))
                                .map(OrderState::carrier)
                                .isEmpty())
                    .findFirst()
                    .map(order -> "no robot has the load of " + order + " aboard"))
        .or(
            () ->
                Stream.concat(
                        change.retry().stream()
                            .filter(
                                task ->
                                    state.amendments().isCancelled(task)
                                        || change.cancel().contains(task))
                            .map(task -> task + " is cancelled; add it again under a new name"),
                        change.unload().stream()
                            .filter(pick -> !state.loads().carriers().containsKey(pick))
                            .map(pick -> "no robot has a load from " + pick + " aboard"))
                    .findFirst());
  }

  /** Names that the mission lacks, or has already where they must be new. */
  public static Optional<String> unknownNames(Change change, Mission mission) {
    return Stream.concat(
            Stream.of(change.cancel(), change.retry())
                .flatMap(List::stream)
                .filter(task -> !mission.tasks().containsKey(task))
                .map(task -> "the mission has no task " + task),
            Stream.concat(
                Stream.ofNullable(change.add()).flatMap(addition -> flawsIn(addition, mission)),
                unknownRegions(change, mission)))
        .findFirst();
  }

  private static Stream<String> unknownRegions(Change change, Mission mission) {
    Addition addition = change.add();
    return change.orders().add().stream()
        .flatMap(order -> order.stops().stream())
        .map(TransportOrder.Stop::region)
        .filter(
            region ->
                !mission.workspace().regions().containsKey(region)
                    && (addition == null || !addition.regions().containsKey(region)))
        .map(region -> "the mission has nothing named " + region);
  }

  private static Stream<String> flawsIn(Addition addition, Mission mission) {
    Map<String, Shape> regions = mission.workspace().regions();
    Set<String> own = addition.names().collect(Collectors.toSet());
    return Stream.of(
            Stream.concat(
                    addition.names().filter(mission::hasName),
                    addition.regions().keySet().stream().filter(regions::containsKey))
                .map(name -> "the mission has the name " + name + " already"),
            Stream.concat(
                    Stream.concat(
                            addition.atomsUsed(),
                            addition.tasks().values().stream()
                                .map(Task::sameRobotAs)
                                .filter(Objects::nonNull))
                        .filter(atom -> !own.contains(atom) && !mission.hasName(atom)),
                    addition
                        .regionsUsed()
                        .filter(
                            region ->
                                !addition.regions().containsKey(region)
                                    && !regions.containsKey(region)))
                .map(name -> "the mission has nothing named " + name))
        .flatMap(some -> some);
  }

  /** A task to try again that no step ahead holds is asked for once more. */
  static Change askingForRetries(Change change, MissionState state) {
    List<Formula> parts = new ArrayList<>();
    change.retry().stream()
        .filter(
            task ->
                state.agenda().index().holding(task).isEmpty()
                    && state.totals().tasksEnded().containsKey(task)
                    && requireNonNull(state.totals().tasksEnded().get(task)).robot() == null)
        .forEach(task -> parts.add(Formula.of(Operator.EVENTUALLY, new Formula.Atom(task))));
    if (parts.isEmpty()) {
      return change;
    }
    Addition own =
        Objects.requireNonNullElse(
            change.add(),
            new Addition(Map.of(), Map.of(), Map.of(), Map.of(), new Formula.Constant(true)));
    Stream.ofNullable(change.add()).forEach(addition -> parts.add(addition.formula()));
    return change.adding(
        new Addition(
            own.regions(), own.tasks(), own.rules(), own.definitions(), Formula.allOf(parts)));
  }
}
