/** @import {Page} from "./page.js" */
import { openRecording } from "../api/client.js";
import { Playback } from "../mission/playback.js";
import { verdictButton } from "../panels/verdict.js";
import { workspace } from "../panels/workspace.js";
import { h } from "../widgets/dom.js";

/** How an Avro container file starts. */
const MAGIC = "Obj\x01";

/** @type {File | null} */
let chosen = null;

/** @param {File} file */
export const isRecording = async (file) => (await file.slice(0, MAGIC.length).text()) === MAGIC;

/** @param {File} file */
export function chooseRecording(file) {
  chosen = file;
  location.hash = "#/recording";
}

/**
 * The recording that was chosen last, which the server replays and audits but does not keep.
 * @param {Page} page
 */
export async function showRecording(page) {
  if (!chosen) {
    location.replace("#/");
    return;
  }
  const file = chosen;
  page.showWaiting("Replaying and auditing the recording");
  const history = await openRecording(file, page.signal);
  const playback = new Playback(history);
  playback.seek(playback.duration);
  const actions = h("div", { class: "actions" }, history.audit && verdictButton(history.audit));
  page.show(file.name, workspace(playback, { kind: `Recording ${file.name}`, actions }, page.signal));
}
