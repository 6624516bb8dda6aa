/** @import {MissionEvent} from "./types.js" */
import { missionPath, Problem, request } from "./client.js";
import { SseParser } from "./sse-parser.js";

/** The server writes at least every 5 s. */
const SILENCE_MS = 12_000;

/** A mission's events, each once and in order, over as many connections as that takes. */
export class EventStream {
  #path;
  /** @type {string | null} */
  #lastId = null;

  /**
   * @param {string} mission
   * @param {string} [part] to replay; without one, it starts from the latest snapshot and follows positions
   */
  constructor(mission, part) {
    const query = part === undefined ? "snapshot=true" : `positions=false&${new URLSearchParams({ part })}`;
    this.#path = `${missionPath(mission)}/events?${query}`;
  }

  /**
   * Reads on from the last event. EventSource cannot send a token, so this uses fetch.
   *
   * @param {(event: MissionEvent) => boolean} take returns whether it wants more
   * @param {AbortSignal} signal
   * @throws {Problem} if the connection ends or falls silent while more is wanted
   */
  async read(take, signal) {
    const connection = new AbortController();
    const watch = () => setTimeout(() => connection.abort(), SILENCE_MS);
    let watchdog = watch();
    try {
      const response = await request(this.#path, {
        headers: this.#lastId === null ? {} : { "Last-Event-ID": this.#lastId },
        signal: AbortSignal.any([signal, connection.signal]),
      });
      const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
      const parser = new SseParser();
      for (;;) {
        const piece = await reader?.read().catch(() => undefined);
        if (piece?.value === undefined) {
          throw new Problem(0, "The connection to the server broke.");
        }
        clearTimeout(watchdog);
        watchdog = watch();
        for (const frame of parser.push(piece.value)) {
          this.#lastId = frame.id ?? this.#lastId;
          if (!take(JSON.parse(frame.data))) {
            return;
          }
        }
      }
    } finally {
      clearTimeout(watchdog);
      connection.abort();
    }
  }
}
