/** @import {Leg, Point} from "../api/types.js" */

/**
 * What is left of a route for a robot that has come as far as (x, y).
 *
 * @param {Point[]} route
 * @param {number} x
 * @param {number} y
 * @returns {Point[]}
 */
export function remainderOf(route, x, y) {
  let nearest = Infinity;
  let next = route.length - 1;
  for (let i = 1; i < route.length; i++) {
    const gap = gapToSegment(route[i - 1], route[i], x, y);
    if (gap < nearest) {
      nearest = gap;
      next = i;
    }
  }
  return [[x, y], ...route.slice(next)];
}

/**
 * Joins legs that only stop on the way to a task into one route each.
 * @param {Leg[]} legs
 */
export function trips(legs) {
  /** @type {Point[][]} */
  const routes = [];
  legs.forEach(({ route }, index) => {
    const before = legs[index - 1];
    if (before?.task === null && String(before.route.at(-1)) === String(route[0])) {
      routes[routes.length - 1].push(...route.slice(1));
    } else {
      routes.push([...route]);
    }
  });
  return routes;
}

/** @type {(from: Point, to: Point, x: number, y: number) => number} */
function gapToSegment([ax, ay], [bx, by], x, y) {
  const dx = bx - ax;
  const dy = by - ay;
  const share = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(ax + share * dx - x, ay + share * dy - y);
}
