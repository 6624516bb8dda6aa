# A mission for two copies of http_robot.py. Stop the rover on its way, and the backup takes over.
id: two-rovers
description: One gauge to read, and two rovers that can.
workspace:
  bounds: [0, 0, 30, 20]
  obstacles:
    tank: [[12, 0], [16, 0], [16, 8], [12, 8]]
  regions:
    gauge: {center: [26, 4], radius: 2}
robots:
  rover: {at: [2, 2], speed: 4, radius: 0.4, skills: [inspect]}
  backup: {at: [2, 16], speed: 4, radius: 0.4, skills: [inspect]}
tasks:
  read_gauge: {skill: inspect, region: gauge, robot: rover, penalty: 10}
formula: F read_gauge
