# How long does this repair take?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: repair-time

# Title.
title: Overhaul of the reducer (invented data)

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

# Steps. A row a step, in the order of the work. `gammalife norms` lists each operation's variants and sizes.
# Required.
#   part: Part. Steps are summed by this name. Required.
#   name: Step. Your own words for the step.
#   operation: Operation. Picks the table of norms. Give this or `minutes`. One of: blow, wash-batch, wash,
#       brush, wipe, pulley, hoist, lift, screw, bolt, stud, round-nut, lock-wire, lock-washer, cotter-pin,
#       seal, shaft-ring, bore-ring, bearing, fitting, bevel-gear, worm-gear, spur-gear, bearing-play.
#   variant: Variant. The tool, material, series or thread, where the operation has any.
#   action: Action. One of: remove, install.
#   length: Length, mm.
#   width: Width, mm.
#   diameter: Diameter, mm.
#   thickness: Thickness, mm.
#   mass: Mass, kg.
#   pieces: Pieces. Parts in a washed batch, places locked by a wire, or a washer's tabs.
#   module: Module, mm.
#   backlash: Backlash, mm. The range of adjustment of a bevel pair.
#   grade: Grade. The accuracy grade of a worm pair, 6 to 10.
#   minutes: Minutes. The time of a step that no norm covers. It takes every factor.
#   count: Count. How many times the step is done at one place. Default: 1.
#   fit: Fit. Not for `seal` and `bearing`, whose tables hold it. One of: clearance, transition, interference.
#   posture: Posture. 1 to 11; see `gammalife norms postures`. Default: 1.
#   workers: Workers. How many share the step. Default: 1.
steps:
  - {part: housing, operation: bolt, variant: wrench-90, action: remove, length: 28, diameter: 12, count: 16, posture: 5}
  - {part: bearings, operation: bearing, variant: heavy, action: remove, length: 30, diameter: 50, count: 6}
  - {part: gears, minutes: 840, workers: 2}
  - {part: bearings, operation: bearing, variant: heavy, action: install, length: 30, diameter: 50, count: 6}
  - {part: housing, operation: bolt, variant: wrench-90, action: install, length: 28, diameter: 12, count: 16, posture: 5}
