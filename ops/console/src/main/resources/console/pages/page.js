/** @import {Caller} from "../api/types.js" */
/** @import {Problem} from "../api/client.js" */
import { persist } from "../api/retry.js";
import { linkButton } from "../widgets/controls.js";
import { fill, h } from "../widgets/dom.js";

/** One visit to one address. It ends, and with it all its requests, when the user moves on. */
export class Page {
  #main;
  #onContact;

  /**
   * @param {HTMLElement} main
   * @param {AbortSignal} signal
   * @param {(outage: Problem | null) => void} onContact told whether the server answers
   */
  constructor(main, signal, onContact) {
    this.#main = main;
    this.#onContact = onContact;
    this.signal = signal;
    /** @type {Caller} */
    this.caller = { name: "", roles: [] };
  }

  get mayOperate() {
    return this.caller.roles.includes("operator");
  }

  /** @type {(title: string, content: HTMLElement) => void} */
  show(title, content) {
    if (!this.signal.aborted) {
      document.title = `${title} · Regroup`;
      fill(this.#main, content);
    }
  }

  /** @param {string} what */
  showWaiting(what) {
    this.show(what, h("div", { class: "placeholder" }, h("p", { class: "muted", role: "status" }, `${what}…`)));
  }

  /** @type {(title: string, explanation: string) => void} */
  showDeadEnd(title, explanation) {
    const back = linkButton("back", "All missions", "#/");
    this.show(
      title,
      h("div", { class: "placeholder" }, h("h1", {}, title), h("p", { role: "alert" }, explanation), back),
    );
  }

  /**
   * Reads from the server, through any outage.
   *
   * @template T
   * @param {(signal: AbortSignal) => Promise<T>} read
   */
  async load(read) {
    const result = await persist(() => read(this.signal), this.#onContact, this.signal);
    this.signal.throwIfAborted();
    this.reconnected();
    return result;
  }

  reconnected() {
    this.#onContact(null);
  }
}

/** @param {string} id */
export const missionAddress = (id) => `#/missions/${encodeURIComponent(id)}`;

/** @type {(mission: string, robot: string) => string} */
export const robotAddress = (mission, robot) => `${missionAddress(mission)}/robots/${encodeURIComponent(robot)}`;
