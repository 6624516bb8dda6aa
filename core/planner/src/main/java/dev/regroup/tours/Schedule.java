package dev.regroup.tours;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The robots' tours, with each job's earliest finish and the time still needed after it: the heads
 * and tails of a job shop. From those, the price of an insertion takes O(1). A change takes time in
 * the jobs before and after it, which without shared jobs and order is one tour.
 *
 * <p>A tour is a ring of nodes through its robot's start.
 */
final class Schedule {
  private static final int NOBODY = TourProblem.NOBODY;

  final int visits;
  final int robots;
  final boolean closed;
  final Travel travel;
  final Limits limits;
  private final int[] @Nullable [] deliveryOf;
  final int[] next;
  final int[] previous;
  final int[] robotOf;

  /** A start belongs to one more job, which takes no time. */
  final int[] jobOf;

  final int[][] visitsOf;

  /** The seconds to each node from the one before; to a start, those back to the round's first. */
  final double[] leg;

  final double[] span;
  final double[] finish;
  final double[] tail;
  final Sweep forward;
  final Sweep backward;

  /** Counts steps of work, so that a search ends alike on every machine. */
  long effort;

  private final double[] notBefore;
  private double totalTravel;

  /** Goes through the jobs that follow some jobs, or that precede them. */
  final class Sweep {
    final int[][] ordered;
    private final int[] along;
    private final int[] reached;
    private final int[] reachedIn;
    private final int[] awaited;
    private final int[] ready;
    private int count;
    private int turn = 1;

    Sweep(int[][] ordered, int[] along) {
      this.ordered = ordered;
      this.along = along;
      reached = new int[ordered.length];
      reachedIn = new int[ordered.length];
      awaited = new int[ordered.length];
      ready = new int[ordered.length];
    }

    void add(int job) {
      if (job < ordered.length && reachedIn[job] != turn) {
        reachedIn[job] = turn;
        awaited[job] = 0;
        reached[count++] = job;
      }
    }

    boolean holds(int job) {
      return job < ordered.length && reachedIn[job] == turn;
    }

    /** Adds all that lie beyond those that it has. */
    void spread() {
      for (int i = 0; i < count; i++) {
        for (int beyond : ordered[reached[i]]) {
          await(beyond);
        }
        for (int visit : visitsOf[reached[i]]) {
          if (robotOf[visit] != NOBODY && along[visit] < visits) {
            await(jobOf[along[visit]]);
          }
        }
        effort += 2L + ordered[reached[i]].length + visitsOf[reached[i]].length;
      }
    }

    private void await(int job) {
      add(job);
      awaited[job]++;
    }

    void clear() {
      count = 0;
      turn++;
    }

    private void update(IntConsumer retime) {
      spread();
      int size = 0;
      for (int i = 0; i < count; i++) {
        if (awaited[reached[i]] == 0) {
          ready[size++] = reached[i];
        }
      }
      while (size > 0) {
        int job = ready[--size];
        retime.accept(job);
        for (int beyond : ordered[job]) {
          if (--awaited[beyond] == 0) {
            ready[size++] = beyond;
          }
        }
        for (int visit : visitsOf[job]) {
          if (robotOf[visit] != NOBODY
              && along[visit] < visits
              && --awaited[jobOf[along[visit]]] == 0) {
            ready[size++] = jobOf[along[visit]];
          }
        }
      }
      clear();
    }
  }

