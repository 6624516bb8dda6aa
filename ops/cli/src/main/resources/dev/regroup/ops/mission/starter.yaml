# yaml-language-server: $schema=mission.schema.json
# A Regroup mission. Metres and seconds; x points east, y north.
id: my-mission
description: Inspect the pump, then close the valve while someone watches the gauge.

workspace:
  bounds: [0, 0, 60, 40]             # min x, min y, max x, max y
  clearance: 0.5                     # robots keep this far from obstacles
  obstacles:                         # polygons; optional
    tank: [[25, 12], [35, 12], [35, 28], [25, 28]]
  regions:                           # circles or polygons, for tasks and rules
    pump: {center: [50, 30], radius: 2}
    valve: {center: [50, 10], radius: 2}
    gauge: {center: [15, 32], radius: 2}
    walkway: {polygon: [[20, 0], [40, 0], [40, 6], [20, 6]]}

robots:                              # with a speed above 0, a robot also has the skill move
  ada: {at: [5, 10], speed: 4, radius: 0.4, skills: [camera, arm]}
  bob: {at: [5, 20], speed: 4, radius: 0.4, skills: [arm]}
  cyd: {at: [5, 30], speed: 4, radius: 0.4, skills: [camera]}

# A task is a skill to apply in a region. Its robot is only the first choice, and may be left out.
# When robots fail, the tasks with the least total penalty are waived; a required one never is.
tasks:
  inspect: {skill: camera, region: pump, robot: ada, penalty: 20}
  close: {skill: arm, region: valve, robot: bob, penalty: required, duration: 3}
  watch: {skill: camera, region: gauge, robot: cyd, penalty: 5}

avoid:                               # hard rules, for one robot or for all that have a skill
  off_walkway: {team: move, region: walkway}

# F: eventually. G: always. U: until. Tasks joined by & end at the same instant.
# Put quotes round a formula that starts with ! or [.
formula: F(inspect & F(close & watch)) & G off_walkway

faults:                              # played by simulate and run; plan leaves them out
  - {time: 3, robot: bob, lose: all}
