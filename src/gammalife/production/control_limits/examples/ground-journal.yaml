kind: control-limits
title: Grinding a shaft journal (invented data)
parameter: Journal diameter
unit: mm
min: 59.954
max: 60
risk: 0.27%
accuracy_limit: 0.8
factors:
  - {name: gauge, scatter: 0.006}
  - {name: heat of the piece, scatter: 0.005, law: triangular}
  - {name: wheel wear, scatter: 0.006, law: uniform}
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
