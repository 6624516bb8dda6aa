import { Problem } from "./client.js";

const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 2000;

/** @param {number} ms */
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Repeats a read until the server answers it or refuses it for good.
 *
 * @template T
 * @param {() => Promise<T>} attempt
 * @param {(problem: Problem) => void} onOutage
 * @param {AbortSignal} signal
 */
export async function persist(attempt, onOutage, signal) {
  for (let wait = FIRST_WAIT_MS; ; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
    signal.throwIfAborted();
    try {
      return await attempt();
    } catch (error) {
      if (signal.aborted || !(error instanceof Problem && error.passing)) {
        throw error;
      }
      onOutage(error);
    }
    await pause(wait);
  }
}
