/** @import {Problem} from "../api/client.js" */
/** @import {Caller} from "../api/types.js" */
import { hasToken } from "../api/client.js";
import { button, iconButton } from "../widgets/controls.js";
import { showDialog } from "../widgets/dialog.js";
import { fill, h, isSpokenFor, refill } from "../widgets/dom.js";
import { icon } from "../widgets/icons.js";
import { switchTheme } from "../widgets/theme.js";
import { messageOf, toasts } from "../widgets/toasts.js";

const SHORTCUTS = [
  ["/", "Find a robot; Enter selects the first"],
  ["↑ ↓ Enter", "Move through a list, and select"],
  ["i", "Go to the selection's card"],
  ["t", "Fold or unfold the timelines"],
  ["Esc", "Clear the selection, or stop pointing"],
  ["← ↑ → ↓", "On the map: pan"],
  ["+ − 0", "On the map: zoom in, zoom out, show all"],
  ["Enter", "On the map: point at its middle"],
  ["Space", "Play or pause a replay"],
  ["[ ]", "Previous or next revision"],
  ["?", "This list"],
];

/** What surrounds every page: the bar, and the warnings that the server is away or unwell. */
export class Frame {
  main = h("main", { tabindex: -1 });
  #account = h("span", { class: "account" });
  #outage = h("div", { class: "outage", role: "alert" });
  #illness = h("div", { class: "outage", role: "alert" });
  #links = [h("a", { href: "#/" }, "Missions"), h("a", { href: "#/fleet" }, "Fleet")];
  #lostAt = "";

  constructor() {
    const bar = h(
      "header",
      { class: "bar" },
      h("a", { class: "brand", href: "#/" }, h("img", { src: "console/icon.svg", alt: "" }), "Regroup"),
      h("nav", {}, ...this.#links),
      this.#account,
      iconButton("keyboard", "Keyboard shortcuts", showShortcuts),
      iconButton("theme", "Switch between light and dark", switchTheme),
    );
    fill(document.body, bar, this.#outage, this.#illness, this.main, toasts);
    document.addEventListener("keydown", (event) => event.key === "?" && !isSpokenFor(event) && showShortcuts());
  }

  /** @type {(caller: Caller | null, signOut: () => void) => void} */
  showCaller(caller, signOut) {
    const signedIn = caller !== null && hasToken();
    fill(
      this.#account,
      signedIn && h("span", {}, `${caller.name} · ${caller.roles.join(", ")}`),
      signedIn && button(null, "Sign out", signOut, { class: "small" }),
    );
  }

  /** @param {string} address */
  showAddress(address) {
    for (const link of this.#links) {
      link.ariaCurrent = link.getAttribute("href") === (address || "#/") ? "page" : null;
    }
  }

  /** @param {string[]} down */
  showHealth(down) {
    const effect = "Missions may stand still, and what you see may be out of date.";
    refill(this.#illness, down, () =>
      down.length > 0 ? [icon("impaired"), h("b", {}, `Not working: ${down.join(", ")}.`), effect] : [],
    );
  }

  /** @param {Problem | null} outage */
  showContact(outage) {
    this.#lostAt = outage ? this.#lostAt || new Date().toLocaleTimeString() : "";
    this.main.classList.toggle("stale", outage !== null);
    const cause = outage?.status ? `${messageOf(outage)}. ` : "";
    refill(this.#outage, [this.#lostAt, cause], () =>
      outage
        ? [
            icon("impaired"),
            h("b", {}, `Lost the server at ${this.#lostAt}.`),
            `${cause}What you see may be out of date. Reconnecting…`,
          ]
        : [],
    );
  }
}

function showShortcuts() {
  const rows = SHORTCUTS.flatMap(([keys, effect]) => [
    h("dt", {}, ...keys.split(" ").map((key) => h("kbd", {}, key))),
    h("dd", {}, effect),
  ]);
  showDialog("Keyboard shortcuts", [h("dl", { class: "shortcuts" }, ...rows)]);
}
