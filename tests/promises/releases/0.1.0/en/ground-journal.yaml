# Where must the operator hold a parameter so that, with all errors, it stays in tolerance?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: control-limits

# Title.
title: Grinding a shaft journal (invented data)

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

# Parameter. Its name or code, for the charts and the information card.
parameter: Journal diameter

# Unit of the parameter. A label such as °C or mm; nothing is converted.
unit: mm

# Lower tolerance limit. The least value that still gives a good product. Required.
min: 59.954

# Upper tolerance limit. The greatest value that still gives a good product. Required.
max: 60

# Risk. The chance that the errors together leave their computed field, on either side: 0.001 or 0.1%.
# Default: 0.001.
risk: 0.27%

# Greatest accuracy coefficient. The share of the tolerance that the total error may take. Default: 1.
accuracy_limit: 0.8

# Factors. A row for each independent error of measurement or control. Give this table, `measurements` or
# both.
#   name: Factor. Required.
#   scatter: Scatter. The whole width of the error, in the parameter's unit: 2 for ±1. Required.
#   law: Law. Of the error within that width; normal unless given. One of: normal, triangular, uniform.
#   lambda2: λ². The relative variance, for any other law. It overrides `law`.
factors:
  - {name: gauge, scatter: 0.006}
  - {name: heat of the piece, scatter: 0.005, law: triangular}
  - {name: wheel wear, scatter: 0.006, law: uniform}

# Measurements. Values of the parameter from the running process; 25 or more are advised.
#   value: Value. Required.
measurements:
  - {value: 59.977}
  - {value: 59.979}
  - {value: 59.987}
  - {value: 59.983}
  - {value: 59.973}
  - {value: 59.980}
  - {value: 59.978}
  - {value: 59.981}
  - {value: 59.974}
  - {value: 59.981}
  - {value: 59.981}
  - {value: 59.986}
  - {value: 59.981}
  - {value: 59.982}
  - {value: 59.974}
  - {value: 59.989}
  - {value: 59.972}
  - {value: 59.984}
  - {value: 59.979}
  - {value: 59.976}
  - {value: 59.977}
  - {value: 59.977}
  - {value: 59.982}
  - {value: 59.980}
  - {value: 59.986}
  - {value: 59.973}
  - {value: 59.980}
  - {value: 59.976}
  - {value: 59.983}
  - {value: 59.972}
  - {value: 59.979}
  - {value: 59.981}
  - {value: 59.974}
  - {value: 59.984}
  - {value: 59.981}
  - {value: 59.984}
  - {value: 59.984}
  - {value: 59.976}
  - {value: 59.977}
  - {value: 59.979}
