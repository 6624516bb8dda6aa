/** @import {Point} from "../api/types.js" */
/** @import {Subject} from "../mission/feed.js" */
/** @import {MissionState} from "../mission/mission-state.js" */
/** @import {RobotState} from "../mission/robot-state.js" */
/** @import {Scene} from "../panels/scene.js" */
/** @import {Easel} from "./ground.js" */
/** @import {Site} from "./sites.js" */
import { iconButton } from "../widgets/controls.js";
import { h } from "../widgets/dom.js";
import { Sheet } from "../widgets/sheet.js";
import { Camera } from "./camera.js";
import { robotCaption, siteCaption } from "./captions.js";
import { drawRevisedRoutes, drawRobots, drawRoutesAhead, MOST_IN_DETAIL } from "./fleet.js";
import { listenForGestures, ZOOM_STEP } from "./gestures.js";
import { circle, stroke } from "./glyphs.js";
import { drawGround } from "./ground.js";
import { Labeller } from "./labels.js";
import { legend } from "./legend.js";
import { sitesInView, sitesOf } from "./sites.js";

/** Up to so many robots or sites in view have full captions, and up to so many have any. */
const MOST_IN_FULL = 12;
const MOST_CAPTIONS = 60;
const MOST_URGENT = 16;
const HIT_RADIUS = 14;
/** The ground is painted at most once in this many times what that last took. */
const GROUND_REST = 12;

/** The map: a canvas for the ground, which seldom changes, under one for all that moves. */
export class MapView {
  #scene;
  #camera;
  #ground = new Sheet(() => this.#resize());
  #air = new Sheet(() => this.#resize());
  #labeller = new Labeller();
  #allRoutes = h("input", { type: "checkbox" });
  #routesChoice = h("label", { class: "map-option", hidden: true }, this.#allRoutes, "All routes");
  /** @type {Map<string, Site>} */
  #sites = new Map();
  /** @type {Site[]} */
  #sitesInView = [];
  /** @type {{state: MissionState | null, agenda: number, camera: number, palette: unknown, restUntil: number}} */
  #painted = { state: null, agenda: -1, camera: -1, palette: null, restUntil: 0 };

