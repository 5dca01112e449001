# What do the maintenance logs say about failure rate, downtime and cost?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: field

# Title.
title: Stop log of two presses (invented data)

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
period:
  # from. Required.
  from: 2025-03-01
  # up to. A date with no time of day takes in that whole day. Required.
  to: 2025-03-31

# Working hours a day. Turns calendar time into operating time. Default: 24.
# hours_per_day: 24

# Join stops that touch. Such as one stop written down by two shifts. Default: false.
join_stops: true

# Least downtime, h. Shorter stops are left out.
least_downtime: 5 min

# Mark of a service. A record whose type or element holds this text, such as *, is a service and not a
# failure.
# service_mark:

# Confidence, %. Two-sided. Default: 80.
# confidence: 80

# Exponential law confirmed. If not, the bounds count only 0.7 of the sudden failures (3.3). Default: false.
# exponential: false

# Intervals. Equal parts of the watch, for the errors of downtime and cost. Default: 5.
intervals: 3

# Required MTBF, h. The lower bound must reach it.
# required_mtbf:

# Times, h. Where to tabulate the mean number of failures of a machine.
# times:

# Rates. Price the failures that have no cost (2.4).
#   site: hourly, at the machine, c.u. Required.
#   site_overhead: overhead at the machine, %. Default: 0.
#   shop: hourly, in the shop, c.u. Default: 0.
#   shop_overhead: overhead in the shop, %. Default: 0.
# rates: {site: , site_overhead: , shop: , shop_overhead: }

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
# machines:

# Typical failures. With this table only the listed types are typical, and nominal figures are given.
#   name: Type. Required.
#   downtime: Nominal downtime, h.
#   cost: Nominal cost, c.u.
# types:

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
  - {machine: press 1, date: 2025-03-03, stopped: "08:10", restarted: "09:40", type: hydraulics}
  - {machine: press 2, date: 2025-03-04, stopped: "14:05", restarted: "14:30", type: feeder}
  - {machine: press 1, date: 2025-03-07, stopped: "21:15", restarted: "22:00", type: electrics}
  - {machine: press 1, date: 2025-03-07, stopped: "22:00", restarted: "23:20", type: electrics}
  - {machine: press 2, date: 2025-03-11, stopped: "23:30", restarted: "01:10", type: hydraulics}
  - {machine: press 1, date: 2025-03-13, stopped: "10:00", restarted: "10:03", type: feeder}
  - {machine: press 2, date: 2025-03-17, stopped: "06:45", restarted: "07:35", type: feeder}
  - {machine: press 1, date: 2025-03-20, stopped: "16:20", restarted: "19:05", type: hydraulics}
  - {machine: press 2, date: 2025-03-24, stopped: "11:10", restarted: "11:50", type: electrics}
  - {machine: press 1, date: 2025-03-26, stopped: "02:30", restarted: "03:00", type: feeder}
  - {machine: press 2, date: 2025-03-31, stopped: "18:00", restarted: "18:45", type: feeder}
