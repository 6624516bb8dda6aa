package dev.regroup.report;

import static java.util.Objects.requireNonNull;

import dev.regroup.allocation.Reasons;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.event.Status;
import dev.regroup.event.Step;
import dev.regroup.mission.Mission;
import dev.regroup.state.MissionState;
import dev.regroup.state.OrderState;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Folds a mission's history into where the time of one order went. Not thread-safe. */
@API(status = API.Status.INTERNAL)
public final class OrderStory {
  /**
   * An order's time so far, in seconds. It is queued behind other work, waiting for anything else,
   * or moving, which includes the work at its stops.
   *
   * @param late by how much its stops have missed their due times, in all
   * @param reason why it was waived or cancelled, or empty
   * @param causes in the order in which each first came up
   */
  public record Account(
      String id,
      String state,
      double added,
      double seconds,
      double late,
      String reason,
      double queued,
      double waiting,
      double moving,
      List<Share> causes) {}

  /** The seconds that went on one cause. {@code part} is queued, waiting or moving. */
  public record Share(String part, String cause, double seconds) {}

  private enum Part {
    QUEUED,
    WAITING,
    MOVING
  }

  private record Cause(Part part, String text) {}

  private static final Cause ITS_TIME = new Cause(Part.WAITING, "its stop may not begin yet");
  private static final Cause NO_ROBOT =
      new Cause(Part.QUEUED, "the robots that can do it have other work");

  private static final Cause EARLIER =
      new Cause(Part.WAITING, "an earlier part of the history has this time");

  private final String name;
  private final Activities activities;
  private final MissionState state;
  private final Map<Cause, Double> seconds = new LinkedHashMap<>();
  private final Map<Cause, Set<String>> inTheWay = new HashMap<>();
  private @Nullable OrderState order;
  private @Nullable Cause cause;
  private double since;

  public OrderStory(Mission mission, String name) {
    this.name = name;
    activities = new Activities(mission, (robot, spell, time) -> {});
    state = activities.state();
    order = state.orders().find(name);
    state.orders().tell(changed -> order = changed.name().equals(name) ? changed : order);
  }

  public void apply(MissionEvent event) {
    if (order != null && order.end() != null) {
      return;
    }
    boolean starts = event instanceof PartBegan && state.isBlank();
    activities.apply(event);
    if (starts) {
      order = state.orders().find(name);
      cause = order == null ? null : EARLIER;
    }
    OrderState now = order;
    if (now != null) {
      OrderState.End end = now.end();
      spend(now, end == null ? activities.now() : end.time());
      cause = end == null ? causeOf(now) : null;
    }
  }

  private void spend(OrderState now, double until) {
    since = Math.max(since, now.added());
    Cause spent = Objects.requireNonNullElse(cause, NO_ROBOT);
    double early =
        spent.equals(NO_ROBOT)
            ? Math.min(until, now.added() + now.order().stops().get(0).notBefore()) - since
            : 0;
    if (early > 0) {
      seconds.merge(ITS_TIME, early, Double::sum);
      since += early;
    }
    // The end of a stop is told after the reports that came later.
    if (until != since) {
      seconds.merge(spent, until - since, Double::sum);
    }
    since = until;
  }

  private Cause causeOf(OrderState now) {
    String robot = now.robot();
    String heldUpBy = now.outlook().waitingFor();
    if (state.status() == Status.PAUSED) {
      return new Cause(
          Part.WAITING,
          "the mission is paused"
              + Reasons.inBrackets(Objects.requireNonNullElse(state.pausedBecause(), "")));
    } else if (heldUpBy != null) {
      return new Cause(Part.WAITING, heldUpBy);
    } else if (robot == null || !state.fleet().knows(robot)) {
      return NO_ROBOT;
    }
    Activities.Spell spell = requireNonNull(activities.spells().get(robot));
    Optional<Step> next = state.agenda().nextFor(robot);
    String region =
        next.flatMap(Step::stop)
            .filter(stop -> stop.order().equals(name))
            .map(stop -> now.order().at(stop).region())
            .orElse(null);
    if (spell.activity() == Activity.OUT_OF_SERVICE) {
      return new Cause(
          Part.WAITING,
          robot + " is out of service" + Reasons.inBrackets(state.fleet().reasonFor(robot)));
    } else if (next.filter(Step::charges).isPresent()) {
      return new Cause(Part.WAITING, robot + " must charge first");
    } else if (region == null && now.made().isEmpty()) {
      return new Cause(Part.QUEUED, robot + " has other work to do first");
    } else if (spell.activity() == Activity.WAITING_IN_TRAFFIC) {
      Cause traffic =
          new Cause(Part.WAITING, robot + " waits in traffic at " + activities.nameOf(spell.at()));
      Optional.ofNullable(state.waits().get(robot))
          .ifPresent(inTheWay.computeIfAbsent(traffic, unused -> new TreeSet<>())::add);
      return traffic;
    } else if (region == null) {
      return new Cause(Part.MOVING, robot + " makes other stops with its load aboard");
    }
    return switch (spell.activity()) {
      case DRIVING_EMPTY, DRIVING_LOADED -> new Cause(Part.MOVING, robot + " drives to " + region);
      case WORKING -> new Cause(Part.MOVING, robot + " works at " + region);
      case IDLE, CHARGING, WAITING_IN_TRAFFIC, OUT_OF_SERVICE ->
          next.orElseThrow().notBefore() > activities.now()
              ? ITS_TIME
              : new Cause(Part.WAITING, robot + " waits for its next command");
    };
  }

  /** Empty if the mission has had no such order. */
  public Optional<Account> account() {
    return Optional.ofNullable(order)
        .map(
            known -> {
              List<Share> shares = new ArrayList<>();
              seconds.forEach(
                  (own, spent) -> {
                    Set<String> others = inTheWay.getOrDefault(own, Set.of());
                    if (ShiftLog.rounded(spent) > 0) {
                      shares.add(
                          new Share(
                              own.part().name().toLowerCase(Locale.ROOT),
                              own.text()
                                  + (others.isEmpty() ? "" : ", for " + PlainText.list(others, 4)),
                              ShiftLog.rounded(spent)));
                    }
                  });
              OrderState.End end = known.end();
              return new Account(
                  name,
                  known.phase().word(),
                  ShiftLog.rounded(known.added()),
                  ShiftLog.rounded(Math.max(0, since - known.added())),
                  ShiftLog.rounded(known.lateness()),
                  end == null ? "" : end.reason(),
                  spentOn(Part.QUEUED),
                  spentOn(Part.WAITING),
                  spentOn(Part.MOVING),
                  shares);
            });
  }

  private double spentOn(Part part) {
    return ShiftLog.rounded(
        seconds.entrySet().stream()
            .filter(own -> own.getKey().part() == part)
            .mapToDouble(Map.Entry::getValue)
            .sum());
  }
}
