/** @import {MissionEvent, Model, OperatorActed, PlanRevision, Snapshot, Status, TrafficPlanned} from "../api/types.js" */
/** @import {FeedLine} from "./feed.js" */
/** @import {Cause} from "./revision.js" */
import { Agenda, isResting } from "./agenda.js";
import { Amendments } from "./amendments.js";
import { linesOf } from "./feed.js";
import { Orders } from "./orders.js";
import { Revision } from "./revision.js";
import { RobotState } from "./robot-state.js";

/** A mission as a fold over its events. Live view, preview and replay all show one of these. */
export class MissionState {
  /** @type {Revision | null} the latest */
  revision = null;
  /** @type {{number: number, time: number}[]} */
  revisions = [];
  /** @type {Cause[]} those that no revision has answered yet */
  unanswered = [];
  /** @type {FeedLine[]} */
  feed = [];
  /** @type {string | null} why the control plane gave the mission up */
  refusal = null;
  /** @type {string | null} which robots block each other, if traffic finds no way */
  jam = null;
  /** @type {string | null} why Regroup has paused the mission by itself */
  pausedBecause = null;
  forecast = 0;
  rounds = 0;
  /** Rises with every event. */
  version = 0;
  #paused = false;
  /** @type {Status | null} */
  #ending = null;

  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    this.agenda = new Agenda(model.tasks);
    this.amendments = new Amendments(model, this.agenda);
    this.orders = new Orders(model.orders);
    this.robots = new Map(model.robots.map((robot) => [robot.name, new RobotState(robot)]));
  }

  /** @returns {Status} */
  get status() {
    if (this.#ending) {
      return this.#ending;
    }
    if (this.#paused) {
      return "paused";
    }
    if (this.revision?.blockedBecause || this.jam) {
      return "blocked";
    }
    if (this.model.open && this.revision && !this.agenda.hasWork && this.orders.open.size === 0) {
      return "idle";
    }
    return this.rounds > 0 ? "repeating" : "running";
  }

  get ended() {
    return this.#ending !== null;
  }

  /** @param {MissionEvent} event of any type; unknown ones only reach the feed */
  apply(event) {
    this.version++;
    // That a lost robot does not answer is no news.
    if (event.type !== "Resent" || this.robots.get(event.command.robot)?.health !== "lost") {
      this.feed.push(...linesOf(event));
    }
    switch (event.type) {
      case "CommandIssued":
        this.robots.get(event.robot)?.command(event.time, event.id, event.order);
        break;
      case "CommandReported":
        this.robots.get(event.robot)?.report(event.time, event.id, event.outcome);
        break;
      case "HealthChanged":
        this.robots.get(event.robot)?.changeHealth(event.time, event);
        this.jam = null;
        this.unanswered.push(event);
        break;
      case "SpareAdded":
        this.robots.set(event.robot.name, new RobotState(event.robot));
        this.unanswered.push(event);
        break;
      case "TrafficPlanned":
        this.#direct(event);
        break;
      case "RobotWaits":
        this.robots.get(event.robot)?.wait(event.behind);
        break;
      case "BatteryChanged":
      case "BatteryReported":
        this.robots.get(event.robot)?.meter(event.level);
        break;
      case "RobotPlaced":
        this.robots.get(event.robot)?.place(event.at);
        break;
      case "OperatorActed":
        this.#obey(event);
        break;
      case "Snapshot":
        this.#restore(event);
        break;
      case "Refusal":
        this.refusal = event.robot === null ? event.cause : this.refusal;
        break;
      default:
        this.#progress(event);
    }
  }

  /**
   * Bounds the memory of a mission that repeats for ever.
   *
   * @param {number} time timelines lose what ended before this
   * @param {number} kept how many of the latest lines, steps and revisions stay
   */
  forget(time, kept) {
    for (const robot of this.robots.values()) {
      robot.forgetBefore(time);
    }
    for (const list of [this.feed, this.agenda.finished, this.revisions]) {
      list.splice(0, list.length - kept);
    }
  }

  /** @param {MissionEvent} event */
  #progress(event) {
    this.agenda.version++;
    switch (event.type) {
      case "Reassignment":
        this.revision = new Revision(event, this.unanswered, this.agenda, this.revision);
        this.revisions.push({ number: event.revision, time: event.time });
        this.unanswered = [];
        this.agenda.revise(event);
        this.orders.expect(event.outlooks);
        break;
      case "PlanRevision":
        this.#adopt(event);
        break;
      case "StepFinished":
        this.agenda.finish(event);
        this.amendments.carry(event);
        for (const robot of Object.values(event.done)) {
          this.robots.get(robot)?.finishes.push(event.time);
        }
        break;
      case "MissionChanged":
        this.amendments.change(event);
        if (event.refusedBecause === null) {
          this.orders.change(event.time, event.change.orders);
        }
        break;
      case "StopBegun":
        this.orders.reach(event);
        break;
      case "StopMade":
        this.orders.reach(event);
        this.agenda.pass(event.step);
        if (!isResting(event.task)) {
          this.robots.get(event.robot)?.finishes.push(event.time);
        }
        break;
      case "OrderDropped":
        this.agenda.violationPaid += this.orders.drop(event);
        break;
      case "Halted":
        this.#paused = true;
        this.pausedBecause = event.reason;
        break;
      case "Cordon":
        this.amendments.cordonOff(event.areas);
        break;
      case "TaskFailed":
        this.agenda.tasks.get(event.task)?.failedBy.add(event.robot);
        this.unanswered.push(event);
        break;
      case "Jammed":
        this.unanswered.push(event);
        break;
      case "RouteBlocked":
        this.amendments.close({ [event.closure]: event.area });
        this.unanswered.push(event);
        break;
      case "ChargeEnded":
        this.robots.get(event.robot)?.meter(event.level);
        if (event.full) {
          this.agenda.pass(event.step);
        }
        break;
      case "RoundStarted":
        this.rounds++;
        this.agenda.startRound();
        for (const robot of this.robots.values()) {
          robot.startRound();
        }
        break;
      case "MissionEnded":
        this.#ending = event.aborted ? "aborted" : "completed";
        this.orders.abandon(event.time);
        for (const robot of this.robots.values()) {
          robot.dismiss(event.time);
        }
        break;
    }
  }

  /**
   * A snapshot replaces all that came before it, also after a long break in the connection.
   * @param {Snapshot & {time: number}} snapshot
   */
  #restore(snapshot) {
    this.#paused = snapshot.status === "paused";
    this.pausedBecause = snapshot.pausedBecause;
    this.rounds = snapshot.rounds;
    this.unanswered = [];
    this.amendments.restore(snapshot);
    this.agenda.restore(snapshot);
    this.orders.restore(snapshot.orders);
    if (this.revision?.number !== snapshot.revision) {
      this.revision = Revision.summaryOf(snapshot, this.agenda);
    }
    for (const { robot, lost, takenOut, carriedOff } of snapshot.robots) {
      const state = this.robots.get(robot.name) ?? new RobotState(robot);
      this.robots.set(robot.name, state);
      state.takenOut = takenOut;
      state.windingDown = !takenOut && snapshot.windingDown.includes(robot.name);
      state.carriedOff = carriedOff;
      state.dismiss(snapshot.time);
      state.changeHealth(snapshot.time, { lost, restored: robot.skills.filter((skill) => !lost.includes(skill)) });
    }
    for (const itinerary of snapshot.itineraries) {
      const robot = this.robots.get(itinerary.robot);
      robot?.follow(itinerary);
      if (snapshot.rounds > 0) {
        robot?.startRound();
      }
    }
    for (const [name, { level }] of Object.entries(snapshot.batteries)) {
      this.robots.get(name)?.meter(level);
    }
  }

  /** @param {PlanRevision} plan */
  #adopt(plan) {
    const revision = this.revision;
    if (!revision) {
      return;
    }
    revision.mode = plan.mode;
    this.jam = null;
    revision.blockedBecause ??= plan.refusedBecause;
    this.forecast = Number(plan.forecast);
    for (const itinerary of plan.itineraries) {
      const robot = this.robots.get(itinerary.robot);
      const before = robot?.legsAhead(revision.dueBefore) ?? [];
      robot?.follow(itinerary);
      if (robot && plan.mode !== "initial") {
        revision.reroute(robot, before, robot.legsAhead(this.agenda.due));
      }
    }
  }

  /** @param {TrafficPlanned} planned */
  #direct({ trips, blockedBecause }) {
    this.jam = blockedBecause;
    for (const trip of trips.filter(({ start }) => start === "from_rest" || start === "absent")) {
      this.robots.get(trip.robot)?.release();
    }
  }

  /** @param {OperatorActed} event */
  #obey({ action, robot: name }) {
    const robot = name === null ? undefined : this.robots.get(name);
    if (robot) {
      robot.takenOut = action === "take_out";
      robot.windingDown = action === "wind_down";
    } else if (action === "pause" || action === "resume") {
      this.#paused = action === "pause";
      this.pausedBecause = this.#paused ? this.pausedBecause : null;
    }
  }
}
