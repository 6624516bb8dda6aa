// Opens each view of the console at phone, laptop and wall size, in both themes. For each it prints "VIEW: ok", or else
// what axe-core finds and which controls are cut off. With a folder, it also leaves a screenshot of each there.
// Usage: node console-views.js SERVER CHROMIUM [FOLDER]
import axe from "axe-core";
import { chromium } from "playwright-core";

const [server, executablePath, folder] = process.argv.slice(2);
const SIZES = { phone: [360, 740], laptop: [1366, 768], wall: [2560, 1440] };
const ID = `views-${Date.now()}`;

/** A robot with a load, one that charges and one that is lost. The work outlasts any test. */
const MISSION = `id: ${ID}
description: Every kind of thing that the console shows.
open: true
workspace:
  bounds: [0, 0, 40, 24]
  chargers: [dock]
  obstacles: {rack: [[16, 8], [24, 8], [24, 16], [16, 16]]}
  regions:
    dock: {center: [4, 20], radius: 1}
    shelf: {center: [6, 4], radius: 1}
    gate: {center: [12, 10], radius: 1}
    roof: {center: [34, 6], radius: 1}
    pit: {center: [34, 18], radius: 3}
robots:
  lifter: {at: [2, 2], speed: 20, skills: [lift]}
  sweeper: {at: [8, 20], speed: 20, skills: [sweep], battery: {range: 400, chargeTime: 100000, level: 0.04}}
  camera: {at: [28, 2], speed: 1, skills: [photo]}
tasks:
  pick: {skill: lift, region: shelf, penalty: 10, duration: 0.1}
  drop: {skill: lift, region: gate, penalty: 10, duration: 100000, sameRobotAs: pick}
  sweep: {skill: sweep, region: roof, penalty: 3}
  survey: {skill: photo, region: roof, penalty: 5, duration: 100000}
avoid:
  off_pit: {team: lift, region: pit}
changes: [{time: 0.1, close: {spill: [[18, 18], [24, 18], [24, 22], [18, 22]]}}]
faults: [{time: 0.5, robot: camera, lose: all}]
`;
const BLOCKED = `id: ${ID}-blocked
workspace: {bounds: [0, 0, 9, 9], regions: {valve: {center: [8, 8], radius: 1}}}
robots: {fitter: {at: [1, 1], speed: 1, skills: [turn]}}
tasks: {shut: {skill: turn, region: valve, penalty: required, duration: 100000}}
faults: [{time: 0.1, robot: fitter, lose: [turn]}]
`;

async function post(path, body) {
  const answer = await fetch(`${server}/api/v1/missions${path}`, { method: "POST", body });
  if (!answer.ok) {
    throw new Error(await answer.text());
  }
}

/** In the page: the controls that reach past a side of the screen, or past a box that clips them sideways. */
function cutOff() {
  const outside = (inner, outer) => inner.left < outer.left - 1 || inner.right > outer.right + 1;
  return [...document.querySelectorAll("a, button, input, select, textarea, dialog, td")]
    .filter((control) => {
      let box = control.parentElement;
      while (box !== document.documentElement && getComputedStyle(box).overflowX === "visible") {
        box = box.parentElement;
      }
      const frames = control.matches("dialog") ? [document.body] : [box, document.body];
      const own = control.getBoundingClientRect();
      return control.checkVisibility() && frames.some((frame) => outside(own, frame.getBoundingClientRect()));
    })
    .map((control) => `cut off: ${control.outerHTML.slice(0, 120)}`);
}

/** In the page. */
async function violations(options) {
  const results = await globalThis.axe.run({ ...options, resultTypes: ["violations"] });
  return results.violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)}`));
}

const nextFrames = () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));

async function inspect(page, view) {
  const findings = new Set();
  for (const [size, [width, height]] of Object.entries(SIZES)) {
    await page.setViewportSize({ width, height });
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      await page.evaluate(nextFrames);
      // A theme changes nothing but colours.
      const options = colorScheme === "dark" ? { runOnly: ["color-contrast", "link-in-text-block"] } : {};
      for (const finding of [...(await page.evaluate(violations, options)), ...(await page.evaluate(cutOff))]) {
        findings.add(`${size}, ${colorScheme}: ${finding}`);
      }
      if (folder) {
        await page.screenshot({ path: `${folder}/${view}-${size}-${colorScheme}.png` });
      }
    }
  }
  for (const finding of findings.size > 0 ? findings : ["ok"]) {
    console.log(`${view}: ${finding}`);
  }
  await page.setViewportSize({ width: SIZES.laptop[0], height: SIZES.laptop[1] });
}

async function tour(page) {
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const see = (text) => page.getByText(text).first().waitFor();
  const go = (address) => page.goto(`${server}/#/${address}`);

  await go("new");
  await page.getByLabel("Mission file").fill(MISSION.replace("region: gate", "region: gat"));
  await press("Preview plan");
  await see("unknown region");
  await inspect(page, "new-mission");

  await page.getByLabel("Mission file").fill(BLOCKED);
  await press("Preview plan");
  await see("Not started");
  await inspect(page, "preview");
  await press("Keyboard shortcuts");
  await inspect(page, "shortcuts");

  await go(`missions/${ID}/robots/lifter`);
  await see("Load from");
  await inspect(page, "live");
  await press("Change");
  await inspect(page, "change-form");
  await page.keyboard.press("Escape");
  await page.getByRole("tab", { name: "Steps" }).click();
  await press("Add a task");
  await page.keyboard.press("Enter");
  await page.getByRole("dialog").waitFor();
  await inspect(page, "task-form");
  await page.keyboard.press("Escape");
  await press("Never mind");
  await press("Close an area");
  await page.locator(".map-surface").click({ position: { x: 400, y: 100 } });
  await page.keyboard.press("Enter");
  await inspect(page, "drawing");

  await go("fleet");
  await see(`${ID}-blocked is blocked`);
  await see("Lost for");
  await inspect(page, "fleet");

  await press("Pause all");
  await inspect(page, "confirmation");

  await go("");
  await page.getByLabel("Search missions").fill(ID);
  await see("2 missions");
  await inspect(page, "missions");

  await go(`missions/${ID}-blocked/replay`);
  await page.getByRole("tab", { name: "Rules" }).click();
  await page.locator(".verdict").waitFor();
  await inspect(page, "replay");
  await page.locator(".verdict").click();
  await inspect(page, "verdict");

  await page.route("**/api/v1/me", (route) => route.fulfill({ status: 401, json: {} }));
  await go("fleet");
  await page.getByLabel("Token").waitFor();
  await inspect(page, "sign-in");
}

await post("?fleet=simulated", MISSION);
await post("?fleet=simulated", BLOCKED);
const browser = await chromium.launch({
  executablePath,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ],
});
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(180_000);
  page.on("pageerror", (error) => console.log(`uncaught: ${error.message}`));
  await page.addInitScript(axe.source);
  // With a token, the bar also shows the account.
  await page.addInitScript(() => sessionStorage.setItem("regroup.token", "any"));
  await tour(page);
} finally {
  await browser.close();
  await post(`/${ID}/abort`);
  await post(`/${ID}-blocked/abort`);
}
