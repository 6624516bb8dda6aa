# For `replay --what-if`: the shift of ../shift.yaml with a fifth robot.
robots:
  r5: {at: [0, -4], speed: 2, radius: 0.4, skills: [lift], battery: {range: 300, chargeTime: 40}}
