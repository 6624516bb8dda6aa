/** @import {MissionEvent} from "../api/types.js" */

import { orderOf } from "./orders.js";

/**
 * @typedef {{kind: "robot" | "task" | "order" | "closure", name: string}} Subject
 * @typedef {"loss" | "gain" | "revision" | "hand-over" | "waiver" | "done" | "note"} Topic
 * @typedef {{time: number, text: string, topic: Topic, subject: Subject | null}} FeedLine
 */

/**
 * The server's sentences for an event, each with what it is about.
 *
 * @param {MissionEvent} event
 * @returns {FeedLine[]}
 */
export function linesOf(event) {
  return (event.text ?? []).map((text) => {
    const [topic, subject] = classify(event, text);
    return { time: event.time, text, topic, subject };
  });
}

/** @type {(kind: Subject["kind"], name: string | undefined) => Subject | null} */
const about = (kind, name) => (name === undefined ? null : { kind, name });

/** @type {(task: string) => Subject} the order, if the task is one of its stops */
export function subjectOf(task) {
  const order = orderOf(task);
  return order === undefined ? { kind: "task", name: task } : { kind: "order", name: order };
}

/** @type {(event: MissionEvent, text: string) => [Topic, Subject | null]} */
function classify(event, text) {
  switch (event.type) {
    case "HealthChanged":
      return [event.lost.length > 0 ? "loss" : "gain", about("robot", event.robot)];
    case "SpareAdded":
      return ["gain", about("robot", event.robot.name)];
    case "RuleBroken":
    case "Halted":
    case "CommandAbandoned":
    case "CommandReported":
    case "Jammed":
    case "RouteBlocked":
    case "RobotDisplaced":
      return ["loss", about("robot", event.robot)];
    case "TaskFailed":
      return ["loss", subjectOf(event.task)];
    case "StopMade":
      return event.last ? ["done", subjectOf(event.task)] : ["note", about("robot", event.robot)];
    case "OrderDropped":
      return [event.cause === "cancelled" ? "note" : "waiver", about("order", event.order)];
    case "RobotRestarted":
    case "BatteryChanged":
    case "ChargeEnded":
    case "Injection":
      return ["note", about("robot", event.robot)];
    case "Reassignment": {
      const handOver = event.handOvers.find((each) => text.startsWith(`${each.to} takes over ${each.task} `));
      const waiver = event.waivers.find((each) => text.startsWith(`${each.task} (`));
      if (handOver) {
        return ["hand-over", subjectOf(handOver.task)];
      }
      return waiver ? ["waiver", about("task", waiver.task)] : ["revision", null];
    }
    case "PlanRevision":
      return ["revision", null];
    case "StepFinished":
      return text.startsWith("Waived")
        ? ["waiver", about("task", event.waived[0])]
        : ["done", about("task", Object.keys(event.done)[0])];
    default:
      return ["note", null];
  }
}
