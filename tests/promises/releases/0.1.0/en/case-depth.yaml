# Will these operations hold the drawing's dimensions?
# Change the values and run this file with `gammalife run`. A line that starts with # is a comment; remove the
# # before a key to use it. A table may also be the path of a CSV file or a workbook.

# Kind of study. Required.
kind: chain

# Title.
title: "Case depth (RD 50-581-85, App. 2)"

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

# Method. Worst case when the scatter laws are not known; probabilistic when they are. One of: worst-case,
# probabilistic. Default: worst-case.
# method: worst-case

# Risk. For the probabilistic method: the share allowed outside the scatter field, on both sides together.
# Default: 0.0027.
# risk: 0.0027

# Rounding step, mm. Sizes that are found are rounded to it where the reserve allows.
round_to: 0.1

# Dimensions. A row a size that an operation or the blank holds. Required.
#   name: Dimension. As the equations name it, with no + or - in it. Required.
#   nominal: Nominal, mm. Leave it out to have it found.
#   upper: Upper deviation, mm. With its sign.
#   lower: Lower deviation, mm. With its sign.
#   tolerance: Tolerance class. In place of the deviations: an ISO 286 class such as h9 or H7, up to 500 mm.
#   scatter: Scatter, mm. Measured on the running process; the tolerance unless given.
#   law: Law. Of the scatter; normal unless given. One of: normal, triangular, uniform.
#   lambda2: λ². The relative variance, in place of a law.
#   asymmetry: Asymmetry. For the probabilistic method: the mean's shift from the middle, as a share of half
#       the scatter. Default: 0.
#   round_to: Rounding step, mm. For this dimension alone.
dimensions:
  - {name: A1, upper: 0.1, lower: -0.1}
  - {name: A2, nominal: 85.32, upper: 0, lower: -0.22}
  - {name: A3, nominal: 85, upper: 0, lower: -0.087}

# Chains. A row a closing link: a size of the drawing, or an allowance. Required.
#   name: Closing link. Required.
#   equation: Equation. Such as A1 - A2 + 0.5*A3. Required.
#   min: Lower limit, mm. One of the two limits may be left out.
#   max: Upper limit, mm.
#   align: Alignment. Where the unknown puts the scatter field: centred, or at the only limit, unless given.
#       One of: centre, lower, upper.
#   accuracy_limit: Accuracy limit. The most of the tolerance that the scatter may take.
#   required_lower_margin: Required lower margin. As a share of the tolerance.
#   required_upper_margin: Required upper margin. As a share of the tolerance.
chains:
  - {name: layer after grinding, equation: A1 - A2 + A3, min: 0.7, max: 1.3}
