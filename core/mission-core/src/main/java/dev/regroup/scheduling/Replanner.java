package dev.regroup.scheduling;

import dev.regroup.event.ChargeEnded;
import dev.regroup.event.EventHandler;
import dev.regroup.event.EventObserver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Jammed;
import dev.regroup.event.MissionChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotDisplaced;
import dev.regroup.event.RobotPlaced;
import dev.regroup.event.RouteBlocked;
import dev.regroup.event.SpareAdded;
import dev.regroup.event.StepFinished;
import dev.regroup.event.StopMade;
import dev.regroup.mission.Mission;
import dev.regroup.routing.Site;
import dev.regroup.snapshot.SnapshotFormat;
import dev.regroup.state.MissionState;
import dev.regroup.verification.WordCheck;
import org.apiguardian.api.API;

/**
 * Answers each reassignment with a plan. It schedules only the steps that are tied to a change, and
 * gives new legs only to the robots whose visits or rules changed. A plan that fails verification
 * is refused.
 *
 * <p>Its state is a fold over the reallocator's log and its own plans. Not thread-safe.
 */
public final class Replanner {
  private static final String KIND = "replanner";

  private record Saved(
      MissionState.Saved state,
      IssuedItineraries.Saved issued,
      PendingChanges.Saved changes,
      WordCheck.Saved word,
      int roundAtDecision) {}

  private final MissionState state;
  private final IssuedItineraries issued;
  private final WordCheck wordCheck;

  private final EventHandler fold = new Fold();
  private PendingChanges changes = new PendingChanges();
  private int roundAtDecision;

  public Replanner(Mission mission) {
    this(new MissionState(mission));
  }

  /** Shares the site with other machines of this mission, on the same thread. */
  @API(status = API.Status.INTERNAL)
  public Replanner(Mission mission, Site site) {
    this(new MissionState(mission, site));
  }

  private Replanner(MissionState state) {
    this.state = state;
    issued = new IssuedItineraries(state.agenda());
    wordCheck = new WordCheck(state);
  }

  /**
   * A replanner that goes on exactly as the one that gave the snapshot would.
   *
   * @throws IllegalArgumentException if it is damaged, or of another version, kind or mission
   */
  public static Replanner restore(Mission mission, byte[] snapshot) {
    Saved saved = SnapshotFormat.read(KIND, mission, Saved.class, snapshot);
    Replanner replanner = new Replanner(MissionState.of(mission, saved.state()));
    replanner.issued.load(saved.issued());
    replanner.changes.load(saved.changes());
    replanner.wordCheck.load(saved.word());
    replanner.roundAtDecision = saved.roundAtDecision();
    return replanner;
  }

  /** Its size does not depend on the history's length. */
  public byte[] snapshot() {
    return SnapshotFormat.write(
        KIND,
        state.mission(),
        new Saved(state.save(), issued.save(), changes.save(), wordCheck.save(), roundAtDecision));
  }

  /** For reading only. */
  @API(status = API.Status.INTERNAL)
  public MissionState state() {
    return state;
  }

  /** A plan must be applied before any later event. */
  public void apply(MissionEvent event) {
    event.accept(fold);
    state.apply(event);
    if (event instanceof MissionChanged changed) {
      wordCheck.take(changed);
    }
  }

  /** The plan for the last reassignment. It takes effect only once it is applied. */
  public PlanRevision revise() {
    return new LocalRevision(state, changes, issued).plan(wordCheck);
  }

  /** Sees each event before the mission's state does. */
  private final class Fold implements EventObserver {
    @Override
    public void on(HealthChanged change) {
      changes.note(change.robot());
      if (state.fleet().changesTheFloor(change)) {
        changes.noteFloor();
      }
    }

    @Override
    public void on(Reassignment decision) {
      changes.note(decision, state.agenda());
      roundAtDecision = state.agenda().round();
    }

    @Override
    public void on(PlanRevision plan) {
      if (plan.refusedBecause() == null) {
        issued.apply(plan, roundAtDecision);
        changes = new PendingChanges();
      }
    }

    @Override
    public void on(StepFinished step) {
      wordCheck.read(step);
      step.done().values().forEach(robot -> issued.finish(step.step(), robot));
    }

    @Override
    public void on(SpareAdded spare) {
      changes.note(spare.robot().name());
    }

    @Override
    public void on(MissionChanged changed) {
      changes.note(changed.applied());
    }

    @Override
    public void on(RouteBlocked blocked) {
      changes.noteFloor();
    }

    @Override
    public void on(Jammed jam) {
      changes.note(jam.robot());
      if (!jam.ground().isEmpty()) {
        changes.noteFloor();
      }
    }

    @Override
    public void on(RobotDisplaced displaced) {
      changes.note(displaced.robot());
    }

    @Override
    public void on(ChargeEnded charge) {
      if (charge.full()) {
        issued.finish(charge.step(), charge.robot());
      }
    }

    @Override
    public void on(StopMade made) {
      issued.finish(made.step(), made.robot());
    }

    @Override
    public void on(RobotPlaced placed) {
      changes.note(placed.robot());
      changes.noteFloor();
    }
  }
}
