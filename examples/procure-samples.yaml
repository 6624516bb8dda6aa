# Four robots collect a sample from behind a door, and one of them fails on the way.
# After the running example of Kalluraya, Zhou and Kantaros, who pose the problem.
id: procure-samples
description: Open the door, then press the button, take the sample and photograph it, all at once.

workspace:
  bounds: [0, 0, 120, 80]            # min x, min y, max x, max y, in metres
  clearance: 0.5                     # robots keep this far from obstacles
  obstacles:                         # a wall with a gap for the door
    wall_south: [[60, 0], [62, 0], [62, 36], [60, 36]]
    wall_north: [[60, 44], [62, 44], [62, 80], [60, 80]]
  regions:
    doorway: {center: [61, 40], radius: 6}
    button: {center: [40, 15], radius: 2}
    trap: {center: [95, 25], radius: 3}
    viewpoint: {center: [105, 45], radius: 2}

robots:
  r1: {at: [10, 15], speed: 8, radius: 0.5, skills: [press, photo]}
  r2: {at: [10, 35], speed: 8, radius: 0.5, skills: [retrieve]}
  r3: {at: [10, 45], speed: 8, radius: 0.5, skills: [retrieve, photo]}
  r4: {at: [20, 70], speed: 8, radius: 0.5, skills: [retrieve, open]}

tasks:                               # the penalty is the price of waiving the task
  open_door: {skill: open, region: doorway, robot: r4, penalty: 50}
  press_button: {skill: press, region: button, robot: r1, penalty: 30}
  take_sample: {skill: retrieve, region: trap, robot: r2, penalty: 50}
  take_photo: {skill: photo, region: viewpoint, robot: r3, penalty: 15}

avoid:                               # hard rules, in force where the formula says so
  r2_waits: {robot: r2, region: doorway}
  r3_waits: {robot: r3, region: doorway}
  openers_off_trap: {team: open, region: trap}

# F: eventually. U: until. G: always.
formula: >
  F open_door
  & (r2_waits & r3_waits) U open_door
  & F(press_button & take_sample & take_photo)
  & G openers_off_trap

# r4 is free to take the sample, but may not enter the trap. So r3 takes it and
# gives up its photo, the cheapest task: violation 15.
faults:
  - {time: 2, robot: r2, lose: [retrieve]}
