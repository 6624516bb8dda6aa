/** @import {HandOver, HealthChanged, Leg, PlanRevision, Point, Reassignment, SpareAdded, Waiver} from "../api/types.js" */
/** @import {Agenda} from "./agenda.js" */
/** @import {RobotState} from "./robot-state.js" */
import { remainderOf } from "./routes.js";

/** @typedef {(HealthChanged | SpareAdded) & {time: number}} Cause */

/** What one revision answered, and how it differs from the plan before. */
export class Revision {
  /** @type {PlanRevision["mode"] | null} null until its routes have come */
  mode = null;
  /** @type {Point[][]} */
  oldRoutes = [];
  /** @type {Map<number, Point[]>} by leg */
  newRoutes = new Map();
  /** @type {Set<string>} those that broke, took over or were sent another way */
  robots = new Set();
  /** @type {Map<string, Point>} */
  #positions;

  /**
   * @param {Reassignment & {time: number}} decision
   * @param {Cause[]} causes
   * @param {Agenda} agenda as it was before the decision
   */
  constructor(decision, causes, agenda) {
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
  }

  /**
   * Notes how a robot's way changes. A leg that keeps its id keeps its route.
   *
   * @param {RobotState} robot
   * @param {Leg[]} before
   * @param {Leg[]} after
   */
  reroute(robot, before, after) {
    const had = new Set(before.map((leg) => leg.id));
    const has = new Set(after.map((leg) => leg.id));
    const at = this.#positions.get(robot.name);
    for (const leg of before.filter((each) => !has.has(each.id))) {
      this.oldRoutes.push(leg === before[0] && at ? remainderOf(leg.route, ...at) : leg.route);
      this.robots.add(robot.name);
    }
    for (const leg of after.filter((each) => !had.has(each.id))) {
      this.newRoutes.set(leg.id, leg.route);
      this.robots.add(robot.name);
    }
  }
}
