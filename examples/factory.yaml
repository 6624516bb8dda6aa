# Twenty-four robots answer a fire and a leak in a factory, and six of them fail.
# In the spirit of the large experiment of Kalluraya, Zhou and Kantaros, on a floor of our own.
id: factory
description: Two emergencies run side by side, each in three stages whose tasks end together.

workspace:
  bounds: [0, 0, 200, 200]
  clearance: 0.5
  obstacles:
    press_line: [[30, 40], [80, 40], [80, 46], [30, 46]]
    paint_line: [[120, 40], [170, 40], [170, 46], [120, 46]]
    furnace: [[92, 88], [108, 88], [108, 112], [92, 112]]
    rack_a: [[35, 70], [38, 70], [38, 130], [35, 130]]
    rack_b: [[60, 70], [63, 70], [63, 130], [60, 130]]
    rack_c: [[137, 70], [140, 70], [140, 130], [137, 130]]
    rack_d: [[162, 70], [165, 70], [165, 130], [162, 130]]
    boiler: [[92, 10], [108, 10], [108, 28], [92, 28]]
    tank_west: [[20, 170], [36, 170], [36, 186], [20, 186]]
    tank_east: [[164, 170], [180, 170], [180, 186], [164, 186]]
    conveyor: [[55, 152], [145, 152], [145, 155], [55, 155]]
    office: [[85, 172], [115, 172], [115, 194], [109, 194], [109, 178], [85, 178]]
  regions:
    bay1: {center: [173, 73], radius: 4}
    bay2: {center: [180, 143], radius: 4}
    bay3: {center: [180, 21], radius: 4}
    bay4: {center: [40, 154], radius: 4}
    bay5: {center: [17, 63], radius: 4}
    bay6: {center: [85, 54], radius: 4}
    bay7: {center: [54, 26], radius: 4}
    bay8: {center: [47, 8], radius: 4}
    bay9: {center: [67, 63], radius: 4}
    bay10: {center: [152, 181], radius: 4}
    bay11: {center: [60, 184], radius: 4}
    bay12: {center: [19, 100], radius: 4}
    bay13: {center: [81, 24], radius: 4}
    bay14: {center: [91, 162], radius: 4}
    bay15: {center: [92, 131], radius: 4}
    bay16: {center: [134, 188], radius: 4}
    bay17: {center: [28, 73], radius: 4}
    bay18: {center: [18, 148], radius: 4}
    bay19: {center: [162, 10], radius: 4}
    bay20: {center: [60, 167], radius: 4}
    bay21: {center: [44, 70], radius: 4}
    bay22: {center: [104, 142], radius: 4}
    bay23: {center: [124, 31], radius: 4}
    bay24: {center: [51, 95], radius: 4}
    bay25: {center: [153, 31], radius: 4}
    bay26: {center: [26, 28], radius: 4}
    bay27: {center: [117, 16], radius: 4}
    bay28: {center: [78, 124], radius: 4}
    bay29: {center: [175, 113], radius: 4}
    bay30: {center: [109, 46], radius: 4}
    bay31: {center: [121, 83], radius: 4}
    bay32: {center: [130, 166], radius: 4}
    bay33: {center: [147, 124], radius: 4}
    bay34: {center: [84, 82], radius: 4}
    bay35: {center: [150, 53], radius: 4}
    bay36: {center: [22, 86], radius: 4}
    bay37: {center: [180, 53], radius: 4}
    bay38: {center: [186, 99], radius: 4}
    bay39: {center: [129, 101], radius: 4}
    bay40: {center: [34, 192], radius: 4}
    bay41: {center: [162, 140], radius: 4}
    bay42: {center: [24, 128], radius: 4}
    bay43: {center: [120, 127], radius: 4}
    bay44: {center: [165, 60], radius: 4}

robots:                              # five teams, parked along the west and east walls
  scout1: {at: [8, 67], speed: 8, radius: 0.4, skills: [photo, thermal]}
  scout2: {at: [192, 67], speed: 8, radius: 0.4, skills: [photo, thermal]}
  scout3: {at: [8, 73], speed: 8, radius: 0.4, skills: [photo, thermal]}
  scout4: {at: [192, 73], speed: 8, radius: 0.4, skills: [photo, thermal]}
  scout5: {at: [8, 79], speed: 8, radius: 0.4, skills: [photo, thermal]}
  chemist1: {at: [192, 79], speed: 8, radius: 0.4, skills: [sample, photo]}
  chemist2: {at: [8, 85], speed: 8, radius: 0.4, skills: [sample, photo]}
  chemist3: {at: [192, 85], speed: 8, radius: 0.4, skills: [sample, photo]}
  chemist4: {at: [8, 91], speed: 8, radius: 0.4, skills: [sample, photo]}
  fitter1: {at: [192, 91], speed: 8, radius: 0.4, skills: [valve, sample]}
  fitter2: {at: [8, 97], speed: 8, radius: 0.4, skills: [valve, sample]}
  fitter3: {at: [192, 97], speed: 8, radius: 0.4, skills: [valve, sample]}
  fitter4: {at: [8, 103], speed: 8, radius: 0.4, skills: [valve, sample]}
  fitter5: {at: [192, 103], speed: 8, radius: 0.4, skills: [valve, sample]}
  firefighter1: {at: [8, 109], speed: 8, radius: 0.4, skills: [extinguish, thermal]}
  firefighter2: {at: [192, 109], speed: 8, radius: 0.4, skills: [extinguish, thermal]}
  firefighter3: {at: [8, 115], speed: 8, radius: 0.4, skills: [extinguish, thermal]}
  firefighter4: {at: [192, 115], speed: 8, radius: 0.4, skills: [extinguish, thermal]}
  firefighter5: {at: [8, 121], speed: 8, radius: 0.4, skills: [extinguish, thermal]}
  responder1: {at: [192, 121], speed: 8, radius: 0.4, skills: [extinguish, valve, photo]}
  responder2: {at: [8, 127], speed: 8, radius: 0.4, skills: [extinguish, valve, photo]}
  responder3: {at: [192, 127], speed: 8, radius: 0.4, skills: [extinguish, valve, photo]}
  responder4: {at: [8, 133], speed: 8, radius: 0.4, skills: [extinguish, valve, photo]}
  responder5: {at: [192, 133], speed: 8, radius: 0.4, skills: [extinguish, valve, photo]}

