/** @import {Caller, FileError, FleetOverview, History, Listing, Model, Trace, Verdict} from "./types.js" */

const TOKEN = "regroup.token";

/** The server's refusal, or, with status 0, its absence. */
export class Problem extends Error {
  /**
   * @param {number} status
   * @param {string} detail
   * @param {{errors?: FileError[], choose?: string, choices?: string[]}} members the rest of the answer
   */
  constructor(status, detail, members = {}) {
    super(detail);
    this.status = status;
    this.errors = members.errors ?? [];
    this.members = members;
  }

  /** Whether the same request may succeed later. */
  get passing() {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

/** Fires `unauthorized` when the server turns the token down. */
export const session = new EventTarget();

let clockSkew = 0;

/** The server's wall clock in ms since 1970, good to a second. */
export const serverNow = () => Date.now() + clockSkew;

export const hasToken = () => sessionStorage.getItem(TOKEN) !== null;

/**
 * Keeps the token for this tab alone, and forgets it when the tab closes.
 * @param {string | null} token
 */
export function useToken(token) {
  if (token === null) {
    sessionStorage.removeItem(TOKEN);
  } else {
    sessionStorage.setItem(TOKEN, token);
  }
}

/**
 * @param {string} path below /api/v1; relative, so that a proxy may add a prefix
 * @param {RequestInit} init
 * @throws {Problem} unless the answer is a success
 */
export async function request(path, init = {}) {
  const headers = new Headers(init.headers);
  if (hasToken()) {
    headers.set("Authorization", `Bearer ${sessionStorage.getItem(TOKEN)}`);
  }
  const response = await fetch(`api/v1${path}`, { ...init, headers, credentials: "same-origin" }).catch(() => {
    throw new Problem(0, "The server does not answer.");
  });
  clockSkew = Date.parse(response.headers.get("Date") ?? "") - Date.now() || 0;
  if (response.ok) {
    return response;
  }
  if (response.status === 401) {
    session.dispatchEvent(new Event("unauthorized"));
  }
  const body = await response.json().catch(() => ({}));
  throw new Problem(response.status, body.detail ?? `The server answered ${response.status}.`, body);
}

/**
 * @param {string} path
 * @param {RequestInit} [init]
 */
async function json(path, init) {
  const response = await request(path, init);
  return response.json().catch(() => {
    throw new Problem(0, "The server's answer broke off.");
  });
}

/** @param {string} id */
export const missionPath = (id) => `/missions/${encodeURIComponent(id)}`;

/** @type {() => Promise<Caller>} */
export const whoAmI = () => json("/me");

/**
 * All missions under way, and then the latest that have ended.
 * @type {(ended: number, signal: AbortSignal) => Promise<Listing[]>}
 */
export const listMissions = (ended, signal) => json(`/missions?limit=${ended}`, { signal });

/** @type {(signal: AbortSignal) => Promise<FleetOverview>} */
export const getFleet = (signal) => json("/robots", { signal });

/** @type {() => Promise<{missions: string[]}>} */
export const pauseAll = () => json("/missions/pause", { method: "POST" });

/** @type {() => Promise<string[]>} */
export const listFleets = () => json("/fleets");

/** @type {() => Promise<{name: string, source: string}[]>} */
export const listExamples = () => json("/examples");

/** @type {(id: string, signal: AbortSignal) => Promise<Listing>} */
export const getListing = (id, signal) => json(missionPath(id), { signal });

/** @type {(id: string, signal: AbortSignal) => Promise<Model>} */
export const getModel = (id, signal) => json(`${missionPath(id)}/model`, { signal });

/** @type {(id: string, signal: AbortSignal) => Promise<{part: number, beganAt: string}[]>} */
export const listParts = (id, signal) => json(`${missionPath(id)}/parts`, { signal });

/** @type {(id: string, what: string, part: string) => string} */
const partPath = (id, what, part) => `${missionPath(id)}/${what}?${new URLSearchParams({ part })}`;

/** @type {(id: string, part: string, signal: AbortSignal) => Promise<Trace>} */
export const getTrace = (id, part, signal) => json(partPath(id, "trace", part), { signal });

/** @type {(id: string, part: string, signal: AbortSignal) => Promise<Verdict>} */
export const getAudit = (id, part, signal) => json(partPath(id, "audit", part), { signal });

/** @type {(id: string, part: string) => Promise<Blob>} */
export const getRecording = async (id, part) => (await request(partPath(id, "recording", part))).blob();

/** @type {(file: Blob, signal: AbortSignal) => Promise<History>} */
export const openRecording = (body, signal) => json("/recordings", { method: "POST", body, signal });

/** @type {(mission: string | Blob, faults: boolean) => Promise<History>} */
export const previewPlan = (body, faults) => json(`/plans?faults=${faults}`, { method: "POST", body });

/**
 * @param {File} map
 * @param {File | undefined} image
 * @param {Record<string, string>} chosen the level and the graph
 * @returns {Promise<{mission: string, notes: string[]}>}
 */
export function importSite(map, image, chosen) {
  const query = new URLSearchParams({ ...chosen, name: map.name, imageBytes: String(image?.size ?? 0) });
  return json(`/imports?${query}`, { method: "POST", body: new Blob([map, image ?? ""]) });
}

/**
 * @param {string | Blob} body
 * @param {string} fleet
 * @param {number} speed
 * @returns {Promise<{id: string, warnings: string[], started: boolean}>} not started if the server had this very file
 */
export async function submitMission(body, fleet, speed) {
  const query = new URLSearchParams({ fleet, speed: String(speed) });
  const response = await request(`/missions?${query}`, { method: "POST", body });
  return { ...(await response.json()), started: response.status === 201 };
}

/**
 * @param {string} id
 * @param {string} action the path below the mission's
 * @param {object | string} [body] a string goes as it is
 */
export async function steer(id, action, body) {
  const text = typeof body === "object" ? JSON.stringify(body) : body;
  await json(`${missionPath(id)}/${action}`, { method: "POST", body: text ?? null });
}
