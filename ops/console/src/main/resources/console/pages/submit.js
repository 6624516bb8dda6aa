/** @import {FileError} from "../api/types.js" */
/** @import {Page} from "./page.js" */
import { listExamples, listFleets, Problem, previewPlan } from "../api/client.js";
import { isSimulated } from "../api/fleets.js";
import { Playback } from "../mission/playback.js";
import { workspace } from "../panels/workspace.js";
import { count, number } from "../text/format.js";
import { acceptDrops, button, field, fileButton, linkButton } from "../widgets/controls.js";
import { confirmDeed, showDialog } from "../widgets/dialog.js";
import { fill, h } from "../widgets/dom.js";
import { icon } from "../widgets/icons.js";
import { messageOf } from "../widgets/toasts.js";
import { AlreadyFlown, draft } from "./draft.js";
import { Editor } from "./editor.js";
import { missionAddress } from "./page.js";
import { siteCard } from "./site-import.js";

/**
 * Where a mission is written, checked and started.
 * @param {Page} page
 */
export async function showSubmit(page) {
  if (!page.mayOperate) {
    page.showDeadEnd("For operators only", "Your token may watch missions, but not submit them.");
    return;
  }
  const [examples, fleets] = await Promise.all([page.load(listExamples), page.load(listFleets)]);
  const editor = new Editor((text) => {
    draft.text = text;
    attached.hidden = true;
  });
  const attached = h("p", { class: "notice" });
  const problems = h("div", { class: "problems", role: "alert" });

  function showDraft() {
    const file = draft.attachment;
    editor.show(draft.text);
    attached.hidden = file === null;
    fill(
      attached,
      icon("file"),
      file && `${file.name} (${number(Math.ceil(file.size / 1000))} kB) cannot be edited here, and is sent as it is.`,
    );
    showRefusal();
  }

  /** @param {string} text */
  function replaceText(text) {
    draft.text = text;
    draft.refusal = null;
    showDraft();
  }

  function showRefusal() {
    const errors = draft.refusal instanceof Problem ? draft.refusal.errors : [];
    editor.mark(draft.attachment ? [] : errors.map((error) => error.line));
    fill(
      problems,
      ...(errors.length > 0 ? errors.map((error) => errorButton(error, editor)) : refusalNote(replaceText)),
    );
    if (errors.length > 0 && !draft.attachment) {
      editor.goTo(errors[0].line, errors[0].column);
    }
  }

  /** @param {File} file */
  async function load(file) {
    await draft.load(file);
    showDraft();
  }

  async function preview() {
    try {
      draft.preview = await previewPlan(draft.source, draft.withFaults);
      draft.refusal = null;
      location.hash = page.signal.aborted ? location.hash : "#/new/preview";
    } catch (error) {
      draft.refusal = error;
      showRefusal();
    }
  }

  const picks = examples.map(({ name, source }) =>
    h(
      "button",
      { type: "button", class: "example", onclick: () => replaceText(source) },
      h("b", {}, name),
      h("small", {}, descriptionIn(source)),
    ),
  );
  const content = h(
    "div",
    { class: "page submit" },
    h(
      "header",
      {},
      h("div", {}, h("h1", {}, "New mission"), h("p", { class: "muted" }, "Nothing moves until you start it.")),
      fileButton("Open a file", load),
    ),
    h("div", { class: "card source" }, attached, editor.element, problems),
    h(
      "aside",
      {},
      h(
        "section",
        { class: "card launch" },
        ...settings(fleets),
        h("footer", {}, button("revision", "Preview plan", preview), startButton(showRefusal)),
      ),
      siteCard(load),
      h("section", { class: "card examples" }, h("h2", {}, "Examples"), ...picks),
    ),
  );
  acceptDrops(content, load);
  page.show("New mission", content);
  showDraft();
}

/**
 * The draft's plan, flown in virtual time.
 * @param {Page} page
 */
export async function showPreview(page) {
  if (!draft.preview) {
    location.replace("#/new");
    return;
  }
  const { warnings = [] } = draft.preview;
  const playback = new Playback(draft.preview);
  const listWarnings = () =>
    void showDialog("Warnings", [
      h("ul", { class: "reasons" }, ...warnings.slice(0, 200).map((text) => h("li", {}, text))),
    ]);
  const actions = h(
    "div",
    { class: "actions" },
    warnings.length > 0 && button("impaired", count(warnings.length, "warning"), listWarnings),
    linkButton("back", "Edit", "#/new"),
    startButton(() => location.replace("#/new")),
  );
  const { status, agenda } = playback.whole;
  const outcome = { completed: "completes", repeating: "repeats", blocked: "gets blocked" }[String(status)] ?? status;
  const kind = `Preview: it ${outcome}${status === "completed" ? `, with violation ${number(agenda.violationPaid)}` : ""}`;
  page.show("Preview", workspace(playback, { kind, actions, imagined: true }, page.signal));
}

/** @param {() => void} onRefusal */
function startButton(onRefusal) {
  async function start() {
    const consequence = "The robots that the mission names are commanded at once.";
    const meant =
      isSimulated(draft.fleet) || (await confirmDeed(`Start on the ${draft.fleet} fleet?`, consequence, "Start"));
    if (meant && !(await draft.start())) {
      onRefusal();
    }
  }
  return button("play", "Start mission", start, { class: "primary" });
}

/** @param {string[]} fleets */
function settings(fleets) {
  const fleet = h("select", {}, ...fleets.map((name) => h("option", { selected: name === draft.fleet }, name)));
  const speed = h("input", {
    type: "number",
    min: 0.01,
    max: 1000,
    step: "any",
    value: draft.speed,
    disabled: !isSimulated(draft.fleet),
  });
  const faults = h("input", { type: "checkbox", checked: draft.withFaults });
  for (const control of [fleet, speed, faults]) {
    control.addEventListener("input", () => {
      draft.fleet = fleet.value;
      draft.speed = speed.valueAsNumber || 1;
      draft.withFaults = faults.checked;
      speed.disabled = !isSimulated(draft.fleet);
    });
  }
  return [
    field("Fleet", fleet),
    field("Times real time", speed),
    h("label", { class: "option" }, faults, "Preview with the scripted faults"),
  ];
}

/** @type {(error: FileError, editor: Editor) => HTMLElement} */
function errorButton({ line, column, message }, editor) {
  return h(
    "button",
    { type: "button", class: "problem", onclick: () => editor.goTo(line, column) },
    icon("impaired"),
    h("b", {}, `Line ${line}:${column}`),
    h("span", {}, message),
  );
}

/** @param {(text: string) => void} replaceText */
function refusalNote(replaceText) {
  const { refusal } = draft;
  if (refusal === null) {
    return [];
  }
  const flown = refusal instanceof AlreadyFlown;
  const renamed =
    flown || (refusal instanceof Problem && refusal.status === 409 && /\bid\b/.test(refusal.message))
      ? draft.renamed()
      : null;
  return [
    h(
      "div",
      { class: "problem" },
      icon("impaired"),
      h("span", {}, messageOf(refusal)),
      flown && h("a", { class: "button small", href: missionAddress(refusal.id) }, "Open it"),
      renamed && button(null, "Change the id", () => replaceText(renamed), { class: "small" }),
    ),
  ];
}

/** @param {string} source */
const descriptionIn = (source) => /^description:[ \t]*(?:[>|]-?\s+)?(.*)/m.exec(source)?.[1] ?? "";
