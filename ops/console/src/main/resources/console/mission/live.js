/** @import {Listing, MissionEvent, Model, Point} from "../api/types.js" */
/** @import {RobotState} from "./robot-state.js" */
import { MissionState } from "./mission-state.js";

/** How much of the past the timelines keep, in seconds of the wall clock. */
const MEMORY_SECONDS = 600;
const KEPT_LINES = 50_000;
const LONGEST_GLIDE_MS = 1200;
/** The clock runs on between events, and is set back only when it is this many seconds ahead. */
const CLOCK_SLACK = 2;

/** @typedef {{from: Point, to: Point, start: number, length: number}} Glide */

/** A mission under way, with its robots gliding between their reported positions. It is a `Source`. */
export class Live {
  time = 0;
  /** False until the backlog is through, and again while the server is away. */
  current = false;
  #speed;
  #latest = 0;
  #heard = { time: 0, at: 0 };
  /** @type {Map<RobotState, Glide>} */
  #glides = new Map();
  #glidingUntil = 0;
  #lastFrame = 0;
  #forgotAt = 0;
  #age;

  /**
   * @param {Model} model
   * @param {Listing} listing
   * @param {() => number} serverNow
   */
  constructor(model, listing, serverNow) {
    this.state = new MissionState(model);
    this.whole = this.state;
    this.#speed = listing.speed;
    this.#age = () => ((serverNow() - listing.submittedAt) / 1000) * listing.speed;
  }

  /** @returns {[number, number]} */
  get window() {
    const memory = MEMORY_SECONDS * this.#speed;
    const ahead = this.state.ended ? 0 : Math.min(this.state.forecast, this.time + memory);
    const from = Math.max(0, this.time - memory);
    return [from, Math.max(1, ahead, this.time + 0.04 * (this.time - from))];
  }

  /**
   * @param {MissionEvent} event
   * @param {DOMHighResTimeStamp} now
   */
  take(event, now) {
    this.#latest = Math.max(this.#latest, event.time);
    this.#heard = { time: this.#latest, at: now };
    if (event.type === "Positions") {
      this.#place(event.at, now);
    } else if (event.type === "CaughtUp") {
      this.current = true;
      this.#bridgeQuiet();
    } else {
      this.state.apply(event);
    }
    if (this.#latest - this.#forgotAt > MEMORY_SECONDS * this.#speed) {
      this.state.forget(this.#forgotAt, KEPT_LINES);
      this.#forgotAt = this.#latest;
    }
  }

  /** @param {DOMHighResTimeStamp} now */
  advance(now) {
    if (this.state.ended) {
      this.time = this.#latest;
    } else {
      const running = this.current && this.state.revision !== null;
      const guess = this.#heard.time + (running ? (Math.max(0, now - this.#heard.at) / 1000) * this.#speed : 0);
      this.time = this.time - guess > CLOCK_SLACK * this.#speed ? guess : Math.max(this.time, guess);
    }
    const moved = this.#lastFrame <= this.#glidingUntil;
    this.#lastFrame = now;
    for (const [robot, { from, to, start, length }] of moved ? this.#glides : []) {
      const share = Math.max(0, Math.min(1, (now - start) / length));
      robot.x = from[0] + share * (to[0] - from[0]);
      robot.y = from[1] + share * (to[1] - from[1]);
    }
    return moved;
  }

  /** The last event of a quiet mission may be hours old. Its age is then the better guess at its time. */
  #bridgeQuiet() {
    if (this.#age() - this.#latest > 5 * CLOCK_SLACK * this.#speed && !this.#anyMoving()) {
      this.#heard.time = this.#age();
    }
  }

  #anyMoving() {
    return [...this.state.robots.values()].some((robot) => robot.activity?.kind === "move");
  }

  /**
   * Each robot takes as long to reach its new position as that took to come.
   * @type {(positions: Record<string, Point>, now: number) => void}
   */
  #place(positions, now) {
    for (const [name, to] of Object.entries(positions)) {
      const robot = this.state.robots.get(name);
      if (robot) {
        const gap = now - (this.#glides.get(robot)?.start ?? now);
        const length = this.current ? Math.max(1, Math.min(gap, LONGEST_GLIDE_MS)) : 1;
        this.#glides.set(robot, { from: [robot.x, robot.y], to, start: now, length });
        this.#glidingUntil = Math.max(this.#glidingUntil, now + length);
      }
    }
  }
}
