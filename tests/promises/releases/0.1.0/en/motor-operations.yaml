# Which elements of the process cause the defects?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: defects

# Title.
title: "Traction motor, by operations (RD 50-581-85, App. 5, Table 8)"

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
rule: design

# Share that may be neglected ε. The accuracy asked of the simplified model. Default: 0.1.
# neglect: 0.1

# Earlier pass. For the rule `operations`: the pass by parts and assemblies.
#   count: rows looked at. Required.
#   dropped: rows dropped. Required.
# earlier: {count: , dropped: }

# Probability with a faultless process. That a product is good when no parameter is defective. Default: 1.
# base_probability: 1

# Recorded return rate. For a running process: the share of products that final tests send back.
return_rate: 0.121

# Outputs. The finished product's parameters, at which the links end. Needed with `defect_rate`.
# outputs:

# Parameters. A row a parameter of a part, an assembly or an operation. Required.
#   name: Parameter. Required.
#   element: Element. Its part, assembly or operation; left out, the parameter is an element by itself.
#   contribution: Contribution. The share of products that it makes defective, if known. Give this or
#       `defect_rate`.
#   defect_rate: Defect rate. The share out of tolerance, before inspection.
#   escape: Escape. The share of those defects that inspection lets through. Default: 1.
parameters:
  - {name: X3.1.1, element: O3.1, contribution: 0.014062}
  - {name: X4.1.1, element: O4.1, contribution: 0.018908}
  - {name: X5.1.1, element: O5.1, contribution: 0.017248}
  - {name: X5.2.1, element: O5.2, contribution: 0.001710}
  - {name: X7.1.1, element: O7.1, contribution: 0.001010}
  - {name: X7.2.1, element: O7.2, contribution: 0.007722}
  - {name: X8.1.1, element: O8.1, contribution: 0.005005}
  - {name: X8.2.1, element: O8.2, contribution: 0.008010}

# Links. A row for each way that a defect passes on.
#   from: From. Required.
#   to: To. A parameter or an output. Required.
#   transfer: Transfer. The chance that a defect of the first makes the second defective. Required.
# links:
