package dev.regroup.scheduling;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Step;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Task;
import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * List scheduling, which merges the robots' tours into one order: of the steps that could come
 * next, it takes the one that would finish first. Times are forecasts from straight lines;
 * execution follows acknowledgements instead.
 *
 * <p>This is a heuristic with no bound on its result. It takes O(steps log steps), since each
 * choice tries a fixed number of candidates.
 */
final class Scheduler {
  /** Keeps one choice quick where a single robot has thousands of steps to choose from. */
  private static final int CANDIDATES_TRIED = 200;

  /** A robot as the steps scheduled so far leave it. */
  private static final class Worker {
    final double speed;
    Point at;
    double freeAt;

    Worker(RobotState member, double now) {
      speed = member.mobile() ? member.robot().speed() : Double.POSITIVE_INFINITY;
      at = member.at();
      freeAt = now;
    }
  }

  private record Visit(Worker worker, Point place) {}

  private static final class Job {
    final Step step;
    final List<Visit> visits = new ArrayList<>();
    final List<Job> followers = new ArrayList<>();
    final List<Job> wishedFollowers = new ArrayList<>();
    int awaited;
    int wished;
    double span;
    double released;
    double finish;
    boolean queued;

    Job(Step step) {
      this.step = step;
    }
  }

  private final Mission mission;
  private final Fleet fleet;
  private final Map<String, Worker> workers = new HashMap<>();
  private final Queue<Job> ready =
      new PriorityQueue<>(
          Comparator.comparingDouble((Job job) -> job.finish)
              .thenComparingInt(job -> job.step.id()));
  private double start;
  private double end;
  private boolean keptAllWishes = true;

  Scheduler(Mission mission, Fleet fleet, double now) {
    this.mission = mission;
    this.fleet = fleet;
    start = now;
    end = now;
  }

  /** When all that is scheduled should be over. */
  double forecast() {
    return end;
  }

  boolean keptAllWishes() {
    return keptAllWishes;
  }

  /**
   * Orders the steps, after all that were scheduled before. The steps must not wait for each other.
   *
   * @param wishes for a step, those that should come before it; kept where they can be
   */
  List<Step> schedule(List<Step> steps, Map<Integer, List<Integer>> wishes) {
    start = end;
    Map<Integer, Job> jobs = new LinkedHashMap<>();
    steps.forEach(step -> jobs.put(step.id(), job(step)));
    jobs.values().forEach(job -> link(job, jobs, wishes.getOrDefault(job.step.id(), List.of())));
    jobs.values().forEach(this::offerIfReady);
    List<Step> order = new ArrayList<>();
    while (order.size() < steps.size()) {
      if (ready.isEmpty()) {
        keptAllWishes = false;
        offer(
            jobs.values().stream()
                .filter(job -> !job.queued && job.awaited == 0)
                .findFirst()
                .orElseThrow());
      }
      Job job = earliest();
      commit(job);
      order.add(job.step);
    }
    return order;
  }

  private Job job(Step step) {
    Job job = new Job(step);
    job.released = start;
    step.assigned()
        .forEach(
            (name, robot) -> {
              Task task = mission.task(name);
              Worker worker =
                  workers.computeIfAbsent(robot, unused -> new Worker(fleet.get(robot), start));
              job.visits.add(new Visit(worker, mission.workspace().region(task.region()).center()));
              job.span = Math.max(job.span, task.duration());
            });
    return job;
  }

  private static void link(Job job, Map<Integer, Job> jobs, List<Integer> wishes) {
    for (int id : job.step.after()) {
      Job earlier = jobs.get(id);
      if (earlier != null) {
        earlier.followers.add(job);
        job.awaited++;
      }
    }
    for (int id : wishes) {
      Job earlier = jobs.get(id);
      if (earlier != null && earlier != job) {
        earlier.wishedFollowers.add(job);
        job.wished++;
      }
    }
  }

  private void offerIfReady(Job job) {
    if (!job.queued && job.awaited == 0 && job.wished == 0) {
      offer(job);
    }
  }

  private void offer(Job job) {
    job.queued = true;
    job.finish = finishOf(job);
    ready.add(job);
  }

  /** Forecasts only ever grow, so one that is still right at the head of the queue is the least. */
  private Job earliest() {
    Job best = null;
    for (int tried = 0; tried < CANDIDATES_TRIED && !ready.isEmpty(); tried++) {
      if (best != null && best.finish <= ready.element().finish) {
        break;
      }
      Job job = ready.remove();
      job.finish = finishOf(job);
      if (best == null || job.finish < best.finish) {
        Optional.ofNullable(best).ifPresent(ready::add);
        best = job;
      } else {
        ready.add(job);
      }
    }
    return requireNonNull(best);
  }

  private double finishOf(Job job) {
    double begin = job.released;
    for (Visit visit : job.visits) {
      Worker worker = visit.worker();
      begin = Math.max(begin, worker.freeAt + worker.at.distanceTo(visit.place()) / worker.speed);
    }
    return Math.max(begin + job.span, job.step.notBefore());
  }

  private void commit(Job job) {
    end = Math.max(end, job.finish);
    for (Visit visit : job.visits) {
      visit.worker().at = visit.place();
      visit.worker().freeAt = job.finish;
    }
    for (Job follower : job.followers) {
      follower.released = Math.max(follower.released, job.finish);
      follower.awaited--;
      offerIfReady(follower);
    }
    for (Job follower : job.wishedFollowers) {
      follower.wished--;
      offerIfReady(follower);
    }
  }
}