  /** @param {Scene} scene */
  constructor(scene) {
    this.#scene = scene;
    const camera = new Camera(scene.state.model.bounds);
    this.#camera = camera;
    const surface = h(
      "div",
      {
        class: "map-surface",
        tabindex: 0,
        role: "application",
        "aria-label": "Map. Arrow keys pan, plus and minus zoom, and 0 shows all. The lists hold the same facts.",
      },
      this.#ground.element,
      this.#air.element,
    );
    listenForGestures(surface, camera, (x, y) => scene.select(this.#subjectAt(x, y)));
    surface.addEventListener("pointermove", (event) => {
      surface.classList.toggle(
        "pointing",
        event.buttons === 0 && this.#subjectAt(event.offsetX, event.offsetY) !== null,
      );
    });
    this.#allRoutes.addEventListener("change", () => this.draw(true));
    const tools = h(
      "div",
      { class: "map-tools" },
      iconButton("plus", "Zoom in", () => camera.zoom(ZOOM_STEP)),
      iconButton("minus", "Zoom out", () => camera.zoom(1 / ZOOM_STEP)),
      iconButton("fit", "Show the whole map", () => camera.fit()),
    );
    this.element = h("section", { class: "map" }, surface, tools, legend(this.#routesChoice));
  }

  /** Brings the selection into view. */
  reveal() {
    const at = this.#selectedPoint();
    if (at && !this.#camera.sees(...at, -20)) {
      this.#camera.centre(...at);
    }
  }

  /** @param {boolean} changed whether robots have moved, or anything else has happened */
  draw(changed) {
    if (this.#camera.width > 0 && (this.#paintGround() || changed)) {
      this.#paintAir();
    }
  }

  #resize() {
    this.#camera.resize(this.#air.width, this.#air.height);
    this.draw(true);
  }

  /** Returns whether it needed painting. */
  #paintGround() {
    const { state, palette } = this.#scene;
    const camera = this.#camera;
    const last = this.#painted;
    const start = performance.now();
    const outdated = state !== last.state || state.agenda.version !== last.agenda;
    if (camera.version === last.camera && palette === last.palette && (!outdated || start < last.restUntil)) {
      return false;
    }
    this.#sites = outdated ? sitesOf(state) : this.#sites;
    this.#sitesInView = sitesInView(this.#sites, camera);
    const easel = { pen: this.#ground.begin(), camera, palette };
    drawGround(easel, state.model, this.#sitesInView);
    drawRevisedRoutes(easel, state);
    const restUntil = start + GROUND_REST * (performance.now() - start);
    this.#painted = { state, agenda: state.agenda.version, camera: camera.version, palette, restUntil };
    return true;
  }

  #paintAir() {
    const { state, palette, source, robot: selected } = this.#scene;
    const camera = this.#camera;
    const easel = { pen: this.#air.begin(), camera, palette };
    const robots = [...state.robots.values()];
    const inView = robots.filter((robot) => camera.sees(robot.x, robot.y, HIT_RADIUS));
    const crowded = inView.length > MOST_IN_DETAIL;
    this.#routesChoice.hidden = !crowded;
    if (!crowded || this.#allRoutes.checked) {
      easel.pen.globalAlpha = crowded ? 0.45 : 1;
      drawRoutesAhead(
        easel,
        state,
        robots.length > MOST_IN_DETAIL ? inView : robots,
        palette.route,
        inView.length > MOST_IN_FULL ? 1 : 1.5,
      );
      easel.pen.globalAlpha = 1;
    }
    if (selected) {
      drawRoutesAhead(easel, state, [selected], palette.text, 2);
    }
    drawRobots(easel, state, inView, source.time);
    const at = this.#selectedPoint();
    if (at) {
      circle(easel.pen, camera.x(at[0]), camera.y(at[1]), 14);
      stroke(easel.pen, palette.surface, 5);
      stroke(easel.pen, palette.accent, 2);
    }
    this.#labeller.write(easel, this.#captions(easel, inView));
  }

  /**
   * In order of need: the selection, what was given up or broke, who takes over, and the rest.
   *
   * @param {Easel} easel
   * @param {RobotState[]} robots
   */
  #captions(easel, robots) {
    const { state, robot: selected, task } = this.#scene;
    const sites = this.#sitesInView;
    const sparse = Math.max(robots.length, sites.length) <= MOST_IN_FULL;
    const urgentSites = new Set([
      ...sites.filter((site) => site.shape.name === task?.task.region),
      ...sites.filter((site) => site.mark === "waived").slice(0, MOST_URGENT),
      ...sites.filter((site) => site.rules.length > 0).slice(0, MOST_URGENT),
    ]);
    const urgentRobots = new Set([
      ...robots.filter((robot) => robot === selected),
      ...robots.filter((robot) => robot.lacking.size > 0).slice(0, MOST_URGENT),
      ...robots.filter((robot) => state.revision?.robots.has(robot.name)).slice(0, MOST_URGENT),
    ]);
    const otherSites = sites.length > MOST_CAPTIONS ? [] : sites.filter((site) => !urgentSites.has(site));
    const otherRobots = robots.length > MOST_CAPTIONS ? [] : robots.filter((robot) => !urgentRobots.has(robot));
    /** @param {RobotState} robot */
    const inFull = (robot) => robots.length <= MOST_IN_FULL || robot === selected || robot.health === "impaired";
    return [
      ...[...urgentSites].map((site) => siteCaption(easel, site, sparse, true)),
      ...[...urgentRobots].map((robot) => robotCaption(easel, robot, inFull(robot), true)),
      ...(sparse ? otherSites : []).map((site) => siteCaption(easel, site, true, true)),
      ...otherRobots.map((robot) => robotCaption(easel, robot, inFull(robot), sparse)),
      ...(sparse ? [] : otherSites).map((site) => siteCaption(easel, site, false, false)),
    ];
  }

  /** @returns {Point | undefined} */
  #selectedPoint() {
    const { robot, task } = this.#scene;
    return robot ? [robot.x, robot.y] : task && this.#sites.get(task.task.region)?.shape.center;
  }

  /** @type {(x: number, y: number) => Subject | null} */
  #subjectAt(x, y) {
    let subject = this.#labeller.subjectAt(x, y);
    let nearest = subject ? HIT_RADIUS / 2 : HIT_RADIUS;
    /** @type {(east: number, north: number, kind: Subject["kind"], name: string, lead: number) => void} */
    const consider = (east, north, kind, name, lead) => {
      const gap = Math.hypot(this.#camera.x(east) - x, this.#camera.y(north) - y) - lead;
      if (gap < nearest) {
        nearest = gap;
        subject = { kind, name };
      }
    };
    // In a crowd, a large glyph wins over the dots round it.
    for (const robot of this.#scene.state.robots.values()) {
      consider(robot.x, robot.y, "robot", robot.name, robot.lacking.size > 0 ? 6 : 0);
    }
    for (const { shape, tasks, mark } of this.#sitesInView.filter((site) => site.tasks.length > 0)) {
      consider(...shape.center, "task", tasks[0].name, mark === "waived" ? 6 : 0);
    }
    return subject;
  }
}
