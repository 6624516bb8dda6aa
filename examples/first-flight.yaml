# One drone flies round a mast, takes a picture, and comes home. See docs/how-to/first-flight.md.
id: first-flight

workspace:
  bounds: [-20, -20, 60, 40]
  clearance: 2
  obstacles:
    mast: [[14, -4], [20, -4], [20, 6], [14, 6]]
  regions:
    field: {center: [36, 0], radius: 2}

robots:
  d1: {at: [0, 0], speed: 3, skills: [photo]}

tasks:
  survey: {skill: photo, region: field, penalty: required}

formula: F survey

mavlink:
  origin: {latitude: 38.6488, longitude: -90.3108}
  ending: return
  drones:
    d1: {link: "udpin:127.0.0.1:14540", system: 1, altitude: 5}
  skills:
    photo: {start: photo}
