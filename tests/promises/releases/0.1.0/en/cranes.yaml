# What do the maintenance logs say about failure rate, downtime and cost?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: field

# Title.
title: Three overhead cranes (invented data)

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

# Operating time, h. Of all machines together. Give this, `machines` or `period`; else the log's own records
# set the windows.
# operating_time:

# Period watched. For a log with dates. Records outside it are left out.
#   from: from. Required.
#   to: up to. A date with no time of day takes in that whole day. Required.
# period: {from: , to: }

# Working hours a day. Turns calendar time into operating time. Default: 24.
# hours_per_day: 24

# Join stops that touch. Such as one stop written down by two shifts. Default: false.
# join_stops: false

# Least downtime, h. Shorter stops are left out.
# least_downtime:

# Mark of a service. A record whose type or element holds this text, such as *, is a service and not a
# failure.
# service_mark:

# Confidence, %. Two-sided. Default: 80.
# confidence: 80

# Exponential law confirmed. If not, the bounds count only 0.7 of the sudden failures (3.3). Default: false.
# exponential: false

# Intervals. Equal parts of the watch, for the errors of downtime and cost. Default: 5.
# intervals: 5

# Required MTBF, h. The lower bound must reach it.
required_mtbf: 300

# Times, h. Where to tabulate the mean number of failures of a machine.
times: [1000, 2000, 3000]

# Rates. Price the failures that have no cost (2.4).
rates:
  # hourly, at the machine, c.u. Required.
  site: 12
  # overhead at the machine, %. Default: 0.
  site_overhead: 150
  # hourly, in the shop, c.u. Default: 0.
  shop: 10
  # overhead in the shop, %. Default: 0.
  shop_overhead: 200

# Known ratios. From earlier studies of such machines; they convert the downtime ratio into the other two
# (2.7).
#   sudden_share: sudden share of downtime.
#   downtime_cost: cost of an hour of repair, c.u.
#   length_ratio: ratio of conveyor lengths. The reference conveyor's length over the watched one's; it scales
#       the service labour (2.8).
# conversion: {sudden_share: , downtime_cost: , length_ratio: }

# Machines. The meter readings between which each was watched.
#   name: Machine. Required.
#   start: Start, h. Default: 0.
#   end: End, h. Required.
machines:
  - {name: crane 1, start: 0, end: 4200}
  - {name: crane 2, start: 0, end: 3800}
  - {name: crane 3, start: 600, end: 4400}

# Typical failures. With this table only the listed types are typical, and nominal figures are given.
#   name: Type. Required.
#   downtime: Nominal downtime, h.
#   cost: Nominal cost, c.u.
types:
  - {name: brake, downtime: 2, cost: 150}
  - {name: rope, downtime: 5, cost: 520}
  - {name: electrics, downtime: 1.5, cost: 110}

# Elements. For nominal figures when the elements did not work in their nominal proportions (2.6).
#   name: Element. Required.
#   operating_time: Operating time. The element's own, over the watch. Required.
#   nominal_ratio: Nominal ratio. Its operating time over the machine's, in nominal duty. Required.
# elements:

# Log. A row a record. Every column is optional. Required.
#   machine: Machine.
#   time: Time. The machine's hour meter; beside a date, a time of day is understood too.
#   gap: Time between failures, h. Since the machine's record before.
#   date: Date. With or without a time of day.
#   stopped: Stopped. A date with a time, or a time of day beside `date`.
#   restart_date: Restart date. Where it has a column of its own.
#   restarted: Restarted. A time of day earlier than the stop's is on the next day.
#   event: Event. failure; service; start or end of the machine's watch; or other, which only shows that it
#       was watched. Default: failure.
#   sudden: Sudden. False for a fault mended in a planned stop. Default: true.
#   misuse: Misuse. Such failures are excluded (1.3). Default: false.
#   type: Type.
#   element: Element.
#   downtime: Downtime, h.
#   waiting: Waiting, h. For people or spares; taken off the downtime (2.3). Default: 0.
#   cost: Cost, c.u.
#   workers: Workers. Default: 1.
#   shop_labour: Shop labour, man-h. Default: 0.
#   materials: Materials, c.u. Default: 0.
#   labour: Labour, man-h. Of a service.
events:
  - {machine: crane 1, time: 564, type: brake, element: travel, downtime: 2.3, materials: 110}
  - {machine: crane 1, time: 758, type: electrics, element: travel, downtime: 1.9, materials: 50}
  - {machine: crane 1, time: 865, type: brake, element: hoist, downtime: 2.0, materials: 100}
  - {machine: crane 1, time: 1289, type: electrics, element: travel, downtime: 1.4, materials: 40}
  - {machine: crane 1, time: 1953, type: electrics, element: travel, downtime: 1.2, materials: 50}
  - {machine: crane 1, time: 2504, type: brake, element: travel, downtime: 2.0, materials: 40}
  - {machine: crane 1, time: 3264, type: rope, element: hoist, downtime: 8.1, materials: 160}
  - {machine: crane 1, time: 3942, type: electrics, element: hoist, downtime: 2.5, materials: 90}
  - {machine: crane 1, time: 4100, event: service, labour: 56}
  - {machine: crane 2, time: 197, type: brake, element: travel, downtime: 1.5, materials: 60}
  - {machine: crane 2, time: 680, type: electrics, element: hoist, downtime: 1.3, materials: 20}
  - {machine: crane 2, time: 975, type: rope, element: hoist, downtime: 5.1, materials: 170}
  - {machine: crane 2, time: 1083, type: electrics, element: hoist, downtime: 2.1, materials: 110, sudden: false}
  - {machine: crane 2, time: 1269, type: brake, element: travel, downtime: 3.0, materials: 150}
  - {machine: crane 2, time: 1785, type: electrics, element: hoist, downtime: 1.3, materials: 40, sudden: false}
  - {machine: crane 2, time: 1868, type: electrics, element: travel, downtime: 2.2, materials: 100}
  - {machine: crane 2, time: 3286, type: brake, element: travel, downtime: 2.1, materials: 120}
  - {machine: crane 2, time: 3348, type: electrics, element: hoist, downtime: 2.5, materials: 70}
  - {machine: crane 2, time: 3700, event: service, labour: 62}
  - {machine: crane 3, time: 658, type: electrics, element: hoist, downtime: 1.2, materials: 40}
  - {machine: crane 3, time: 1178, type: electrics, element: travel, downtime: 2.0, materials: 110}
  - {machine: crane 3, time: 1270, type: electrics, element: hoist, downtime: 1.3, materials: 20}
  - {machine: crane 3, time: 1644, type: brake, element: travel, downtime: 2.8, materials: 120}
  - {machine: crane 3, time: 1816, type: brake, element: travel, downtime: 1.7, materials: 80}
  - {machine: crane 3, time: 1977, type: electrics, element: hoist, downtime: 1.9, materials: 70}
  - {machine: crane 3, time: 2183, type: electrics, element: hoist, downtime: 1.8, materials: 80}
  - {machine: crane 3, time: 2439, type: electrics, element: hoist, downtime: 1.9, materials: 40}
  - {machine: crane 3, time: 2967, type: rope, element: hoist, downtime: 4.7, materials: 130}
  - {machine: crane 3, time: 3072, type: brake, element: travel, downtime: 2.1, materials: 80}
  - {machine: crane 3, time: 4300, event: service, labour: 68}
