/** @import {Point} from "../api/types.js" */
/** @import {Subject} from "../mission/feed.js" */
/** @import {MissionState} from "../mission/mission-state.js" */
/** @import {Scene} from "../panels/scene.js" */
/** @import {Steering} from "../panels/steering.js" */
/** @import {Site} from "./sites.js" */
import { iconButton } from "../widgets/controls.js";
import { h } from "../widgets/dom.js";
import { Sheet } from "../widgets/sheet.js";
import { Camera } from "./camera.js";
import { captionsFor } from "./captions.js";
import { drawRevisedRoutes, drawRobots, drawRoutesAhead, MOST_IN_DETAIL } from "./fleet.js";
import { listenForGestures, ZOOM_STEP } from "./gestures.js";
import { circle, stroke } from "./glyphs.js";
import { drawGround, drawScale } from "./ground.js";
import { Labeller } from "./labels.js";
import { legend } from "./legend.js";
import { shapesAt, sitesInView, sitesOf } from "./sites.js";
import { Sketch } from "./sketch.js";
import { drawTraffic } from "./traffic.js";

const MOST_BOLD_ROUTES = 12;
/** The corner that the selection's card usually covers. */
const CARD = { width: 330, height: 300 };
const HIT_RADIUS = 14;
/** Finished steps repaint the ground at most once in this many times what that last took. */
const GROUND_REST = 12;
const LONGEST_REST_MS = 1000;

/** The map: a canvas for the ground, which seldom changes, under one for all that moves. */
export class MapView {
  #scene;
  #camera;
  #surface;
  #ground = new Sheet(() => this.#resize());
  #air = new Sheet(() => this.#resize());
  #labeller = new Labeller();
  #allRoutes = h("input", { type: "checkbox" });
  #routesChoice = h("label", { hidden: true }, this.#allRoutes, "All routes");
  /** @type {Map<string, Site>} */
  #sites = new Map();
  /** @type {Site[]} */
  #sitesInView = [];
  /** @type {Subject | null} */
  #pointedAt = null;
  /** @type {{state: MissionState | null, agenda: number, view: string, palette: unknown, restUntil: number}} */
  #painted = { state: null, agenda: -1, view: "", palette: null, restUntil: 0 };

