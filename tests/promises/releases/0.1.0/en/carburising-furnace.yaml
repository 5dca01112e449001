# Where must the operator hold a parameter so that, with all errors, it stays in tolerance?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: control-limits

# Title.
title: "Carburising a gear in a pit furnace (RD 50-581-85, App. 3)"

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
parameter: Heating temperature

# Unit of the parameter. A label such as °C or mm; nothing is converted.
unit: "°C"

# Lower tolerance limit. The least value that still gives a good product. Required.
min: 1010

# Upper tolerance limit. The greatest value that still gives a good product. Required.
max: 1050

# Risk. The chance that the errors together leave their computed field, on either side: 0.001 or 0.1%.
# Default: 0.001.
risk: 0.1%

# Greatest accuracy coefficient. The share of the tolerance that the total error may take. Default: 1.
# accuracy_limit: 1

# Factors. A row for each independent error of measurement or control. Give this table, `measurements` or
# both.
#   name: Factor. Required.
#   scatter: Scatter. The whole width of the error, in the parameter's unit: 2 for ±1. Required.
#   law: Law. Of the error within that width; normal unless given. One of: normal, triangular, uniform.
#   lambda2: λ². The relative variance, for any other law. It overrides `law`.
factors:
  - {name: thermocouple, scatter: 7.72}
  - {name: potentiometer, scatter: 2}
  - {name: ambient air at the thermocouple, scatter: 3}
  - {name: reading the scale, scatter: 1}
  - {name: temperature spread in the furnace, scatter: 20}

# Measurements. Values of the parameter from the running process; 25 or more are advised.
#   value: Value. Required.
# measurements:
