/** @import {HealthChanged, Itinerary, Leg, Order, Point, Robot} from "../api/types.js" */
import { isCharging } from "./agenda.js";

/**
 * A stretch of a robot's timeline. `to` is infinite while it lasts.
 * @typedef {{kind: "move" | "work" | "impaired" | "lost", from: number, to: number, label: string}} Span
 */

/** One robot: its health, its way ahead and its past. */
export class RobotState {
  /** @type {Set<string>} */
  lacking = new Set();
  takenOut = false;
  windingDown = false;
  carriedOff = false;
  /** @type {Point[]} the route that it may be anywhere on */
  grant = [];
  /** @type {string | null} */
  waitsFor = null;
  /** @type {Leg[]} */
  legs = [];
  /** @type {Span[]} */
  spans = [];
  /** @type {number[]} when it finished tasks */
  finishes = [];
  /** @type {Span | null} */
  activity = null;
  /** @type {Span | null} */
  #outage = null;
  /** @type {Leg[]} */
  #round = [];
  #hasRange;
  #command = -1;
  #leg = -1;
  /** @type {Set<number>} */
  #legsBehind = new Set();

  /** @param {Robot} robot */
  constructor(robot) {
    this.name = robot.name;
    this.skills = robot.skills;
    this.radius = robot.radius;
    this.battery = robot.battery?.level ?? null;
    this.#hasRange = Boolean(robot.battery);
    this.x = robot.at[0];
    this.y = robot.at[1];
  }

  /** @returns {"healthy" | "impaired" | "lost"} */
  get health() {
    if (this.lacking.size === 0) {
      return "healthy";
    }
    return this.lacking.size < this.skills.length ? "impaired" : "lost";
  }

  /** The battery's level, unless it is full and no plan counts on it. */
  get notableBattery() {
    return this.#hasRange || this.battery !== 1 ? this.battery : null;
  }

  get charging() {
    return this.activity?.kind === "work" && isCharging(this.activity.label);
  }

  /** @param {Set<number>} due the steps still to come */
  legsAhead(due) {
    return this.legs.filter((leg) => leg.route.length > 1 && due.has(leg.step) && !this.#legsBehind.has(leg.id));
  }

  /** @param {Itinerary} itinerary */
  follow(itinerary) {
    this.legs = itinerary.once;
    this.#round = itinerary.round;
  }

  startRound() {
    this.legs = this.#round;
    this.#legsBehind.clear();
  }

  /** @type {(time: number, id: number, order: Order) => void} */
  command(time, id, order) {
    this.#stop(time);
    this.#command = id;
    this.#leg = order.type === "Move" ? order.leg : -1;
    this.waitsFor = order.type === "Hold" ? this.waitsFor : null;
    if (order.type === "Move") {
      this.grant = order.route;
      const current = this.legs.findIndex((each) => each.id === order.leg);
      const leg = this.legs.find((each, index) => index >= current && each.task !== null);
      this.#legsBehind.delete(order.leg);
      this.activity = this.#begin("move", time, leg?.task ?? "");
    } else if (order.type === "Work") {
      this.activity = this.#begin("work", time + order.delay, order.task);
    }
  }

  /**
   * Reports may be repeated or late: only the one that ends the current command counts.
   * @type {(time: number, id: number, outcome: string) => void}
   */
  report(time, id, outcome) {
    if (id === this.#command && outcome !== "accepted") {
      this.#stop(time);
      this.#command = -1;
      // In traffic, a leg takes many moves.
      const goal = this.legs.find((leg) => leg.id === this.#leg)?.route.at(-1);
      if (outcome === "done" && String(goal) === String(this.grant.at(-1))) {
        this.#legsBehind.add(this.#leg);
      }
      this.release();
    }
  }

  release() {
    this.grant = [];
  }

  /** @param {number} level */
  meter(level) {
    this.battery = level;
  }

  /** @param {string | null} behind */
  wait(behind) {
    this.waitsFor = behind;
  }

  /** @param {Point | null} at null if it has been carried off */
  place(at) {
    this.carriedOff = at === null;
    [this.x, this.y] = at ?? [this.x, this.y];
  }

  /** @type {(time: number, change: Pick<HealthChanged, "lost" | "restored">) => void} */
  changeHealth(time, change) {
    for (const skill of change.lost) {
      this.lacking.add(skill);
    }
    for (const skill of change.restored) {
      this.lacking.delete(skill);
    }
    this.carriedOff &&= this.lacking.has("move");
    this.waitsFor = this.lacking.has("move") ? null : this.waitsFor;
    if (this.#outage) {
      this.#outage.to = time;
    }
    const health = this.health;
    const label = health === "lost" ? "lost" : `no ${[...this.lacking].join(", ")}`;
    this.#outage = health === "healthy" ? null : this.#begin(health, time, label);
    // A robot that has fallen silent never reports that it stopped.
    if (health === "lost") {
      this.#stop(time);
    }
  }

  /** @param {number} time */
  dismiss(time) {
    this.#stop(time);
    this.release();
    this.waitsFor = null;
    this.legs = [];
  }

  /** @param {number} time */
  forgetBefore(time) {
    this.spans = this.spans.filter((span) => span.to >= time);
    this.finishes = this.finishes.filter((finish) => finish >= time);
  }

  /** @type {(kind: Span["kind"], from: number, label: string) => Span} */
  #begin(kind, from, label) {
    const span = { kind, from, to: Infinity, label };
    this.spans.push(span);
    return span;
  }

  /** @param {number} time */
  #stop(time) {
    if (this.activity) {
      this.activity.to = Math.max(time, this.activity.from);
      this.activity = null;
    }
  }
}
