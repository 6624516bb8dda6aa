/** @import {Lane} from "../api/types.js" */
/** @import {MissionState} from "../mission/mission-state.js" */
/** @import {RobotState} from "../mission/robot-state.js" */
/** @import {Easel} from "./ground.js" */
import { remainderOf } from "../mission/routes.js";
import { circle, follow, stroke } from "./glyphs.js";

/** A smaller body would not show behind its robot's mark. */
const LEAST_BODY_PIXELS = 1.5;
const LEAST_ARROW_PIXELS = 24;

/** @type {(easel: Easel, lanes: Lane[]) => void} */
export function drawLanes(easel, lanes) {
  const { pen, camera, palette } = easel;
  pen.beginPath();
  for (const { line } of lanes) {
    follow(easel, line);
  }
  stroke(pen, palette.line, 2);
  pen.beginPath();
  for (const { line } of lanes.filter((lane) => lane.oneWay)) {
    const [dx, dy] = [(line[1][0] - line[0][0]) * camera.scale, (line[0][1] - line[1][1]) * camera.scale];
    const length = Math.hypot(dx, dy);
    if (length >= LEAST_ARROW_PIXELS) {
      const [x, y] = [camera.x(line[0][0]) + dx / 2, camera.y(line[0][1]) + dy / 2];
      const [alongX, alongY] = [(4 * dx) / length, (4 * dy) / length];
      pen.moveTo(x - alongX - alongY, y - alongY + alongX);
      pen.lineTo(x, y);
      pen.lineTo(x - alongX + alongY, y - alongY - alongX);
    }
  }
  stroke(pen, palette.muted, 1.5);
}

/**
 * Bodies and grants to scale, and a dotted line from each waiting robot to the one that it waits for.
 * @type {(easel: Easel, state: MissionState, robots: RobotState[]) => void}
 */
export function drawTraffic(easel, state, robots) {
  const { pen, camera, palette } = easel;
  const bodies = robots.filter((robot) => robot.radius * camera.scale >= LEAST_BODY_PIXELS && !robot.carriedOff);
  pen.globalAlpha = 0.25;
  for (const robot of bodies) {
    const lost = robot.lacking.has("move");
    if (robot.grant.length > 0) {
      pen.beginPath();
      follow(easel, remainderOf(robot.grant, robot.x, robot.y));
      stroke(pen, lost ? palette.bad : palette.good, 2 * robot.radius * camera.scale);
    }
    circle(pen, camera.x(robot.x), camera.y(robot.y), robot.radius * camera.scale);
    pen.fillStyle = lost ? palette.bad : palette.text;
    pen.fill();
  }
  pen.globalAlpha = 1;
  pen.beginPath();
  for (const robot of robots) {
    const other = robot.waitsFor === null ? undefined : state.robots.get(robot.waitsFor);
    if (other) {
      follow(easel, [
        [robot.x, robot.y],
        [other.x, other.y],
      ]);
    }
  }
  pen.setLineDash([1, 5]);
  stroke(pen, palette.warn, 2.5);
  pen.setLineDash([]);
}
