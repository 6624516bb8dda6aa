import assert from "node:assert/strict";
import { test } from "node:test";
import { Live } from "../../main/resources/console/mission/live.js";
import { MissionState } from "../../main/resources/console/mission/mission-state.js";
import { Playback } from "../../main/resources/console/mission/playback.js";

const model = {
  regions: [],
  rules: [],
  orders: [],
  robots: [
    { name: "ann", at: [0, 0], skills: ["look", "move"] },
    { name: "bob", at: [0, 5], skills: ["look", "move"] },
  ],
  // A name that every object has, to show that none is looked up carelessly.
  tasks: [
    { name: "dear", penalty: 50 },
    { name: "constructor", penalty: 7 },
  ],
};

const step = (assigned, waived, repeats = false) => ({
  id: 0,
  assigned,
  waived,
  after: [],
  due: true,
  repeats,
  rules: { imposed: ["late"], lifted: ["early"] },
});
const leg = (id, task, from, to) => ({ id, step: 0, task, route: [from, to] });
const way = (robot, ...once) => ({ robot, once, round: once });

function revision(time, number, decision, itineraries = []) {
  const unchanged = {
    violation: 0,
    blockedBecause: null,
    changed: [],
    removed: [],
    handOvers: [],
    waivers: [],
    outlooks: [],
    positions: {},
  };
  return [
    { type: "Reassignment", time, revision: number, rulesInForce: ["early"], ...unchanged, ...decision },
    {
      type: "PlanRevision",
      time,
      revision: number,
      mode: number ? "local" : "initial",
      itineraries,
      refusedBecause: null,
      forecast: 9,
    },
  ];
}

const firstPlan = (repeats) =>
  revision(0, 0, { changed: [step({ dear: "ann", constructor: "bob" }, [], repeats)] }, [
    way("ann", leg(1, "dear", [0, 0], [10, 0])),
    way("bob", leg(2, "constructor", [0, 5], [10, 5])),
  ]);
const loss = { type: "HealthChanged", time: 2, robot: "ann", lost: ["look"], restored: [] };
const handOver = revision(
  2,
  1,
  {
    violation: 7,
    changed: [step({ dear: "bob" }, ["constructor"])],
    handOvers: [{ task: "dear", from: "ann", to: "bob" }],
    waivers: [{ task: "constructor" }],
    positions: { ann: [2, 0], bob: [2, 5] },
  },
  [way("ann"), way("bob", leg(3, null, [2, 5], [6, 5]), leg(4, "dear", [6, 5], [10, 0]))],
);
const finish = {
  type: "StepFinished",
  time: 9,
  step: 0,
  done: { dear: "bob" },
  waived: ["constructor"],
  cancelled: [],
};

function fold(...events) {
  const state = new MissionState(model);
  for (const event of events.flat()) {
    state.apply(event);
  }
  return state;
}

const outlooks = (state) => [...state.agenda.tasks.values()].map((task) => task.outlook);

test("a revision keeps what was left of the old routes, and joins the legs of the new", () => {
  const state = fold(firstPlan(), loss, handOver);
  assert.deepEqual(state.revision.oldRoutes.map(String), ["2,0,10,0", "2,5,10,5"]);
  assert.deepEqual(state.revision.newRoutes.map(String), ["2,5,6,5,10,0"]);
  assert.deepEqual(state.revision.causes, [loss]);
  assert.deepEqual(outlooks(state), ["planned", "to-waive"]);
  assert.deepEqual([state.agenda.violationPaid, state.agenda.violationAhead], [0, 7]);
});

test("a finished step pays its waivers and changes the rules in force", () => {
  const state = fold(firstPlan(), loss, handOver, finish);
  assert.deepEqual(outlooks(state), ["done", "waived"]);
  assert.deepEqual([state.agenda.violationPaid, state.agenda.violationAhead], [7, 0]);
  assert.deepEqual([...state.agenda.rulesInForce], ["late"]);
});

test("a revision with nothing to tell leaves the failure on the screen", () => {
  const { revision: latest } = fold(firstPlan(), loss, handOver, revision(3, 2, {}));
  assert.deepEqual([latest.number, latest.causes, latest.handOvers.length], [2, [loss], 1]);
});

test("a new round brings back the tasks and the routes", () => {
  const order = { type: "Move", leg: 1, route: leg(1, "dear", [0, 0], [10, 0]).route };
  const move = { type: "CommandIssued", time: 0, id: 1, robot: "ann", order };
  const arrival = { type: "CommandReported", time: 8, id: 1, robot: "ann", outcome: "done" };
  const state = fold(firstPlan(true), move, arrival, {
    ...finish,
    done: { dear: "ann", constructor: "bob" },
    waived: [],
  });
  const ahead = () => state.robots.get("ann").legsAhead(state.agenda.due).length;
  assert.deepEqual([outlooks(state), ahead()], [["done", "done"], 0]);
  state.apply({ type: "RoundStarted", time: 9 });
  assert.deepEqual([outlooks(state), ahead(), state.status], [["planned", "planned"], 1, "repeating"]);
});

