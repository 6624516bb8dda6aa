/**
 * The API's JSON, as far as the console reads it. /openapi.yml and docs/reference/api.md describe it.
 *
 * @typedef {[x: number, y: number]} Point
 * @typedef {[time: number, x: number, y: number]} Waypoint
 * @typedef {"running" | "idle" | "paused" | "blocked" | "repeating" | "completed" | "aborted"} Status
 * @typedef {{name: string, roles: string[]}} Caller
 * @typedef {{line: number, column: number, message: string}} FileError
 */

/**
 * @typedef {object} Listing
 * @property {string} id
 * @property {string} description
 * @property {Status} status
 * @property {string} fleet
 * @property {number} speed
 * @property {number} submittedAt
 * @property {string} submittedBy
 * @property {number} violation
 * @property {number | null} violationAhead
 * @property {string | null} blockedBecause
 * @property {string | null} pausedBecause
 * @property {number} tasks
 * @property {number} tasksEnded
 * @property {number} robots
 * @property {number} robotsImpaired
 * @property {number} robotsLost
 */

/**
 * @typedef {{kind: "stranded_load" | "lost" | "stuck" | "waiting" | "impaired", seconds: number, lacks: string[],
 *   loads: string[], behind: string | null, cause: string | null}} Trouble
 * @typedef {{name: string, mission: string, health: "healthy" | "impaired" | "lost" | "out_of_service",
 *   battery: number | null, lastReport: number | null, trouble: Trouble | null, windingDown: boolean,
 *   reason: string}} FleetRobot
 * @typedef {{now: number, robots: FleetRobot[],
 *   missions: {id: string, status: Status, blockedBecause: string | null, pausedBecause: string | null,
 *     current: boolean}[]}} FleetOverview
 */

/**
 * @typedef {{name: string, center: Point, radius?: number, polygon?: Point[]}} Shape
 * @typedef {{center: Point, radius: number} | {corners: Point[]}} Area
 * @typedef {{name: string, at: Point, speed: number, skills: string[], radius: number, battery?: {level: number}}} Robot
 * @typedef {{line: Point[], oneWay: boolean}} Lane
 * @typedef {{name: string, skill: string, region: string, penalty: number | "required", duration: number,
 *   sameRobotAs: string | null}} Task
 * @typedef {{name: string, robot: string | null, team: string | null, skill: string, region: string}} Rule
 */

/**
 * @typedef {object} Model
 * @property {string} id
 * @property {string} description
 * @property {[minX: number, minY: number, maxX: number, maxY: number]} bounds
 * @property {Shape[]} obstacles
 * @property {Shape[]} regions
 * @property {Lane[]} lanes
 * @property {Robot[]} robots
 * @property {Task[]} tasks
 * @property {Rule[]} rules
 * @property {string | null} formula
 * @property {boolean} open
 * @property {string[]} chargers
 * @property {TransportOrder[]} orders
 */

/**
 * @typedef {{name: string, priority: number, penalty: number,
 *   stops: {region: string, skill: string, due: number | "Infinity"}[]}} TransportOrder
 * @typedef {{order: string, robot: string | null, eta: number | null, waitingFor: string | null,
 *   needsPerson: boolean}} Outlook
 * @typedef {{add: TransportOrder[], cancel: string[], unload: string[]}} OrderChange
 * @typedef {{order: TransportOrder, number: number, added: number, made: {time: number}[], worker: string | null,
 *   begunAt: number | null, cancelled: boolean, unloaded: boolean, outlook: Outlook}} OrderSnapshot
 * @typedef {{type: "StopBegun" | "StopMade", step: number, task: string, robot: string, last?: boolean}} StopReached
 * @typedef {{type: "OrderDropped", order: string, cause: string, reason: string}} OrderDropped
 */

/**
 * @typedef {object} Step
 * @property {number} id
 * @property {Record<string, string>} assigned
 * @property {string[]} waived
 * @property {string[]} cancelled
 * @property {number[]} after
 * @property {number | "Infinity"} notBefore infinite while it waits
 * @property {boolean} due
 * @property {boolean} repeats
 * @property {{imposed: string[], lifted: string[]}} rules
 */

/**
 * @typedef {{id: number, step: number, task: string | null, route: Point[]}} Leg
 * @typedef {{robot: string, once: Leg[], round: Leg[]}} Itinerary
 * @typedef {{task: string, from: string, to: string}} HandOver
 * @typedef {{robot: string, reason: "no_skill" | "rule" | "no_route" | "busy" | "in_the_way"
 *   | "failed" | "no_load" | "loaded" | "battery" | "closed" | "winding_down", subject: string}} Obstacle
 * @typedef {{task: string, penalty: number, obstacles: Obstacle[], others: number}} Waiver
 * @typedef {{type: "Move", leg: number, route: Point[]}
 *   | {type: "Work", task: string, delay: number, duration: number}
 *   | {type: "Hold" | "Finish"}} Order
 */

