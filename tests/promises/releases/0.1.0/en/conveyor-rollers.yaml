# What life do these failures and survivors show?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: life

# Title.
title: "Conveyor rollers, run to failure (invented data)"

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

# Required share γ, %. The share of units that reach the γ-percent life. Default: 90.
# gamma: 90

# Confidence, %. Two-sided: at 80, each bound alone holds with 90 %. Default: 80.
# confidence: 80

# Life law. When left out, all four are fitted and the one with the least AIC is chosen. One of: normal,
# weibull, lognormal, exponential.
# law:

# Known Weibull shape. From similar parts. With it, one failure or none is enough.
# shape:

# Times for the curve, h. Where to tabulate the share surviving.
# times:

# Age of a unit in service, h. For its remaining life.
# age:

# Cost of a planned replacement, c.u. With `failure_cost`, it brings the best age to replace at.
# replacement_cost:

# Cost of a failure, c.u. The replacement and all the losses.
# failure_cost:

# Required γ-percent life, h. The lower bound is checked against it.
# required_gamma_life:

# Column to group by. The header of a column of `lives` whose values are fitted apart and compared.
# group:

# Lives. A row a unit, or a row for several alike. List the units that still work too. Required.
#   time: Time, h. To the failure, or so far. Required.
#   failed: Failed. yes or no, 1 or 0, F or S. Default: true.
#   censored: Censored. The reverse of `failed`; give either. Default: false.
#   count: Count. How many units the row stands for. Default: 1.
#   until: Failed by, h. The failure came between `time` and this; `time` 0 means at any time before.
#   entry: Age at entry, h. The unit's age when the records began. Default: 0.
#   group: Group. Groups are also fitted apart and compared.
lives:
  - {time: 3750, count: 1}
  - {time: 4000, count: 1}
  - {time: 4250, count: 1}
  - {time: 4500, count: 2}
  - {time: 5000, count: 3}
  - {time: 5250, count: 1}
  - {time: 5500, count: 2}
  - {time: 5750, count: 3}
  - {time: 6500, count: 2}
  - {time: 6750, count: 1}
  - {time: 7000, count: 2}
  - {time: 7500, count: 4}
  - {time: 7750, count: 3}
  - {time: 8250, count: 2}
  - {time: 8500, count: 2}
  - {time: 8750, count: 2}
  - {time: 9000, count: 3}
  - {time: 9250, count: 4}
  - {time: 9500, count: 2}
  - {time: 10000, count: 2}
  - {time: 10250, count: 1}
  - {time: 10500, count: 1}
  - {time: 10750, count: 1}
  - {time: 11000, count: 2}
  - {time: 11500, count: 2}
  - {time: 11750, count: 2}
  - {time: 12000, count: 2}
  - {time: 12250, count: 1}
  - {time: 12500, count: 2}
  - {time: 12750, count: 2}
  - {time: 13500, count: 1}