test("scrubbing back gives the state that playing forward did, even where the log's times step back", () => {
  const events = [...firstPlan(), { type: "Unknown", time: 2.5 }, loss, ...handOver, finish];
  const history = {
    model,
    events,
    trace: {
      cycle: null,
      paths: {
        ann: [
          [0, 0, 0],
          [2, 2, 0],
        ],
      },
    },
  };
  const [scrubbed, played] = [new Playback(history), new Playback(history)];
  scrubbed.seek(Infinity);
  scrubbed.seek(1);
  played.seek(1);
  assert.deepEqual(scrubbed.state, played.state);
  assert.equal(scrubbed.state.robots.get("ann").x, 1);
  scrubbed.jump(1);
  assert.deepEqual([scrubbed.time, scrubbed.state.revision.number], [2.5, 1]);
});

function live(age) {
  const source = new Live(model, { speed: 1, submittedAt: 0 }, () => 1000 * age);
  for (const event of [
    ...firstPlan(),
    { type: "Positions", time: 0, at: { ann: [0, 0] } },
    { type: "CaughtUp", time: 0 },
  ]) {
    source.take(event, 0);
  }
  return source;
}

test("a live robot glides to its reported position, and never past it", () => {
  const source = live(0);
  source.take({ type: "Positions", time: 0.5, at: { ann: [4, 0] } }, 500);
  const xAt = (now) => {
    source.advance(now);
    return source.state.robots.get("ann").x;
  };
  assert.deepEqual([750, 1000, 5000].map(xAt), [2, 4, 4]);
  assert.equal(source.advance(6000), false);
});

test("the clock of a quiet mission shows its age, and not its last event", () => {
  const source = live(3600);
  source.advance(1000);
  assert.equal(source.time, 3601);
});

test("a mission that goes on for ever keeps only its recent timelines", () => {
  const source = live(0);
  for (let id = 1; id <= 10_000; id++) {
    source.take({ type: "CommandIssued", time: id, id, robot: "ann", order: { type: "Move", leg: 1, route: [] } }, 0);
  }
  const { spans } = source.state.robots.get("ann");
  assert.ok(spans.length >= 600 && spans.length < 1300, `${spans.length} spans`);
});

test("a snapshot replaces what came before it", () => {
  const spare = { name: "cy", at: [9, 9], skills: ["look", "move"] };
  const snapshot = {
    type: "Snapshot",
    time: 900,
    status: "repeating",
    revision: 4,
    decidedAt: 500,
    violationAhead: 7,
    optimal: true,
    violation: 70,
    additions: {},
    additionsMade: 0,
    cancelled: [],
    closures: {},
    loads: {},
    orders: [],
    windingDown: [],
    failures: {},
    batteries: {},
    rounds: 40,
    tasksEnded: { dear: { time: 899, robot: "cy" } },
    robots: [
      { robot: model.robots[0], lost: [], takenOut: false },
      { robot: model.robots[1], lost: ["look", "move"], takenOut: true },
      { robot: spare, lost: [], takenOut: false },
    ],
    steps: [{ ...step({ dear: "cy" }, ["constructor"], true), id: 3 }],
    rulesInForce: ["late"],
    itineraries: [way("cy", { ...leg(8, "dear", [9, 9], [10, 0]), step: 3 })],
  };

  for (const state of [fold(snapshot), fold(firstPlan(true), loss, snapshot)]) {
    const { agenda, robots } = state;
    assert.deepEqual([state.status, state.rounds, state.revision.number, state.unanswered], ["repeating", 40, 4, []]);
    assert.deepEqual([agenda.violationPaid, agenda.violationAhead, agenda.tasksEnded], [70, 7, 1]);
    assert.deepEqual(
      [...robots.values()].map((robot) => [robot.health, robot.takenOut, robot.legsAhead(agenda.due).length]),
      [
        ["healthy", false, 0],
        ["lost", true, 0],
        ["healthy", false, 1],
      ],
    );
    assert.equal(agenda.tasks.get("dear").robot, "cy");
    assert.equal(agenda.tasks.get("constructor").outlook, "to-waive");
  }
});

test("added work is carried, cancelled and forgotten", () => {
  const none = {
    add: null,
    cancel: [],
    close: {},
    reopen: [],
    retry: [],
    unload: [],
    orders: { add: [], cancel: [], unload: [] },
  };
  const changed = (change, forgotten = []) => ({
    type: "MissionChanged",
    time: 1,
    change: { ...none, ...change },
    forgotten,
    refusedBecause: null,
  });
  const tasks = { pick: { name: "pick" }, drop: { name: "drop", sameRobotAs: "pick" } };
  const events = [
    changed({ add: { regions: { gate: { center: [1, 1], radius: 1 } }, rules: {}, tasks } }),
    { ...finish, done: { pick: "ann" }, waived: [] },
  ];
  assert.deepEqual([...fold(events).amendments.loads], [["pick", "ann"]]);

  const cancelled = fold(events, changed({ cancel: ["drop"] }));
  assert.deepEqual([cancelled.amendments.loads.size, cancelled.agenda.tasks.get("drop").outlook], [0, "cancelled"]);

  const { agenda, amendments } = fold(events, changed({}, [1]));
  assert.deepEqual([agenda.tasks.size, agenda.tasksEnded, amendments.regions.size], [2, 0, 0]);
});
