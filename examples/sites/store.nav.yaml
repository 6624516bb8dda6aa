# An Open-RMF nav graph: a one-way loop past two racks. A lane joins two vertices by their index.
building_name: store
levels:
  L1:
    vertices:
      - [0, 0, {name: dock, is_charger: true}]
      - [10, 0, {name: rack_a}]
      - [10, 6, {name: rack_b}]
      - [0, 6, {name: gate}]
    lanes:
      - [0, 1, {}]
      - [1, 2, {speed_limit: 0.5}]
      - [2, 3, {door_name: fire_door}]
      - [3, 0, {}]
