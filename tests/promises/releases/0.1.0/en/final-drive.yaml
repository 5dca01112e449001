# How long must each part last, given what has to come off to reach it?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: assembly

# Title.
title: "Final drive (RD 22/23-27.61-87, App. 8)"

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
gamma_life: 10000

# Unit's use. The share of the machine's hours in which the unit works. Default: 1.
# use: 1

# Strip effort, man-h. To strip and rebuild the whole unit. Needs a column of mass, fasteners, locks or fits.
# strip_effort:

# Access effort, man-h. To reach the unit on the machine and to close up afterwards. Default: 0.
# access_effort: 0

# Failure effort, man-h. The repair effort that counts as a failure, for the mean time to the first one. Needs
# `strip_effort`.
# failure_effort:

# Running-repair limit, man-h. As the machine's study gives it. It tells which parts must last to the unit's
# overhaul.
# running_repair_effort:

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
  - {name: casing assembly}
  - {name: casing 1, parent: casing assembly, remove_first: [outer ring 12, outer ring 14], law: weibull, cv: 0.5, life: 25000}
  - {name: outer ring 12, parent: casing assembly, law: weibull, cv: 0.7, life: 40000}
  - {name: outer ring 14, parent: casing assembly, law: weibull, cv: 0.7, life: 40000}
  - {name: key 5, law: weibull, cv: 0.4, life: 20000}
  - {name: hub assembly, remove_first: [casing assembly, key 5]}
  - {name: hub 3, parent: hub assembly, remove_first: [bearing 4, bearing 22, bolts 23, gear 24, bearing 25], law: weibull, cv: 0.5, life: 25000}
  - {name: bearing 4, parent: hub assembly, law: weibull, cv: 0.7, life: 40000}
  - {name: bearing 22, parent: hub assembly, remove_first: [bearing 25], law: weibull, cv: 0.7, life: 40000}
  - {name: bolts 23, parent: hub assembly, law: weibull, cv: 0.5, life: 25000}
  - {name: gear 24, parent: hub assembly, remove_first: [bolts 23], law: weibull, cv: 0.4, life: 20000}
  - {name: bearing 25, parent: hub assembly, remove_first: [bearing 22], law: weibull, cv: 0.7, life: 40000}
  - {name: double gear assembly, remove_first: [hub assembly]}
  - {name: double gear 11, parent: double gear assembly, remove_first: [inner ring 12, bearing 20], law: weibull, cv: 0.4, life: 20000}
  - {name: inner ring 12, parent: double gear assembly}
  - {name: bearing 20, parent: double gear assembly, law: weibull, cv: 0.7, life: 40000}
  - {name: flange assembly}
  - {name: inner ring 14, parent: flange assembly}
  - {name: flange 16, parent: flange assembly, remove_first: [housing 17], law: weibull, cv: 0.5, life: 25000}
  - {name: housing 17, parent: flange assembly, remove_first: [flange 16, seal 18, bearing 27], law: weibull, cv: 0.5, life: 25000}
  - {name: seal 18, parent: flange assembly, remove_first: [flange 16, housing 17, bearing 27], law: normal, cv: 0.2, life: 13500}
  - {name: pinion shaft 26, parent: flange assembly, remove_first: [inner ring 14, flange 16, housing 17, seal 18, bearing 27], law: weibull, cv: 0.4, life: 20000}
  - {name: bearing 27, parent: flange assembly, remove_first: [flange 16, housing 17, seal 18], law: weibull, cv: 0.7, life: 40000}
