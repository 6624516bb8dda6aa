/** @import {Lane, Point, Rule, Shape} from "../api/types.js" */
/** @import {TaskState} from "../mission/agenda.js" */
/** @import {MissionState} from "../mission/mission-state.js" */
/** @import {Camera} from "./camera.js" */

/**
 * A region with what is to be done, and avoided, in it.
 *
 * @typedef {object} Site
 * @property {Shape} shape
 * @property {number} reach metres from its centre to its farthest point
 * @property {TaskState[]} tasks those given up first
 * @property {Rule[]} rules those in force
 * @property {boolean} charger
 * @property {"waived" | "planned" | "done" | null} mark the most pressing state of its tasks
 */

/** @type {(state: MissionState) => Map<string, Site>} */
export function sitesOf(state) {
  /** @type {Map<string, Site>} */
  const sites = new Map();
  const chargers = new Set(state.model.chargers);
  for (const shape of state.amendments.regions.values()) {
    sites.set(shape.name, {
      shape,
      reach: reachOf(shape),
      tasks: [],
      rules: [],
      charger: chargers.has(shape.name),
      mark: null,
    });
  }
  for (const task of state.agenda.tasks.values()) {
    const site = sites.get(task.task.region);
    const outlook = task.outlook;
    if (site && task.givenUp) {
      site.tasks.unshift(task);
      site.mark = "waived";
    } else if (site && (outlook === "planned" || outlook === "done")) {
      site.tasks.push(task);
      site.mark = site.mark === null || site.mark === "done" ? outlook : site.mark;
    }
  }
  for (const rule of [...state.amendments.rules.values()].filter((each) => state.agenda.rulesInForce.has(each.name))) {
    sites.get(rule.region)?.rules.push(rule);
  }
  return sites;
}

/** @type {(sites: Map<string, Site>, camera: Camera) => Site[]} */
export const sitesInView = (sites, camera) =>
  [...sites.values()].filter(({ shape, reach }) => camera.sees(...shape.center, reach * camera.scale));

/** @param {Shape} shape */
export function reachOf({ center, radius, polygon = [] }) {
  return polygon.reduce((most, [x, y]) => Math.max(most, Math.hypot(x - center[0], y - center[1])), radius ?? 0);
}

/**
 * The shapes that hold the point, or whose middle is within `slack` metres of it. The smallest comes first.
 * @type {(shapes: Shape[], at: Point, slack: number) => Shape[]}
 */
export const shapesAt = (shapes, at, slack) =>
  shapes
    .filter(({ center, radius = 0, polygon = [] }) => gap(center, at) <= Math.max(radius, slack) || holds(polygon, at))
    .sort((a, b) => reachOf(a) - reachOf(b));

/** @type {(lanes: Lane[], at: Point) => Point | undefined} */
export const nodeNearest = (lanes, at) =>
  lanes.flatMap(({ line }) => [line[0], line[line.length - 1]]).sort((a, b) => gap(a, at) - gap(b, at))[0];

/** @type {(a: Point, b: Point) => number} */
const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/**
 * Whether a ray eastward from the point crosses an odd number of sides.
 * @type {(corners: Point[], at: Point) => boolean}
 */
function holds(corners, [x, y]) {
  const crossed = corners.filter(([fromX, fromY], index) => {
    const [toX, toY] = corners[(index + 1) % corners.length];
    return fromY > y !== toY > y && x < fromX + ((y - fromY) / (toY - fromY)) * (toX - fromX);
  });
  return crossed.length % 2 === 1;
}
