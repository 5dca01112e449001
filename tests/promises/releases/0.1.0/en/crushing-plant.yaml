# When does a complex of machines stop paying for its repairs?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: plant

# Title.
title: Crushing and screening plant (invented data)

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

# Value of the output β, c.u./h. What the complex makes in an hour of work. Required.
output_value: 40

# Least efficiency. The share of the output's value that must be left after repairs, such as 0.82. Required.
least_efficiency: 0.85

# Step, h. The width of an interval; the standard takes 1000, 2000 or 5000 h. Default: 1000.
step: 2000

# Horizon, h. The operating time up to which the life is sought; 200 steps unless given.
# horizon:

# Share γ, %. The share of complexes that reach the γ-percent life. Default: 80.
gamma: 90

# Times for the curve, h. Where to tabulate the probability; round times unless given.
# times:

# Equipment. A row for each machine, unit or part. Required.
#   name: Name. Required.
#   parent: Part of. The name of the machine or unit that holds it; empty for a machine.
#   life: Life, h. The mean time to the first restoration, in the hours of the complex. Give this or `times`.
#   cycle_ratio: Cycle ratio. Each cycle as a share of the one before: 0.8 to 0.95 for overhauls, 1 for
#       replacement with new. Default: 1.
#   times: Times, h. Of each restoration, counted from the start of service.
#   cost: Cost, c.u. Of one overhaul or replacement. Required.
#   extra_cost: Extra cost, c.u. Scrap, downtime and other losses that come with one restoration. Default: 0.
#   law: Law. The law of its life. One of: normal, weibull, lognormal, exponential. Required.
#   cv: cv. The coefficient of variation of its first life.
equipment:
  - {name: crusher, life: 11000, cycle_ratio: 0.8, cost: 24000, extra_cost: 6000, law: weibull, cv: 0.4}
  - {name: eccentric shaft, parent: crusher, life: 7500, cost: 4200, law: weibull, cv: 0.5}
  - {name: shaft bearings, parent: eccentric shaft, life: 3600, cost: 900, law: lognormal, cv: 0.45}
  - {name: jaw plates, parent: crusher, life: 1500, cost: 1100, extra_cost: 300, law: normal, cv: 0.2}
  - {name: screen, life: 9000, cycle_ratio: 0.85, cost: 9000, extra_cost: 2500, law: normal, cv: 0.25}
  - {name: screen deck, parent: screen, life: 2400, cost: 700, extra_cost: 900, law: normal, cv: 0.2}
  - {name: conveyor, life: 14000, cycle_ratio: 0.9, cost: 7000, law: weibull, cv: 0.35}
  - {name: belt, parent: conveyor, life: 6000, cost: 2600, law: lognormal, cv: 0.3}
