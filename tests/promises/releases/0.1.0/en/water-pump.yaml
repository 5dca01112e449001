# How long must each part last, given what has to come off to reach it?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: assembly

# Title.
title: "Water pump, with repair efforts (invented data)"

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

# Required share γ, %. The share of units that must reach the γ-percent life, such as 90. Required.
gamma: 90

# γ-percent life, h. Of the unit, in machine hours. Required.
gamma_life: 6000

# Unit's use. The share of the machine's hours in which the unit works. Default: 1.
use: 0.8

# Strip effort, man-h. To strip and rebuild the whole unit. Needs a column of mass, fasteners, locks or fits.
strip_effort: 9

# Access effort, man-h. To reach the unit on the machine and to close up afterwards. Default: 0.
access_effort: 1.5

# Failure effort, man-h. The repair effort that counts as a failure, for the mean time to the first one. Needs
# `strip_effort`.
failure_effort: 6

# Running-repair limit, man-h. As the machine's study gives it. It tells which parts must last to the unit's
# overhaul.
running_repair_effort: 4

# Parts. A row a part or sub-assembly. Leave out covers and fasteners that do none of the unit's work.
# Required.
#   name: Part. Required.
#   remove_first: Remove first. The parts, of the same parent, that must come off before this one. In a cell,
#       part them with commas, or with semicolons if a name holds a comma.
#   parent: Sub-assembly. The row that this part belongs to.
#   probability: Probability. Of outlasting the γ-percent life; γ unless given.
#   law: Law. The part's life law. A part without one gets no life. One of: normal, weibull, lognormal,
#       exponential.
#   cv: cv. The coefficient of variation of its life.
#   life: Life, h. Mean, in machine hours; when left out, the least that suffices.
#   use: Use. The share of the unit's hours in which the part works. Default: 1.
#   count: Count. Of such parts in the unit; it enters only the mean time between failures. Default: 1.
#   mass: Mass. The row's total, in any one unit.
#   fasteners: Fasteners. The row's total.
#   locks: Locks. The row's total.
#   fits: Fits. The row's total.
#   access_effort: Access effort, man-h. Where it differs from the unit's.
parts:
  - {name: body, remove_first: [shaft], probability: 0.98, law: weibull, cv: 0.4, mass: 14, fasteners: 6, fits: 0}
  - {name: shaft, remove_first: [face seal, bearings], probability: 0.95, law: weibull, cv: 0.4, mass: 2.5, fasteners: 0, fits: 2}
  - {name: bearings, remove_first: [pulley], law: weibull, cv: 0.7, count: 2, mass: 0.8, fasteners: 4, fits: 2}
  - {name: face seal, remove_first: [impeller], law: normal, cv: 0.25, mass: 0.2, fasteners: 0, fits: 1}
  - {name: impeller, law: lognormal, cv: 0.35, mass: 1.8, fasteners: 1, fits: 1}
  - {name: pulley, law: normal, cv: 0.2, mass: 2.2, fasteners: 1, fits: 1}
