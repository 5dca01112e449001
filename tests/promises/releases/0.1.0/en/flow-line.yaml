# Which spare machines and buffers reach the output at least cost?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: line

# Title.
title: "Flow line (RD 50-581-85, App. 4)"

# Notes. Free text for the report.
# notes:

# Title block. For the Word and PDF notes.
#   organisation: organisation.
#   number: document number.
#   author: author.
#   checker: checker.
#   approver: approver.
#   date: date.
# document: {organisation: , number: , author: , checker: , approver: , date: }

# Units of measure. Labels for the report; nothing is converted.
#   time: Time. Hours unless given.
#   effort: Effort. Man-hours unless given.
#   money: Money. Currency units (c.u.) unless given.
#   length: Length. Millimetres unless given.
# units_of: {time: , effort: , money: , length: }

# Required rate, pcs/min. With `area_cost`, it brings the search for spares and buffers.
required_rate: 3.6

# Restore time, h. The norm for mending a machine; the greatest `mttr` unless given.
restore_time: 4.4

# Cost of 1 m² of floor, c.u. Needs `pieces_per_area`.
area_cost: 800

# Pieces on 1 m² of a buffer.
pieces_per_area: 200

# Seed of the simulation. The same seed gives the same figures. Default: 0.
# seed: 0

# Operations. A row an operation, in the order of the route. Required.
#   name: Operation. Required.
#   cycle_time: Cycle time, min. Of one machine, for one piece. Required.
#   availability: Availability. Of one machine. Give this, or `mtbf` with `mttr`.
#   mtbf: MTBF, h. Mean time between failures.
#   mttr: MTTR, h. Mean time to repair.
#   cost: Cost, c.u. Of one machine. Leave it blank where no spare can be had.
#   machines: Machines. Without spares; found from the required rate unless given.
#   spares: Spares. Spare machines that the line has now. Default: 0.
#   buffer: Buffer. Pieces that the present buffer after the operation holds. Default: 0.
#   max_buffer: Greatest buffer. The most pieces that fit after the operation. Default: 100000.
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
