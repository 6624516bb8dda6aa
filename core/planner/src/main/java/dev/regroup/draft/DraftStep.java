package dev.regroup.draft;

import static java.util.Objects.requireNonNull;

import dev.regroup.event.Step;
import dev.regroup.matching.RobotGroup;
import dev.regroup.matching.Staffing;
import dev.regroup.mission.Task;
import dev.regroup.pricing.Assignment;
import dev.regroup.pricing.DecisionContext;
import dev.regroup.steps.Deliveries;
import dev.regroup.tableau.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step whose robots the search for tours may still change. */
public final class DraftStep {
  /** One of its tasks. */
  public static final class Slot implements Deliveries.Slot {
    final DraftStep draft;

    /** Only a task of the formula has one. */
    final int atom;

    final Task task;

    /** The order that it is a stop of, if it is no task of the formula. */
    @Nullable DraftOrder order;

    /** Its place among the step's tasks. */
    final int place;

    /** Or {@link Staffing#NOBODY}, in which case it is in the pool unless it is given up. */
    public int robot;

    /** The robot that already has a turn for it. */
    int settled = Staffing.NOBODY;

    /** The robot that had it before this decision. */
    public int holder;

    boolean givenUp;

    /** Who could have it in the search at hand, if more than its robot. */
    List<RobotGroup> choices = List.of();

    private Slot(DraftStep draft, int place, int atom, Task task) {
      this.draft = draft;
      this.place = place;
      this.atom = atom;
      this.task = task;
    }

    @Override
    public String task() {
      return task.name();
    }

    @Override
    public boolean due() {
      return draft.step.due();
    }

    @Override
    public boolean repeats() {
      return draft.step.repeats();
    }

    boolean isSettled() {
      return robot == settled && robot != Staffing.NOBODY;
    }

    boolean isPooled() {
      return robot == Staffing.NOBODY && !givenUp;
    }

    double penalty() {
      return order != null
          ? order.priceOfLeavingOut()
          : task.penalty() * ((due() ? 1 : 0) + (repeats() ? 1 : 0));
    }
  }

  public final Step step;
  final IntSet tasks;
  public final List<Slot> slots;

  /** Whether the decision has made or changed it before the search. */
  public final boolean staffed;

  /** Whether it is set aside, and in no tour, until it can take place. */
  public boolean waits;

  /** A stop of an order, which has its turn if the step is on the agenda. */
  DraftStep(Step step, Task task, DraftOrder order, int robot, boolean settled) {
    this.step = step;
    tasks = IntSet.EMPTY;
    staffed = false;
    Slot slot = new Slot(this, 0, Integer.MAX_VALUE, task);
    slot.order = order;
    slot.robot = robot;
    slot.holder = settled ? robot : Staffing.NOBODY;
    slot.settled = slot.holder;
    slots = List.of(slot);
  }

  private DraftStep(DecisionContext context, Step step, IntSet tasks, boolean staffed) {
    this.step = step;
    this.tasks = tasks;
    this.staffed = staffed;
    slots = new ArrayList<>(tasks.size());
    for (int place = 0; place < tasks.size(); place++) {
      slots.add(new Slot(this, place, tasks.get(place), context.compiled.task(tasks.get(place))));
    }
  }

  static DraftStep kept(DecisionContext context, Step step) {
    DraftStep draft = new DraftStep(context, step, context.compiled.tasksOf(step), false);
    for (Slot slot : draft.slots) {
      String robot = step.assigned().get(slot.task());
      slot.robot = robot == null ? Staffing.NOBODY : context.fleet.get(robot).index();
      slot.settled = step.waits() ? Staffing.NOBODY : slot.robot;
      slot.holder = slot.robot;
      slot.givenUp = robot == null;
    }
    return draft;
  }

  static DraftStep staffed(
      DecisionContext context, Step step, Assignment assignment, @Nullable Step old) {
    DraftStep draft = new DraftStep(context, step, assignment.demand().tasks(), true);
    boolean hasTurn =
        old != null
            && !old.waits()
            && old.repeats() == step.repeats()
            && (old.due() || !step.due());
    for (Slot slot : draft.slots) {
      slot.robot = assignment.robots()[slot.place];
      slot.holder = assignment.incumbents()[slot.place];
      slot.givenUp = slot.robot == Staffing.NOBODY;
      String robot = hasTurn ? requireNonNull(old).assigned().get(slot.task()) : null;
      if (robot != null
          && slot.holder != Staffing.NOBODY
          && context.fleet.get(slot.holder).name().equals(robot)) {
        slot.settled = slot.holder;
      }
    }
    return draft;
  }

  public boolean isStop() {
    return slots.size() == 1 && slots.get(0).order != null;
  }

  public int[] robots() {
    int[] robots = new int[slots.size()];
    Arrays.setAll(robots, place -> slots.get(place).robot);
    return robots;
  }

  boolean keeps(int robot) {
    return slots.stream().anyMatch(slot -> slot.robot == robot && slot.isSettled());
  }
}