tasks:
  locate1: {skill: thermal, region: bay1, robot: scout4, penalty: 14}
  locate2: {skill: thermal, region: bay2, robot: firefighter4, penalty: 3}
  locate3: {skill: thermal, region: bay3, robot: scout2, penalty: 8}
  locate4: {skill: photo, region: bay4, robot: responder4, penalty: 10}
  locate5: {skill: photo, region: bay5, robot: scout1, penalty: 16}
  locate6: {skill: sample, region: bay6, robot: chemist2, penalty: 15}
  isolate1: {skill: valve, region: bay7, robot: fitter2, penalty: 7}
  isolate2: {skill: valve, region: bay8, robot: fitter4, penalty: 3}
  isolate3: {skill: valve, region: bay9, robot: responder2, penalty: 8}
  isolate4: {skill: valve, region: bay10, robot: responder5, penalty: 9}
  isolate5: {skill: extinguish, region: bay11, robot: firefighter5, penalty: 9}
  isolate6: {skill: extinguish, region: bay12, robot: firefighter1, penalty: 16}
  isolate7: {skill: thermal, region: bay13, robot: scout3, penalty: 13}
  put_out1: {skill: extinguish, region: bay14, robot: firefighter3, penalty: 3}
  put_out2: {skill: extinguish, region: bay15, robot: responder3, penalty: 13}
  put_out3: {skill: extinguish, region: bay16, robot: responder1, penalty: 8}
  put_out4: {skill: extinguish, region: bay17, robot: firefighter1, penalty: 3}
  put_out5: {skill: extinguish, region: bay18, robot: responder4, penalty: 16}
  put_out6: {skill: thermal, region: bay19, robot: scout2, penalty: 17}
  put_out7: {skill: photo, region: bay20, robot: chemist4, penalty: 9}
  put_out8: {skill: valve, region: bay21, robot: responder2, penalty: 17}
  trace1: {skill: sample, region: bay22, robot: fitter5, penalty: 11}
  trace2: {skill: sample, region: bay23, robot: chemist1, penalty: 9}
  trace3: {skill: sample, region: bay24, robot: chemist2, penalty: 11}
  trace4: {skill: photo, region: bay25, robot: chemist3, penalty: 12}
  trace5: {skill: photo, region: bay26, robot: scout5, penalty: 20}
  trace6: {skill: thermal, region: bay27, robot: scout3, penalty: 10}
  seal1: {skill: valve, region: bay28, robot: responder3, penalty: 16}
  seal2: {skill: valve, region: bay29, robot: fitter3, penalty: 6}
  seal3: {skill: valve, region: bay30, robot: fitter1, penalty: 4}
  seal4: {skill: valve, region: bay31, robot: fitter5, penalty: 7}
  seal5: {skill: sample, region: bay32, robot: chemist4, penalty: 8}
  seal6: {skill: sample, region: bay33, robot: chemist3, penalty: 18}
  seal7: {skill: photo, region: bay34, robot: chemist1, penalty: 18}
  seal8: {skill: extinguish, region: bay35, robot: firefighter2, penalty: 18}
  certify1: {skill: photo, region: bay36, robot: scout1, penalty: 14}
  certify2: {skill: photo, region: bay37, robot: scout4, penalty: 3}
  certify3: {skill: photo, region: bay38, robot: responder5, penalty: 14}
  certify4: {skill: sample, region: bay39, robot: fitter3, penalty: 13}
  certify5: {skill: sample, region: bay40, robot: fitter1, penalty: 16}
  certify6: {skill: thermal, region: bay41, robot: firefighter4, penalty: 16}
  certify7: {skill: thermal, region: bay42, robot: firefighter5, penalty: 10}
  certify8: {skill: valve, region: bay43, robot: responder1, penalty: 14}
  certify9: {skill: extinguish, region: bay44, robot: firefighter2, penalty: 10}

define:                              # a stage needs one robot for each of its tasks
  locate: locate1 & locate2 & locate3 & locate4 & locate5 & locate6
  isolate: isolate1 & isolate2 & isolate3 & isolate4 & isolate5 & isolate6 & isolate7
  put_out: put_out1 & put_out2 & put_out3 & put_out4 & put_out5 & put_out6 & put_out7 & put_out8
  trace: trace1 & trace2 & trace3 & trace4 & trace5 & trace6
  seal: seal1 & seal2 & seal3 & seal4 & seal5 & seal6 & seal7 & seal8
  certify: certify1 & certify2 & certify3 & certify4 & certify5 & certify6 & certify7 & certify8 & certify9

# The fire, and the leak.
formula: >
  F(locate & F(isolate & F put_out))
  & F(trace & F(seal & F certify))

# Spare robots absorb the first losses. With six of the ten extinguishers gone, put_out is one
# robot short.
faults:
  - {time: 2, robot: firefighter1, lose: all}
  - {time: 2, robot: firefighter2, lose: all}
  - {time: 8, robot: responder1, lose: all}
  - {time: 8, robot: responder2, lose: [extinguish]}
  - {after: locate1, delay: 1, robot: firefighter3, lose: all}
  - {after: locate1, delay: 1, robot: responder3, lose: all}
