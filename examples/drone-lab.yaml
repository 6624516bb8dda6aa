# Four small drones photograph a laboratory, and three of them fail after the first survey.
# After the hardware experiment of Kalluraya, Zhou and Kantaros.
id: drone-lab
description: A joint survey, then a pair of photos and two infrared images in order.

workspace:
  bounds: [0, 0, 8, 8]
  regions:
    l1: {center: [1, 3], radius: 0.3}
    l2: {center: [3, 3], radius: 0.3}
    l3: {center: [5, 3], radius: 0.3}
    l4: {center: [1, 6.5], radius: 0.3}
    l5: {center: [4, 6.5], radius: 0.3}
    l6: {center: [7, 3], radius: 0.3}
    l7: {center: [7, 6.5], radius: 0.3}
    l8: {center: [5.5, 7.2], radius: 0.3}

robots:
  d1: {at: [1, 0.5], speed: 0.5, skills: [photo, infrared]}
  d2: {at: [3, 0.5], speed: 0.5, skills: [photo]}
  d3: {at: [5, 0.5], speed: 0.5, skills: [photo]}
  d4: {at: [7, 0.5], speed: 0.5, skills: [infrared]}

tasks:
  photo1: {skill: photo, region: l1, robot: d1, penalty: 30}
  photo2: {skill: photo, region: l2, robot: d2, penalty: 30}
  photo3: {skill: photo, region: l3, robot: d3, penalty: 30}
  ir6: {skill: infrared, region: l6, robot: d4, penalty: 30}
  photo4: {skill: photo, region: l4, robot: d1, penalty: 20}
  photo5: {skill: photo, region: l5, robot: d3, penalty: 50}
  ir7: {skill: infrared, region: l7, robot: d4, penalty: 20}
  ir8: {skill: infrared, region: l8, robot: d4, penalty: 20}

avoid:                               # d4 takes no infrared image at l7 before the survey
  not_yet: {robot: d4, skill: infrared, region: l7}

define:
  survey: photo1 & photo2 & photo3 & ir6

formula: F(survey & F(photo4 & photo5)) & F(ir7 & F ir8) & not_yet U survey

# d1 is left alone. It cannot take photo4 and photo5 at the same instant, so it waives its own,
# cheaper photo and does all the rest: violation 20.
faults:
  - {after: photo1, delay: 0.5, robot: d2, lose: all}
  - {after: photo1, delay: 0.5, robot: d3, lose: all}
  - {after: photo1, delay: 0.5, robot: d4, lose: all}

# For --fleet mavlink-sim or mavlink, and for the altitudes of `regroup export`.
mavlink:
  origin: {latitude: 38.6488, longitude: -90.3108}
  separation: 0.5
  drones:
    d1: {link: "udpin:127.0.0.1:14550", system: 1, altitude: 1}
    d2: {link: "udpin:127.0.0.1:14550", system: 2, altitude: 1.5}
    d3: {link: "udpin:127.0.0.1:14550", system: 3, altitude: 2}
    d4: {link: "udpin:127.0.0.1:14550", system: 4, altitude: 2.5}
  skills:
    photo: {start: photo}
    infrared: {start: photo}         # the autopilot triggers whichever camera it carries
