# Seven drones survey a town, then two keep patrolling it: a mission that never ends.
# After the aerial reconnaissance of Kalluraya, Zhou and Kantaros.
id: aerial-recon
description: Survey the town together, then relay images from two patrol points for ever.

workspace:
  bounds: [0, 0, 150, 150]
  clearance: 1
  obstacles:                         # buildings; the hall is concave
    tower: [[40, 35], [55, 35], [55, 55], [40, 55]]
    depot: [[90, 35], [110, 35], [110, 50], [90, 50]]
    hall: [[100, 105], [115, 105], [115, 122], [110, 122], [110, 111], [100, 111]]
  regions:
    l1: {center: [75, 75], radius: 3}
    l2: {center: [30, 110], radius: 3}
    l3: {center: [60, 130], radius: 3}
    l4: {center: [95, 130], radius: 3}
    l5: {center: [125, 110], radius: 3}
    l6: {center: [30, 70], radius: 3}
    l7: {center: [125, 70], radius: 3}
    l8: {center: [15, 135], radius: 3}
    l9: {center: [135, 135], radius: 3}
    l10: {center: [50, 95], radius: 3}
    l11: {center: [100, 95], radius: 3}
    l12: {center: [135, 30], radius: 3}
    l13: {center: [75, 110], radius: 3}

robots:
  d1: {at: [45, 8], speed: 8, skills: [transmit]}
  d2: {at: [55, 8], speed: 8, skills: [transmit, rgb]}
  d3: {at: [65, 8], speed: 8, skills: [transmit, rgb]}
  d4: {at: [75, 8], speed: 8, skills: [transmit, rgb]}
  d5: {at: [85, 8], speed: 8, skills: [transmit, rgb]}
  d6: {at: [95, 8], speed: 8, skills: [rgb, infrared]}
  d7: {at: [105, 8], speed: 8, skills: [rgb, infrared]}

tasks:
  first_relay: {skill: transmit, region: l1, robot: d1, penalty: 50}
  rgb2: {skill: rgb, region: l2, robot: d2, penalty: 25}
  rgb3: {skill: rgb, region: l3, robot: d3, penalty: 25}
  rgb4: {skill: rgb, region: l4, robot: d4, penalty: 25}
  rgb5: {skill: rgb, region: l5, robot: d5, penalty: 25}
  ir6: {skill: infrared, region: l6, robot: d6, penalty: 10}
  ir7: {skill: infrared, region: l7, robot: d7, penalty: 10}
  relay: {skill: transmit, region: l13, robot: d1, penalty: 50}
  ir9: {skill: infrared, region: l9, robot: d6, penalty: 10}
  rgb9: {skill: rgb, region: l9, robot: d6, penalty: 10}
  rgb10: {skill: rgb, region: l10, robot: d4, penalty: 20}
  rgb11: {skill: rgb, region: l11, robot: d3, penalty: 20}
  rgb8: {skill: rgb, region: l8, robot: d7, penalty: 20}
  ir12: {skill: infrared, region: l12, robot: d7, penalty: 10}

avoid:                               # with a skill, a rule forbids the work and not the place
  radio_silence: {team: transmit, skill: transmit, region: l13}

define:                              # named parts of the formula
  photos: rgb2 & rgb3 & rgb4 & rgb5
  thermals: ir6 & ir7

# Either image will do at l9, and either of two places after that. G F means again and again.
formula: >
  F(first_relay & photos & thermals)
  & radio_silence U first_relay
  & F(relay & (ir9 | rgb9))
  & F(relay & (rgb10 | rgb11))
  & G F(relay & rgb8)
  & G F(relay & ir12)

# The survey needs all seven drones, so the first loss costs one thermal image: violation 10.
# The four losses after it cost nothing.
faults:
  - {time: 5, robot: d1, lose: all}
  - {after: first_relay, delay: 0.5, robot: d3, lose: all}
  - {after: first_relay, delay: 0.5, robot: d4, lose: all}
  - {after: first_relay, delay: 0.5, robot: d5, lose: all}
  - {after: first_relay, delay: 0.5, robot: d7, lose: all}
