/** @import {TaskState} from "../mission/agenda.js" */
/** @import {Subject} from "../mission/feed.js" */
/** @import {MissionState} from "../mission/mission-state.js" */
/** @import {RobotState} from "../mission/robot-state.js" */
/** @import {Palette} from "../widgets/theme.js" */
/** @import {Easel} from "./ground.js" */
/** @import {Label, Line, Run} from "./labels.js" */
/** @import {Site} from "./sites.js" */
import { clipped, list, percent } from "../text/format.js";
import { boundBy, price } from "../text/phrases.js";

const LONGEST_NAME = 28;
const MOST_TASKS = 3;
const MOST_SKILLS = 4;
const MOST_URGENT = 16;
/** Square pixels of floor that each robot and site in view must have, for each degree of detail. */
const ROOM = { forAll: 16_000, forTasks: 6000, forRobots: 3500 };

/**
 * The captions that there is room for, in order of need: what the user asks for, what was given up,
 * what broke, who takes over, and the rest.
 *
 * @param {Easel} easel
 * @param {MissionState} state
 * @param {{robots: RobotState[], sites: Site[]}} inView
 * @param {Subject[]} wanted
 */
export function captionsFor(easel, state, { robots, sites }, wanted) {
  const { camera } = easel;
  const [minX, minY, maxX, maxY] = state.model.bounds;
  const floor =
    Math.min(camera.width, (maxX - minX) * camera.scale) * Math.min(camera.height, (maxY - minY) * camera.scale);
  const room = floor / Math.max(1, robots.length + sites.length);
  const full = room >= ROOM.forAll;
  const wantedRobots = wanted.flatMap(({ kind, name }) => (kind === "robot" && state.robots.get(name)) || []);
  const wantedRegions = wanted.map(({ kind, name }) => kind === "task" && state.agenda.tasks.get(name)?.task.region);
  const urgentSites = new Set([
    ...sites.filter((site) => wantedRegions.includes(site.shape.name)),
    ...sites.filter((site) => site.mark === "waived").slice(0, MOST_URGENT),
    ...sites.filter((site) => site.rules.length > 0).slice(0, MOST_URGENT),
    ...(full ? sites : []),
  ]);
  const urgentRobots = new Set([
    ...wantedRobots,
    ...robots.filter((robot) => robot.lacking.size > 0).slice(0, MOST_URGENT),
    ...robots.filter((robot) => state.revision?.robots.has(robot.name)).slice(0, MOST_URGENT),
    ...(full ? robots : []),
  ]);
  const otherRobots = room >= ROOM.forRobots ? robots.filter((robot) => !urgentRobots.has(robot)) : [];
  const otherSites = room >= ROOM.forTasks ? sites.filter((site) => !urgentSites.has(site)) : [];
  /** @param {RobotState} robot */
  const withSkills = (robot) =>
    robot.health === "impaired" || (robot.health === "healthy" && (full || wantedRobots.includes(robot)));
  return [
    ...[...urgentSites].map((site) => siteCaption(easel, site, full, true)),
    ...[...urgentRobots].map((robot) => robotCaption(easel, robot, withSkills(robot), true)),
    ...otherRobots.map((robot) => robotCaption(easel, robot, false, false)),
    ...otherSites.map((site) => siteCaption(easel, site, false, false)),
  ];
}

/** @type {(text: string, colour: string) => Line} */
const plainLine = (text, colour) => ({ runs: [{ text: clipped(text, 2 * LONGEST_NAME), colour }], subject: null });

/**
 * A robot's name, and in full its battery and its skills, with the lost ones struck out.
 * @type {(easel: Easel, robot: RobotState, full: boolean, urgent: boolean) => Label}
 */
function robotCaption({ camera, palette }, robot, full, urgent) {
  const subject = { kind: /** @type {const} */ ("robot"), name: robot.name };
  const level = full ? robot.notableBattery : null;
  const battery = level !== null ? [{ text: ` ${percent(level)}`, colour: palette.muted }] : [];
  const name = { text: clipped(robot.name, LONGEST_NAME), colour: palette.text, bold: true };
  const lines = [{ runs: [name, ...battery], subject }];
  const skills = full ? skillRuns(palette, robot) : [];
  return {
    key: `robot ${robot.name}`,
    x: camera.x(robot.x),
    y: camera.y(robot.y),
    gap: 10,
    lines: skills.length > 0 ? [...lines, { runs: skills, subject }] : lines,
    urgent,
  };
}

/** @type {(palette: Palette, robot: RobotState) => Run[]} */
function skillRuns(palette, robot) {
  const skills = robot.skills.filter((skill) => skill !== "move" || robot.lacking.has(skill));
  const runs = skills.slice(0, MOST_SKILLS).flatMap((skill) => {
    const struck = robot.lacking.has(skill);
    return [
      { text: " · ", colour: palette.muted },
      { text: clipped(skill, LONGEST_NAME), colour: struck ? palette.bad : palette.muted, struck },
    ];
  });
  return [...runs.slice(1), ...(skills.length > MOST_SKILLS ? [{ text: " …", colour: palette.muted }] : [])];
}

/**
 * The tasks at a site, and in full its name. Rules in force always show.
 * @type {(easel: Easel, site: Site, full: boolean, urgent: boolean) => Label}
 */
function siteCaption({ camera, palette }, site, full, urgent) {
  const lines = site.tasks.slice(0, MOST_TASKS).map((task) => taskLine(palette, task));
  if (site.tasks.length > MOST_TASKS) {
    lines.push(plainLine(`and ${site.tasks.length - MOST_TASKS} more`, palette.muted));
  }
  if (full || lines.length === 0) {
    lines.unshift(plainLine(site.shape.name + (site.charger ? " (charger)" : ""), palette.muted));
  }
  for (const skill of [...new Set(site.rules.map((rule) => rule.skill))].slice(0, MOST_TASKS)) {
    const bound = site.rules.filter((rule) => rule.skill === skill).map(boundBy);
    lines.push(plainLine(`no ${skill === "move" ? "entry" : skill}: ${list([...new Set(bound)], 3)}`, palette.rule));
  }
  const reach = site.reach * camera.scale;
  return {
    key: `site ${site.shape.name}`,
    x: camera.x(site.shape.center[0]),
    y: camera.y(site.shape.center[1]),
    gap: reach > 60 ? 12 : Math.max(reach + 3, 10),
    lines,
    urgent,
  };
}

/** @type {(palette: Palette, task: TaskState) => Line} */
function taskLine(palette, task) {
  const text = clipped(task.name, LONGEST_NAME);
  const subject = { kind: /** @type {const} */ ("task"), name: task.name };
  if (task.givenUp) {
    const penalty = { text: ` ${price(task.task)}`, colour: palette.bad };
    return { runs: [{ text, colour: palette.bad, bold: true, struck: true }, penalty], subject };
  }
  const done = task.outlook === "done";
  return { runs: [{ text: done ? `✓ ${text}` : text, colour: done ? palette.good : palette.text }], subject };
}
