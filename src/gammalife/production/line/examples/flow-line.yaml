kind: line
title: Flow line (RD 50-581-85, App. 4)
required_rate: 3.6
restore_time: 4.4
area_cost: 800
pieces_per_area: 200
operations:
  - {name: operation 1, cycle_time: 0.594, availability: 0.991, cost: 82426, max_buffer: 2000}
  - {name: operation 2, cycle_time: 0.199, availability: 0.989, cost: 3064, max_buffer: 2000}
  - {name: operation 3, cycle_time: 0.5, availability: 0.991, cost: 78330, max_buffer: 2000}
  - {name: operation 4, cycle_time: 0.22, availability: 0.984, cost: 1875, max_buffer: 2000}
  - {name: operation 5, cycle_time: 0.199, availability: 0.989, cost: 3064, max_buffer: 2000}
  - {name: operation 6, cycle_time: 0.257, availability: 0.983, cost: 10000, max_buffer: 2000}
  - {name: operation 7, cycle_time: 0.162, availability: 0.983, cost: 1042, max_buffer: 2000}
  - {name: operation 8, cycle_time: 0.12, availability: 0.989, cost: 13061, max_buffer: 2000}
  - {name: operation 9, cycle_time: 0.154, availability: 0.989, cost: 1860, max_buffer: 2000}
