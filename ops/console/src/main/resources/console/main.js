import { Problem, session, useToken, whoAmI } from "./api/client.js";
import { watchHealth } from "./api/health.js";
import { showFleet } from "./pages/fleet.js";
import { Frame } from "./pages/frame.js";
import { showMission } from "./pages/mission.js";
import { showMissions } from "./pages/missions.js";
import { Page } from "./pages/page.js";
import { showRecording } from "./pages/recording.js";
import { showSignIn } from "./pages/sign-in.js";
import { showPreview, showSubmit } from "./pages/submit.js";
import { startTheme } from "./widgets/theme.js";
import { messageOf } from "./widgets/toasts.js";

/** @type {[RegExp, (page: Page, ...parts: string[]) => Promise<void>][]} */
const ROUTES = [
  [/^(?:#\/?)?$/, showMissions],
  [/^#\/fleet$/, showFleet],
  [/^#\/new$/, showSubmit],
  [/^#\/new\/preview$/, showPreview],
  [/^#\/recording$/, showRecording],
  [/^#\/missions\/([^/]+)$/, (page, id) => showMission(page, id, {})],
  [/^#\/missions\/([^/]+)\/replay$/, (page, id) => showMission(page, id, { replay: true })],
  [/^#\/missions\/([^/]+)\/replay\/(\d+)$/, (page, id, part) => showMission(page, id, { replay: true, part })],
  [/^#\/missions\/([^/]+)\/robots\/([^/]+)$/, (page, id, robot) => showMission(page, id, { robot })],
];

startTheme();
const frame = new Frame();
let visit = new AbortController();

function turnPage() {
  visit.abort();
  visit = new AbortController();
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.close();
  }
  return new Page(frame.main, visit.signal, (outage) => frame.showContact(outage));
}

function signOut() {
  useToken(null);
  askForToken();
}

function askForToken() {
  frame.showCaller(null, signOut);
  frame.showContact(null);
  showSignIn(turnPage(), navigate);
}

async function navigate() {
  const page = turnPage();
  try {
    page.caller = await page.load(whoAmI);
    frame.showCaller(page.caller, signOut);
    frame.showAddress(location.hash);
    frame.main.focus();
    const route = ROUTES.find(([pattern]) => pattern.test(location.hash));
    if (!route) {
      throw new Problem(404, "The console has no page at this address.");
    }
    await route[1](page, ...(route[0].exec(location.hash)?.slice(1) ?? []).map(decodeURIComponent));
  } catch (error) {
    if (!page.signal.aborted) {
      frame.showContact(null);
      page.showDeadEnd(
        error instanceof Problem && error.status === 404 ? "Not found" : "This cannot be shown",
        messageOf(error),
      );
      if (!(error instanceof Problem)) {
        reportError(error);
      }
    }
  }
}

session.addEventListener("unauthorized", askForToken);
window.addEventListener("hashchange", navigate);
watchHealth((down) => frame.showHealth(down));
navigate();
