/** @import {FleetOverview, FleetRobot} from "../api/types.js" */
/** @import {Page} from "./page.js" */
import { getFleet } from "../api/client.js";
import { pause } from "../api/retry.js";
import { count, duration, matcher, number, percent } from "../text/format.js";
import { conditionText } from "../text/phrases.js";
import { searchField } from "../widgets/controls.js";
import { h, refill, setText } from "../widgets/dom.js";
import { icon } from "../widgets/icons.js";
import { VirtualList } from "../widgets/virtual-list.js";
import { missionAddress, robotAddress } from "./page.js";
import { pauseAllButton } from "./pause-all.js";

const POLL_MS = 2000;
const COLUMNS = ["Robot", "Mission", "Health", "Battery", "Last report"];

/**
 * A robot's line. It stays the same object, so that the list keeps its place as the order changes.
 * @typedef {{robot: FleetRobot, cells: string[]}} Row
 */

/**
 * The robots of all missions under way, below whatever needs a person.
 * @param {Page} page
 */
export async function showFleet(page) {
  page.showWaiting("Loading the fleet");
  let fleet = await page.load(getFleet);
  /** @type {Map<string, Row>} */
  let rows = new Map();
  const summary = h("p", { class: "muted" });
  const blocked = h("div", { class: "blocked", role: "status" });
  const search = searchField("Search robots", filter);
  /** @type {VirtualList<Row>} */
  const list = new VirtualList({
    label: "Fleet",
    rowHeight: 48,
    inputs: ({ cells }) => cells,
    build: cellsOf,
    isSelected: () => false,
    choose: ({ robot }) => location.assign(robotAddress(robot.mission, robot.name)),
  });
  search.addEventListener("keydown", (event) => event.key === "Enter" && list.chooseFirst());

  function filter() {
    const matches = matcher(search.value);
    const found = [...rows.values()].filter(({ cells }) => !search.value || matches(cells.slice(0, 3).join(" ")));
    list.show(found, rows.size > 0 ? "No robot matches." : "Robots show here while their mission is under way.");
  }

  function draw() {
    const before = rows;
    rows = new Map();
    for (const robot of fleet.robots) {
      const key = `${robot.mission}\n${robot.name}`;
      rows.set(key, Object.assign(before.get(key) ?? {}, { robot, cells: textsOf(robot, fleet.now) }));
    }
    const stopped = fleet.missions.filter(({ status, pausedBecause }) => status === "blocked" || pausedBecause);
    refill(blocked, [JSON.stringify(stopped)], () => stopped.map(stoppedNotice));
    setText(summary, summaryOf(fleet));
    filter();
  }

  const title = h("div", {}, h("h1", {}, "Fleet"), summary);
  const head = h("div", { class: "columns", "aria-hidden": "true" }, ...COLUMNS.map((name) => h("span", {}, name)));
  page.show(
    "Fleet",
    h(
      "div",
      { class: "page fleet" },
      h("header", {}, title, search, page.mayOperate && pauseAllButton()),
      blocked,
      h("div", { class: "card" }, head, list.element),
    ),
  );
  for (;;) {
    draw();
    await pause(POLL_MS);
    fleet = document.hidden && !page.signal.aborted ? fleet : await page.load(getFleet);
  }
}

/** @param {FleetOverview} fleet */
function summaryOf({ missions, robots }) {
  const troubled = robots.filter(({ trouble }) => trouble !== null).length;
  const paused = missions.filter(({ status }) => status === "paused").length;
  const unread = missions.filter(({ current }) => !current).length;
  return [
    `${count(robots.length, "robot")} in ${count(missions.length, "mission")}`,
    paused > 0 && `${count(paused, "mission")} paused`,
    troubled > 0 && `${count(troubled, "robot")} in trouble`,
    unread > 0 && `still reading ${number(unread)} of the missions`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/** @param {FleetOverview["missions"][number]} mission */
const stoppedNotice = ({ id, status, blockedBecause, pausedBecause }) =>
  h(
    "a",
    { class: "notice bad", href: missionAddress(id), "data-key": id },
    icon("impaired"),
    h("span", {}, h("b", {}, `${id} is ${status}`), `: ${pausedBecause ?? blockedBecause}`),
  );

/** @type {(robot: FleetRobot, now: number) => string[]} */
function textsOf(robot, now) {
  const age = robot.lastReport === null ? null : (now - robot.lastReport) / 1000;
  return [
    robot.name,
    robot.mission,
    conditionText(robot),
    robot.battery === null ? "–" : percent(robot.battery),
    age === null ? "Not lately" : age < 2 ? "Just now" : `${duration(age)} ago`,
  ];
}

/** @param {Row} row */
function cellsOf({ robot: { health, trouble }, cells: [name, mission, condition, battery, report] }) {
  const symbol =
    health === "out_of_service"
      ? "minus"
      : trouble?.kind === "waiting"
        ? "pause"
        : trouble?.kind === "stranded_load"
          ? "load"
          : health;
  /** @param {string} text */
  const unseen = (text) => h("span", { class: "unseen" }, text);
  return [
    h("b", { title: name }, name),
    h("span", { class: "muted", title: mission }, unseen("in "), mission),
    h(
      "span",
      { class: `condition trouble-${trouble?.kind}`, title: condition },
      icon(symbol),
      h("span", {}, condition),
    ),
    h("span", {}, unseen("battery "), battery),
    h("span", { class: "muted" }, unseen("last report "), report),
  ];
}
