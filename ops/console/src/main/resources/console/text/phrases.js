/** @import {FleetRobot, Obstacle, Rule, Task, Waiver} from "../api/types.js" */
/** @import {Agenda} from "../mission/agenda.js" */
/** @import {OrderState} from "../mission/orders.js" */
/** @import {Cause} from "../mission/revision.js" */
/** @import {RobotState} from "../mission/robot-state.js" */
import { count, duration, list, number, seconds } from "./format.js";

/** @type {Record<string, string>} */
const HOW_KNOWN = {
  telemetry: "seen in its telemetry",
  silence: "fell silent",
  battery: "low battery",
  unresponsive: "ignores its commands",
  operator: "by an operator",
};

/** @param {Task} task */
export const price = (task) => (task.penalty === "required" ? "required" : `penalty ${number(task.penalty)}`);

/** @param {Rule} rule */
export const boundBy = (rule) => rule.robot ?? `team ${rule.team}`;

/** @param {Rule} rule */
export const ruleText = (rule) =>
  `${boundBy(rule)} ${rule.skill === "move" ? "stays out of" : `does not ${rule.skill} in`} ${rule.region}`;

/**
 * What happened to a robot, to follow its name.
 * @type {(cause: Cause, robot: RobotState | undefined) => string}
 */
export function causeText(cause, robot) {
  if (cause.type === "SpareAdded") {
    return "joined as a spare";
  }
  if (cause.type === "Jammed") {
    return cause.blockers.length > 0 ? `finds no way past ${list(cause.blockers, 4)}` : "finds no way on";
  }
  if (cause.type !== "HealthChanged") {
    return cause.type === "TaskFailed" ? `cannot do ${cause.task}` : "finds its way blocked";
  }
  /** @param {string[]} skills */
  const named = (skills) =>
    skills.length > 1 && skills.length === robot?.skills.length ? "all skills" : list(skills, 4);
  const changes = [
    cause.lost.length > 0 && `lost ${named(cause.lost)}`,
    cause.restored.length > 0 && `regained ${named(cause.restored)}`,
  ];
  const how = [cause.lost.length > 0 && (cause.reason || HOW_KNOWN[cause.cause]), cause.injected && "injected"].filter(
    Boolean,
  );
  return (changes.filter(Boolean).join(" and ") || "is unchanged") + (how.length > 0 ? ` (${how.join(", ")})` : "");
}

/**
 * What keeps a robot from a task, to follow its name.
 * @type {(obstacle: Obstacle, agenda: Agenda) => string}
 */
export function obstacleText({ reason, subject }, agenda) {
  switch (reason) {
    case "no_skill":
      return `has lost ${subject}`;
    case "rule":
      return `is barred by the rule ${subject}`;
    case "no_route":
      return `has no route to ${subject}`;
    case "in_the_way":
      return `cannot get out of the way to ${subject}`;
    case "failed":
      return `may not try ${subject}, after failures`;
    case "no_load":
      return `does not have the load from ${subject}`;
    case "loaded":
      return `has the load from ${subject} aboard`;
    case "battery":
      return `has too little battery to reach ${subject}`;
    case "winding_down":
      return "takes no new work, as it is winding down";
    case "closed":
      return `would have to pass the closed area ${subject}`;
    default: {
      const other = agenda.tasks.get(subject);
      return `is busy with ${subject}${other ? ` (${price(other.task).replace(" ", "\u00a0")})` : ""}`;
    }
  }
}

/**
 * What a waiver's sample of obstacles leaves unsaid, if anything.
 * @type {(waiver: Waiver, task: Task) => string}
 */
export function restOfReason(waiver, task) {
  if (waiver.others > 0) {
    return `${count(waiver.others, "other robot")} cannot take it either.`;
  }
  return waiver.obstacles.length === 0 ? `No robot has the skill ${task.skill}.` : "";
}

/** @type {(robot: RobotState, time: number) => string} */
export function activityText(robot, time) {
  const span = robot.activity;
  if (span?.kind === "move") {
    return span.label ? `Moving to ${span.label}` : "Moving";
  }
  if (robot.charging) {
    return "Charging";
  }
  if (span) {
    return `${span.from > time ? "Ready for" : "Working on"} ${span.label}`;
  }
  if (robot.waitsFor !== null) {
    return `Waiting for ${robot.waitsFor}`;
  }
  if (robot.carriedOff) {
    return "Carried off";
  }
  if (robot.takenOut) {
    return "Out of service";
  }
  return robot.health === "lost" ? "Lost" : "Standing by";
}

/** @param {OrderState} order */
export function orderText({ end, outlook, robot, cancelled, begun }) {
  if (end) {
    return end.reason || `by ${robot} at ${seconds(end.time)}`;
  }
  if (cancelled && begun) {
    return `cancelled, but ${robot} first ends the stop that it has begun`;
  }
  return outlook.eta === null
    ? `waiting for ${outlook.waitingFor ?? "its turn"}`
    : `by ${robot} at about ${seconds(outlook.eta)}`;
}

/** @param {OrderState} order */
export const orderIcon = ({ phase }) =>
  /** @type {const} */ ({
    waiting: "pause",
    assigned: "planned",
    underway: "load",
    done: "done",
    waived: "waived",
    cancelled: "close",
  })[phase];

/** @param {FleetRobot} robot */
export function conditionText({ health, trouble, windingDown, reason }) {
  if (trouble === null) {
    const service = health === "out_of_service" ? "Out of service" : windingDown && "Winding down";
    return service ? service + (reason && `: ${reason}`) : "Healthy";
  }
  const { kind, lacks, behind, cause } = trouble;
  const time = duration(trouble.seconds);
  const why = cause !== null && Object.hasOwn(HOW_KNOWN, cause) ? `: ${HOW_KNOWN[cause]}` : "";
  return {
    stranded_load: `Has the load of ${list(trouble.loads, 2)} stranded for ${time}${why}`,
    lost: `Lost for ${time}${why}`,
    stuck: `Stuck for ${time}${why}`,
    waiting: `Waiting behind ${behind} for ${time}`,
    impaired: `Impaired for ${time}, without ${list(lacks, 3)}${why}`,
  }[kind];
}
