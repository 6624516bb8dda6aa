# Two hundred robots share a warehouse. They leave their parking lanes to count and restock 120 shelves.
# One breaks down in an aisle, and one stalls.
id: warehouse
description: Twenty aisles, each wide enough for one robot.
site: warehouse

workspace:
  bounds: [-3, -3, 79, 52]
  lanes:
    # Each aisle runs from the parking (s, d) past its shelves (a to g) to the north (n).
    nodes: {
      s0: [0, 0], d0: [0, 17], a0: [0, 21], b0: [0, 25], c0: [0, 29], m0: [0, 33], e0: [0, 37], f0: [0, 41], g0: [0, 45], n0: [0, 49],
      s1: [4, 0], d1: [4, 17], a1: [4, 21], b1: [4, 25], c1: [4, 29], m1: [4, 33], e1: [4, 37], f1: [4, 41], g1: [4, 45], n1: [4, 49],
      s2: [8, 0], d2: [8, 17], a2: [8, 21], b2: [8, 25], c2: [8, 29], m2: [8, 33], e2: [8, 37], f2: [8, 41], g2: [8, 45], n2: [8, 49],
      s3: [12, 0], d3: [12, 17], a3: [12, 21], b3: [12, 25], c3: [12, 29], m3: [12, 33], e3: [12, 37], f3: [12, 41], g3: [12, 45], n3: [12, 49],
      s4: [16, 0], d4: [16, 17], a4: [16, 21], b4: [16, 25], c4: [16, 29], m4: [16, 33], e4: [16, 37], f4: [16, 41], g4: [16, 45], n4: [16, 49],
      s5: [20, 0], d5: [20, 17], a5: [20, 21], b5: [20, 25], c5: [20, 29], m5: [20, 33], e5: [20, 37], f5: [20, 41], g5: [20, 45], n5: [20, 49],
      s6: [24, 0], d6: [24, 17], a6: [24, 21], b6: [24, 25], c6: [24, 29], m6: [24, 33], e6: [24, 37], f6: [24, 41], g6: [24, 45], n6: [24, 49],
      s7: [28, 0], d7: [28, 17], a7: [28, 21], b7: [28, 25], c7: [28, 29], m7: [28, 33], e7: [28, 37], f7: [28, 41], g7: [28, 45], n7: [28, 49],
      s8: [32, 0], d8: [32, 17], a8: [32, 21], b8: [32, 25], c8: [32, 29], m8: [32, 33], e8: [32, 37], f8: [32, 41], g8: [32, 45], n8: [32, 49],
      s9: [36, 0], d9: [36, 17], a9: [36, 21], b9: [36, 25], c9: [36, 29], m9: [36, 33], e9: [36, 37], f9: [36, 41], g9: [36, 45], n9: [36, 49],
      s10: [40, 0], d10: [40, 17], a10: [40, 21], b10: [40, 25], c10: [40, 29], m10: [40, 33], e10: [40, 37], f10: [40, 41], g10: [40, 45], n10: [40, 49],
      s11: [44, 0], d11: [44, 17], a11: [44, 21], b11: [44, 25], c11: [44, 29], m11: [44, 33], e11: [44, 37], f11: [44, 41], g11: [44, 45], n11: [44, 49],
      s12: [48, 0], d12: [48, 17], a12: [48, 21], b12: [48, 25], c12: [48, 29], m12: [48, 33], e12: [48, 37], f12: [48, 41], g12: [48, 45], n12: [48, 49],
      s13: [52, 0], d13: [52, 17], a13: [52, 21], b13: [52, 25], c13: [52, 29], m13: [52, 33], e13: [52, 37], f13: [52, 41], g13: [52, 45], n13: [52, 49],
      s14: [56, 0], d14: [56, 17], a14: [56, 21], b14: [56, 25], c14: [56, 29], m14: [56, 33], e14: [56, 37], f14: [56, 41], g14: [56, 45], n14: [56, 49],
      s15: [60, 0], d15: [60, 17], a15: [60, 21], b15: [60, 25], c15: [60, 29], m15: [60, 33], e15: [60, 37], f15: [60, 41], g15: [60, 45], n15: [60, 49],
      s16: [64, 0], d16: [64, 17], a16: [64, 21], b16: [64, 25], c16: [64, 29], m16: [64, 33], e16: [64, 37], f16: [64, 41], g16: [64, 45], n16: [64, 49],
      s17: [68, 0], d17: [68, 17], a17: [68, 21], b17: [68, 25], c17: [68, 29], m17: [68, 33], e17: [68, 37], f17: [68, 41], g17: [68, 45], n17: [68, 49],
      s18: [72, 0], d18: [72, 17], a18: [72, 21], b18: [72, 25], c18: [72, 29], m18: [72, 33], e18: [72, 37], f18: [72, 41], g18: [72, 45], n18: [72, 49],
      s19: [76, 0], d19: [76, 17], a19: [76, 21], b19: [76, 25], c19: [76, 29], m19: [76, 33], e19: [76, 37], f19: [76, 41], g19: [76, 45], n19: [76, 49],
    }
    edges: [
      {from: s0, to: d0}, {from: d0, to: a0}, {from: a0, to: b0}, {from: b0, to: c0}, {from: c0, to: m0},
      {from: m0, to: e0}, {from: e0, to: f0}, {from: f0, to: g0}, {from: g0, to: n0},
      {from: s1, to: d1}, {from: d1, to: a1}, {from: a1, to: b1}, {from: b1, to: c1}, {from: c1, to: m1},
      {from: m1, to: e1}, {from: e1, to: f1}, {from: f1, to: g1}, {from: g1, to: n1},
      {from: s2, to: d2}, {from: d2, to: a2}, {from: a2, to: b2}, {from: b2, to: c2}, {from: c2, to: m2},
      {from: m2, to: e2}, {from: e2, to: f2}, {from: f2, to: g2}, {from: g2, to: n2},
      {from: s3, to: d3}, {from: d3, to: a3}, {from: a3, to: b3}, {from: b3, to: c3}, {from: c3, to: m3},
      {from: m3, to: e3}, {from: e3, to: f3}, {from: f3, to: g3}, {from: g3, to: n3},
      {from: s4, to: d4}, {from: d4, to: a4}, {from: a4, to: b4}, {from: b4, to: c4}, {from: c4, to: m4},
      {from: m4, to: e4}, {from: e4, to: f4}, {from: f4, to: g4}, {from: g4, to: n4},
      {from: s5, to: d5}, {from: d5, to: a5}, {from: a5, to: b5}, {from: b5, to: c5}, {from: c5, to: m5},
      {from: m5, to: e5}, {from: e5, to: f5}, {from: f5, to: g5}, {from: g5, to: n5},
      {from: s6, to: d6}, {from: d6, to: a6}, {from: a6, to: b6}, {from: b6, to: c6}, {from: c6, to: m6},
      {from: m6, to: e6}, {from: e6, to: f6}, {from: f6, to: g6}, {from: g6, to: n6},
      {from: s7, to: d7}, {from: d7, to: a7}, {from: a7, to: b7}, {from: b7, to: c7}, {from: c7, to: m7},
      {from: m7, to: e7}, {from: e7, to: f7}, {from: f7, to: g7}, {from: g7, to: n7},
      {from: s8, to: d8}, {from: d8, to: a8}, {from: a8, to: b8}, {from: b8, to: c8}, {from: c8, to: m8},
      {from: m8, to: e8}, {from: e8, to: f8}, {from: f8, to: g8}, {from: g8, to: n8},
      {from: s9, to: d9}, {from: d9, to: a9}, {from: a9, to: b9}, {from: b9, to: c9}, {from: c9, to: m9},
      {from: m9, to: e9}, {from: e9, to: f9}, {from: f9, to: g9}, {from: g9, to: n9},
      {from: s10, to: d10}, {from: d10, to: a10}, {from: a10, to: b10}, {from: b10, to: c10}, {from: c10, to: m10},
      {from: m10, to: e10}, {from: e10, to: f10}, {from: f10, to: g10}, {from: g10, to: n10},
      {from: s11, to: d11}, {from: d11, to: a11}, {from: a11, to: b11}, {from: b11, to: c11}, {from: c11, to: m11},
      {from: m11, to: e11}, {from: e11, to: f11}, {from: f11, to: g11}, {from: g11, to: n11},
      {from: s12, to: d12}, {from: d12, to: a12}, {from: a12, to: b12}, {from: b12, to: c12}, {from: c12, to: m12},
      {from: m12, to: e12}, {from: e12, to: f12}, {from: f12, to: g12}, {from: g12, to: n12},
      {from: s13, to: d13}, {from: d13, to: a13}, {from: a13, to: b13}, {from: b13, to: c13}, {from: c13, to: m13},
      {from: m13, to: e13}, {from: e13, to: f13}, {from: f13, to: g13}, {from: g13, to: n13},
      {from: s14, to: d14}, {from: d14, to: a14}, {from: a14, to: b14}, {from: b14, to: c14}, {from: c14, to: m14},
      {from: m14, to: e14}, {from: e14, to: f14}, {from: f14, to: g14}, {from: g14, to: n14},
      {from: s15, to: d15}, {from: d15, to: a15}, {from: a15, to: b15}, {from: b15, to: c15}, {from: c15, to: m15},
      {from: m15, to: e15}, {from: e15, to: f15}, {from: f15, to: g15}, {from: g15, to: n15},
      {from: s16, to: d16}, {from: d16, to: a16}, {from: a16, to: b16}, {from: b16, to: c16}, {from: c16, to: m16},
      {from: m16, to: e16}, {from: e16, to: f16}, {from: f16, to: g16}, {from: g16, to: n16},
      {from: s17, to: d17}, {from: d17, to: a17}, {from: a17, to: b17}, {from: b17, to: c17}, {from: c17, to: m17},
      {from: m17, to: e17}, {from: e17, to: f17}, {from: f17, to: g17}, {from: g17, to: n17},
      {from: s18, to: d18}, {from: d18, to: a18}, {from: a18, to: b18}, {from: b18, to: c18}, {from: c18, to: m18},
      {from: m18, to: e18}, {from: e18, to: f18}, {from: f18, to: g18}, {from: g18, to: n18},
      {from: s19, to: d19}, {from: d19, to: a19}, {from: a19, to: b19}, {from: b19, to: c19}, {from: c19, to: m19},
      {from: m19, to: e19}, {from: e19, to: f19}, {from: f19, to: g19}, {from: g19, to: n19},
      # The cross aisles. The outer two are one-way, and the middle one is slow.
      {from: s0, to: s1, oneWay: true}, {from: d0, to: d1}, {from: m0, to: m1, speed: 1}, {from: n1, to: n0, oneWay: true},
      {from: s1, to: s2, oneWay: true}, {from: d1, to: d2}, {from: m1, to: m2, speed: 1}, {from: n2, to: n1, oneWay: true},
      {from: s2, to: s3, oneWay: true}, {from: d2, to: d3}, {from: m2, to: m3, speed: 1}, {from: n3, to: n2, oneWay: true},
      {from: s3, to: s4, oneWay: true}, {from: d3, to: d4}, {from: m3, to: m4, speed: 1}, {from: n4, to: n3, oneWay: true},
      {from: s4, to: s5, oneWay: true}, {from: d4, to: d5}, {from: m4, to: m5, speed: 1}, {from: n5, to: n4, oneWay: true},
      {from: s5, to: s6, oneWay: true}, {from: d5, to: d6}, {from: m5, to: m6, speed: 1}, {from: n6, to: n5, oneWay: true},
      {from: s6, to: s7, oneWay: true}, {from: d6, to: d7}, {from: m6, to: m7, speed: 1}, {from: n7, to: n6, oneWay: true},
      {from: s7, to: s8, oneWay: true}, {from: d7, to: d8}, {from: m7, to: m8, speed: 1}, {from: n8, to: n7, oneWay: true},
      {from: s8, to: s9, oneWay: true}, {from: d8, to: d9}, {from: m8, to: m9, speed: 1}, {from: n9, to: n8, oneWay: true},
      {from: s9, to: s10, oneWay: true}, {from: d9, to: d10}, {from: m9, to: m10, speed: 1}, {from: n10, to: n9, oneWay: true},
      {from: s10, to: s11, oneWay: true}, {from: d10, to: d11}, {from: m10, to: m11, speed: 1}, {from: n11, to: n10, oneWay: true},
      {from: s11, to: s12, oneWay: true}, {from: d11, to: d12}, {from: m11, to: m12, speed: 1}, {from: n12, to: n11, oneWay: true},
      {from: s12, to: s13, oneWay: true}, {from: d12, to: d13}, {from: m12, to: m13, speed: 1}, {from: n13, to: n12, oneWay: true},
      {from: s13, to: s14, oneWay: true}, {from: d13, to: d14}, {from: m13, to: m14, speed: 1}, {from: n14, to: n13, oneWay: true},
      {from: s14, to: s15, oneWay: true}, {from: d14, to: d15}, {from: m14, to: m15, speed: 1}, {from: n15, to: n14, oneWay: true},
      {from: s15, to: s16, oneWay: true}, {from: d15, to: d16}, {from: m15, to: m16, speed: 1}, {from: n16, to: n15, oneWay: true},
      {from: s16, to: s17, oneWay: true}, {from: d16, to: d17}, {from: m16, to: m17, speed: 1}, {from: n17, to: n16, oneWay: true},
      {from: s17, to: s18, oneWay: true}, {from: d17, to: d18}, {from: m17, to: m18, speed: 1}, {from: n18, to: n17, oneWay: true},
      {from: s18, to: s19, oneWay: true}, {from: d18, to: d19}, {from: m18, to: m19, speed: 1}, {from: n19, to: n18, oneWay: true},
    ]
  obstacles:
    rack_s0: [[1, 19], [3, 19], [3, 31], [1, 31]]
    rack_n0: [[1, 35], [3, 35], [3, 47], [1, 47]]
    rack_s1: [[5, 19], [7, 19], [7, 31], [5, 31]]
    rack_n1: [[5, 35], [7, 35], [7, 47], [5, 47]]
    rack_s2: [[9, 19], [11, 19], [11, 31], [9, 31]]
    rack_n2: [[9, 35], [11, 35], [11, 47], [9, 47]]
    rack_s3: [[13, 19], [15, 19], [15, 31], [13, 31]]
    rack_n3: [[13, 35], [15, 35], [15, 47], [13, 47]]
    rack_s4: [[17, 19], [19, 19], [19, 31], [17, 31]]
    rack_n4: [[17, 35], [19, 35], [19, 47], [17, 47]]
    rack_s5: [[21, 19], [23, 19], [23, 31], [21, 31]]
    rack_n5: [[21, 35], [23, 35], [23, 47], [21, 47]]
    rack_s6: [[25, 19], [27, 19], [27, 31], [25, 31]]
    rack_n6: [[25, 35], [27, 35], [27, 47], [25, 47]]
    rack_s7: [[29, 19], [31, 19], [31, 31], [29, 31]]
    rack_n7: [[29, 35], [31, 35], [31, 47], [29, 47]]
    rack_s8: [[33, 19], [35, 19], [35, 31], [33, 31]]
    rack_n8: [[33, 35], [35, 35], [35, 47], [33, 47]]
    rack_s9: [[37, 19], [39, 19], [39, 31], [37, 31]]
    rack_n9: [[37, 35], [39, 35], [39, 47], [37, 47]]
    rack_s10: [[41, 19], [43, 19], [43, 31], [41, 31]]
    rack_n10: [[41, 35], [43, 35], [43, 47], [41, 47]]
    rack_s11: [[45, 19], [47, 19], [47, 31], [45, 31]]
    rack_n11: [[45, 35], [47, 35], [47, 47], [45, 47]]
    rack_s12: [[49, 19], [51, 19], [51, 31], [49, 31]]
    rack_n12: [[49, 35], [51, 35], [51, 47], [49, 47]]
    rack_s13: [[53, 19], [55, 19], [55, 31], [53, 31]]
    rack_n13: [[53, 35], [55, 35], [55, 47], [53, 47]]
    rack_s14: [[57, 19], [59, 19], [59, 31], [57, 31]]
    rack_n14: [[57, 35], [59, 35], [59, 47], [57, 47]]
    rack_s15: [[61, 19], [63, 19], [63, 31], [61, 31]]
    rack_n15: [[61, 35], [63, 35], [63, 47], [61, 47]]
    rack_s16: [[65, 19], [67, 19], [67, 31], [65, 31]]
    rack_n16: [[65, 35], [67, 35], [67, 47], [65, 47]]
    rack_s17: [[69, 19], [71, 19], [71, 31], [69, 31]]
    rack_n17: [[69, 35], [71, 35], [71, 47], [69, 47]]
    rack_s18: [[73, 19], [75, 19], [75, 31], [73, 31]]
    rack_n18: [[73, 35], [75, 35], [75, 47], [73, 47]]
  regions: {
    a0: {center: [0, 21], radius: 0.5}, b0: {center: [0, 25], radius: 0.5}, c0: {center: [0, 29], radius: 0.5},
    e0: {center: [0, 37], radius: 0.5}, f0: {center: [0, 41], radius: 0.5}, g0: {center: [0, 45], radius: 0.5},
    a1: {center: [4, 21], radius: 0.5}, b1: {center: [4, 25], radius: 0.5}, c1: {center: [4, 29], radius: 0.5},
    e1: {center: [4, 37], radius: 0.5}, f1: {center: [4, 41], radius: 0.5}, g1: {center: [4, 45], radius: 0.5},
    a2: {center: [8, 21], radius: 0.5}, b2: {center: [8, 25], radius: 0.5}, c2: {center: [8, 29], radius: 0.5},
    e2: {center: [8, 37], radius: 0.5}, f2: {center: [8, 41], radius: 0.5}, g2: {center: [8, 45], radius: 0.5},
    a3: {center: [12, 21], radius: 0.5}, b3: {center: [12, 25], radius: 0.5}, c3: {center: [12, 29], radius: 0.5},
    e3: {center: [12, 37], radius: 0.5}, f3: {center: [12, 41], radius: 0.5}, g3: {center: [12, 45], radius: 0.5},
    a4: {center: [16, 21], radius: 0.5}, b4: {center: [16, 25], radius: 0.5}, c4: {center: [16, 29], radius: 0.5},
    e4: {center: [16, 37], radius: 0.5}, f4: {center: [16, 41], radius: 0.5}, g4: {center: [16, 45], radius: 0.5},
    a5: {center: [20, 21], radius: 0.5}, b5: {center: [20, 25], radius: 0.5}, c5: {center: [20, 29], radius: 0.5},
    e5: {center: [20, 37], radius: 0.5}, f5: {center: [20, 41], radius: 0.5}, g5: {center: [20, 45], radius: 0.5},
    a6: {center: [24, 21], radius: 0.5}, b6: {center: [24, 25], radius: 0.5}, c6: {center: [24, 29], radius: 0.5},
    e6: {center: [24, 37], radius: 0.5}, f6: {center: [24, 41], radius: 0.5}, g6: {center: [24, 45], radius: 0.5},
    a7: {center: [28, 21], radius: 0.5}, b7: {center: [28, 25], radius: 0.5}, c7: {center: [28, 29], radius: 0.5},
    e7: {center: [28, 37], radius: 0.5}, f7: {center: [28, 41], radius: 0.5}, g7: {center: [28, 45], radius: 0.5},
    a8: {center: [32, 21], radius: 0.5}, b8: {center: [32, 25], radius: 0.5}, c8: {center: [32, 29], radius: 0.5},
    e8: {center: [32, 37], radius: 0.5}, f8: {center: [32, 41], radius: 0.5}, g8: {center: [32, 45], radius: 0.5},
    a9: {center: [36, 21], radius: 0.5}, b9: {center: [36, 25], radius: 0.5}, c9: {center: [36, 29], radius: 0.5},
    e9: {center: [36, 37], radius: 0.5}, f9: {center: [36, 41], radius: 0.5}, g9: {center: [36, 45], radius: 0.5},
    a10: {center: [40, 21], radius: 0.5}, b10: {center: [40, 25], radius: 0.5}, c10: {center: [40, 29], radius: 0.5},
    e10: {center: [40, 37], radius: 0.5}, f10: {center: [40, 41], radius: 0.5}, g10: {center: [40, 45], radius: 0.5},
    a11: {center: [44, 21], radius: 0.5}, b11: {center: [44, 25], radius: 0.5}, c11: {center: [44, 29], radius: 0.5},
    e11: {center: [44, 37], radius: 0.5}, f11: {center: [44, 41], radius: 0.5}, g11: {center: [44, 45], radius: 0.5},
    a12: {center: [48, 21], radius: 0.5}, b12: {center: [48, 25], radius: 0.5}, c12: {center: [48, 29], radius: 0.5},
    e12: {center: [48, 37], radius: 0.5}, f12: {center: [48, 41], radius: 0.5}, g12: {center: [48, 45], radius: 0.5},
    a13: {center: [52, 21], radius: 0.5}, b13: {center: [52, 25], radius: 0.5}, c13: {center: [52, 29], radius: 0.5},
    e13: {center: [52, 37], radius: 0.5}, f13: {center: [52, 41], radius: 0.5}, g13: {center: [52, 45], radius: 0.5},
    a14: {center: [56, 21], radius: 0.5}, b14: {center: [56, 25], radius: 0.5}, c14: {center: [56, 29], radius: 0.5},
    e14: {center: [56, 37], radius: 0.5}, f14: {center: [56, 41], radius: 0.5}, g14: {center: [56, 45], radius: 0.5},
    a15: {center: [60, 21], radius: 0.5}, b15: {center: [60, 25], radius: 0.5}, c15: {center: [60, 29], radius: 0.5},
    e15: {center: [60, 37], radius: 0.5}, f15: {center: [60, 41], radius: 0.5}, g15: {center: [60, 45], radius: 0.5},
    a16: {center: [64, 21], radius: 0.5}, b16: {center: [64, 25], radius: 0.5}, c16: {center: [64, 29], radius: 0.5},
    e16: {center: [64, 37], radius: 0.5}, f16: {center: [64, 41], radius: 0.5}, g16: {center: [64, 45], radius: 0.5},
    a17: {center: [68, 21], radius: 0.5}, b17: {center: [68, 25], radius: 0.5}, c17: {center: [68, 29], radius: 0.5},
    e17: {center: [68, 37], radius: 0.5}, f17: {center: [68, 41], radius: 0.5}, g17: {center: [68, 45], radius: 0.5},
    a18: {center: [72, 21], radius: 0.5}, b18: {center: [72, 25], radius: 0.5}, c18: {center: [72, 29], radius: 0.5},
    e18: {center: [72, 37], radius: 0.5}, f18: {center: [72, 41], radius: 0.5}, g18: {center: [72, 45], radius: 0.5},
    a19: {center: [76, 21], radius: 0.5}, b19: {center: [76, 25], radius: 0.5}, c19: {center: [76, 29], radius: 0.5},
    e19: {center: [76, 37], radius: 0.5}, f19: {center: [76, 41], radius: 0.5}, g19: {center: [76, 45], radius: 0.5},
  }