/**
 * @typedef {object} Reassignment
 * @property {"Reassignment"} type
 * @property {number} revision
 * @property {number | null} violation
 * @property {boolean} optimal
 * @property {string | null} blockedBecause
 * @property {Step[]} changed
 * @property {number[]} removed
 * @property {string[]} rulesInForce
 * @property {HandOver[]} handOvers
 * @property {Waiver[]} waivers
 * @property {Outlook[]} outlooks
 * @property {Record<string, Point>} positions
 */

/**
 * @typedef {object} PlanRevision
 * @property {"PlanRevision"} type
 * @property {number} revision
 * @property {"initial" | "unchanged" | "local" | "global"} mode
 * @property {Itinerary[]} itineraries
 * @property {number} forecast
 * @property {string | null} refusedBecause
 */

/**
 * @typedef {object} Snapshot
 * @property {"Snapshot"} type
 * @property {Status} status
 * @property {number} revision
 * @property {string | null} pausedBecause
 * @property {number} decidedAt
 * @property {number | null} violationAhead
 * @property {boolean} optimal
 * @property {number} violation
 * @property {number} rounds
 * @property {Record<string, {time: number, robot: string | null}>} tasksEnded
 * @property {{robot: Robot, lost: string[], takenOut: boolean, carriedOff: boolean}[]} robots
 * @property {Step[]} steps
 * @property {string[]} rulesInForce
 * @property {Itinerary[]} itineraries
 * @property {Record<string, Addition>} additions
 * @property {number} additionsMade
 * @property {string[]} cancelled
 * @property {Record<string, Area>} closures
 * @property {OrderSnapshot[]} orders
 * @property {string[]} windingDown
 * @property {Record<string, string>} loads
 * @property {Record<string, Record<string, number>>} failures
 * @property {Record<string, {level: number}>} batteries
 */

/**
 * @typedef {{regions: Record<string, Area>, tasks: Record<string, Task>, rules: Record<string, Rule>}} Addition
 * @typedef {{add: Addition | null, close: Record<string, Area>, orders: OrderChange}
 *   & Record<"cancel" | "reopen" | "retry" | "unload", string[]>} Change
 * @typedef {{type: "MissionChanged", change: Change, forgotten: number[], refusedBecause: string | null}} MissionChanged
 * @typedef {{type: "TaskFailed", task: string, robot: string}} TaskFailed
 * @typedef {{type: "Jammed", robot: string, subject: string, blockers: string[]}} Jammed
 * @typedef {{type: "RouteBlocked", robot: string, closure: string, area: Area}} RouteBlocked
 * @typedef {{type: "BatteryChanged" | "BatteryReported", robot: string, level: number, replan?: boolean}} BatteryLevel
 * @typedef {{type: "ChargeEnded", step: number, robot: string, level: number, full: boolean}} ChargeEnded
 */

/**
 * @typedef {{type: "HealthChanged", robot: string, lost: string[], restored: string[], cause: string,
 *   injected: boolean, reason: string}} HealthChanged
 * @typedef {{type: "SpareAdded", robot: Robot}} SpareAdded
 * @typedef {{type: "StepFinished", step: number, done: Record<string, string>, waived: string[],
 *   cancelled: string[]}} StepFinished
 * @typedef {{type: "OperatorActed", action: string, robot: string | null}} OperatorActed
 * @typedef {{type: "TrafficPlanned", trips: {robot: string, start: string}[], blockedBecause: string | null}} TrafficPlanned
 * @typedef {{type: "RobotPlaced", robot: string, at: Point | null}} RobotPlaced
 * @typedef {{type: "Positions", at: Record<string, Point>}} Positions
 */

/**
 * @typedef {{time: number, text?: string[]} & (
 *   Reassignment | PlanRevision | HealthChanged | SpareAdded | StepFinished | OperatorActed | Positions | Snapshot
 *   | {type: "CommandIssued", id: number, robot: string, order: Order}
 *   | {type: "CommandReported", id: number, robot: string, outcome: string}
 *   | TrafficPlanned | RobotPlaced | {type: "RobotWaits", robot: string, behind: string | null}
 *   | MissionChanged | TaskFailed | Jammed | RouteBlocked | BatteryLevel | ChargeEnded | StopReached | OrderDropped
 *   | {type: "Resent", command: {robot: string}}
 *   | {type: "MissionEnded", aborted: boolean} | {type: "PartBegan", part: number}
 *   | {type: "Refusal", robot: string | null, cause: string}
 *   | {type: "RuleBroken" | "CommandAbandoned" | "Injection" | "RobotDisplaced" | "RobotRestarted", robot: string}
 *   | {type: "Halted", robot: string, reason: string}
 *   | {type: "Cordon", areas: Record<string, Area>}
 *   | {type: "RoundStarted" | "CaughtUp"}
 * )} MissionEvent
 */

/**
 * @typedef {{from?: number, paths: Record<string, Waypoint[]>, cycle: {from: number, to: number} | null}} Trace
 * @typedef {{title: string, result: "ok" | "FAILED" | "-", detail: string}} Check
 * @typedef {{record: number, message: string}} Finding
 * @typedef {{passed: boolean, findings: Finding[], lateStops?: Finding[], unchecked?: Finding[], checks?: Check[]}} Verdict
 * @typedef {{model: Model, trace: Trace, events: MissionEvent[], warnings?: string[], audit?: Verdict}} History
 */

export {};
