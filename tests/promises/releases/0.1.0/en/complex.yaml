# When does a complex of machines stop paying for its repairs?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: plant

# Title.
title: "Complex of two machines (RD 22/23-27.61-87, Tables 3–5)"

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
output_value: 3

# Least efficiency. The share of the output's value that must be left after repairs, such as 0.82. Required.
least_efficiency: 0.82

# Step, h. The width of an interval; the standard takes 1000, 2000 or 5000 h. Default: 1000.
# step: 1000

# Horizon, h. The operating time up to which the life is sought; 200 steps unless given.
# horizon:

# Share γ, %. The share of complexes that reach the γ-percent life. Default: 80.
# gamma: 80

# Times for the curve, h. Where to tabulate the probability; round times unless given.
times: [3000, 4000, 5000, 6000, 7000, 8000]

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
  - {name: machine 1, life: 6000, cost: 1000, law: normal, cv: 0.25}
  - {name: unit 1.1, parent: machine 1, times: [2000, 4000, 7000], cost: 100, law: normal, cv: 0.25}
  - {name: unit 1.2, parent: machine 1, times: [2000, 3800, 7000], cost: 500, law: normal, cv: 0.25}
  - {name: machine 2, life: 3000, cost: 500, law: normal, cv: 0.28}
  - {name: unit 2.1, parent: machine 2, life: 1000, cost: 20, law: normal, cv: 0.25}
  - {name: unit 2.2, parent: machine 2, times: [2000, 3800, 7000], cost: 200, law: normal, cv: 0.25}
  - {name: unit 2.3, parent: machine 2, life: 1000, cost: 100, law: normal, cv: 0.25}
