# Which elements of the process cause the defects?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: defects

# Title.
title: "Traction motor, by parts (RD 50-581-85, App. 5, Table 7)"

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
rule: operating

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
  - {name: Z1.1, element: A1, contribution: 0.000330}
  - {name: Z1.2, element: A1, contribution: 0.000210}
  - {name: Z2.1, element: A2, contribution: 0.000293}
  - {name: Z2.2, element: A2, contribution: 0.000088}
  - {name: Z3.1, element: A3, contribution: 0.014062}
  - {name: Z3.2, element: A3, contribution: 0.000202}
  - {name: Z4.1, element: A4, contribution: 0.000264}
  - {name: Z4.2, element: A4, contribution: 0.018908}
  - {name: Z5.1, element: A5, contribution: 0.019344}
  - {name: Y6.1, element: A6, contribution: 0.000087}
  - {name: Y6.2, element: A6, contribution: 0.000135}
  - {name: Y7.1, element: A7, contribution: 0.000277}
  - {name: Y7.2, element: A7, contribution: 0.010026}
  - {name: Y8.1, element: A8, contribution: 0.013494}
  - {name: Y8.2, element: A8, contribution: 0.000269}
  - {name: Y8.3, element: A8, contribution: 0.000184}
  - {name: Y8.4, element: A8, contribution: 0.000145}
  - {name: Y9.1, element: A9, contribution: 0.000161}
  - {name: Y10.1, element: A10, contribution: 0.000151}
  - {name: Y10.2, element: A10, contribution: 0.000048}
  - {name: Y11.1, element: A11, contribution: 0.000074}
  - {name: Y12.1, element: A12, contribution: 0.000134}
  - {name: Y13.1, element: A13, contribution: 0.000176}
  - {name: Y14.1, element: A14, contribution: 0.000221}

# Links. A row for each way that a defect passes on.
#   from: From. Required.
#   to: To. A parameter or an output. Required.
#   transfer: Transfer. The chance that a defect of the first makes the second defective. Required.
# links:
