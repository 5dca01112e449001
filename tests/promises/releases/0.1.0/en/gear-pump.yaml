# Which elements of the process cause the defects?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: defects

# Title.
title: Gear pump (invented data)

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

# Rule of significance. `design` for a process being designed, `operating` for a running one by parts and
# assemblies, `operations` for its second pass, by operations. One of: design, operating, operations. Default:
# design.
# rule: design

# Share that may be neglected ε. The accuracy asked of the simplified model. Default: 0.1.
# neglect: 0.1

# Earlier pass. For the rule `operations`: the pass by parts and assemblies.
#   count: rows looked at. Required.
#   dropped: rows dropped. Required.
# earlier: {count: , dropped: }

# Probability with a faultless process. That a product is good when no parameter is defective. Default: 1.
base_probability: 0.995

# Recorded return rate. For a running process: the share of products that final tests send back.
# return_rate:

# Outputs. The finished product's parameters, at which the links end. Needed with `defect_rate`.
outputs: [delivery, noise]

# Parameters. A row a parameter of a part, an assembly or an operation. Required.
#   name: Parameter. Required.
#   element: Element. Its part, assembly or operation; left out, the parameter is an element by itself.
#   contribution: Contribution. The share of products that it makes defective, if known. Give this or
#       `defect_rate`.
#   defect_rate: Defect rate. The share out of tolerance, before inspection.
#   escape: Escape. The share of those defects that inspection lets through. Default: 1.
parameters:
  - {name: hardness, element: casting, defect_rate: 0.02, escape: 1}
  - {name: bore, element: boring, defect_rate: 0.04, escape: 0.5}
  - {name: centre distance, element: boring, defect_rate: 0.03, escape: 1}
  - {name: runout, element: hobbing, defect_rate: 0.05, escape: 0.2}
  - {name: gear width, element: grinding, defect_rate: 0.01, escape: 0.1}
  - {name: radial gap, element: assembly, defect_rate: 0.002, escape: 1}
  - {name: end gap, element: assembly, defect_rate: 0.015, escape: 1}
  - {name: backlash, element: assembly, defect_rate: 0.004, escape: 0.5}

# Links. A row for each way that a defect passes on.
#   from: From. Required.
#   to: To. A parameter or an output. Required.
#   transfer: Transfer. The chance that a defect of the first makes the second defective. Required.
links:
  - {from: hardness, to: bore, transfer: 0.15}
  - {from: bore, to: radial gap, transfer: 0.8}
  - {from: centre distance, to: radial gap, transfer: 0.3}
  - {from: centre distance, to: backlash, transfer: 0.6}
  - {from: runout, to: backlash, transfer: 0.4}
  - {from: runout, to: noise, transfer: 0.35}
  - {from: gear width, to: end gap, transfer: 0.9}
  - {from: radial gap, to: delivery, transfer: 0.5}
  - {from: end gap, to: delivery, transfer: 0.85}
  - {from: backlash, to: noise, transfer: 0.7}
