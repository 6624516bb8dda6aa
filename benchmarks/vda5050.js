#!/usr/bin/env node
// Times a VDA 5050 vehicle's failure until another has the revised order, on Mosquitto and a real `serve`.
// Usage: npm install && benchmarks/vda5050.js [VEHICLES]
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import mqtt from "mqtt";

const VEHICLES = Number(process.argv[2] ?? 500);
const GROUP = 10;
const SPEED = 0.5;
const LANE = 300;
const WARM_UP = 200;
const FAILURES = 300;
const FAULT = { errorType: "forkFault", errorLevel: "WARNING" };

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const each = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, i) => make(i)).flat());
const groupOf = (i) => Math.floor(i / GROUP);
const startOf = (i) => [0, 3 * i];

/** Each vehicle has a lane. In each group, all but one drive to a task at the far end, too long to do two of. */
function mission() {
  const tasks = each(VEHICLES, (i) =>
    i % GROUP
      ? [
          [
            `t${i}`,
            { skill: `lift${groupOf(i)}`, region: `end${groupOf(i)}`, robot: `v${i}`, penalty: 5, duration: 3000 },
          ],
        ]
      : [],
  );
  const groups = VEHICLES / GROUP;
  return {
    id: "fleet",
    workspace: {
      bounds: [-2, -2, LANE + 20, 3 * VEHICLES],
      lanes: {
        nodes: each(VEHICLES, (i) => [
          [`a${i}`, startOf(i)],
          [`b${i}`, [LANE, 3 * i]],
        ]),
        edges: Array.from({ length: VEHICLES }, (_, i) => ({ from: `a${i}`, to: `b${i}` })),
      },
      regions: each(groups, (g) => [[`end${g}`, { center: [LANE, 3 * GROUP * g + 13.5], radius: 14 }]]),
    },
    robots: each(VEHICLES, (i) => [
      [`v${i}`, { at: startOf(i), speed: SPEED, radius: 0.5, skills: [`lift${groupOf(i)}`] }],
    ]),
    tasks,
    vda5050: {
      version: "2.0.0",
      vehicles: each(VEHICLES, (i) => [[`v${i}`, { manufacturer: "Acme", serialNumber: `v${i}` }]]),
      skills: each(groups, (g) => [[`lift${g}`, { action: "noop" }]]),
      errors: { forkFault: Array.from({ length: groups }, (_, g) => `lift${g}`) },
    },
  };
}

const children = [];

/** Returns once it has printed the word. */
async function start(word, command, ...options) {
  const child = spawn(command, options, { env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` } });
  children.unshift([child, once(child, "exit")]);
  child.said = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (data) => {
      child.said = (child.said + data).slice(-4000);
    });
  }
  while (!word.test(child.said)) {
    if (child.exitCode !== null) {
      throw new Error(`${command} did not start: ${child.said}`);
    }
    await sleep(100);
  }
  return child;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  server.close();
  return port;
}

function summary(times) {
  const sorted = times.toSorted((a, b) => a - b);
  return [0.5, 0.9, 0.99, 1].map((share) => sorted[Math.ceil(share * sorted.length) - 1]);
}

async function measure(url, vehicles, observer) {
  const seen = new EventEmitter();
  const ordered = new Set();
  let orders = 0;
  observer.on("message", (topic, payload) => {
    const [, , , serial, kind] = topic.split("/");
    const message = JSON.parse(payload);
    if (kind === "state" ? message.errors.length > 0 : message.orderUpdateId === 0) {
      seen.emit(`${kind} ${serial}`, performance.now());
    }
    if (kind === "order") {
      orders++;
      ordered.add(serial);
    }
  });
  const next = async (name) => (await once(seen, name, { signal: AbortSignal.timeout(60_000) }))[0];
  const report = (serial, errors) => vehicles.stdin.write(`${JSON.stringify({ serial, state: { errors } })}\n`);
  const subscribe = (topic) => new Promise((resolve) => observer.subscribe(topic, resolve));
  await subscribe("uagv/v2/Acme/+/order");
  const answer = await fetch(`${url}/api/v1/missions?fleet=vda5050`, {
    method: "POST",
    body: JSON.stringify(mission()),
  });
  if (answer.status !== 201) {
    throw new Error(await answer.text());
  }
  await sleep(30_000);
  console.log(`${VEHICLES} vehicles, of which ${ordered.size} drive`);

  const groups = VEHICLES / GROUP;
  const [revised, bare, began, before] = [[], [], performance.now(), orders];
  for (let i = 0; i < WARM_UP + FAILURES; i++) {
    // The one that fails is its group's next reserve.
    const [first, turn] = [GROUP * (i % groups), Math.floor(i / groups)];
    const [reserve, failing] = [turn, turn + 1].map((place) => `v${first + (place % GROUP)}`);
    await subscribe(`uagv/v2/Acme/${failing}/state`);
    const arrivals = Promise.all([next(`order ${reserve}`), next(`state ${failing}`)]);
    const sent = performance.now();
    report(failing, [FAULT]);
    const [order, state] = await arrivals;
    revised.push(order - sent);
    bare.push(state - sent);
    observer.unsubscribe(`uagv/v2/Acme/${failing}/state`);
    await sleep(200);
    report(failing, []);
    await sleep(200);
  }
  const line = (label, times) =>
    console.log(`${label}: p50, p90, p99, most: ${times.map((ms) => ms.toFixed(1)).join(", ")}`);
  const [ours, baseline] = [revised, bare].map((times) => summary(times.slice(WARM_UP)));
  line(`the first ${WARM_UP} failures, to the revised order, in ms`, summary(revised.slice(0, WARM_UP)));
  line(`the next ${FAILURES}`, ours);
  line("baseline, the same reports through Mosquitto alone", baseline);
  line(
    "ratio",
    ours.map((ms, i) => ms / baseline[i]),
  );
  const { faults } = await (await fetch(`${url}/api/v1/missions/fleet/trace`)).json();
  const falseLosses = faults.filter((fault) => fault.lose && fault.reason !== FAULT.errorType);
  console.log(`${Math.round((1000 * (orders - before)) / (performance.now() - began))} orders a second`);
  console.log(`healthy vehicles lost: ${falseLosses.length}`, ...falseLosses.slice(0, 3));
  await fetch(`${url}/api/v1/missions/fleet/abort`, { method: "POST" });
}

const data = mkdtempSync(join(tmpdir(), "regroup-"));
try {
  const port = await freePort();
  const url = `mqtt://127.0.0.1:${port}`;
  writeFileSync(join(data, "conf"), `listener ${port} 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\n`);
  await start(/running/, "mosquitto", "-c", join(data, "conf"));
  const settings = { url, speed: SPEED, vehicles: each(VEHICLES, (i) => [[`v${i}`, startOf(i)]]) };
  const vehicles = await start(
    /ready/,
    "node",
    inProject("integration-tests/src/test/node/agvs.js"),
    JSON.stringify(settings),
  );
  const ready = /ready (http\S+)\n/;
  const server = await start(
    ready,
    inProject("regroup"),
    "serve",
    "--data",
    join(data, "data"),
    "--port",
    "0",
    "--mqtt",
    url,
  );
  const observer = mqtt.connect(url);
  await measure(server.said.match(ready)[1], vehicles, observer).finally(() => observer.end());
} finally {
  for (const [child, exit] of children) {
    child.kill();
    await exit;
  }
  rmSync(data, { recursive: true });
}
