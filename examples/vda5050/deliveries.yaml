# Two forklifts that speak VDA 5050 take pallets from two racks to a gate.
id: deliveries
description: Deliveries by VDA 5050 vehicles, on a floor with two aisles.

workspace:
  bounds: [-6, -5, 42, 13]
  lanes:
    nodes: {
      s0: [0, 0], s1: [18, 0], s2: [36, 0], n0: [0, 8], n1: [18, 8], n2: [36, 8],
      bay_1: [-4, 0], bay_2: [0, -4], rack_a: [40, 0], rack_b: [36, -4], gate: [40, 8],
    }
    edges: [
      {from: s0, to: s1}, {from: s1, to: s2}, {from: n0, to: n1}, {from: n1, to: n2},
      {from: s0, to: n0}, {from: s2, to: n2}, {from: bay_1, to: s0}, {from: bay_2, to: s0},
      {from: s2, to: rack_a}, {from: s2, to: rack_b}, {from: n2, to: gate},
    ]
  regions:
    rack_a: {center: [40, 0], radius: 0.5}
    rack_b: {center: [36, -4], radius: 0.5}
    gate: {center: [40, 8], radius: 0.5}

robots:
  r1: {at: [-4, 0], speed: 3, radius: 0.6, skills: [lift]}
  r2: {at: [0, -4], speed: 3, radius: 0.6, skills: [lift]}

tasks:
  pick_a: {skill: lift, region: rack_a, penalty: 10, duration: 2, robot: r1}
  drop_a: {skill: lift, region: gate, penalty: 10, duration: 2, sameRobotAs: pick_a}
  pick_b: {skill: lift, region: rack_b, penalty: 10, duration: 2, robot: r2}
  drop_b: {skill: lift, region: gate, penalty: 10, duration: 2, sameRobotAs: pick_b}

formula: F(pick_a & F drop_a) & F(pick_b & F drop_b)

vda5050:
  version: 2.0.0
  vehicles:
    r1: {manufacturer: Acme, serialNumber: "001"}
    r2: {manufacturer: Acme, serialNumber: "002"}
  skills:
    lift:
      action: pick
      dropAction: drop
      parameters: {stationType: floor, loadType: EPAL, stationName: $region, duration: $duration}
