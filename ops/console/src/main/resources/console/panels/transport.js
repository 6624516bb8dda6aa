/** @import {Playback} from "../mission/playback.js" */
import { seconds } from "../text/format.js";
import { iconButton } from "../widgets/controls.js";
import { h, isSpokenFor, refill, setText } from "../widgets/dom.js";

const SPEEDS = [0.25, 0.5, 1, 2, 5, 10, 50];
const MOST_TICKS = 200;

/** Plays, scrubs and jumps through a history. */
export class Transport {
  #playback;
  #play = h("span");
  #clock = h("span", { class: "clock" });
  #slider;

  /**
   * @param {Playback} playback
   * @param {AbortSignal} signal ends its keyboard shortcuts
   */
  constructor(playback, signal) {
    this.#playback = playback;
    this.#slider = h("input", { type: "range", min: 0, max: 1, step: "any", "aria-label": "Time" });
    this.#slider.addEventListener("input", () =>
      playback.seek(playback.start + this.#slider.valueAsNumber * (playback.duration - playback.start)),
    );
    const speed = h("input", {
      type: "number",
      min: 0.01,
      step: "any",
      value: 1,
      list: "speeds",
      "aria-label": "Speed",
    });
    speed.addEventListener("input", () => {
      playback.speed = speed.valueAsNumber > 0 ? speed.valueAsNumber : playback.speed;
    });
    const ticks = playback.revisionTimes.slice(1, MOST_TICKS).map((time) => {
      const tick = h("i");
      tick.style.left = `${(100 * (time - playback.start)) / (playback.window[1] - playback.start)}%`;
      return tick;
    });
    this.element = h(
      "section",
      { class: "transport", "aria-label": "Playback" },
      h(
        "div",
        { class: "transport-controls" },
        iconButton("previous", "Previous revision", () => playback.jump(-1)),
        this.#play,
        iconButton("next", "Next revision", () => playback.jump(1)),
        h("label", {}, speed, "×", h("datalist", { id: "speeds" }, ...SPEEDS.map((value) => h("option", { value })))),
        this.#clock,
      ),
      h("div", { class: "scrubber" }, this.#slider, h("div", { class: "ticks" }, ...ticks)),
    );
    document.addEventListener("keydown", (event) => this.#onKey(event), { signal });
  }

  update() {
    const { time, start, duration, playing } = this.#playback;
    refill(this.#play, [playing], () => {
      const toggle = iconButton(playing ? "pause" : "play", playing ? "Pause playback" : "Play", () =>
        this.#playback.toggle(),
      );
      toggle.dataset.key = "play";
      toggle.classList.add("primary");
      return [toggle];
    });
    this.#slider.valueAsNumber = duration > start ? (time - start) / (duration - start) : 0;
    this.#slider.style.setProperty("--share", this.#slider.value);
    this.#slider.ariaValueText = seconds(time);
    setText(this.#clock, `${time.toFixed(1)} / ${seconds(duration)}`);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (isSpokenFor(event)) {
      return;
    }
    if (event.key === "[" || event.key === "]") {
      this.#playback.jump(event.key === "[" ? -1 : 1);
    } else if (event.key === " " && !(event.target instanceof HTMLButtonElement)) {
      event.preventDefault();
      this.#playback.toggle();
    }
  }
}