  /** Holds the settled visits. */
  Schedule(TourProblem problem) {
    visits = problem.visits().size();
    robots = problem.robots().size();
    closed = problem.closed();
    travel = new Travel(problem);
    limits = new Limits(problem, this);
    deliveryOf = new int[visits][];
    problem
        .deliveries()
        .forEach(delivery -> IntStream.of(delivery).forEach(visit -> deliveryOf[visit] = delivery));
    int jobs = problem.jobs().size();
    next = IntStream.range(0, visits + robots).toArray();
    previous = next.clone();
    robotOf = IntStream.of(next).map(node -> node < visits ? NOBODY : node - visits).toArray();
    jobOf =
        IntStream.of(next)
            .map(node -> node < visits ? problem.visits().get(node).job() : jobs)
            .toArray();
    visitsOf = inverse(jobs, visits, visit -> new int[] {jobOf[visit]});
    int[][] before =
        problem.jobs().stream()
            .map(job -> job.after().stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    forward = new Sweep(inverse(jobs, jobs, job -> before[job]), next);
    backward = new Sweep(before, previous);
    leg = new double[next.length];
    span =
        Arrays.copyOf(
            problem.jobs().stream().mapToDouble(TourProblem.Job::span).toArray(), jobs + 1);
    notBefore = problem.jobs().stream().mapToDouble(TourProblem.Job::notBefore).toArray();
    finish = new double[jobs + 1];
    tail = new double[jobs + 1];
    for (int job = 0; job < jobs; job++) {
      forward.add(job);
      backward.add(job);
      for (int visit : visitsOf[job]) {
        if (problem.visits().get(visit).settled()) {
          link(visit, previous[visits + problem.visits().get(visit).robot()]);
        }
      }
    }
    retime();
  }

  private static int[][] inverse(int targets, int sources, IntFunction<int[]> targetsOf) {
    int[] sizes = new int[targets];
    for (int source = 0; source < sources; source++) {
      for (int target : targetsOf.apply(source)) {
        sizes[target]++;
      }
    }
    int[][] inverse = IntStream.of(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int source = sources - 1; source >= 0; source--) {
      for (int target : targetsOf.apply(source)) {
        inverse[target][--sizes[target]] = source;
      }
    }
    return inverse;
  }

  /** Times are out of date until {@link #retime}. */
  void link(int visit, int after) {
    robotOf[visit] = robotOf[after];
    int following = next[after];
    join(after, visit);
    join(visit, following);
    closeRound(robotOf[visit]);
    limits.tourChanged(robotOf[visit]);
  }

  void unlink(int visit) {
    int robot = robotOf[visit];
    forward.add(jobOf[visit]);
    backward.add(jobOf[visit]);
    setLeg(visit, 0);
    robotOf[visit] = NOBODY;
    join(previous[visit], next[visit]);
    limits.tourChanged(robot);
    closeRound(robot);
  }

  private void join(int from, int to) {
    next[from] = to;
    previous[to] = from;
    backward.add(jobOf[from]);
    forward.add(jobOf[to]);
    if (to < visits) {
      setLeg(to, travel.seconds(robotOf[to], from, to, true));
    }
  }

  private void closeRound(int robot) {
    int start = visits + robot;
    if (closed) {
      double back =
          next[start] == start ? 0 : travel.seconds(robot, previous[start], next[start], true);
      if (back != leg[start]) {
        setLeg(start, back);
        backward.add(jobOf[previous[start]]);
      }
    }
  }

  private void setLeg(int node, double seconds) {
    totalTravel += seconds - leg[node];

    leg[node] = seconds;
  }

  /** The visits that go with this one, itself included, in order. */
  int[] bundleOf(int visit) {
    int[] delivery = deliveryOf[visit];
    return delivery == null ? new int[] {visit} : delivery;
  }

  boolean isDelivered(int visit) {
    return deliveryOf[visit] != null;
  }

  boolean isPlaced(int visit) {
    return robotOf[visit] != NOBODY;
  }

  /** Whether the robot has another visit in the job of this one. */
  boolean isBusyFor(int robot, int visit) {
    for (int other : visitsOf[jobOf[visit]]) {
      if (robotOf[other] == robot) {
        return true;
      }
    }
    return false;
  }

  /** Puts every visit where it was when {@link #next} was as given. */
  void restore(int[] saved) {
    IntStream.range(0, visits).filter(this::isPlaced).forEach(this::unlink);
    for (int start = visits; start < saved.length; start++) {
      for (int node = start; saved[node] != start; node = saved[node]) {
        link(saved[node], node);
      }
    }
    retime();
  }

  void retime() {
    forward.update(this::setFinish);
    backward.update(this::setTail);
  }

  private void setFinish(int job) {
    double begin = Math.max(0, notBefore[job] - span[job]);
    for (int earlier : backward.ordered[job]) {
      begin = later(begin, finish[earlier]);
    }
    for (int visit : visitsOf[job]) {
      if (robotOf[visit] != NOBODY) {
        begin = later(begin, finish[jobOf[previous[visit]]] + leg[visit]);
      }
    }
    finish[job] = begin + span[job];
  }

  private void setTail(int job) {
    double rest = 0;
    for (int follower : forward.ordered[job]) {
      rest = later(rest, span[follower] + tail[follower]);
    }
    for (int visit : visitsOf[job]) {
      if (robotOf[visit] != NOBODY) {
        rest = later(rest, leg[next[visit]] + fromArrival(next[visit]));
      }
    }
    tail[job] = rest;
  }

  /** {@code Math.max} minds NaN, which makes it several times slower. */
  static double later(double one, double other) {
    return one > other ? one : other;
  }

  /** The least time from the arrival at a node until all is over. */
  double fromArrival(int node) {
    return span[jobOf[node]] + tail[jobOf[node]];
  }

  double endOf(int robot) {
    return finish[jobOf[previous[visits + robot]]] + leg[visits + robot] + limits.charging(robot);
  }

  /**
   * The seconds from the last of some new visits to where its robot goes next. Those that open a
   * round are also where it must end.
   */
  double onward(int robot, int after, int first, int last, boolean exact) {
    int start = visits + robot;
    int following = next[after];
    if (following == start) {
      int opening = after == start ? first : next[start];
      return closed && opening != last ? travel.seconds(robot, last, opening, exact) : 0;
    }
    double seconds = travel.seconds(robot, last, following, exact);
    return closed && after == start
        ? seconds + travel.seconds(robot, previous[start], first, exact) - leg[start]
        : seconds;
  }

  Sweep sweepLike(Sweep other) {
    return new Sweep(other.ordered, other.along);
  }

  double makespan() {
    double latest = 0;
    for (int robot = 0; robot < robots; robot++) {
      latest = later(latest, endOf(robot));
    }
    effort += robots;
    return latest;
  }

  double totalTravel() {
    return totalTravel;
  }
}
