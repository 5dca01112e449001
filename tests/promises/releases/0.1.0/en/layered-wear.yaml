# What wear limit secures the life, and may this part run to the next inspection?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: wear

# Title.
title: "Layered wear (GOST 30479-97, App. А, example 2)"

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
units_of:
  # Time. Hours unless given.
  # time:
  # Effort. Man-hours unless given.
  # effort:
  # Money. Currency units (c.u.) unless given.
  # money:
  # Length. Millimetres unless given.
  length: µm

# Initial wear, mm. The steady line's value at time 0; it holds the running-in wear. With measurements, the
# line of an item read once starts here. Default: 0.
initial: 5

# Deviation of the initial wear, mm. The standard deviation between items; 0 unless given.
initial_sd: 3

# Wear rate, mm/h. The mean. Give this or `measurements`.
rate: 1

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
# new_size:

# Date installed. For a table of dates: when the items were put to work.
# installed:

# Required life, h. The operating time to the repair or to the end of service. Give this or `service_life`.
time: 10

# Service life, years. Needs `usage`.
# service_life:

# Share of calendar time at work. A share, a mapping of factors that multiply, or a machine type from
# `gammalife norms usage`. It also turns dates into hours at work.
# usage:

# Allowed risk. The chance of passing the limit within the life. 0.5 means the average item. Default: 0.5.
risk: 0.001

# Risk factor x. In place of `risk`: a number of deviations, as in Table А.1.
# risk_factor:

# Wear limit, mm. The least of this, the hardened depth and the criteria governs.
# limit:

# Hardened depth, mm. Wear may not go through the hardened layer.
# hardened_depth:

# Interval between inspections, h. Brings the allowable wear.
# interval:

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
# measurements:
