# What availability and spares bill does this maintenance plan give?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: maintenance

# Title.
title: Maintenance of the winch (invented data)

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
cycle: "allocation.yaml#results.mean_life"

# Unplanned-repair factor. Downtime after failures as a share of the planned downtime; clause 9.8 advises less
# than 0.3. Required.
unplanned_share: 0.15

# Overhaul. Required.
overhaul:
  # duration, h. Required.
  duration: 20
  # workers. Default: 1.
  workers: 2

# Shift service. Gives its own labour, and is not counted as downtime.
#   duration: duration, h. Required.
#   workers: workers. Default: 1.
# shift_service: {duration: , workers: }

# Longest running repair allowed, h. Each running repair is checked against it.
running_repair_limit: "allocation.yaml#results.running_repair_effort"

# Spares. For their cost over the service life. Give `usage` and the parts' prices, or both `annual_cost` and
# `b`.
#   machine_price: price of the machine, c.u. Required.
#   service_life: service life, years. Required.
#   usage: share of calendar time at work. A share, a mapping of factors that multiply, or a machine type from
#       `gammalife norms usage`.
#   annual_cost: cost a year, c.u. Replaces the figure from the parts' prices.
#   b: growth factor B. Replaces the figure from the parts' lives.
# spares: {machine_price: , service_life: , usage: , annual_cost: , b: }

# Services. A row for each kind of periodic service.
#   name: Service. Required.
#   period: Period, h. Where two services coincide, the longer period takes the stop. Required.
#   duration: Duration, h. Required.
#   workers: Workers. Default: 1.
#   count: Count. In one cycle; counted from the periods when left out.
#   work: Work. What is done, diagnostics included; it goes into form 9.10.
services:
  - {name: inspection, period: 250, duration: 1.5}
  - {name: oil change, period: 2000, duration: 4}

# Replacements. A row for each part or unit that is changed on schedule.
#   name: Part. Required.
#   life: Life, h. In machine hours, between replacements. Required.
#   duration: Duration, h. Of changing all the pieces. Required.
#   workers: Workers. Default: 1.
#   count: Count. Pieces on the machine; only the spares depend on it. Default: 1.
#   price: Price, c.u. Of one piece.
#   assembly: Assembly. The unit that holds the part; it goes into form 9.11.
replacements:
  - {name: rope, life: 4000, duration: 3, workers: 2}
  - {name: reducer, life: "reducer-lives.yaml#results.gamma_life", duration: "reducer-repair.yaml#results.duration_hours", workers: 2}
