# A warehouse shift. Four robots carry goods from the racks to two gates, and share two chargers.
# Orders come in, a spill closes an aisle for a minute, one order is cancelled, and a robot is down for a while.
id: shift
description: Orders, chargers, a spill and a breakdown.
open: true

workspace:
  bounds: [-4, -6, 40, 24]
  chargers: [dock_west, dock_east]
  parking: [bay0, bay1, bay2, bay3]
  lanes:
    nodes: {
      s0: [0, 0], s1: [12, 0], s2: [24, 0], s3: [36, 0],
      m0: [0, 10], m1: [12, 10], m2: [24, 10], m3: [36, 10],
      n0: [0, 20], n1: [12, 20], n2: [24, 20], n3: [36, 20],
      dock_west: [0, -4], gate_a: [12, -4], gate_b: [24, -4], dock_east: [36, -4],
      bay0: [0, 23], bay1: [12, 23], bay2: [24, 23], bay3: [36, 23],
    }
    edges: [
      {from: s0, to: s1}, {from: s1, to: s2}, {from: s2, to: s3},
      {from: n0, to: n1}, {from: n1, to: n2}, {from: n2, to: n3},
      {from: dock_west, to: s0}, {from: s0, to: m0}, {from: m0, to: n0}, {from: n0, to: bay0},
      {from: gate_a, to: s1}, {from: s1, to: m1}, {from: m1, to: n1}, {from: n1, to: bay1},
      {from: gate_b, to: s2}, {from: s2, to: m2}, {from: m2, to: n2}, {from: n2, to: bay2},
      {from: dock_east, to: s3}, {from: s3, to: m3}, {from: m3, to: n3}, {from: n3, to: bay3},
    ]
  obstacles:
    rack_west: [[2, 2], [10, 2], [10, 18], [2, 18]]
    rack_middle: [[14, 2], [22, 2], [22, 18], [14, 18]]
    rack_east: [[26, 2], [34, 2], [34, 18], [26, 18]]
  regions:
    bolts: {center: [0, 10], radius: 0.5}
    paint: {center: [12, 10], radius: 0.5}
    cable: {center: [24, 10], radius: 0.5}
    tiles: {center: [36, 10], radius: 0.5}
    gate_a: {center: [12, -4], radius: 0.5}
    gate_b: {center: [24, -4], radius: 0.5}
    dock_west: {center: [0, -4], radius: 0.5}
    dock_east: {center: [36, -4], radius: 0.5}
    bay0: {center: [0, 23], radius: 0.5}
    bay1: {center: [12, 23], radius: 0.5}
    bay2: {center: [24, 23], radius: 0.5}
    bay3: {center: [36, 23], radius: 0.5}

robots:
  r1: {at: [0, 23], speed: 2, radius: 0.4, skills: [lift], battery: {range: 300, chargeTime: 40, level: 0.15}}
  r2: {at: [12, 23], speed: 2, radius: 0.4, skills: [lift], battery: {range: 300, chargeTime: 40, level: 0.6}}
  r3: {at: [24, 23], speed: 2, radius: 0.4, skills: [lift], battery: {range: 300, chargeTime: 40}, capacity: 2}
  r4: {at: [36, 23], speed: 2, radius: 0.4, skills: [lift], battery: {range: 300, chargeTime: 40, level: 0.35}}

# An order's times count from when it is added.
orders:
  PO-1001: {from: bolts, to: gate_b, skill: lift, duration: 3}
  PO-1002: {from: paint, to: gate_a, skill: lift, duration: 3, due: 60}
  PO-1003: {from: cable, to: gate_a, skill: lift, duration: 3}
  PO-1004: {from: tiles, to: gate_b, skill: lift, duration: 3, due: 45}
  PO-1005: {from: bolts, to: gate_a, skill: lift, duration: 3, notBefore: 60}
  PO-1006:
    size: 2
    stops:
      - {region: cable, skill: lift, duration: 3}
      - {region: tiles, skill: lift, duration: 3}
      - {region: gate_b, skill: lift, duration: 3}

changes:
  - time: 20
    close:
      spill: [[11, 3], [13, 3], [13, 6], [11, 6]]
    reason: a drum of oil has split
  - time: 30
    add:
      orders:
        PO-1007: {from: paint, to: gate_b, skill: lift, duration: 3, priority: 1}
        PO-1008: {from: tiles, to: gate_a, skill: lift, duration: 3}
  - {time: 34, cancel: [PO-1008]}
  - {time: 80, reopen: [spill]}
  - time: 90
    add:
      orders:
        PO-1009: {from: tiles, to: gate_a, skill: lift, duration: 3, due: 120}

faults:
  - {time: 15, robot: r4, lose: all}
  - {time: 55, robot: r4, restore: all}
