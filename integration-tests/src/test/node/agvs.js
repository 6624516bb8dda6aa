// Runs vda-5050-lib's virtual vehicles, which share no code with Regroup, and prints what they do as lines of JSON.
// Usage: agvs.js '{"url", "transport", "speed", "vehicles": {SERIAL: [X, Y]}}'
// A line of input is {"serial", "state"}, to merge into that vehicle's state, or {"serial", "dieBeyond": X}.
import { createInterface } from "node:readline";
import { AgvController, VirtualAgvAdapter } from "vda-5050-lib";

const { url, transport, speed, vehicles } = JSON.parse(process.argv[2]);
const tell = (event) => console.log(JSON.stringify(event));

class TellingAdapter extends VirtualAgvAdapter {
  executeAction(context) {
    const serial = this.controller.agvId.serialNumber;
    const station = context.action.actionParameters?.find(({ key }) => key === "stationName")?.value;
    tell({ serial, action: context.action.actionType, station });
    super.executeAction(context);
  }
}

const controllers = new Map();
for (const [serialNumber, [x, y]] of Object.entries(vehicles)) {
  const controller = new AgvController(
    { manufacturer: "Acme", serialNumber },
    { interfaceName: "uagv", vdaVersion: "2.0.0", transport: { brokerUrl: url, ...transport } },
    { agvAdapterType: TellingAdapter },
    { initialPosition: { mapId: "floor", x, y, theta: 0, lastNodeId: "" }, vehicleSpeed: speed },
  );
  await controller.start();
  controllers.set(serialNumber, controller);
}
tell({ ready: true });

for await (const line of createInterface({ input: process.stdin })) {
  const { serial, state, dieBeyond } = JSON.parse(line);
  const controller = controllers.get(serial);
  if (state) {
    controller.updatePartialState(state, true);
  } else {
    setInterval(() => controller.currentState.agvPosition.x > dieBeyond && process.kill(process.pid, "SIGKILL"), 50);
  }
}
process.exit();
