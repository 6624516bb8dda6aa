package dev.regroup.execution;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Order;
import dev.regroup.event.RobotWaits;
import dev.regroup.state.MissionState;
import dev.regroup.traffic.Body;
import dev.regroup.traffic.Claim;
import dev.regroup.traffic.Grants;
import dev.regroup.traffic.PassageOrder;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends robots in traffic their grants as these come free, and says whom they wait for. */
final class GrantControl {
  /** A shorter wait is not worth an event. */
  private static final double NOTABLE_SECONDS = 2;

  /** A robot waits until another has released the piece of this number. */
  private record Wait(String behind, int piece) {}

  private final MissionState state;
  private final PassageOrder order;
  private final Grants grants;
  private final Worklist<String> toGrant;
  private final Map<String, Wait> waits = new HashMap<>();
  private final Map<String, Set<String>> waiting = new HashMap<>();
  private final Map<String, Double> standingSince = new HashMap<>();
  private final Set<String> watched = new LinkedHashSet<>();

  GrantControl(MissionState state, PassageOrder order) {
    this.state = state;
    this.order = order;
    toGrant = Worklist.ofRobots(state);
    grants = new Grants(order.reservations());
  }

  void mark(String robot) {
    toGrant.mark(robot);
  }

  @Nullable String take(double now) {
    return toGrant.take(now);
  }

  double nextAlarm() {
    return toGrant.nextAlarm();
  }

  List<Body> overlapping(Body body) {
    return grants.overlapping(body);
  }

  /** The robot has reported. */
  void progressed(Body body) {
    for (String robot : List.copyOf(waiting.getOrDefault(body.name(), Set.of()))) {
      if (requireNonNull(waits.get(robot)).piece() < body.released()) {
        wake(robot);
      }
    }
    if (!waits.containsKey(body.name()) && order.isMoving(body.name())) {
      toGrant.mark(body.name());
    }
    watched.add(body.name());
  }

  /** Its pieces are others now, or have other numbers. */
  void replanned(Body body) {
    List.copyOf(waiting.getOrDefault(body.name(), Set.of())).forEach(this::wake);
    wake(body.name());
  }

  private void wake(String robot) {
    Wait wait = waits.remove(robot);
    if (wait != null) {
      requireNonNull(waiting.get(wait.behind())).remove(robot);
    }
    toGrant.mark(robot);
  }

  /** Gives the robot what it may have, or has it wait. */
  void grant(Body body, LongSupplier leg, Outbox outbox) {
    String robot = body.name();
    Grants.Offer offer = grants.offer(body, order.isMoving(robot));
    Claim blocker = offer.blocker();
    Wait old =
        blocker == null
            ? waits.remove(robot)
            : waits.put(robot, new Wait(blocker.owner().name(), blocker.piece()));
    if (old != null) {
      requireNonNull(waiting.get(old.behind())).remove(robot);
    }
    watched.add(robot);
    if (!offer.route().isEmpty()) {
      standingSince.remove(robot);
      if (!state.closures().isCordonedOff(offer.route(), body.radius())) {
        outbox.command(robot, new Order.Move(leg.getAsLong(), offer.route(), offer.speed()));
      }
    } else if (blocker != null) {
      waiting.computeIfAbsent(blocker.owner().name(), unused -> new LinkedHashSet<>()).add(robot);
      watched.add(blocker.owner().name());
      if (!order.isMoving(robot)) {
        stands(robot, () -> Optional.of(blocker.owner()), outbox);
      }
    }
  }

  /** The robot stands though it wants to go on. Who is in its way is asked only if that lasts. */
  void stands(String robot, Supplier<Optional<Body>> behind, Outbox outbox) {
    double notable = standingSince.computeIfAbsent(robot, unused -> outbox.now()) + NOTABLE_SECONDS;
    if (notable > outbox.now()) {
      toGrant.markAt(notable, robot);
    } else {
      tell(robot, behind.get().map(Body::name).orElse(null), outbox);
    }
  }

  void rests(String robot, Outbox outbox) {
    standingSince.remove(robot);
    tell(robot, null, outbox);
  }

  private void tell(String robot, @Nullable String behind, Outbox outbox) {
    if (!Objects.equals(state.waits().get(robot), behind)) {
      outbox.report(new RobotWaits(outbox.now(), robot, behind));
    }
  }

  /** See {@link Execution#takeAwaitedReports}. */
  void takeAwaitedReports(ObjDoubleConsumer<String> awaited) {
    for (String robot : watched) {
      if (order.isMoving(robot)) {
        Body body = order.body(robot);
        double own = Grants.metresLeftToExtend(body);
        double metres = Grants.metresLeft(body) > own ? own : 0;
        for (String other : waiting.getOrDefault(robot, Set.of())) {
          metres =
              Math.max(metres, Grants.metresBeyond(body, requireNonNull(waits.get(other)).piece()));
        }
        awaited.accept(robot, metres);
      }
    }
    watched.clear();
  }
}
