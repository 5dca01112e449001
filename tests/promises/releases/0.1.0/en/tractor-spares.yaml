# What availability and spares bill does this maintenance plan give?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: maintenance

# Title.
title: "Tractor spares (RD 22/23-27.61-87, 9.12; the plan is invented data)"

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

# Overhaul cycle, h. The operating time to the overhaul. Required.
cycle: 6000

# Unplanned-repair factor. Downtime after failures as a share of the planned downtime; clause 9.8 advises less
# than 0.3. Required.
unplanned_share: 0.2

# Overhaul. Required.
overhaul:
  # duration, h. Required.
  duration: 110
  # workers. Default: 1.
  workers: 3

# Shift service. Gives its own labour, and is not counted as downtime.
#   duration: duration, h. Required.
#   workers: workers. Default: 1.
# shift_service: {duration: , workers: }

# Longest running repair allowed, h. Each running repair is checked against it.
# running_repair_limit:

# Spares. For their cost over the service life. Give `usage` and the parts' prices, or both `annual_cost` and
# `b`.
spares:
  # price of the machine, c.u. Required.
  machine_price: 10000
  # service life, years. Required.
  service_life: 16
  # share of calendar time at work. A share, a mapping of factors that multiply, or a machine type from
  # `gammalife norms usage`.
  # usage:
  # cost a year, c.u. Replaces the figure from the parts' prices.
  annual_cost: 100
  # growth factor B. Replaces the figure from the parts' lives.
  b: 0.2

# Services. A row for each kind of periodic service.
#   name: Service. Required.
#   period: Period, h. Where two services coincide, the longer period takes the stop. Required.
#   duration: Duration, h. Required.
#   workers: Workers. Default: 1.
#   count: Count. In one cycle; counted from the periods when left out.
#   work: Work. What is done, diagnostics included; it goes into form 9.10.
services:
  - {name: TO-1, period: 100, duration: 2}
  - {name: TO-2, period: 500, duration: 6, workers: 2}

# Replacements. A row for each part or unit that is changed on schedule.
#   name: Part. Required.
#   life: Life, h. In machine hours, between replacements. Required.
#   duration: Duration, h. Of changing all the pieces. Required.
#   workers: Workers. Default: 1.
#   count: Count. Pieces on the machine; only the spares depend on it. Default: 1.
#   price: Price, c.u. Of one piece.
#   assembly: Assembly. The unit that holds the part; it goes into form 9.11.
replacements:
  - {name: fan belt, life: 1500, duration: 1}
  - {name: clutch disc, life: 3000, duration: 9, workers: 2}