  /**
   * @param {Scene} scene
   * @param {Steering | null} steering null where the map is only to look at
   */
  constructor(scene, steering) {
    this.#scene = scene;
    const camera = new Camera(scene.state.model.bounds);
    this.#camera = camera;
    const surface = h(
      "div",
      {
        class: "map-surface",
        tabindex: 0,
        role: "application",
        "aria-label":
          "Map. Arrow keys pan, plus and minus zoom, 0 shows all, and Enter points at the middle. The lists hold the same facts.",
      },
      this.#ground.element,
      this.#air.element,
    );
    this.#surface = surface;
    this.sketch = steering && new Sketch(scene, steering, () => this.#showSketch());
    listenForGestures(surface, camera, (x, y) =>
      this.sketch?.tool ? this.sketch.point(camera.toWorld(x, y), camera.scale) : scene.select(this.#subjectAt(x, y)),
    );
    surface.addEventListener("pointermove", (event) => {
      this.#pointAt(event.buttons === 0 ? this.#subjectAt(event.offsetX, event.offsetY) : null);
      surface.classList.toggle("pointing", this.#pointedAt !== null);
    });
    surface.addEventListener("pointerleave", () => this.#pointAt(null));
    this.#allRoutes.addEventListener("change", () => this.draw(true));
    const tools = h(
      "div",
      { class: "map-tools" },
      iconButton("plus", "Zoom in", () => camera.zoom(ZOOM_STEP)),
      iconButton("minus", "Zoom out", () => camera.zoom(1 / ZOOM_STEP)),
      iconButton("fit", "Show the whole map", () => camera.fit()),
    );
    this.element = h("section", { class: "map" }, surface, tools, legend(this.#routesChoice, scene.state.model));
  }

  /** Whether it has its place on the screen. */
  get laidOut() {
    return this.#camera.width > 0;
  }

  /** Brings the selection into view, and out from under its card. */
  reveal() {
    const at = this.#selectedPoint();
    if (at && !this.#camera.sees(...at, -20)) {
      this.#camera.centre(...at);
    }
    const covered = at && this.#camera.x(at[0]) < CARD.width && this.#camera.y(at[1]) < CARD.height;
    this.element.classList.toggle("card-right", covered === true);
  }

  /** @param {boolean} changed whether robots have moved, or anything else has happened */
  draw(changed) {
    if (this.laidOut && (this.#paintGround() || changed)) {
      this.#paintAir();
    }
  }

  /** @param {Subject | null} subject */
  #pointAt(subject) {
    if (subject?.name !== this.#pointedAt?.name) {
      this.#pointedAt = subject;
      this.draw(true);
    }
  }

  #showSketch() {
    this.element.classList.toggle("sketching", Boolean(this.sketch?.tool));
    if (!document.querySelector("dialog[open]")) {
      this.#surface.focus({ preventScroll: true });
    }
    this.draw(true);
  }

  #resize() {
    this.#camera.resize(this.#air.width, this.#air.height);
    this.element.classList.toggle("legend-beside", this.#camera.roomBeside);
    this.draw(true);
  }

  /** Returns whether it needed painting. */
  #paintGround() {
    const { state, palette } = this.#scene;
    const camera = this.#camera;
    const last = this.#painted;
    const start = performance.now();
    const outdated = state !== last.state || state.agenda.version !== last.agenda;
    const view = `${camera.version} ${state.revision?.number} ${state.revision?.mode}`;
    if (view === last.view && palette === last.palette && (!outdated || start < last.restUntil)) {
      return false;
    }
    this.#sites = outdated ? sitesOf(state) : this.#sites;
    this.#sitesInView = sitesInView(this.#sites, camera);
    const easel = { pen: this.#ground.begin(), camera, palette };
    drawGround(easel, state, this.#sitesInView);
    drawRevisedRoutes(easel, state);
    const restUntil = start + Math.min(LONGEST_REST_MS, GROUND_REST * (performance.now() - start));
    this.#painted = { state, agenda: state.agenda.version, view, palette, restUntil };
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
      const sparse = inView.length <= MOST_BOLD_ROUTES;
      easel.pen.globalAlpha = sparse ? 1 : crowded ? 0.35 : 0.55;
      drawRoutesAhead(easel, state, robots.length > MOST_IN_DETAIL ? inView : robots, palette.route, sparse ? 1.5 : 1);
      easel.pen.globalAlpha = 1;
    }
    if (selected) {
      drawRoutesAhead(easel, state, [selected], palette.text, 2);
    }
    drawTraffic(easel, state, inView);
    drawRobots(easel, state, inView, source.time);
    const at = this.#selectedPoint();
    if (at) {
      circle(easel.pen, camera.x(at[0]), camera.y(at[1]), 14);
      stroke(easel.pen, palette.surface, 5);
      stroke(easel.pen, palette.accent, 2);
    }
    const wanted = [this.#scene.selection, this.#pointedAt].filter((subject) => subject !== null);
    this.#labeller.write(easel, captionsFor(easel, state, { robots: inView, sites: this.#sitesInView }, wanted));
    this.sketch?.draw(easel, this.#surface.matches(":focus-visible"));
    drawScale(easel);
  }

  /** @returns {Point | undefined} */
  #selectedPoint() {
    const { robot, task, closure } = this.#scene;
    return robot ? [robot.x, robot.y] : (task ? this.#sites.get(task.task.region)?.shape : closure)?.center;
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
    return subject ?? this.#areaAt(this.#camera.toWorld(x, y));
  }

  /** @type {(at: Point) => Subject | null} */
  #areaAt(at) {
    const [closure] = shapesAt([...this.#scene.state.amendments.closures.values()], at, 0);
    if (closure) {
      return { kind: "closure", name: closure.name };
    }
    const busy = this.#sitesInView.filter((site) => site.tasks.length > 0).map((site) => site.shape);
    const name = this.#sites.get(shapesAt(busy, at, 0)[0]?.name)?.tasks[0].name;
    return name === undefined ? null : { kind: "task", name };
  }
}
