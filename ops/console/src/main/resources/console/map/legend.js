/** @import {Model} from "../api/types.js" */
import { h } from "../widgets/dom.js";
import { icon } from "../widgets/icons.js";

/** @type {(sample: Element, meaning: string) => HTMLElement} */
const entry = (sample, meaning) => h("span", {}, sample, meaning);

/** @param {string} kind */
const swatch = (kind) => h("i", { class: `swatch swatch-${kind}` });

/**
 * @param {HTMLElement} option a control that goes at its end
 * @param {Model} model
 */
export function legend(option, { robots, tasks, open, chargers }) {
  const withBodies = robots.some((robot) => robot.radius > 0);
  return h(
    "div",
    { class: "legend" },
    entry(icon("healthy"), "Robot"),
    entry(icon("impaired"), "Impaired"),
    entry(icon("lost"), "Lost"),
    (open || tasks.some((task) => task.sameRobotAs)) && entry(swatch("load"), "Load"),
    chargers.length > 0 && entry(icon("charging"), "Charging"),
    entry(icon("planned"), "Task"),
    entry(icon("waived"), "Waived"),
    entry(swatch("rule"), "Rule in force"),
    entry(swatch("closed"), "Closed"),
    entry(swatch("route"), "Route"),
    entry(swatch("old"), "Old"),
    entry(swatch("new"), "New"),
    withBodies && entry(swatch("grant"), "Grant"),
    withBodies && entry(swatch("wait"), "Waits for"),
    option,
  );
}
