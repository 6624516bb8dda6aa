#!/usr/bin/env node
// Measures the console in headless Chromium against a real `serve`, with every robot moving.
// Usage: npm install && benchmarks/console-frames.js [ROBOTS…]
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const SAMPLE_MS = 8000;
const FAILURES = 9;
const ANSWERS = 7;
/** How often the fleet page asks. */
const POLL_MS = 2000;
const FLEETS = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 10_000];

/** Each robot crosses the floor to a task of its own, which takes it ten minutes. */
function mission(size) {
  const side = Math.ceil(Math.sqrt(size));
  const each = (make) => Object.fromEntries(Array.from({ length: size }, (_, i) => make(i)));
  const place = (i) => [10 * (i % side) + 5, 10 * Math.floor(i / side) + 5];
  const opposite = (i) => place(i).map((metres) => (metres + 5 * side) % (10 * side));
  const tasks = each((i) => [`t${i}`, { skill: "look", region: `a${i}`, robot: `r${i}`, penalty: 1 + (i % 20) }]);
  return {
    id: `fleet-${size}`,
    workspace: {
      bounds: [0, 0, 10 * side, 10 * side],
      regions: each((i) => [`a${i}`, { center: opposite(i), radius: 2 }]),
    },
    robots: each((i) => [`r${i}`, { at: place(i), speed: (7 * side) / 600, skills: ["look"] }]),
    tasks,
    formula: `F(${Object.keys(tasks).join(" & ")})`,
  };
}

/** In the page: the gaps between frames, while the map is zoomed or the fleet is scrolled a little in each. */
function frameGaps({ ms, gesture }) {
  return new Promise((resolve) => {
    const times = [];
    requestAnimationFrame(function frame(now) {
      times.push(now);
      if (gesture === "scroll") {
        document.querySelector(".fleet .virtual-list").scrollTop += 200;
      } else if (gesture === "zoom") {
        const wheel = { deltaY: times.length % 20 < 10 ? -10 : 10, clientX: 500, clientY: 400 };
        document.querySelector(".map-surface").dispatchEvent(new WheelEvent("wheel", wheel));
      }
      if (now - times[0] < ms) {
        requestAnimationFrame(frame);
      } else {
        resolve(times.slice(1).map((time, i) => time - times[i]));
      }
    });
  });
}

/** In the page: the time from posting a fault until the card shows the revision that answers it. */
async function timeToShow({ id, robot }) {
  const start = performance.now();
  await fetch(`api/v1/missions/${id}/faults`, { method: "POST", body: JSON.stringify({ robot, lose: "look" }) });
  const card = document.querySelector(".revision-card");
  while (!(card.textContent.includes(`${robot} lost`) && card.textContent.includes("Given up"))) {
    if (performance.now() - start > 60_000) {
      throw new Error(`the failure of ${robot} never showed`);
    }
    await new Promise(requestAnimationFrame);
  }
  return performance.now() - start;
}

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

async function sample(label, page, devtools, gesture) {
  const cpuMs = async () =>
    1000 * (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime").value;
  const before = await cpuMs();
  const gaps = await page.evaluate(frameGaps, { ms: SAMPLE_MS, gesture });
  const cpu = ((await cpuMs()) - before) / gaps.length;
  const rate = (1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap);
  console.log(
    `${label}: ${rate.toFixed(0)} frames/s, p95 gap ${quantile(gaps, 0.95).toFixed(0)} ms, page CPU ${cpu.toFixed(1)} ms a frame`,
  );
  return rate;
}

async function measureFleetPage(url, page, devtools, size) {
  const start = performance.now();
  await page.goto(`${url}/#/fleet`);
  await page.locator(".fleet [role=option]").first().waitFor({ timeout: 180_000 });
  console.log(`${size} robots, fleet page: first rows after ${(performance.now() - start).toFixed(0)} ms`);
  const scrolling = await sample(`${size} robots, fleet page, scrolling`, page, devtools, "scroll");
  await page.goto("about:blank");
  const answers = [];
  for (let i = 0; i < ANSWERS; i++) {
    await page.waitForTimeout(POLL_MS);
    const asked = performance.now();
    const { byteLength } = await (await fetch(`${url}/api/v1/robots`)).arrayBuffer();
    answers.push({ ms: performance.now() - asked, kB: byteLength / 1000 });
  }
  const times = answers.map(({ ms }) => ms);
  const [median, worst] = [0.5, 1].map((share) => quantile(times, share).toFixed(0));
  console.log(
    `${size} robots, GET /api/v1/robots: median ${median} ms, worst ${worst} ms, ${answers[0].kB.toFixed(0)} kB`,
  );
  return scrolling;
}

async function measure(url, page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  for (const size of FLEETS) {
    const fleet = mission(size);
    const answer = await fetch(`${url}/api/v1/missions?fleet=simulated`, {
      method: "POST",
      body: JSON.stringify(fleet),
    });
    if (!answer.ok) {
      throw new Error(await answer.text());
    }
    await page.goto(`${url}/#/missions/${fleet.id}`);
    await page.getByRole("heading", { name: "First plan" }).waitFor({ timeout: 180_000 });
    await page.waitForTimeout(2 * SAMPLE_MS);
    const watching = await sample(`${size} robots, watching`, page, devtools);
    const zooming = await sample(`${size} robots, zooming`, page, devtools, "zoom");
    const delays = [];
    for (let i = 1; i <= Math.min(FAILURES, size); i++) {
      delays.push(await page.evaluate(timeToShow, { id: fleet.id, robot: `r${size - i}` }));
      await page.waitForTimeout(500);
    }
    const [median, worst] = [0.5, 1].map((share) => quantile(delays, share).toFixed(0));
    console.log(`${size} robots, from a fault to its revision on screen: median ${median} ms, worst ${worst} ms`);
    const scrolling = await measureFleetPage(url, page, devtools, size);
    const blank = await sample(`${size} robots, baseline (a blank page beside the same server)`, page, devtools);
    const ratios = Object.entries({ watching, zooming, scrolling }).map(
      ([what, rate]) => `${what} ${(rate / blank).toFixed(2)}`,
    );
    console.log(`${size} robots, ratio to the baseline: ${ratios.join(", ")}`);
    await fetch(`${url}/api/v1/missions/${fleet.id}/abort`, { method: "POST" });
  }
}

const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const data = mkdtempSync(join(tmpdir(), "regroup-"));
const launcher = fileURLToPath(new URL("../regroup", import.meta.url));
const server = spawn(launcher, ["serve", "--data", data, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
const exit = once(server, "exit");
try {
  const [ready] = await Promise.race([once(server.stdout, "data"), exit]);
  if (!String(ready).startsWith("ready ")) {
    throw new Error("serve did not start");
  }
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await measure(String(ready).trim().split(" ")[1], page).finally(() => browser.close());
} finally {
  server.kill();
  await exit;
  rmSync(data, { recursive: true });
}
