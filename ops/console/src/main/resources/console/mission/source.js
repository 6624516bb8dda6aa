/** @import {MissionState} from "./mission-state.js" */

/**
 * A mission at a moment that moves: live, or played back.
 *
 * @typedef {object} Source
 * @property {MissionState} state the mission at `time`
 * @property {MissionState} whole all that is known of it, which in a replay includes the future
 * @property {number} time seconds since its start
 * @property {[from: number, to: number]} window the times that the timelines show
 * @property {(now: DOMHighResTimeStamp) => boolean} advance moves on to a frame; true if robots moved
 */

export {};
