/** @import {Listing, MissionEvent} from "../api/types.js" */
/** @import {Page} from "./page.js" */
import { getAudit, getListing, getModel, getRecording, getTrace, listParts, serverNow } from "../api/client.js";
import { EventStream } from "../api/event-stream.js";
import { Live } from "../mission/live.js";
import { Playback } from "../mission/playback.js";
import { Steering } from "../panels/steering.js";
import { verdictButton } from "../panels/verdict.js";
import { workspace } from "../panels/workspace.js";
import { number } from "../text/format.js";
import { button, iconButton, linkButton } from "../widgets/controls.js";
import { fill, h, refill } from "../widgets/dom.js";
import { messageOf } from "../widgets/toasts.js";
import { hasEnded } from "./missions.js";
import { missionAddress } from "./page.js";

/**
 * A mission: live while it is under way, unless a replay is asked for.
 * @type {(page: Page, id: string, wanted: {replay?: boolean, part?: string, robot?: string}) => Promise<void>}
 */
export async function showMission(page, id, { replay, part, robot }) {
  page.showWaiting("Loading the mission");
  const listing = await page.load((signal) => getListing(id, signal));
  await (replay || hasEnded(listing) ? showReplay(page, listing, part) : showLive(page, listing, robot));
}

/** @type {(page: Page, listing: Listing, robot: string | undefined) => Promise<void>} */
async function showLive(page, listing, robot) {
  const { id, fleet, speed } = listing;
  const live = new Live(await page.load((signal) => getModel(id, signal)), listing, serverNow);
  const { state } = live;
  const steering = page.mayOperate ? new Steering(listing) : null;
  const actions = h("div", { class: "actions" });
  const kind = `Live, ${fleet} fleet${speed === 1 ? "" : ` at ${number(speed)}×`}`;
  const view = workspace(live, { kind, actions, steering, robot }, page.signal);

  /** @param {MissionEvent} event */
  function take(event) {
    live.take(event, performance.now());
    if (event.type === "CaughtUp") {
      page.reconnected();
    }
    if (live.current) {
      refill(actions, [state.status], () => [
        linkButton("replay", "Replay", `${missionAddress(id)}/replay`, state.ended ? "primary" : ""),
        ...((!state.ended && steering?.missionControls(state)) || []),
      ]);
    }
    if (live.current && !view.isConnected) {
      page.show(id, view);
    }
    return !state.ended && !document.hidden;
  }

  const stream = new EventStream(id);
  while (!state.ended) {
    await page.load((signal) =>
      stream.read(take, signal).finally(() => {
        live.current = false;
      }),
    );
    await whileHidden(page.signal);
  }
}

/**
 * A hidden tab lets go of its stream, since a browser allows a server only six connections.
 * @param {AbortSignal} signal
 */
async function whileHidden(signal) {
  if (document.hidden) {
    await new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true, signal }));
  }
}

/** @type {(page: Page, listing: Listing, wanted: string | undefined) => Promise<void>} */
async function showReplay(page, listing, wanted) {
  const { id } = listing;
  const ended = hasEnded(listing);
  const parts = await page.load((signal) => listParts(id, signal));
  const part = wanted ?? String(parts.length);
  const stream = new EventStream(id, part);
  /** @type {MissionEvent[]} */
  const events = [];
  /** @param {MissionEvent} event */
  function take(event) {
    events.push(event);
    return event.type !== (ended && Number(part) === parts.length ? "MissionEnded" : "CaughtUp");
  }
  const model = await page.load((signal) => getModel(id, signal));
  await page.load((signal) => stream.read(take, signal));
  const trace = await page.load((signal) => getTrace(id, part, signal));
  const playback = new Playback({ model, trace, events });
  playback.seek(playback.duration);

  const verdict = h("span", { class: "muted" }, "Auditing…");
  const actions = h(
    "div",
    { class: "actions" },
    parts.length > 1 && partChooser(id, parts, part),
    verdict,
    iconButton("download", "Download the recording", () => download(id, part)),
    !ended && linkButton("play", "Back to live", missionAddress(id), "primary"),
  );
  page.show(id, workspace(playback, { kind: ended ? "Replay" : "Replay so far", actions }, page.signal));

  async function audit() {
    try {
      fill(verdict, verdictButton(await getAudit(id, part, page.signal)));
    } catch (error) {
      fill(verdict, button("impaired", "No verdict: retry", audit, { title: messageOf(error) }));
    }
  }
  await audit();
}

/** @type {(id: string, parts: {part: number, beganAt: string}[], shown: string) => HTMLElement} */
function partChooser(id, parts, shown) {
  const chooser = h(
    "select",
    { "aria-label": "Part of the history" },
    ...parts.map(({ part, beganAt }) =>
      h("option", { value: part }, `Part ${part}, from ${new Date(beganAt).toLocaleString()}`),
    ),
  );
  chooser.value = shown;
  chooser.addEventListener("change", () => {
    location.hash = `${missionAddress(id)}/replay/${chooser.value}`;
  });
  return chooser;
}

/**
 * Through a blob, since a link cannot send the token.
 * @param {string} id
 * @param {string} part
 */
async function download(id, part) {
  const href = URL.createObjectURL(await getRecording(id, part));
  h("a", { href, download: part === "1" ? `${id}.rec` : `${id}.part${part}.rec` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
