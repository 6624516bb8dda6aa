/** @import {Subject} from "../mission/feed.js" */
/** @import {Source} from "../mission/source.js" */
import { subjectOf } from "../mission/feed.js";
import { h } from "../widgets/dom.js";
import { readPalette } from "../widgets/theme.js";

/** What the panels of a workspace share. Fires `select`. */
export class Scene extends EventTarget {
  /** @type {Subject | null} */
  selection = null;
  palette = readPalette();

  /** @param {Source} source */
  constructor(source) {
    super();
    this.source = source;
  }

  get state() {
    return this.source.state;
  }

  /** The selected robot. */
  get robot() {
    return this.selection?.kind === "robot" ? this.state.robots.get(this.selection.name) : undefined;
  }

  /** The selected task. */
  get task() {
    return this.selection?.kind === "task" ? this.state.agenda.tasks.get(this.selection.name) : undefined;
  }

  /** The selected order. */
  get order() {
    return this.selection?.kind === "order" ? this.state.orders.get(this.selection.name) : undefined;
  }

  /** The selected closed area. */
  get closure() {
    return this.selection?.kind === "closure" ? this.state.amendments.closures.get(this.selection.name) : undefined;
  }

  /** @param {Subject | null} subject */
  select(subject) {
    this.selection = subject;
    this.dispatchEvent(new Event("select"));
  }

  /** @type {(kind: Subject["kind"], name: string) => boolean} */
  isSelected(kind, name) {
    return this.selection?.kind === kind && this.selection.name === name;
  }

  /**
   * A name that selects its robot, task or order.
   *
   * @param {Subject["kind"]} kind
   * @param {string} name
   */
  link(kind, name, struck = false) {
    const subject = kind === "task" ? subjectOf(name) : { kind, name };
    return h(
      "button",
      { type: "button", class: "name", "data-key": `${kind} ${name}`, onclick: () => this.select(subject) },
      struck ? h("s", {}, name) : name,
    );
  }
}
