/** @import {Point} from "../api/types.js" */
/** @import {MissionState} from "../mission/mission-state.js" */
/** @import {RobotState} from "../mission/robot-state.js" */
/** @import {Easel} from "./ground.js" */
import { remainderOf } from "../mission/routes.js";
import { circle, cross, drawBadge, drawRobot, follow, stroke } from "./glyphs.js";

/** With more robots in view, healthy ones are dots, and only revised routes show. */
export const MOST_IN_DETAIL = 120;
/** A revision that changes more routes than this is drawn with hairlines, and without most. */
const MOST_BOLD_ROUTES = 40;
const MOST_REVISED_ROUTES = 300;

/** @type {(easel: Easel, route: Point[], colour: string, width: number) => void} */
function drawRoute(easel, route, colour, width) {
  easel.pen.beginPath();
  follow(easel, route);
  stroke(easel.pen, colour, width);
}

/** @type {(easel: Easel, route: Point[], colour: string) => void} */
function drawArrowhead({ pen, camera }, route, colour) {
  const [[fromX, fromY], [toX, toY]] = route.slice(-2);
  pen.save();
  pen.translate(camera.x(toX), camera.y(toY));
  pen.rotate(Math.atan2(fromY - toY, toX - fromX));
  pen.beginPath();
  pen.moveTo(2, 0);
  pen.lineTo(-9, -5);
  pen.lineTo(-9, 5);
  pen.fillStyle = colour;
  pen.fill();
  pen.restore();
}

/**
 * The routes that the latest revision dropped, dashed, and those that it made, solid with an arrow.
 * @type {(easel: Easel, state: MissionState) => void}
 */
export function drawRevisedRoutes(easel, { revision }) {
  if (!revision) {
    return;
  }
  const { pen, camera, palette } = easel;
  const bold = revision.oldRoutes.length + revision.newRoutes.length <= MOST_BOLD_ROUTES;
  for (const route of revision.oldRoutes.slice(0, MOST_REVISED_ROUTES)) {
    const [x, y] = route[route.length - 1];
    pen.setLineDash([5, 6]);
    drawRoute(easel, route, palette.bad, bold ? 1.5 : 1);
    pen.setLineDash([]);
    cross(pen, camera.x(x), camera.y(y), bold ? 3.5 : 2);
    stroke(pen, palette.bad, 1.5);
  }
  for (const route of revision.newRoutes.slice(0, MOST_REVISED_ROUTES)) {
    drawRoute(easel, route, palette.accent, bold ? 2.5 : 1);
    drawArrowhead(easel, route, palette.accent);
  }
}

/**
 * What lies ahead of each robot.
 * @type {(easel: Easel, state: MissionState, robots: RobotState[], colour: string, width: number) => void}
 */
export function drawRoutesAhead(easel, state, robots, colour, width) {
  for (const robot of robots.filter((each) => !each.lacking.has("move"))) {
    robot.legsAhead(state.agenda.due).forEach((leg, index) => {
      if (!state.revision?.newLegs.has(leg.id) || robots.length === 1) {
        drawRoute(easel, index === 0 ? remainderOf(leg.route, robot.x, robot.y) : leg.route, colour, width);
      }
    });
  }
}

/** @type {(easel: Easel, state: MissionState, robots: RobotState[], time: number) => void} */
export function drawRobots({ pen, camera, palette }, state, robots, time) {
  const revised = state.revision?.robots ?? new Set();
  const few = robots.length <= MOST_IN_DETAIL;
  /** @param {RobotState} robot */
  const standsOut = (robot) =>
    few || robot.lacking.size > 0 || (revised.size <= MOST_IN_DETAIL && revised.has(robot.name));
  const size = robots.length > 3000 ? 2 : 3.5;
  /** @type {RobotState[]} */
  const prominent = [];
  pen.fillStyle = robots.length > 3000 ? palette.obstacle : palette.route;
  for (const robot of robots) {
    if (standsOut(robot)) {
      prominent.push(robot);
    } else {
      // Squares cost a fraction of what discs do.
      pen.fillRect(camera.x(robot.x) - size / 2, camera.y(robot.y) - size / 2, size, size);
    }
  }
  const carriers = new Set(state.amendments.loads.values());
  for (const robot of prominent.sort((a, b) => a.lacking.size - b.lacking.size)) {
    const [x, y] = [camera.x(robot.x), camera.y(robot.y)];
    drawRobot(pen, palette, robot.health, x, y, revised.has(robot.name) ? palette.accent : palette.text);
    if (robot.activity?.kind === "work" && robot.activity.from <= time) {
      circle(pen, x, y, 10.5);
      stroke(pen, palette.good, 2);
    }
    if (carriers.has(robot.name)) {
      drawBadge(pen, palette, "load", x, y);
    }
    if (robot.charging) {
      drawBadge(pen, palette, "charging", x, y);
    }
  }
}
