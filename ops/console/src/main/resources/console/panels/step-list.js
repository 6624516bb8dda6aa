/** @import {Step} from "../api/types.js" */
/** @import {MissionState} from "../mission/mission-state.js" */
/** @import {Scene} from "./scene.js" */
/** @import {Tab} from "./tabs.js" */
import { isResting } from "../mission/agenda.js";
import { subjectOf } from "../mission/feed.js";
import { list as listed, seconds } from "../text/format.js";
import { price } from "../text/phrases.js";
import { h } from "../widgets/dom.js";
import { icon } from "../widgets/icons.js";
import { VirtualList } from "../widgets/virtual-list.js";

/**
 * One task of a step, or a step that has none.
 *
 * @typedef {object} Row
 * @property {number} id of the step
 * @property {boolean} first whether it opens its step
 * @property {string | null} task
 * @property {string | null} robot null if the task is waived or cancelled
 * @property {boolean} cancelled
 * @property {Step | number} step as planned, or when it finished
 */

/**
 * The steps ahead, and then those behind, newest first.
 * @type {(scene: Scene) => Tab}
 */
export function stepsTab(scene) {
  /** @type {VirtualList<Row>} */
  const list = new VirtualList({
    label: "Steps",
    rowHeight: 44,
    inputs: (row) => [row.id, row.first, row.task, row.robot, stateOf(row, scene)],
    build: (row) => cellsOf(row, scene),
    isSelected: ({ task }) => task !== null && scene.isSelected("task", task),
    choose: ({ task }) => task !== null && !isResting(task) && scene.select(subjectOf(task)),
  });
  return {
    title: "Steps",
    element: list.element,
    inputs: () => [scene.state.agenda.version],
    show(matches) {
      /** @param {Row} row */
      const words = ({ task, robot, step, cancelled }) =>
        `${task} ${robot ?? (cancelled ? "cancelled" : "waived")} ${robot && typeof step === "number" ? "done" : ""}`;
      list.show(matches ? rowsOf(scene.state).filter((row) => matches(words(row))) : list.items, "No step to show.");
    },
  };
}

/** @type {(state: MissionState) => Row[]} */
function rowsOf({ agenda }) {
  /** @type {(id: number, done: Record<string, string>, left: Pick<Step, "waived" | "cancelled">, step: Row["step"]) => Row[]} */
  const rows = (id, done, { waived, cancelled }, step) => {
    const tasks = [...[...waived, ...cancelled].map((task) => [task, null]), ...Object.entries(done)];
    return (tasks.length > 0 ? tasks : [[null, null]]).map(([task, robot], index) => ({
      id,
      first: index === 0,
      task,
      robot,
      cancelled: task !== null && cancelled.includes(task),
      step,
    }));
  };
  const ahead = [...agenda.ahead.values()].sort((a, b) => Number(b.due) - Number(a.due) || a.id - b.id);
  return [
    ...ahead.flatMap((step) => rows(step.id, step.assigned, step, step)),
    ...agenda.finished.toReversed().flatMap((event) => rows(event.step, event.done, event, event.time)),
  ];
}

/** @type {(row: Row, scene: Scene) => string} */
function stateOf({ step, task, robot, cancelled }, { state, source }) {
  if (cancelled) {
    return "Cancelled";
  }
  if (typeof step === "number") {
    return `${task !== null && robot === null ? "Waived" : "Done"} at ${seconds(step)}`;
  }
  if (state.ended || !step.due) {
    return state.ended ? "Not reached" : "Next round";
  }
  if (step.notBefore === "Infinity") {
    return "Cannot be done now";
  }
  const before = step.after.filter((id) => state.agenda.due.has(id)).map((id) => String(id + 1));
  const activity = robot === null ? null : state.robots.get(robot)?.activity;
  if (activity?.label === task) {
    return activity.kind === "move" ? "On the way" : activity.from > source.time ? "Ready" : "Working";
  }
  if (before.length > 0) {
    return `After step ${listed(before, 2)}`;
  }
  if (robot === null && step.notBefore > source.time) {
    return `Not before ${seconds(step.notBefore)}`;
  }
  const arrived =
    robot !== null &&
    !state.robots
      .get(robot)
      ?.legsAhead(state.agenda.due)
      .some((leg) => leg.step === step.id);
  return arrived ? "In place" : "Waiting";
}

/** @type {(row: Row, scene: Scene) => Element[]} */
function cellsOf(row, scene) {
  const task = row.task === null ? undefined : scene.state.agenda.tasks.get(row.task)?.task;
  const waived = task !== undefined && row.robot === null && !row.cancelled;
  const past = typeof row.step === "number";
  return [
    h(
      "span",
      { class: row.first ? "step-number first" : "step-number" },
      h("span", { class: "unseen" }, "Step "),
      String(row.id + 1),
    ),
    icon(row.cancelled ? "close" : waived ? "waived" : past ? "done" : "planned"),
    h(
      "span",
      { class: "two-lines" },
      h(waived ? "s" : "span", {}, row.task ?? "No task"),
      h(
        "small",
        { class: waived && "bad" },
        waived ? `${past ? "waived" : "to be waived"}, ${price(task)}` : row.robot,
      ),
    ),
    h("span", { class: "state" }, stateOf(row, scene)),
  ];
}
