kind: wear-budget
title: Play of a tool slide (invented data)
formula: U_1 * H / B + sqrt(U_2^2 + U_3^2)
limit: 0.25
risk: 0.05
variables:
  - {name: U_1, value: 0.04, sd: 0.006, wear: true}
  - {name: U_2, value: 0.06, sd: 0.008, wear: true}
  - {name: U_3, value: 0.03, sd: 0.004, wear: true}
  - {name: H, value: 180, sd: 5}
  - {name: B, value: 120}
correlations:
  - {first: U_1, second: U_2, correlation: 0.6}
