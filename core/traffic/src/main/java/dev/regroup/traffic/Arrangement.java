package dev.regroup.traffic;

import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Point;
import dev.regroup.routing.Roadmap;
import dev.regroup.routing.Target;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where all robots stand, during a search that moves them one at a time and takes moves back. */
final class Arrangement {
  /** One robot. Its roadmap is made only if it has to move. */
  final class Agent {
    final Body body;
    final int number;
    Point at;
    int node = Roadmap.NONE;

    /** The depth of the search at which it last left its target. */
    int awaySince;

    /** The latest turn in which it has moved or been asked to. */
    long turn = -1;

    private final Function<Body, Intent> intents;
    private @Nullable Intent intent;
    private @Nullable Roadmap map;
    private @Nullable Agent nextInSquare;

    private Agent(Body body, int number, Function<Body, Intent> intents) {
      this.body = body;
      this.number = number;
      this.intents = intents;
      at = body.end();
    }

    Intent intent() {
      if (intent == null) {
        intent = intents.apply(body);
      }
      return intent;
    }

    Roadmap map() {
      if (map == null) {
        map = intent().roadmap(body, at);
        node = map.start();
        tooLarge |= intent().target() != null && ++mapsWithTargets > map.mostAtOnce();
      }
      return map;
    }

    boolean isFixed() {
      return intent().mobility() == Intent.Mobility.NONE;
    }

    /** The seconds from a node to its target. */
    double left(int from) {
      Target target = intent().target();
      return target == null
              || (target.region() == null && target.accepts().test(map().pointOf(from)))
          ? 0
          : map().secondsFrom(from);
    }
  }

  record Move(Agent agent, int from, int to, double speed, int awaySince) {}

  final List<Agent> agents = new ArrayList<>();
  final List<Move> moves = new ArrayList<>();

  /** Those that are not at their targets. */
  final Set<Agent> away = new LinkedHashSet<>();

  private final Reservations reservations;
  private final Grid grid;
  private final @Nullable Agent[] squares;
  private final boolean anyStranded;
  private final double widest;
  private long hash;
  private int mapsWithTargets;
  private boolean tooLarge;

  /**
   * Each body starts where it parks. One that only stays at a stop will be gone. Only those that
   * are {@code stuck} are taken to be away.
   */
  Arrangement(
      Reservations reservations,
      Collection<Body> bodies,
      Set<Body> stuck,
      Function<Body, Intent> intents) {
    this.reservations = reservations;
    grid = reservations.grid;
    squares = new Agent[grid.size()];
    widest = bodies.stream().mapToDouble(Body::radius).max().orElse(0);
    anyStranded = bodies.stream().anyMatch(body -> body.presence() == Body.Presence.STRANDED);
    for (Body body : bodies) {
      if (body.presence() == Body.Presence.PRESENT && body.radius() > 0 && body.parks()) {
        Agent agent = new Agent(body, agents.size(), intents);
        agents.add(agent);
        file(agent);
        if (stuck.contains(body)) {
          away.add(agent);
        }
      }
    }
  }

  /** Two arrangements have the same only by a chance of one in 2⁶⁴. */
  long hash() {
    return hash;
  }

  /** Whether it has drawn in more robots than there is memory for. */
  boolean isTooLarge() {
    return tooLarge;
  }

  long hashAfter(Agent agent, int to) {
    return hash ^ keyOf(agent, agent.node) ^ keyOf(agent, to);
  }

  boolean isShut(Agent agent, Point to) {
    return anyStranded
        && reservations
            .conflicts(agent.body, agent.at, to, Double.MAX_VALUE, Double.POSITIVE_INFINITY)
            .stream()
            .anyMatch(claim -> claim.owner().presence() == Body.Presence.STRANDED);
  }

  /** The others that the agent would overlap on the segment, by their numbers. */
  List<Agent> inTheWay(Agent agent, Point from, Point to) {
    List<Agent> found = new ArrayList<>(2);
    double reach = widest + agent.body.radius();
    int right = grid.column(Math.max(from.x(), to.x()) + reach);
    int top = grid.row(Math.max(from.y(), to.y()) + reach);
    for (int row = grid.row(Math.min(from.y(), to.y()) - reach); row <= top; row++) {
      for (int column = grid.column(Math.min(from.x(), to.x()) - reach);
          column <= right;
          column++) {
        for (Agent other = squares[row * grid.columns + column];
            other != null;
            other = other.nextInSquare) {
          if (other != agent
              && Sweep.overlaps(from, to, other.at, agent.body.radius() + other.body.radius())) {
            found.add(other);
          }
        }
      }
    }
    if (found.size() > 1) {
      found.sort(Comparator.comparingInt(other -> other.number));
    }
    return found;
  }

  void move(Agent agent, int to, double speed, int depth) {
    moves.add(new Move(agent, agent.node, to, speed, agent.awaySince));
    agent.awaySince = away.contains(agent) ? agent.awaySince : depth;
    put(agent, to);
  }

  void takeBackTo(int count) {
    while (moves.size() > count) {
      Move move = moves.remove(moves.size() - 1);
      move.agent().awaySince = move.awaySince();
      put(move.agent(), move.from());
    }
  }

  private void put(Agent agent, int node) {
    int square = grid.squareOf(agent.at.x(), agent.at.y());
    if (squares[square] == agent) {
      squares[square] = agent.nextInSquare;
    } else {
      Agent before = requireNonNull(squares[square]);
      while (before.nextInSquare != agent) {
        before = requireNonNull(before.nextInSquare);
      }
      before.nextInSquare = agent.nextInSquare;
    }
    hash ^= keyOf(agent, agent.node) ^ keyOf(agent, node);
    agent.node = node;
    agent.at = agent.map().pointOf(node);
    file(agent);
    if (agent.intent().accepts(agent.at)) {
      away.remove(agent);
    } else {
      away.add(agent);
    }
  }

  private void file(Agent agent) {
    int square = grid.squareOf(agent.at.x(), agent.at.y());
    agent.nextInSquare = squares[square];
    squares[square] = agent;
  }

  private static long keyOf(Agent agent, int node) {
    return new SplittableRandom(((long) agent.number << 32) | node).nextLong();
  }
}
