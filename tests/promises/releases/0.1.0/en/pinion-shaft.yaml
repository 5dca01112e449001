# What does unreliability cost at each operation?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: losses

# Title.
title: Pinion shaft (invented data)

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

# Rule of significance. `design` for a process being designed, `operating` for a running one by parts and
# assemblies, `operations` for its second pass, by operations. One of: design, operating, operations. Default:
# design.
# rule: design

# Share that may be neglected ε. The accuracy asked of the simplified model. Default: 0.1.
# neglect: 0.1

# Earlier pass. For the rule `operations`: the pass by parts and assemblies.
#   count: rows looked at. Required.
#   dropped: rows dropped. Required.
# earlier: {count: , dropped: }

# Cost of the product, c.u. The last operation's unless given.
# unit_cost:

# Records. For a running process: its losses per piece, and how often it met its task.
recorded:
  # excess wages, c.u.
  wages: 0.7
  # excess materials, c.u.
  materials: 0.9
  # excess bought components, c.u.
  components: 0
  # unplanned repairs, c.u.
  repairs: 0.4
  # periods recorded. Shifts, days or other planning periods.
  periods: 60
  # periods with the task met.
  periods_met: 57

# Operations. A row an operation, in the order of the route. Required.
#   name: Operation. Required.
#   unit_cost: Unit cost, c.u. Of a piece after this operation, with all before it. Required.
#   time: Time, h. Per piece.
#   mtbf: MTBF, h. Mean time between failures. Needs `time` and `repair_cost`.
#   repair_cost: Repair cost, c.u. Of one repair.
#   task_probability: Task probability. Of meeting the output task up to and including this operation; the one
#       before unless given.
#   scrap_rate: Scrap rate. Default: 0.
#   defect_rate: Defect rate. Scrap and rework together; the scrap rate unless given.
#   rework_cost: Rework cost, c.u. Of mending one piece. Default: 0.
#   false_reject: False reject. The chance that a good piece is rejected. Default: 0.
operations:
  - {name: forging, unit_cost: 12, time: 0.02, mtbf: 80, repair_cost: 300, task_probability: 0.995, scrap_rate: 0.01}
  - {name: turning, unit_cost: 18, time: 0.15, mtbf: 200, repair_cost: 90, task_probability: 0.99, scrap_rate: 0.004, defect_rate: 0.03, rework_cost: 2}
  - {name: hobbing, unit_cost: 30, time: 0.4, mtbf: 150, repair_cost: 120, task_probability: 0.97, scrap_rate: 0.008, false_reject: 0.05}
  - {name: hardening, unit_cost: 35, scrap_rate: 0.005, defect_rate: 0.02, rework_cost: 4}
  - {name: grinding, unit_cost: 46, time: 0.2, mtbf: 400, repair_cost: 150, task_probability: 0.965, scrap_rate: 0.003}
  - {name: washing, unit_cost: 47, time: 0.02, mtbf: 500, repair_cost: 40}

# Returns. Defects that are found only at a later operation.
#   from: From. Where the defect is found. Required.
#   to: To. Where it was made. Required.
#   rate: Rate. The share of pieces sent back. Required.
returns:
  - {from: hobbing, to: forging, rate: 0.006}
  - {from: grinding, to: forging, rate: 0.002}
  - {from: grinding, to: hardening, rate: 0.01}
