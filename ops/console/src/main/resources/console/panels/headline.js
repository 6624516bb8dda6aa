/** @import {Scene} from "./scene.js" */
/** @import {Setting} from "./workspace.js" */
import { number, seconds } from "../text/format.js";
import { statusChip } from "../widgets/controls.js";
import { h, refill, setText } from "../widgets/dom.js";

/** The mission's name, status and figures, with the page's actions. */
export class Headline {
  #scene;
  #imagined;
  #status = h("span", { class: "mission-status", role: "status" });
  #time = h("dd");
  #tasks = h("dd");
  #orders = h("dd");
  #violation = h("dd");
  #robots = h("dd");

  /**
   * @param {Scene} scene
   * @param {Setting} setting
   */
  constructor(scene, { kind, actions, imagined = false }) {
    this.#imagined = imagined;
    this.#scene = scene;
    const { id, description } = scene.state.model;
    /** @type {(name: string, value: HTMLElement) => HTMLElement} */
    const figure = (name, value) => h("div", { class: `figure-${name.toLowerCase()}` }, h("dt", {}, name), value);
    this.element = h(
      "header",
      { class: "headline" },
      h(
        "div",
        { class: "identity" },
        h("div", {}, h("h1", { title: id }, id), this.#status),
        h("p", { title: description }, h("b", {}, kind), description && ` · ${description}`),
      ),
      h(
        "dl",
        { class: "figures" },
        figure("Time", this.#time),
        figure("Tasks", this.#tasks),
        figure("Orders", this.#orders),
        figure("Violation", this.#violation),
        figure("Robots", this.#robots),
      ),
      actions,
    );
  }

  update() {
    const { state, source } = this.#scene;
    const { agenda } = state;
    const health = { healthy: 0, impaired: 0, lost: 0 };
    for (const robot of state.robots.values()) {
      health[robot.health]++;
    }
    const trouble = [
      health.impaired && `${number(health.impaired)} impaired`,
      health.lost && `${number(health.lost)} lost`,
    ];
    const ahead = state.ended ? 0 : agenda.violationAhead;
    refill(this.#status, [state.status], () => [
      this.#imagined ? h("span", { class: "chip" }, "Not started") : statusChip(state.status),
    ]);
    setText(this.#time, seconds(source.time));
    show(this.#tasks, agenda.tasksEnded, `of ${number(agenda.tasks.size)}`, false);
    const { open, ended } = state.orders;
    show(this.#orders, open.size, "open", false);
    const hasOrders = open.size + ended.size > 0;
    this.#orders.parentElement?.toggleAttribute("hidden", !hasOrders);
    this.#tasks.parentElement?.toggleAttribute("hidden", hasOrders && agenda.tasks.size === 0);
    show(this.#violation, agenda.violationPaid, ahead > 0 ? `· ${number(ahead)} ahead` : "", true);
    show(
      this.#robots,
      state.robots.size,
      trouble
        .filter(Boolean)
        .map((text) => `· ${text}`)
        .join(" "),
      true,
    );
  }
}

/** @type {(figure: HTMLElement, value: number, remark: string, alarming: boolean) => void} */
function show(figure, value, remark, alarming) {
  refill(figure, [value, remark], () => [
    number(value),
    remark && h("small", { class: alarming && "bad" }, ` ${remark}`),
  ]);
}
