# What life do these failures and survivors show?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: life

# Title.
title: Hoist ropes from two makers (invented data)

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
times: [1000, 2000, 3000]

# Age of a unit in service, h. For its remaining life.
age: 1500

# Cost of a planned replacement, c.u. With `failure_cost`, it brings the best age to replace at.
replacement_cost: 400

# Cost of a failure, c.u. The replacement and all the losses.
failure_cost: 3000

# Required γ-percent life, h. The lower bound is checked against it.
required_gamma_life: 1000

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
  - {time: 1460, failed: true, group: North}
  - {time: 1510, failed: false, group: North}
  - {time: 1670, failed: true, group: North}
  - {time: 1710, failed: true, group: North}
  - {time: 2230, failed: true, group: North}
  - {time: 2430, failed: true, group: North}
  - {time: 2530, failed: true, group: North}
  - {time: 2540, failed: false, group: North}
  - {time: 2600, failed: false, group: North}
  - {time: 2620, failed: true, group: North}
  - {time: 3780, failed: true, group: North}
  - {time: 4350, failed: true, group: North}
  - {time: 850, failed: true, group: South}
  - {time: 980, failed: true, group: South}
  - {time: 1400, failed: true, group: South}
  - {time: 1860, failed: false, group: South}
  - {time: 1930, failed: true, group: South}
  - {time: 1940, failed: true, group: South}
  - {time: 1950, failed: true, group: South}
  - {time: 2010, failed: true, group: South}
  - {time: 2560, failed: true, group: South}
  - {time: 2590, failed: true, group: South}
  - {time: 2920, failed: true, group: South}
  - {time: 3260, failed: true, group: South}
