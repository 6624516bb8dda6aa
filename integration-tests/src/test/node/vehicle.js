// A copter that speaks signed MAVLink 2 through node-mavlink, on a free loopback port.
// Usage: node vehicle.js PASSPHRASE LATITUDE LONGITUDE
// Prints a line of JSON for its port, for each command and bad frame, and when it has landed.
import { createSocket } from "node:dgram";
import { PassThrough } from "node:stream";
import mavlink from "node-mavlink";

const { common, minimal, createMavLinkStream, MavLinkPacketSignature, MavLinkProtocolV2 } = mavlink;
const { MavCmd, MavResult } = common;

const SYSTEM = 7;
const GROUND = 488;
const GUIDED = 4;
const LAND = 9;
const CLIMB = 3;
const TICK = 0.1;
const METRES_PER_UNIT = 0.0111;
const LIFETIME_MS = 10 * 60_000;

const [passphrase, latitude, longitude] = process.argv.slice(2);
const key = MavLinkPacketSignature.key(passphrase);
const socket = createSocket("udp4");
const at = { lat: Number(latitude) * 1e7, lon: Number(longitude) * 1e7, height: 0 };
const target = { ...at };
const state = { armed: false, mode: 0, speed: 10, streams: new Set(), sequence: 0, sentAt: 0, heardAt: 0, ticks: 0 };

/** @type {import("node:dgram").RemoteInfo | undefined} */
let gateway;

/** @param {object} event */
function report(event) {
  console.log(JSON.stringify(event));
}

/**
 * @template {import("node-mavlink").MavLinkData} T
 * @param {T} message
 * @param {Partial<T>} fields
 */
function send(message, fields, component = 1) {
  if (gateway) {
    const protocol = new MavLinkProtocolV2(SYSTEM, component, MavLinkProtocolV2.IFLAG_SIGNED);
    const frame = protocol.serialize(Object.assign(message, fields), state.sequence++ % 256);
    state.sentAt = Math.max(state.sentAt + 1, Date.now());
    socket.send(protocol.sign(frame, 0, key, state.sentAt), gateway.port, gateway.address);
  }
}

/**
 * @param {number} command
 * @param {number[]} p its seven parameters
 * @returns {boolean} whether it is accepted
 */
function obey(command, p) {
  const guided = state.armed && state.mode === GUIDED;
  if (command === MavCmd.SET_MESSAGE_INTERVAL) {
    state.streams.add(p[0]);
  } else if (command === MavCmd.DO_SET_MODE) {
    state.mode = p[1];
  } else if (command === MavCmd.COMPONENT_ARM_DISARM) {
    state.armed = p[0] === 1;
  } else if (command === MavCmd.DO_CHANGE_SPEED) {
    state.speed = p[1];
  } else if (command === MavCmd.NAV_TAKEOFF && guided) {
    target.height = p[6];
  } else if (command === MavCmd.DO_REPOSITION && guided && at.height > 0) {
    Object.assign(target, { lat: p[4], lon: p[5], height: p[6] - GROUND });
  } else if (command === MavCmd.NAV_LAND) {
    Object.assign(target, at, { height: 0 });
    state.mode = LAND;
  } else {
    return command === MavCmd.IMAGE_START_CAPTURE;
  }
  return true;
}

/** @param {import("node-mavlink").MavLinkPacket} packet */
function take(packet) {
  if (!packet.signature?.matches(key) || packet.signature.timestamp <= state.heardAt) {
    report({ bad: "signature" });
    return;
  }
  state.heardAt = packet.signature.timestamp;
  const type = [common.CommandLong, common.CommandInt].find((known) => known.MSG_ID === packet.header.msgid);
  if (type) {
    const message = packet.protocol.data(packet.payload, type);
    const { command, frame, targetSystem, targetComponent } = message;
    const parameters = [1, 2, 3, 4, 5, 6, 7].map((number) => message[`_param${number}`]);
    report({ command: MavCmd[command], as: type.MSG_NAME, frame, targetSystem, targetComponent, parameters });
    const result = obey(command, parameters) ? MavResult.ACCEPTED : MavResult.DENIED;
    const sender = { targetSystem: packet.header.sysid, targetComponent: packet.header.compid };
    send(new common.CommandAck(), { command, result, ...sender }, targetComponent);
  }
}

function fly() {
  const north = (target.lat - at.lat) * METRES_PER_UNIT;
  const east = (target.lon - at.lon) * METRES_PER_UNIT * Math.cos((at.lat / 1e7) * (Math.PI / 180));
  const share = Math.min(1, (state.speed * TICK) / Math.hypot(north, east));
  at.lat += (target.lat - at.lat) * share;
  at.lon += (target.lon - at.lon) * share;
  at.height += Math.max(-CLIMB * TICK, Math.min(CLIMB * TICK, target.height - at.height));
  if (state.armed && state.mode === LAND && at.height <= 0) {
    state.armed = false;
    report({ landed: true });
  }
  return { vx: Math.round((north * share * 100) / TICK), vy: Math.round((east * share * 100) / TICK) };
}

function tick() {
  const velocity = fly();
  if (state.ticks++ % 5 === 0) {
    send(new minimal.Heartbeat(), {
      type: minimal.MavType.QUADROTOR,
      autopilot: minimal.MavAutopilot.ARDUPILOTMEGA,
      baseMode: state.armed ? minimal.MavModeFlag.SAFETY_ARMED : 0,
      customMode: state.mode,
      systemStatus: minimal.MavState.ACTIVE,
    });
  }
  if (state.streams.has(common.SysStatus.MSG_ID)) {
    send(new common.SysStatus(), { batteryRemaining: -1 });
  }
  if (state.streams.has(common.GlobalPositionInt.MSG_ID)) {
    send(new common.GlobalPositionInt(), {
      timeBootMs: Math.round(performance.now()),
      lat: Math.round(at.lat),
      lon: Math.round(at.lon),
      alt: Math.round((GROUND + at.height) * 1000),
      relativeAlt: Math.round(at.height * 1000),
      ...velocity,
    });
  }
}

const bytes = new PassThrough();
createMavLinkStream(bytes, { onCrcError: () => report({ bad: "checksum" }) }).on("data", take);
socket.on("message", (datagram, from) => {
  gateway = from;
  bytes.write(datagram);
});
socket.bind(0, "127.0.0.1", () => report({ port: socket.address().port }));
setInterval(tick, TICK * 1000);
setTimeout(() => process.exit(1), LIFETIME_MS);
