/** @import {HandOver, HealthChanged, Jammed, Leg, PlanRevision, Point, Reassignment, RouteBlocked, Snapshot, SpareAdded, TaskFailed, Waiver} from "../api/types.js" */
/** @import {Agenda} from "./agenda.js" */
/** @import {RobotState} from "./robot-state.js" */
import { remainderOf, trips } from "./routes.js";

/** @typedef {(HealthChanged | SpareAdded | TaskFailed | Jammed | RouteBlocked) & {time: number}} Cause */

/** What one revision answered, and how it differs from the plan before. */
export class Revision {
  /** @type {PlanRevision["mode"] | null} null until its routes have come */
  mode = null;
  /** @type {Point[][]} */
  oldRoutes = [];
  /** @type {Point[][]} */
  newRoutes = [];
  /** @type {Set<number>} */
  newLegs = new Set();
  /** @type {Set<string>} those that took over or were sent another way */
  robots = new Set();
  /** True if it came with a snapshot, which does not say what it answered or changed. */
  summary = false;
  /** @type {Map<string, Point>} */
  #positions;

  /** @type {(snapshot: Snapshot, agenda: Agenda) => Revision} */
  static summaryOf({ revision, decidedAt, violationAhead, optimal }, agenda) {
    const outcome = { revision, time: decidedAt, violation: violationAhead, optimal, blockedBecause: null };
    const changes = {
      changed: [],
      removed: [],
      rulesInForce: [],
      handOvers: [],
      waivers: [],
      outlooks: [],
      positions: {},
    };
    const summarised = new Revision({ type: "Reassignment", ...outcome, ...changes }, [], agenda, null);
    summarised.summary = true;
    return summarised;
  }

  /**
   * @param {Reassignment & {time: number}} decision
   * @param {Cause[]} causes
   * @param {Agenda} agenda as it was before the decision
   * @param {Revision | null} previous
   */
  constructor(decision, causes, agenda, previous) {
    /** @param {string} task */
    const wasToWaive = (task) => {
      const steps = agenda.tasks.get(task)?.steps.values() ?? [];
      return [...steps].some((step) => !Object.hasOwn(step.assigned, task));
    };
    const stillWaived = new Set(decision.changed.flatMap((step) => step.waived));
    this.number = decision.revision;
    this.time = decision.time;
    this.violation = decision.violation;
    this.optimal = decision.optimal;
    this.blockedBecause = decision.blockedBecause;
    this.causes = causes;
    this.dueBefore = new Set(agenda.due);
    /** @type {HandOver[]} */
    this.handOvers = decision.handOvers;
    /** @type {Waiver[]} */
    this.givenUp = decision.waivers.filter((waiver) => !wasToWaive(waiver.task));
    this.takenBack = decision.changed
      .flatMap((step) => Object.entries(step.assigned))
      .filter(([task]) => wasToWaive(task) && !stillWaived.has(task))
      .map(([task, robot]) => ({ task, robot }));
    this.#positions = new Map(Object.entries(decision.positions));
    for (const handOver of this.handOvers) {
      this.robots.add(handOver.to);
    }
    if (previous && causes.length + this.handOvers.length + this.givenUp.length + this.takenBack.length === 0) {
      this.#carryOn(previous);
    }
  }

  /**
   * A revision that only takes in late progress must not wipe a failure off the screen.
   * @param {Revision} previous
   */
  #carryOn({ causes, handOvers, givenUp, takenBack, oldRoutes, newRoutes, newLegs, robots }) {
    Object.assign(this, { causes, handOvers, givenUp, takenBack, oldRoutes, newRoutes, newLegs, robots });
  }

  /**
   * Notes how a robot's way changes.
   *
   * @param {RobotState} robot
   * @param {Leg[]} before
   * @param {Leg[]} after
   */
  reroute(robot, before, after) {
    const key = (/** @type {Leg} */ leg) => `${leg.id} ${leg.route}`;
    const had = new Set(before.map(key));
    const has = new Set(after.map(key));
    const at = this.#positions.get(robot.name);
    const dropped = before.filter((leg) => !has.has(key(leg)));
    const added = after.filter((leg) => !had.has(key(leg)));
    if (at && dropped.length > 0 && dropped[0] === before[0]) {
      dropped[0] = { ...dropped[0], route: remainderOf(dropped[0].route, ...at) };
    }
    this.oldRoutes.push(...trips(dropped));
    this.newRoutes.push(...trips(added));
    for (const leg of added) {
      this.newLegs.add(leg.id);
    }
    if (dropped.length + added.length > 0) {
      this.robots.add(robot.name);
    }
  }
}
