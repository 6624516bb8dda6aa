/** @import {Source} from "../mission/source.js" */
/** @import {Steering} from "./steering.js" */
import { MapView } from "../map/map-view.js";
import { Playback } from "../mission/playback.js";
import { h, isSpokenFor } from "../widgets/dom.js";
import { readPalette, theme } from "../widgets/theme.js";
import { feedTab } from "./feed-list.js";
import { Headline } from "./headline.js";
import { Inspector } from "./inspector.js";
import { ordersTab } from "./order-list.js";
import { RevisionCard } from "./revision-card.js";
import { rulesTab } from "./rule-list.js";
import { Scene } from "./scene.js";
import { stepsTab } from "./step-list.js";
import { Tabs } from "./tabs.js";
import { Timeline } from "./timeline.js";
import { Transport } from "./transport.js";

/** The panels are updated this often at most, and take no more than this share of the time. */
const PANEL_INTERVAL_MS = 100;
const PANEL_SHARE = 0.15;
const LONGEST_PANEL_INTERVAL_MS = 500;

/**
 * @typedef {object} Setting
 * @property {string} kind what is shown, as in "Replay"
 * @property {HTMLElement} actions
 * @property {Steering | null} [steering]
 * @property {string} [robot] the one that is selected at first
 * @property {boolean} [imagined] whether it is only a preview
 */

/**
 * One mission on the screen. Events only change its state; what is drawn is decided once a frame,
 * so that a burst of them costs one drawing.
 *
 * @param {Source} source
 * @param {Setting} setting
 * @param {AbortSignal} signal stops it
 */
export function workspace(source, setting, signal) {
  const scene = new Scene(source);
  const map = new MapView(scene, setting.steering ?? null);
  const headline = new Headline(scene, setting);
  const card = new RevisionCard(scene);
  const inspector = new Inspector(scene, setting.steering ?? null);
  const tabs = new Tabs(scene, [feedTab(scene), stepsTab(scene), ordersTab(scene), rulesTab(scene)]);
  const timeline = new Timeline(scene);
  const transport = source instanceof Playback ? new Transport(source, signal) : null;

  let toSelect = setting.robot;
  let drawnVersion = -1;
  let listed = { version: -1, time: -1, nextAt: 0 };

  function updatePanels() {
    const start = performance.now();
    for (const panel of [headline, card, inspector, tabs, timeline, map.sketch]) {
      panel?.update();
    }
    const rest = Math.min(LONGEST_PANEL_INTERVAL_MS, (performance.now() - start) / PANEL_SHARE);
    listed = { version: source.state.version, time: source.time, nextAt: start + Math.max(PANEL_INTERVAL_MS, rest) };
  }

  /** @param {DOMHighResTimeStamp} now */
  function frame(now) {
    if (signal.aborted) {
      return;
    }
    requestAnimationFrame(frame);
    const moved = source.advance(now);
    map.draw(moved || source.state.version !== drawnVersion);
    drawnVersion = source.state.version;
    if (toSelect !== undefined && map.laidOut) {
      scene.select({ kind: "robot", name: toSelect });
      toSelect = undefined;
    }
    if (moved) {
      transport?.update();
    }
    if (now >= listed.nextAt && (listed.version !== drawnVersion || listed.time !== source.time)) {
      updatePanels();
    }
  }

  function redraw() {
    updatePanels();
    map.draw(true);
  }

  scene.addEventListener("select", () => {
    map.reveal();
    redraw();
    timeline.reveal();
  });
  theme.addEventListener(
    "change",
    () => {
      scene.palette = readPalette();
      redraw();
    },
    { signal },
  );
  document.addEventListener(
    "keydown",
    (event) => {
      if (event.key === "Escape" && !document.querySelector("dialog")) {
        if (map.sketch?.tool) {
          map.sketch.use(null);
        }
        scene.select(null);
      } else if (event.key === "/" && !isSpokenFor(event)) {
        event.preventDefault();
        timeline.search.select();
      } else if (event.key === "i" && !isSpokenFor(event)) {
        inspector.element.focus();
      } else if (event.key === "t" && !isSpokenFor(event)) {
        timeline.fold();
      }
    },
    { signal },
  );
  requestAnimationFrame(frame);

  map.element.append(inspector.element);
  return h(
    "div",
    { class: "workspace" },
    headline.element,
    h("div", { class: "stage" }, map.sketch?.element, map.element, transport?.element, timeline.element),
    h("aside", {}, card.element, tabs.element),
  );
}