robots: {
  r1: {at: [0, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r2: {at: [0, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r3: {at: [0, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r4: {at: [0, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r5: {at: [0, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r6: {at: [0, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r7: {at: [0, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r8: {at: [0, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r9: {at: [0, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r10: {at: [0, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r11: {at: [4, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r12: {at: [4, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r13: {at: [4, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r14: {at: [4, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r15: {at: [4, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r16: {at: [4, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r17: {at: [4, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r18: {at: [4, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r19: {at: [4, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r20: {at: [4, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r21: {at: [8, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r22: {at: [8, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r23: {at: [8, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r24: {at: [8, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r25: {at: [8, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r26: {at: [8, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r27: {at: [8, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r28: {at: [8, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r29: {at: [8, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r30: {at: [8, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r31: {at: [12, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r32: {at: [12, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r33: {at: [12, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r34: {at: [12, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r35: {at: [12, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r36: {at: [12, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r37: {at: [12, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r38: {at: [12, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r39: {at: [12, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r40: {at: [12, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r41: {at: [16, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r42: {at: [16, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r43: {at: [16, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r44: {at: [16, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r45: {at: [16, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r46: {at: [16, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r47: {at: [16, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r48: {at: [16, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r49: {at: [16, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r50: {at: [16, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r51: {at: [20, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r52: {at: [20, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r53: {at: [20, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r54: {at: [20, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r55: {at: [20, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r56: {at: [20, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r57: {at: [20, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r58: {at: [20, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r59: {at: [20, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r60: {at: [20, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r61: {at: [24, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r62: {at: [24, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r63: {at: [24, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r64: {at: [24, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r65: {at: [24, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r66: {at: [24, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r67: {at: [24, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r68: {at: [24, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r69: {at: [24, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r70: {at: [24, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r71: {at: [28, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r72: {at: [28, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r73: {at: [28, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r74: {at: [28, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r75: {at: [28, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r76: {at: [28, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r77: {at: [28, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r78: {at: [28, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r79: {at: [28, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r80: {at: [28, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r81: {at: [32, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r82: {at: [32, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r83: {at: [32, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r84: {at: [32, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r85: {at: [32, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r86: {at: [32, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r87: {at: [32, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r88: {at: [32, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r89: {at: [32, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r90: {at: [32, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r91: {at: [36, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r92: {at: [36, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r93: {at: [36, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r94: {at: [36, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r95: {at: [36, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r96: {at: [36, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r97: {at: [36, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r98: {at: [36, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r99: {at: [36, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r100: {at: [36, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r101: {at: [40, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r102: {at: [40, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r103: {at: [40, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r104: {at: [40, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r105: {at: [40, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r106: {at: [40, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r107: {at: [40, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r108: {at: [40, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r109: {at: [40, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r110: {at: [40, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r111: {at: [44, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r112: {at: [44, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r113: {at: [44, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r114: {at: [44, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r115: {at: [44, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r116: {at: [44, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r117: {at: [44, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r118: {at: [44, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r119: {at: [44, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r120: {at: [44, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r121: {at: [48, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r122: {at: [48, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r123: {at: [48, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r124: {at: [48, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r125: {at: [48, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r126: {at: [48, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r127: {at: [48, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r128: {at: [48, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r129: {at: [48, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r130: {at: [48, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r131: {at: [52, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r132: {at: [52, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r133: {at: [52, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r134: {at: [52, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r135: {at: [52, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r136: {at: [52, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r137: {at: [52, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r138: {at: [52, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r139: {at: [52, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r140: {at: [52, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r141: {at: [56, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r142: {at: [56, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r143: {at: [56, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r144: {at: [56, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r145: {at: [56, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r146: {at: [56, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r147: {at: [56, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r148: {at: [56, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r149: {at: [56, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r150: {at: [56, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r151: {at: [60, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r152: {at: [60, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r153: {at: [60, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r154: {at: [60, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r155: {at: [60, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r156: {at: [60, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r157: {at: [60, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r158: {at: [60, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r159: {at: [60, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r160: {at: [60, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r161: {at: [64, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r162: {at: [64, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r163: {at: [64, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r164: {at: [64, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r165: {at: [64, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r166: {at: [64, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r167: {at: [64, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r168: {at: [64, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r169: {at: [64, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r170: {at: [64, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r171: {at: [68, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r172: {at: [68, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r173: {at: [68, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r174: {at: [68, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r175: {at: [68, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r176: {at: [68, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r177: {at: [68, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r178: {at: [68, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r179: {at: [68, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r180: {at: [68, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r181: {at: [72, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r182: {at: [72, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r183: {at: [72, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r184: {at: [72, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r185: {at: [72, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r186: {at: [72, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r187: {at: [72, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r188: {at: [72, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r189: {at: [72, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r190: {at: [72, 15], speed: 1.5, radius: 0.45, skills: [restock]},
  r191: {at: [76, 1.5], speed: 1.5, radius: 0.45, skills: [count]}, r192: {at: [76, 3], speed: 1.5, radius: 0.45, skills: [restock]},
  r193: {at: [76, 4.5], speed: 1.5, radius: 0.45, skills: [count]}, r194: {at: [76, 6], speed: 1.5, radius: 0.45, skills: [restock]},
  r195: {at: [76, 7.5], speed: 1.5, radius: 0.45, skills: [count]}, r196: {at: [76, 9], speed: 1.5, radius: 0.45, skills: [restock]},
  r197: {at: [76, 10.5], speed: 1.5, radius: 0.45, skills: [count]}, r198: {at: [76, 12], speed: 1.5, radius: 0.45, skills: [restock]},
  r199: {at: [76, 13.5], speed: 1.5, radius: 0.45, skills: [count]}, r200: {at: [76, 15], speed: 1.5, radius: 0.45, skills: [restock]},
}

tasks: {
  count_a0: {skill: count, region: a0, penalty: 2, duration: 4}, count_b0: {skill: count, region: b0, penalty: 2, duration: 4},
  count_c0: {skill: count, region: c0, penalty: 2, duration: 4}, count_e0: {skill: count, region: e0, penalty: 2, duration: 4},
  count_f0: {skill: count, region: f0, penalty: 2, duration: 4}, count_g0: {skill: count, region: g0, penalty: 2, duration: 4},
  count_a1: {skill: count, region: a1, penalty: 2, duration: 4}, count_b1: {skill: count, region: b1, penalty: 2, duration: 4},
  count_c1: {skill: count, region: c1, penalty: 2, duration: 4}, count_e1: {skill: count, region: e1, penalty: 2, duration: 4},
  count_f1: {skill: count, region: f1, penalty: 2, duration: 4}, count_g1: {skill: count, region: g1, penalty: 2, duration: 4},
  count_a2: {skill: count, region: a2, penalty: 2, duration: 4}, count_b2: {skill: count, region: b2, penalty: 2, duration: 4},
  count_c2: {skill: count, region: c2, penalty: 2, duration: 4}, count_e2: {skill: count, region: e2, penalty: 2, duration: 4},
  count_f2: {skill: count, region: f2, penalty: 2, duration: 4}, count_g2: {skill: count, region: g2, penalty: 2, duration: 4},
  count_a3: {skill: count, region: a3, penalty: 2, duration: 4}, count_b3: {skill: count, region: b3, penalty: 2, duration: 4},
  count_c3: {skill: count, region: c3, penalty: 2, duration: 4}, count_e3: {skill: count, region: e3, penalty: 2, duration: 4},
  count_f3: {skill: count, region: f3, penalty: 2, duration: 4}, count_g3: {skill: count, region: g3, penalty: 2, duration: 4},
  count_a4: {skill: count, region: a4, penalty: 2, duration: 4}, count_b4: {skill: count, region: b4, penalty: 2, duration: 4},
  count_c4: {skill: count, region: c4, penalty: 2, duration: 4}, count_e4: {skill: count, region: e4, penalty: 2, duration: 4},
  count_f4: {skill: count, region: f4, penalty: 2, duration: 4}, count_g4: {skill: count, region: g4, penalty: 2, duration: 4},
  count_a5: {skill: count, region: a5, penalty: 2, duration: 4}, count_b5: {skill: count, region: b5, penalty: 2, duration: 4},
  count_c5: {skill: count, region: c5, penalty: 2, duration: 4}, count_e5: {skill: count, region: e5, penalty: 2, duration: 4},
  count_f5: {skill: count, region: f5, penalty: 2, duration: 4}, count_g5: {skill: count, region: g5, penalty: 2, duration: 4},
  count_a6: {skill: count, region: a6, penalty: 2, duration: 4}, count_b6: {skill: count, region: b6, penalty: 2, duration: 4},
  count_c6: {skill: count, region: c6, penalty: 2, duration: 4}, count_e6: {skill: count, region: e6, penalty: 2, duration: 4},
  count_f6: {skill: count, region: f6, penalty: 2, duration: 4}, count_g6: {skill: count, region: g6, penalty: 2, duration: 4},
  count_a7: {skill: count, region: a7, penalty: 2, duration: 4}, count_b7: {skill: count, region: b7, penalty: 2, duration: 4},
  count_c7: {skill: count, region: c7, penalty: 2, duration: 4}, count_e7: {skill: count, region: e7, penalty: 2, duration: 4},
  count_f7: {skill: count, region: f7, penalty: 2, duration: 4}, count_g7: {skill: count, region: g7, penalty: 2, duration: 4},
  count_a8: {skill: count, region: a8, penalty: 2, duration: 4}, count_b8: {skill: count, region: b8, penalty: 2, duration: 4},
  count_c8: {skill: count, region: c8, penalty: 2, duration: 4}, count_e8: {skill: count, region: e8, penalty: 2, duration: 4},
  count_f8: {skill: count, region: f8, penalty: 2, duration: 4}, count_g8: {skill: count, region: g8, penalty: 2, duration: 4},
  count_a9: {skill: count, region: a9, penalty: 2, duration: 4}, count_b9: {skill: count, region: b9, penalty: 2, duration: 4},
  count_c9: {skill: count, region: c9, penalty: 2, duration: 4}, count_e9: {skill: count, region: e9, penalty: 2, duration: 4},
  count_f9: {skill: count, region: f9, penalty: 2, duration: 4}, count_g9: {skill: count, region: g9, penalty: 2, duration: 4},
  count_a10: {skill: count, region: a10, penalty: 2, duration: 4}, count_b10: {skill: count, region: b10, penalty: 2, duration: 4},
  count_c10: {skill: count, region: c10, penalty: 2, duration: 4}, count_e10: {skill: count, region: e10, penalty: 2, duration: 4},
  count_f10: {skill: count, region: f10, penalty: 2, duration: 4}, count_g10: {skill: count, region: g10, penalty: 2, duration: 4},
  count_a11: {skill: count, region: a11, penalty: 2, duration: 4}, count_b11: {skill: count, region: b11, penalty: 2, duration: 4},
  count_c11: {skill: count, region: c11, penalty: 2, duration: 4}, count_e11: {skill: count, region: e11, penalty: 2, duration: 4},
  count_f11: {skill: count, region: f11, penalty: 2, duration: 4}, count_g11: {skill: count, region: g11, penalty: 2, duration: 4},
  count_a12: {skill: count, region: a12, penalty: 2, duration: 4}, count_b12: {skill: count, region: b12, penalty: 2, duration: 4},
  count_c12: {skill: count, region: c12, penalty: 2, duration: 4}, count_e12: {skill: count, region: e12, penalty: 2, duration: 4},
  count_f12: {skill: count, region: f12, penalty: 2, duration: 4}, count_g12: {skill: count, region: g12, penalty: 2, duration: 4},
  count_a13: {skill: count, region: a13, penalty: 2, duration: 4}, count_b13: {skill: count, region: b13, penalty: 2, duration: 4},
  count_c13: {skill: count, region: c13, penalty: 2, duration: 4}, count_e13: {skill: count, region: e13, penalty: 2, duration: 4},
  count_f13: {skill: count, region: f13, penalty: 2, duration: 4}, count_g13: {skill: count, region: g13, penalty: 2, duration: 4},
  count_a14: {skill: count, region: a14, penalty: 2, duration: 4}, count_b14: {skill: count, region: b14, penalty: 2, duration: 4},
  count_c14: {skill: count, region: c14, penalty: 2, duration: 4}, count_e14: {skill: count, region: e14, penalty: 2, duration: 4},
  count_f14: {skill: count, region: f14, penalty: 2, duration: 4}, count_g14: {skill: count, region: g14, penalty: 2, duration: 4},
  count_a15: {skill: count, region: a15, penalty: 2, duration: 4}, count_b15: {skill: count, region: b15, penalty: 2, duration: 4},
  count_c15: {skill: count, region: c15, penalty: 2, duration: 4}, count_e15: {skill: count, region: e15, penalty: 2, duration: 4},
  count_f15: {skill: count, region: f15, penalty: 2, duration: 4}, count_g15: {skill: count, region: g15, penalty: 2, duration: 4},
  count_a16: {skill: count, region: a16, penalty: 2, duration: 4}, count_b16: {skill: count, region: b16, penalty: 2, duration: 4},
  count_c16: {skill: count, region: c16, penalty: 2, duration: 4}, count_e16: {skill: count, region: e16, penalty: 2, duration: 4},
  count_f16: {skill: count, region: f16, penalty: 2, duration: 4}, count_g16: {skill: count, region: g16, penalty: 2, duration: 4},
  count_a17: {skill: count, region: a17, penalty: 2, duration: 4}, count_b17: {skill: count, region: b17, penalty: 2, duration: 4},
  count_c17: {skill: count, region: c17, penalty: 2, duration: 4}, count_e17: {skill: count, region: e17, penalty: 2, duration: 4},
  count_f17: {skill: count, region: f17, penalty: 2, duration: 4}, count_g17: {skill: count, region: g17, penalty: 2, duration: 4},
  count_a18: {skill: count, region: a18, penalty: 2, duration: 4}, count_b18: {skill: count, region: b18, penalty: 2, duration: 4},
  count_c18: {skill: count, region: c18, penalty: 2, duration: 4}, count_e18: {skill: count, region: e18, penalty: 2, duration: 4},
  count_f18: {skill: count, region: f18, penalty: 2, duration: 4}, count_g18: {skill: count, region: g18, penalty: 2, duration: 4},
  count_a19: {skill: count, region: a19, penalty: 2, duration: 4}, count_b19: {skill: count, region: b19, penalty: 2, duration: 4},
  count_c19: {skill: count, region: c19, penalty: 2, duration: 4}, count_e19: {skill: count, region: e19, penalty: 2, duration: 4},
  count_f19: {skill: count, region: f19, penalty: 2, duration: 4}, count_g19: {skill: count, region: g19, penalty: 2, duration: 4},
  fill_f0: {skill: restock, region: f0, penalty: 10, duration: 8}, fill_g0: {skill: restock, region: g0, penalty: 10, duration: 8},
  fill_a1: {skill: restock, region: a1, penalty: 10, duration: 8}, fill_b1: {skill: restock, region: b1, penalty: 10, duration: 8},
  fill_c1: {skill: restock, region: c1, penalty: 10, duration: 8}, fill_e1: {skill: restock, region: e1, penalty: 10, duration: 8},
  fill_g1: {skill: restock, region: g1, penalty: 10, duration: 8}, fill_a2: {skill: restock, region: a2, penalty: 10, duration: 8},
  fill_b2: {skill: restock, region: b2, penalty: 10, duration: 8}, fill_e2: {skill: restock, region: e2, penalty: 10, duration: 8},
  fill_g2: {skill: restock, region: g2, penalty: 10, duration: 8}, fill_a3: {skill: restock, region: a3, penalty: 10, duration: 8},
  fill_b3: {skill: restock, region: b3, penalty: 10, duration: 8}, fill_c3: {skill: restock, region: c3, penalty: 10, duration: 8},
  fill_e3: {skill: restock, region: e3, penalty: 10, duration: 8}, fill_g3: {skill: restock, region: g3, penalty: 10, duration: 8},
  fill_a4: {skill: restock, region: a4, penalty: 10, duration: 8}, fill_c4: {skill: restock, region: c4, penalty: 10, duration: 8},
  fill_e4: {skill: restock, region: e4, penalty: 10, duration: 8}, fill_f4: {skill: restock, region: f4, penalty: 10, duration: 8},
  fill_g4: {skill: restock, region: g4, penalty: 10, duration: 8}, fill_a5: {skill: restock, region: a5, penalty: 10, duration: 8},
  fill_b5: {skill: restock, region: b5, penalty: 10, duration: 8}, fill_e5: {skill: restock, region: e5, penalty: 10, duration: 8},
  fill_a6: {skill: restock, region: a6, penalty: 10, duration: 8}, fill_b6: {skill: restock, region: b6, penalty: 10, duration: 8},
  fill_c6: {skill: restock, region: c6, penalty: 10, duration: 8}, fill_e6: {skill: restock, region: e6, penalty: 10, duration: 8},
  fill_g6: {skill: restock, region: g6, penalty: 10, duration: 8}, fill_c7: {skill: restock, region: c7, penalty: 10, duration: 8},
  fill_f7: {skill: restock, region: f7, penalty: 10, duration: 8}, fill_g7: {skill: restock, region: g7, penalty: 10, duration: 8},
  fill_b8: {skill: restock, region: b8, penalty: 10, duration: 8}, fill_c8: {skill: restock, region: c8, penalty: 10, duration: 8},
  fill_g8: {skill: restock, region: g8, penalty: 10, duration: 8}, fill_a9: {skill: restock, region: a9, penalty: 10, duration: 8},
  fill_b9: {skill: restock, region: b9, penalty: 10, duration: 8}, fill_c9: {skill: restock, region: c9, penalty: 10, duration: 8},
  fill_a10: {skill: restock, region: a10, penalty: 10, duration: 8}, fill_c10: {skill: restock, region: c10, penalty: 10, duration: 8},
  fill_e10: {skill: restock, region: e10, penalty: 10, duration: 8}, fill_f10: {skill: restock, region: f10, penalty: 10, duration: 8},
  fill_c11: {skill: restock, region: c11, penalty: 10, duration: 8}, fill_e11: {skill: restock, region: e11, penalty: 10, duration: 8},
  fill_f11: {skill: restock, region: f11, penalty: 10, duration: 8}, fill_g11: {skill: restock, region: g11, penalty: 10, duration: 8},
  fill_a12: {skill: restock, region: a12, penalty: 10, duration: 8}, fill_b12: {skill: restock, region: b12, penalty: 10, duration: 8},
  fill_c12: {skill: restock, region: c12, penalty: 10, duration: 8}, fill_f12: {skill: restock, region: f12, penalty: 10, duration: 8},
  fill_a13: {skill: restock, region: a13, penalty: 10, duration: 8}, fill_c13: {skill: restock, region: c13, penalty: 10, duration: 8},
  fill_f13: {skill: restock, region: f13, penalty: 10, duration: 8}, fill_g13: {skill: restock, region: g13, penalty: 10, duration: 8},
  fill_a14: {skill: restock, region: a14, penalty: 10, duration: 8}, fill_c14: {skill: restock, region: c14, penalty: 10, duration: 8},
  fill_f14: {skill: restock, region: f14, penalty: 10, duration: 8}, fill_g14: {skill: restock, region: g14, penalty: 10, duration: 8},
  fill_a15: {skill: restock, region: a15, penalty: 10, duration: 8}, fill_b15: {skill: restock, region: b15, penalty: 10, duration: 8},
  fill_c15: {skill: restock, region: c15, penalty: 10, duration: 8}, fill_e15: {skill: restock, region: e15, penalty: 10, duration: 8},
  fill_f15: {skill: restock, region: f15, penalty: 10, duration: 8}, fill_g15: {skill: restock, region: g15, penalty: 10, duration: 8},
  fill_a16: {skill: restock, region: a16, penalty: 10, duration: 8}, fill_b16: {skill: restock, region: b16, penalty: 10, duration: 8},
  fill_e16: {skill: restock, region: e16, penalty: 10, duration: 8}, fill_g16: {skill: restock, region: g16, penalty: 10, duration: 8},
  fill_a17: {skill: restock, region: a17, penalty: 10, duration: 8}, fill_b17: {skill: restock, region: b17, penalty: 10, duration: 8},
  fill_c17: {skill: restock, region: c17, penalty: 10, duration: 8}, fill_e17: {skill: restock, region: e17, penalty: 10, duration: 8},
  fill_a18: {skill: restock, region: a18, penalty: 10, duration: 8}, fill_b18: {skill: restock, region: b18, penalty: 10, duration: 8},
  fill_e18: {skill: restock, region: e18, penalty: 10, duration: 8}, fill_g18: {skill: restock, region: g18, penalty: 10, duration: 8},
  fill_b19: {skill: restock, region: b19, penalty: 10, duration: 8}, fill_c19: {skill: restock, region: c19, penalty: 10, duration: 8},
  fill_e19: {skill: restock, region: e19, penalty: 10, duration: 8}, fill_f19: {skill: restock, region: f19, penalty: 10, duration: 8},
}

# A shelf is counted before it is filled.
formula: >
  F count_a0 & F count_b0 & F count_c0 & F count_e0
  & F(count_f0 & X F fill_f0) & F(count_g0 & X F fill_g0) & F(count_a1 & X F fill_a1) & F(count_b1 & X F fill_b1)
  & F(count_c1 & X F fill_c1) & F(count_e1 & X F fill_e1) & F count_f1 & F(count_g1 & X F fill_g1)
  & F(count_a2 & X F fill_a2) & F(count_b2 & X F fill_b2) & F count_c2 & F(count_e2 & X F fill_e2)
  & F count_f2 & F(count_g2 & X F fill_g2) & F(count_a3 & X F fill_a3) & F(count_b3 & X F fill_b3)
  & F(count_c3 & X F fill_c3) & F(count_e3 & X F fill_e3) & F count_f3 & F(count_g3 & X F fill_g3)
  & F(count_a4 & X F fill_a4) & F count_b4 & F(count_c4 & X F fill_c4) & F(count_e4 & X F fill_e4)
  & F(count_f4 & X F fill_f4) & F(count_g4 & X F fill_g4) & F(count_a5 & X F fill_a5) & F(count_b5 & X F fill_b5)
  & F count_c5 & F(count_e5 & X F fill_e5) & F count_f5 & F count_g5
  & F(count_a6 & X F fill_a6) & F(count_b6 & X F fill_b6) & F(count_c6 & X F fill_c6) & F(count_e6 & X F fill_e6)
  & F count_f6 & F(count_g6 & X F fill_g6) & F count_a7 & F count_b7
  & F(count_c7 & X F fill_c7) & F count_e7 & F(count_f7 & X F fill_f7) & F(count_g7 & X F fill_g7)
  & F count_a8 & F(count_b8 & X F fill_b8) & F(count_c8 & X F fill_c8) & F count_e8
  & F count_f8 & F(count_g8 & X F fill_g8) & F(count_a9 & X F fill_a9) & F(count_b9 & X F fill_b9)
  & F(count_c9 & X F fill_c9) & F count_e9 & F count_f9 & F count_g9
  & F(count_a10 & X F fill_a10) & F count_b10 & F(count_c10 & X F fill_c10) & F(count_e10 & X F fill_e10)
  & F(count_f10 & X F fill_f10) & F count_g10 & F count_a11 & F count_b11
  & F(count_c11 & X F fill_c11) & F(count_e11 & X F fill_e11) & F(count_f11 & X F fill_f11) & F(count_g11 & X F fill_g11)
  & F(count_a12 & X F fill_a12) & F(count_b12 & X F fill_b12) & F(count_c12 & X F fill_c12) & F count_e12
  & F(count_f12 & X F fill_f12) & F count_g12 & F(count_a13 & X F fill_a13) & F count_b13
  & F(count_c13 & X F fill_c13) & F count_e13 & F(count_f13 & X F fill_f13) & F(count_g13 & X F fill_g13)
  & F(count_a14 & X F fill_a14) & F count_b14 & F(count_c14 & X F fill_c14) & F count_e14
  & F(count_f14 & X F fill_f14) & F(count_g14 & X F fill_g14) & F(count_a15 & X F fill_a15) & F(count_b15 & X F fill_b15)
  & F(count_c15 & X F fill_c15) & F(count_e15 & X F fill_e15) & F(count_f15 & X F fill_f15) & F(count_g15 & X F fill_g15)
  & F(count_a16 & X F fill_a16) & F(count_b16 & X F fill_b16) & F count_c16 & F(count_e16 & X F fill_e16)
  & F count_f16 & F(count_g16 & X F fill_g16) & F(count_a17 & X F fill_a17) & F(count_b17 & X F fill_b17)
  & F(count_c17 & X F fill_c17) & F(count_e17 & X F fill_e17) & F count_f17 & F count_g17
  & F(count_a18 & X F fill_a18) & F(count_b18 & X F fill_b18) & F count_c18 & F(count_e18 & X F fill_e18)
  & F count_f18 & F(count_g18 & X F fill_g18) & F count_a19 & F(count_b19 & X F fill_b19)
  & F(count_c19 & X F fill_c19) & F(count_e19 & X F fill_e19) & F(count_f19 & X F fill_f19) & F count_g19

faults:
  - {time: 6, robot: r40, stall: 10}
  - {time: 12, robot: r99, lose: all}
