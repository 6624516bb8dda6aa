id: patrol
workspace:
  bounds: [0, 0, 100, 100]
  regions:
    west: {center: [20, 90], radius: 2}
    middle: {center: [50, 90], radius: 2}
    east: {center: [80, 90], radius: 2}
    door: {center: [50, 50], radius: 6}
robots:
  r1: {at: [20, 5], speed: 8, skills: [lift, scan]}
  r2: {at: [50, 5], speed: 8, skills: [scan]}
tasks:
  a: {skill: lift, region: west, robot: r1, penalty: 50}
  b: {skill: scan, region: middle, robot: r2, penalty: 10}
  c: {skill: scan, region: east, robot: r2, penalty: 20}
avoid:
  k: {robot: r1, region: door}
  idle: {team: scan, skill: scan, region: east}
formula: G F a & G F b & G(a -> X(k U c)) & G(b -> F c) & F idle
