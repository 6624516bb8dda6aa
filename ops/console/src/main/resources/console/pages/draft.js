/** @import {History} from "../api/types.js" */
import { submitMission } from "../api/client.js";
import { isSimulated } from "../api/fleets.js";
import { toast } from "../widgets/toasts.js";
import { missionAddress } from "./page.js";

const KEY = "regroup.draft";
/** A text field with more than this is too slow to type in. */
const LONGEST_EDITABLE = 300_000;
const MOST_WARNINGS = 3;
const ID_LINE = /^(id:[ \t]*)([\w.-]+?)(?:-(\d{1,9}))?(?=[ \t]*(?:#|$))/m;

/** The mission that is being written. Its text outlives a reload of the tab. */
class Draft {
  /** @type {File | null} sent in place of the text, if it is too long to edit or not in UTF-8 */
  attachment = null;
  fleet = "simulated";
  speed = 1;
  withFaults = true;
  /** @type {History | null} */
  preview = null;
  /** @type {unknown} why the server last turned it down */
  refusal = null;
  #text = sessionStorage.getItem(KEY) ?? "";

  get text() {
    return this.#text;
  }

  set text(text) {
    this.#text = text;
    this.attachment = null;
    this.preview = null;
    sessionStorage.setItem(KEY, text.length > LONGEST_EDITABLE ? "" : text);
  }

  get source() {
    return this.attachment ?? this.#text;
  }

  /** @param {File} file */
  async load(file) {
    const text = file.size > LONGEST_EDITABLE ? null : await file.text();
    const editable = text !== null && !text.includes("\uFFFD") && !text.includes("\0");
    this.text = editable ? text : "";
    this.attachment = editable ? null : file;
    this.refusal = null;
  }

  /** The text with its id counted up, as from `patrol` to `patrol-2`; null if the id is not plain. */
  renamed() {
    const text = this.#text.replace(ID_LINE, (_, key, stem, serial = 1) => `${key}${stem}-${Number(serial) + 1}`);
    return text === this.#text ? null : text;
  }

  /** Starts the mission and goes to it, or else notes the refusal and returns false. */
  async start() {
    try {
      const { id, warnings, started } = await submitMission(
        this.source,
        this.fleet,
        isSimulated(this.fleet) ? this.speed : 1,
      );
      this.refusal = started ? null : new AlreadyFlown(id);
      if (started) {
        warnings.slice(0, MOST_WARNINGS).forEach(toast);
        location.hash = missionAddress(id);
      }
    } catch (error) {
      this.refusal = error;
    }
    return this.refusal === null;
  }
}

/** The server has this very file, and does not start it twice. */
export class AlreadyFlown extends Error {
  /** @param {string} id */
  constructor(id) {
    super(`This very mission was submitted before, as ${id}. To fly it again, give it another id.`);
    this.id = id;
  }
}

export const draft = new Draft();
