/** @import {Scene} from "./scene.js" */
import { matcher } from "../text/format.js";
import { searchField } from "../widgets/controls.js";
import { h } from "../widgets/dom.js";

/**
 * @typedef {object} Tab
 * @property {string} title
 * @property {HTMLElement} element
 * @property {() => unknown[]} inputs its items are gathered again when one of these changes
 * @property {(matches: ((text: string) => boolean) | null) => void} show null if the items still hold
 */

/** Lists that share a place and a search field. Only the one in front is kept up to date. */
export class Tabs {
  #scene;
  #tabs;
  #buttons;
  #search = searchField("Search", () => this.update());
  #front = 0;
  /** @type {unknown[]} */
  #shownFrom = [];

  /**
   * @param {Scene} scene
   * @param {Tab[]} tabs
   */
  constructor(scene, tabs) {
    this.#scene = scene;
    this.#tabs = tabs;
    this.#buttons = tabs.map(({ title }, index) =>
      h("button", { type: "button", role: "tab", onclick: () => this.#open(index) }, title),
    );
    const strip = h("div", { role: "tablist" }, ...this.#buttons);
    strip.addEventListener("keydown", (event) => {
      const move = { ArrowLeft: tabs.length - 1, ArrowRight: 1 }[event.key];
      if (move) {
        this.#open((this.#front + move) % tabs.length);
        this.#buttons[this.#front].focus();
      }
    });
    const panel = h("div", { role: "tabpanel" }, ...tabs.map((tab) => tab.element));
    this.element = h("section", { class: "tabs" }, h("header", {}, strip, this.#search), panel);
    this.#open(0);
  }

  update() {
    const tab = this.#tabs[this.#front];
    const inputs = [tab, this.#scene.state, this.#search.value, ...tab.inputs()];
    const outdated = inputs.some((input, index) => input !== this.#shownFrom[index]);
    this.#shownFrom = inputs;
    tab.show(outdated ? matcher(this.#search.value) : null);
  }

  /** @param {number} front */
  #open(front) {
    this.#front = front;
    this.#buttons.forEach((button, index) => {
      button.ariaSelected = String(index === front);
      button.tabIndex = index === front ? 0 : -1;
      this.#tabs[index].element.hidden = index !== front;
    });
    this.update();
  }
}
