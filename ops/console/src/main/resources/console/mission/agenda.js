/** @import {Reassignment, Snapshot, Step, StepFinished, Task, Waiver} from "../api/types.js" */

/** The step of a leg that takes a robot to its place for the next round. */
const ROUND_START = -1;

/** @param {string} task as a step names it */
export const isCharging = (task) => task.startsWith("charge at ");

/** @param {string} task as a step names it */
export const isResting = (task) => isCharging(task) || task.startsWith("park at ");

/** Where one task stands. It may be in several steps, and a step may repeat. */
export class TaskState {
  /** @type {Map<number, Step>} */
  steps = new Map();
  /** @type {{time: number, robot: string | null} | null} how it last ended; waived if by no robot */
  ending = null;
  /** @type {Waiver | null} why it was last given up */
  waiver = null;
  cancelled = false;
  /** @type {Set<string>} */
  failedBy = new Set();

  /** @param {Task} task */
  constructor(task) {
    this.task = task;
    this.name = task.name;
  }

  /** @returns {"planned" | "to-waive" | "done" | "waived" | "cancelled" | "unplanned"} */
  get outlook() {
    if (this.cancelled && !this.ending) {
      return "cancelled";
    }
    let due = false;
    for (const step of this.steps.values()) {
      if (!Object.hasOwn(step.assigned, this.name)) {
        return step.due || !this.ending ? "to-waive" : "waived";
      }
      due ||= step.due;
    }
    if (this.ending && !due) {
      return this.ending.robot === null ? "waived" : "done";
    }
    return this.steps.size > 0 ? "planned" : "unplanned";
  }

  get givenUp() {
    const outlook = this.outlook;
    return outlook === "to-waive" || outlook === "waived";
  }

  /** The robot that will do it next, or else the one that did. */
  get robot() {
    for (const step of this.steps.values()) {
      if (Object.hasOwn(step.assigned, this.name)) {
        return step.assigned[this.name];
      }
    }
    return this.ending?.robot ?? null;
  }
}

/** The steps behind and ahead, and what they mean for the tasks and the rules. */
export class Agenda {
  /** @type {Map<number, Step>} */
  ahead = new Map();
  /** @type {(StepFinished & {time: number})[]} */
  finished = [];
  /** @type {Set<string>} */
  rulesInForce = new Set();
  /** The steps that come before the mission or the round ends. */
  due = new Set([ROUND_START]);
  violationPaid = 0;
  /** Rises when steps, tasks, rules or routes may have changed. */
  version = 0;
  /** @type {Set<string>} */
  #ended = new Set();

  /** @param {Task[]} tasks */
  constructor(tasks) {
    this.tasks = new Map(tasks.map((task) => [task.name, new TaskState(task)]));
  }

  get tasksEnded() {
    return this.#ended.size;
  }

  /** @param {Task} task */
  add(task) {
    this.tasks.set(task.name, new TaskState(task));
  }

  /** @param {string} name */
  forget(name) {
    this.#ended.delete(name);
    this.tasks.delete(name);
  }

  /** Whether any step is more than charging or parking. */
  get hasWork() {
    return [...this.ahead.values()].some((step) => !Object.keys(step.assigned).some(isResting));
  }

  /** @param {Reassignment} decision */
  revise(decision) {
    for (const id of decision.removed) {
      this.#remove(id);
    }
    for (const step of decision.changed) {
      this.#put({ ...step });
    }
    for (const waiver of decision.waivers) {
      const task = this.tasks.get(waiver.task);
      if (task) {
        task.waiver = waiver;
      }
    }
    this.rulesInForce = new Set(decision.rulesInForce);
  }

  /** @param {Snapshot} snapshot */
  restore({ steps, rulesInForce, tasksEnded, violation }) {
    for (const id of [...this.ahead.keys()]) {
      this.#remove(id);
    }
    for (const step of steps) {
      this.#put({ ...step });
    }
    const endings = new Map(Object.entries(tasksEnded));
    for (const task of this.tasks.values()) {
      const ending = endings.get(task.name) ?? null;
      task.ending = task.cancelled && ending?.robot === null ? null : ending;
    }
    this.rulesInForce = new Set(rulesInForce);
    this.#ended = new Set(endings.keys());
    this.violationPaid = violation;
    this.version++;
  }

  /** @param {StepFinished & {time: number}} event */
  finish(event) {
    this.finished.push(event);
    for (const [name, robot] of Object.entries(event.done)) {
      this.#end(name, event.time, robot);
    }
    for (const name of event.waived) {
      this.#end(name, event.time, null);
    }
    for (const name of event.cancelled) {
      this.#ended.add(name);
    }
    // Work that was reported late may not be what the step now holds. A revision then follows.
    if (
      Object.entries(this.ahead.get(event.step)?.assigned ?? {}).every(([task, robot]) => event.done[task] === robot)
    ) {
      this.pass(event.step);
    }
  }

  /** @param {number} id of a step that is over */
  pass(id) {
    const step = this.ahead.get(id);
    if (!step) {
      return;
    }
    for (const rule of step.rules.imposed) {
      this.rulesInForce.add(rule);
    }
    for (const rule of step.rules.lifted) {
      this.rulesInForce.delete(rule);
    }
    this.#setDue(step, false);
    if (!step.repeats) {
      this.#remove(step.id);
    }
  }

  startRound() {
    for (const step of this.ahead.values()) {
      this.#setDue(step, true);
    }
  }

  /** The penalties that the plan has yet to pay: those before the cycle, and one round of it. */
  get violationAhead() {
    let sum = 0;
    for (const step of this.ahead.values()) {
      for (const name of step.waived) {
        sum += Number(this.tasks.get(name)?.task.penalty);
      }
    }
    return sum;
  }

  /** @type {(name: string, time: number, robot: string | null) => void} */
  #end(name, time, robot) {
    const task = this.tasks.get(name);
    if (task) {
      this.#ended.add(name);
      this.violationPaid += robot === null ? Number(task.task.penalty) : 0;
      task.ending = { time, robot };
    }
  }

  /** @param {Step} step */
  #put(step) {
    this.#setDue(step, step.due);
    this.ahead.set(step.id, step);
    for (const name of tasksOf(step)) {
      this.tasks.get(name)?.steps.set(step.id, step);
    }
  }

  /** @param {number} id */
  #remove(id) {
    const step = this.ahead.get(id);
    for (const name of step ? tasksOf(step) : []) {
      this.tasks.get(name)?.steps.delete(id);
    }
    this.ahead.delete(id);
    this.due.delete(id);
  }

  /** @type {(step: Step, due: boolean) => void} */
  #setDue(step, due) {
    step.due = due;
    if (due) {
      this.due.add(step.id);
    } else {
      this.due.delete(step.id);
    }
  }
}

/** @param {Step} step */
const tasksOf = (step) => [...Object.keys(step.assigned), ...step.waived];
