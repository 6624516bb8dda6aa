/** @import {History, MissionEvent, Waypoint} from "../api/types.js" */
import { MissionState } from "./mission-state.js";

/** A trace's times are rounded, and those of events are not. */
const TRACE_PRECISION = 1e-6;

/** So that a hidden tab does not skip ahead. */
const LONGEST_FRAME_MS = 500;

/** A whole history, shown at any moment of it. It is a `Source`. */
export class Playback {
  time = 0;
  speed = 1;
  playing = false;
  #history;
  #paths;
  /** When each event shows. The log's order counts where its times step back. */
  #showsAt;
  #applied = 0;
  #moved = true;
  #lastFrame = 0;

  /** @param {History} history */
  constructor(history) {
    this.#history = history;
    this.#paths = new Map(Object.entries(history.trace.paths));
    this.#showsAt = new Float64Array(history.events.length);
    this.state = new MissionState(history.model);
    this.whole = new MissionState(history.model);
    /** @type {number[]} the moments at which a revision is complete */
    this.revisionTimes = [];
    const end = history.trace.cycle?.to ?? Infinity;
    /** Above 0 in a later part of a long history. */
    this.start = history.trace.from ?? 0;
    let latest = this.start;
    history.events.forEach((event, index) => {
      latest = Math.max(latest, event.time);
      this.#showsAt[index] = latest <= this.start + TRACE_PRECISION ? this.start : latest;
      this.#survey(event, latest, end);
    });
    for (const path of this.#paths.values()) {
      latest = Math.max(latest, path.at(-1)?.[0] ?? 0);
    }
    this.duration = Math.max(this.start, Math.min(latest, end + TRACE_PRECISION));
    /** @type {[number, number]} */
    this.window = [this.start, Math.max(this.duration, this.start + 1)];
    this.seek(0);
  }

  /** @param {number} time */
  seek(time) {
    const target = Math.max(this.start, Math.min(time, this.duration));
    if (this.#applied > 0 && this.#showsAt[this.#applied - 1] > target) {
      this.state = new MissionState(this.#history.model);
      this.#applied = 0;
    }
    while (this.#showsAt[this.#applied] <= target) {
      this.state.apply(this.#history.events[this.#applied++]);
    }
    for (const robot of this.state.robots.values()) {
      const path = this.#paths.get(robot.name);
      if (path) {
        [robot.x, robot.y] = positionOn(path, target);
      }
    }
    this.time = target;
    this.#moved = true;
  }

  /** Plays or pauses. At the end, it plays from the start. */
  toggle() {
    this.playing = !this.playing;
    this.#moved = true;
    if (this.playing && this.time >= this.duration) {
      this.seek(0);
    }
  }

  /** @param {-1 | 1} direction past the last revision lies the end */
  jump(direction) {
    this.playing = false;
    this.seek(
      direction > 0
        ? (this.revisionTimes.find((time) => time > this.time) ?? this.duration)
        : (this.revisionTimes.findLast((time) => time < this.time) ?? 0),
    );
  }

  /** @param {DOMHighResTimeStamp} now */
  advance(now) {
    if (this.playing) {
      this.seek(this.time + (Math.min(now - this.#lastFrame, LONGEST_FRAME_MS) / 1000) * this.speed);
      this.playing = this.time < this.duration;
    }
    this.#lastFrame = now;
    const moved = this.#moved;
    this.#moved = false;
    return moved;
  }

  /** @type {(event: MissionEvent, showsAt: number, end: number) => void} */
  #survey(event, showsAt, end) {
    if (showsAt <= end + TRACE_PRECISION) {
      this.whole.apply(event);
      if (event.type === "PlanRevision") {
        this.revisionTimes.push(showsAt);
      }
    }
  }
}

/** @type {(path: Waypoint[], time: number) => [number, number]} */
function positionOn(path, time) {
  let low = 0;
  let high = path.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (path[middle][0] <= time) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  const from = path[low];
  const to = path[low + 1] ?? from;
  const share = to[0] > from[0] ? (time - from[0]) / (to[0] - from[0]) : 0;
  return [from[1] + share * (to[1] - from[1]), from[2] + share * (to[2] - from[2])];
}
