# How much may each part wear before the product leaves its tolerance?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: wear-budget

# Title.
title: Clamping force of a worn clutch (invented data)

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

# Formula of the output. Numbers, the variables' names, + - * / ^, brackets, pi, sqrt, exp, log (natural),
# sin, cos and tan (radians). Required.
formula: c * (s - 2 * U_1 - U_2)

# Limit of the output. It brings the check and the limit wear.
limit: 3600

# Side of the limit. `upper` if the output must stay below it, `lower` if above. One of: upper, lower.
# Default: upper.
side: lower

# Allowed risk. The share of products that may pass the bound; 0.5 takes the mean. Default: 0.5.
risk: 0.01

# Variables. A row for each name in the formula. Required.
#   name: Name. Letters of any alphabet, digits and _. Required.
#   value: Value. The mean. Required.
#   sd: Standard deviation. Default: 0.
#   wear: Wear. True for the wear of a part. Default: false.
variables:
  - {name: c, value: 400, sd: 12}
  - {name: s, value: 14, sd: 0.2}
  - {name: U_1, value: 1, sd: 0.15, wear: true}
  - {name: U_2, value: 0.4, sd: 0.05, wear: true}

# Correlations. A row a pair; other pairs are independent.
#   first: First. Required.
#   second: Second. Required.
#   correlation: Correlation. From -1 to 1. Required.
# correlations:
