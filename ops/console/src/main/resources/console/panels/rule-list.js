/** @import {Rule} from "../api/types.js" */
/** @import {Scene} from "./scene.js" */
/** @import {Tab} from "./tabs.js" */
import { ruleText } from "../text/phrases.js";
import { h } from "../widgets/dom.js";
import { icon } from "../widgets/icons.js";
import { VirtualList } from "../widgets/virtual-list.js";

/**
 * The avoid rules, and whether each is in force.
 * @type {(scene: Scene) => Tab}
 */
export function rulesTab(scene) {
  /** @param {Rule} rule */
  const inForce = (rule) => scene.state.agenda.rulesInForce.has(rule.name);
  /** @type {VirtualList<Rule>} */
  const list = new VirtualList({
    label: "Rules",
    rowHeight: 44,
    inputs: (rule) => [rule, inForce(rule)],
    build: (rule) => [
      icon(inForce(rule) ? "rule" : "note"),
      h("span", { class: "two-lines" }, h("span", {}, rule.name), h("small", {}, ruleText(rule))),
      h("span", { class: "state" }, inForce(rule) ? "In force" : "Not in force"),
    ],
    isSelected: () => false,
    choose: ({ robot }) => robot !== null && scene.select({ kind: "robot", name: robot }),
  });
  return {
    title: "Rules",
    element: list.element,
    inputs: () => [scene.state.amendments.rules.size],
    show(matches) {
      const rules = [...scene.state.amendments.rules.values()];
      const found = matches ? rules.filter((rule) => matches(`${rule.name} ${ruleText(rule)}`)) : list.items;
      list.show(found, rules.length > 0 ? "No rule matches." : "This mission has no avoid rules.");
    },
  };
}
