# What wear limit secures the life, and may this part run to the next inspection?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: wear

# Title.
title: Brake linings by date and thickness (invented data)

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

# Initial wear, mm. The steady line's value at time 0; it holds the running-in wear. With measurements, the
# line of an item read once starts here. Default: 0.
# initial: 0

# Deviation of the initial wear, mm. The standard deviation between items; 0 unless given.
# initial_sd:

# Wear rate, mm/h. The mean. Give this or `measurements`.
# rate:

# Deviation of the rate, mm/h. The standard deviation between items; 0 unless given.
# rate_sd:

# Correlation. Of the initial wear and the rate, from −1 to 1; 0 unless given.
# correlation:

# Process. `proportional` makes the initial wear vary in step with the rate. Any other process follows from
# the deviations. One of: proportional.
# process:

# Wear curve. Formulas (6), (5), (7) and (8); linear unless given. One of: linear, power, exponential,
# saturating.
# curve:

# Shape of the curve. The power n of (5), or the factor of time in the exponent of (7) and (8). Fitted to the
# measurements unless given.
# curve_shape:

# Running-in, h. Earlier readings are left out of the lines.
# running_in:

# Size when new, mm. For a table of measured sizes in place of wear.
new_size: 12

# Date installed. For a table of dates: when the items were put to work.
installed: 2024-01-15

# Required life, h. The operating time to the repair or to the end of service. Give this or `service_life`.
# time:

# Service life, years. Needs `usage`.
# service_life:

# Share of calendar time at work. A share, a mapping of factors that multiply, or a machine type from
# `gammalife norms usage`. It also turns dates into hours at work.
usage: 0.25

# Allowed risk. The chance of passing the limit within the life. 0.5 means the average item. Default: 0.5.
risk: 0.1

# Risk factor x. In place of `risk`: a number of deviations, as in Table А.1.
# risk_factor:

# Wear limit, mm. The least of this, the hardened depth and the criteria governs.
limit: 6

# Hardened depth, mm. Wear may not go through the hardened layer.
# hardened_depth:

# Interval between inspections, h. Brings the allowable wear.
interval: 500

# Criteria. A row a criterion of the limit wear.
#   name: Criterion. Required.
#   limit: Wear limit, mm. Give this or `parameter_limit`.
#   parameter_limit: Parameter limit. The limit of the safety parameter that wear drives.
#   influence: Influence. The parameter's change for a unit of wear. Default: 1.
# criteria:

# Measurements. A row a reading; or a column of times and a column an item.
#   item: Item. Without it, all readings are of one item.
#   time: Time, h. The item's operating time at the reading. Give this or `date`.
#   wear: Wear, mm. Give this or `size`.
#   date: Date. Of the reading.
#   installed: Installed. The date when the item was put to work; once an item is enough.
#   size: Size, mm. As measured; it may grow or shrink with wear.
#   new_size: Size when new, mm. Once an item is enough. A reading at time 0 serves too.
measurements:
  - {item: hoist, date: 2024-04-15, size: 10.9}
  - {item: hoist, date: 2024-08-20, size: 9.5}
  - {item: hoist, date: 2024-12-16, size: 8.1}
  - {item: hoist, date: 2025-04-14, size: 6.8}
  - {item: trolley, date: 2024-04-15, size: 11.3}
  - {item: trolley, date: 2024-12-16, size: 9.7}
  - {item: trolley, date: 2025-04-14, size: 8.8}
  - {item: bridge, date: 2024-08-20, size: 10.1}
  - {item: bridge, date: 2025-04-14, size: 8.2}
