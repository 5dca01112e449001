# How long must each unit last for the machine to reach its γ-percent life?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: machine

# Title.
title: Winch at least cost (invented data)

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

# Required share γ, %. The share of machines that must reach the γ-percent life, such as 80. Required.
gamma: 90

# Life law of the machine. With no data from similar machines, Table 2 advises: wear in steady conditions,
# normal with cv 0.1 to 0.3; wear in varying conditions, Weibull with 0.3 to 0.6; fatigue, Weibull with 0.3 to
# 0.7. See `gammalife norms laws`. One of: normal, weibull, lognormal, exponential. Required.
law: weibull

# Coefficient of variation. Of the machine's life. The exponential law needs none.
cv: 0.35

# γ-percent life, h. The requirement. Give this, the mean life or the service life.
# gamma_life:

# Mean life, h. To the first overhaul.
# mean_life:

# Service life, years. Needs `usage`. See `gammalife norms service-life`.
service_life: 10

# Share of calendar time at work. A share, a mapping of factors that multiply, or a machine type from
# `gammalife norms usage`.
usage: {year: 0.7, day: 0.67, shift: 0.5}

# Overhaul cycles. Lives between overhauls within the service life. Default: 1.
cycles: 2

# Cycle ratio. Each cycle as a share of the one before; 0.8 to 0.9 is usual. Default: 0.8.
# cycle_ratio: 0.8

# Repairable. If false, any unit's failure ends the machine's life, and no efforts are needed. Default: true.
# repairable: true

# Overhaul effort, man-h. The repair effort that marks the limit state. Give this or `overhaul`.
overhaul_effort: 40

# Overhaul. The effort of an overhaul by its stages.
#   preparation: preparation, man-h. Required.
#   disassembly: disassembly, man-h. Required.
#   assembly: assembly, man-h. Required.
#   finishing: finishing, man-h. Required.
#   share: share counted. The share of the stages' sum that marks the limit state. Default: 1.
# overhaul: {preparation: , disassembly: , assembly: , finishing: , share: }

# Running-repair limit α. As a share of the overhaul effort, 0.2 to 0.5. A repairable machine needs it.
alpha: 0.4

# Minor-unit limit. A unit is minor up to this share of α. Default: 0.3.
# minor_share: 0.3

# Times for the curve, h. Where to tabulate the probability; round times are chosen when left out.
# times:

# Mission time, h. The length of one job, for the chance of no failure in it. Needs `mtbf` on every unit.
mission_time: 8

# Standby. For the operational readiness; needs `mission_time`.
standby:
  # time in standby, h. Required.
  time: 900
  # time in repair, h. Required.
  repair_time: 6

# Units. A row a unit. Required.
#   name: Unit. Required.
#   effort: Effort, man-h. Of the unit's overhaul. Give this or all four stages.
#   preparation: Preparation.
#   disassembly: Disassembly.
#   assembly: Assembly.
#   finishing: Finishing.
#   law: Law. The unit's life law. One of: normal, weibull, lognormal, exponential. Required.
#   cv: cv. The coefficient of variation of its life.
#   kit: Kit. Units with the same label form a repair kit; those without one are grouped automatically.
#   probability: Probability. Of outlasting the γ-percent life: 0.95 for base and near-base units and 0.8 for
#       the rest, unless given.
#   life: Life, h. Mean, in machine hours; when left out, the least multiple of the machine's mean life that
#       suffices.
#   time_use: Time use. The share of the machine's hours in which the unit works. Default: 1.
#   load_use: Load use. The share of its working time under a load that wears it. Default: 1.
#   mtbf: MTBF, h. Mean time between failures, in the unit's own hours.
#   recovery: Recovery. The chance that a failure is mended within the job's slack. Default: 0.5.
#   cost: Cost. Per hour of mean life. On every unit, it brings the least-cost allocation.
units:
  - {name: frame, effort: 44, law: weibull, cv: 0.4, mtbf: 40000, cost: 0.5}
  - {name: reducer, effort: 21, law: lognormal, cv: 0.35, mtbf: 6000, cost: 0.9}
  - {name: drum, effort: 14, law: normal, cv: 0.2, mtbf: 12000, cost: 0.3}
  - {name: motor, effort: 12.5, law: weibull, cv: 0.45, load_use: 0.8, mtbf: 5000, cost: 0.6}
  - {name: brake, effort: 9, law: normal, cv: 0.25, time_use: 0.3, mtbf: 900, recovery: 0.8, cost: 0.2}
  - {name: rope guide, effort: 4, law: weibull, cv: 0.6, mtbf: 2500, recovery: 0.9, cost: 0.05}
