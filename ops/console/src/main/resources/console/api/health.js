import { pause } from "./retry.js";

const POLL_MS = 3000;

/**
 * Reports for ever which parts of the control plane are down. A server that has lost Kafka still
 * keeps its event streams open, so their silence alone would look like a quiet mission.
 *
 * @param {(down: string[]) => void} report gets none if the server itself is away, which pages notice
 */
export async function watchHealth(report) {
  for (;;) {
    await pause(POLL_MS);
    if (!document.hidden) {
      report(await partsDown().catch(() => []));
    }
  }
}

async function partsDown() {
  const response = await fetch("health", { signal: AbortSignal.timeout(10 * POLL_MS) });
  /** @type {{details: Record<string, {status: string}>}} */
  const { details } = await response.json();
  return Object.keys(details).filter((part) => details[part].status === "DOWN");
}
